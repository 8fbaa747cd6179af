//! `$debugging`: timings, and the console that shows them.

use memchr::memmem;
use zend::{Arr, Optional, Result, Str, Value, call_function, error, output, text};

use super::render;
use crate::model::properties;
use crate::model::smarty2::{Smarty2, element};

properties!(pub(super) Smarty2; debugging_ctrl, debug_tpl, debug_id = "_smarty_debug_id", steps = "_smarty_debug_info",
    depth = "_inclusion_depth");

const CONSOLE: &str = include_str!("console.tpl");

pub fn now() -> f64 {
    std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64()
}

impl Smarty2 {
    /// With `debugging_ctrl = 'URL'`, the query string switches debugging on, and a cookie keeps it so.
    pub(super) fn follow_debugging_request(&self) -> Result<()> {
        if self.debugging().is_true() || self.debugging_ctrl().get().as_str().is_none_or(|control| *control != "URL") {
            return Ok(());
        }
        let read = |array, key| Ok(element(&self.request_array(array)?, key).unwrap_or_default());
        let (query, id) = (read("SERVER", "QUERY_STRING")?.to_str()?, self.debug_id().to_str()?);
        let asks = |suffix: &[u8]| memmem::find(&query, &[&id, suffix].concat()).is_some();
        let is_on = if asks(b"=on") || asks(b"=off") {
            error::silently(|| call_function("setcookie", &["SMARTY_DEBUG".into(), asks(b"=on").into()]))?;
            asks(b"=on")
        } else {
            asks(b"") || read("COOKIE", "SMARTY_DEBUG")?.is_true()
        };
        self.debugging().set(is_on);
        Ok(())
    }

    /// Lists a step that is starting. The result is for [`Smarty2::end_step`], and null unless debugging.
    #[inline]
    pub(super) fn begin_step(&self, kind: &str, name: &Str, started: impl FnOnce() -> f64) -> Value {
        if !self.debugging().is_true() {
            return Value::NULL;
        }
        let step = Arr::from_iter([("type", kind.into()), ("filename", name.into()), ("depth", self.depth().get())]);
        let position = self.steps().array().len() as i64;
        self.steps().update(|steps| steps.insert(position, step));
        Arr::from_iter([Value::from(position), started().into()]).into()
    }

    #[inline]
    pub(super) fn end_step(&self, timing: &Value) {
        let position = element(timing, 0).and_then(|position| position.as_int());
        if let Some((position, Ok(started))) = position.zip(element(timing, 1).map(|started| started.to_float())) {
            self.steps().update(|steps| steps.update(position, |step| step.insert("exec_time", now() - started)));
        }
    }

    /// Lists a step that is over.
    pub(super) fn note_step(&self, kind: &str, started: f64, name: impl FnOnce() -> Str) {
        if self.debugging().is_true() {
            self.end_step(&self.begin_step(kind, &name(), || started));
        }
    }

    /// The console's HTML. Its template uses the standard delimiters, whatever the application's are.
    pub(super) fn console(&self) -> Result<Str> {
        let settings =
            [self.left_delimiter(), self.right_delimiter(), self.running_compile_id(), self.default_modifiers()];
        let saved = settings.map(|setting| setting.get());
        let standard = ["{".into(), "}".into(), Value::NULL, Arr::new().into()];
        settings.into_iter().zip(standard).for_each(|(setting, value)| setting.set(value));
        let html = output::capture(|| match self.debug_tpl().to_str()? {
            own if own.is_empty() => render::run_text(self, text!("debug console"), &Str::new(CONSOLE)),
            own => render::run_resource(self, own.as_value()),
        });
        settings.into_iter().zip(saved).for_each(|(setting, value)| setting.set(value));
        html
    }
}

pub fn debug(smarty: Smarty2, attributes: Optional) -> Result<Str> {
    if let Some(format) = element(attributes, "output") {
        smarty.assign(text!("_smarty_debug_output"), format)?;
    }
    smarty.console()
}
