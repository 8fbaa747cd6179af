//! Whether a render is being debugged, and how long its templates take.

use std::time::{Duration, Instant};

use crate::model::{Smarty, Template};
use crate::zend::{self, Arr, RequestLocal, Result, Str, Value, call_function};
use crate::{properties, text};

properties!(Smarty; debugging_ctrl, smarty_debug_id);

#[derive(Default)]
struct Log {
    /// How many debugged renders are running.
    renders: usize,
    running: Vec<(Str, Instant)>,
    totals: Vec<(Str, Duration)>,
}

static LOG: RequestLocal<Log> = RequestLocal::new();

/// Times templates for as long as it lives.
pub struct Timings(());

impl Timings {
    /// `None` unless debugging is on.
    #[inline]
    pub fn begin(smarty: &Smarty) -> Result<Option<Self>> {
        if !smarty.debugging().is_true() {
            if !smarty.debugging_ctrl().get().as_str().is_some_and(|control| control == "URL") || !is_asked_for(smarty)?
            {
                return Ok(None);
            }
            smarty.debugging().set(true);
        }
        LOG.with(|log| log.renders += 1);
        Ok(Some(Self(())))
    }
}

impl Drop for Timings {
    fn drop(&mut self) {
        LOG.with(|log| if log.renders > 1 { log.renders -= 1 } else { *log = Log::default() });
    }
}

/// Whether the visitor asks for the console: in the query string, where `=on` and `=off` also set a cookie.
fn is_asked_for(smarty: &Smarty) -> Result<bool> {
    let read = |array: &Str, key: &Str| Value::from(zend::superglobal(array)?).element(key.as_value(), true);
    let (query, id) = (read(text!("_SERVER"), text!("QUERY_STRING"))?.to_str()?, smarty.smarty_debug_id().to_str()?);
    let has = |suffix: &str| memchr::memmem::find(&query, &[id.bytes(), suffix.as_bytes()].concat()).is_some();
    if has("=on") || has("=off") {
        call_function("setcookie", &["SMARTY_DEBUG".into(), has("=on").into()])?;
        return Ok(has("=on"));
    }
    Ok(has("") || !read(text!("_COOKIE"), text!("SMARTY_DEBUG"))?.is_null())
}

#[inline]
pub fn note_start(template: &Template) {
    if LOG.with(|log| log.renders > 0) {
        let name = template.template_resource().get().into_str().unwrap_or_default();
        LOG.with(|log| log.running.push((name, Instant::now())));
    }
}

#[inline]
pub fn note_end() {
    LOG.with(|log| {
        let Some((name, start)) = log.running.pop() else { return };
        match log.totals.iter_mut().find(|(known, _)| *known == name) {
            Some((_, total)) => *total += start.elapsed(),
            None => log.totals.push((name, start.elapsed())),
        }
    });
}

/// A row for each template. Compiling and caching are not timed apart.
pub fn report() -> Arr {
    let row = |(name, total): (Str, Duration)| {
        let times = [
            ("compile_time", 0.0),
            ("render_time", total.as_secs_f64()),
            ("cache_time", 0.0),
            ("total_time", total.as_secs_f64()),
        ];
        let mut row: Arr = times.into_iter().collect();
        row.insert(text!("name"), name);
        Value::from(row)
    };
    LOG.with(|log| log.totals.clone()).into_iter().map(row).collect()
}
