//! Whether a render is being debugged, and how long its templates take.

use std::time::{Duration, Instant};

use zend::{Arr, RequestCell, RequestLocal, Result, Str, Value, call_function, text, without_php};

use crate::model::{Smarty, Template, properties};

properties!(pub(super) Smarty; debugging_ctrl, smarty_debug_id, console = "_debug");

#[derive(Default)]
struct Log {
    running: Vec<(Str, Instant)>,
    totals: Vec<(Str, Duration)>,
}

static LOG: RequestLocal<Log> = RequestLocal::new();
/// How many debugged renders are running.
static RENDERS: RequestCell<usize> = RequestCell::new();

/// Times templates for as long as it lives.
pub struct Timings(());

impl Timings {
    /// `None` unless debugging is on.
    #[inline]
    pub fn begin(smarty: &Smarty) -> Result<Option<Self>> {
        if !smarty.debugging().is_true() {
            if smarty.debugging_ctrl().look(|it| it.as_str().is_none_or(|it| it != "URL")) || !is_asked_for(smarty)? {
                return Ok(None);
            }
            smarty.debugging().set(true);
        }
        // Debug bars look for Smarty 4's object. It refuses what they would find in upstream's.
        if !crate::dialect::dialect().rendering.has_extensions && !smarty.console().is_set() {
            smarty.console().set(zend::Class::require(text!("Smarty_Internal_Debug"))?.construct(&[])?);
        }
        RENDERS.set(RENDERS.get().unwrap_or(0) + 1);
        Ok(Some(Self(())))
    }
}

impl Drop for Timings {
    fn drop(&mut self) {
        RENDERS.set(RENDERS.get().unwrap_or(0).saturating_sub(1));
        if !is_timing() {
            LOG.with(std::mem::take);
        }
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

/// Whether [`Timings::begin`] is known to give `None`. No PHP code runs.
#[inline(always)]
pub fn is_plainly_off(smarty: &Smarty) -> bool {
    let is_not_by_url = |control: &Value| control.as_str().is_none_or(|control| control != "URL");
    smarty.debugging().is_plainly_false()
        && without_php(|no_php| smarty.debugging_ctrl().peek(&no_php).is_some_and(is_not_by_url))
}

/// Whether a debugged render is running.
#[inline(always)]
pub fn is_timing() -> bool {
    RENDERS.get().is_some_and(|count| count > 0)
}

#[inline]
pub fn note_start(template: &Template) {
    if is_timing() {
        let name = template.template_resource().get().into_str().unwrap_or_default();
        LOG.with(|log| log.running.push((name, Instant::now())));
    }
}

#[inline(always)]
pub fn note_end() {
    if is_timing() {
        add_up();
    }
}

#[cold]
fn add_up() {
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
