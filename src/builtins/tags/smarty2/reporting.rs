//! Complaining through the Smarty object, whose methods an application may override. Each result is that of a tag
//! that gives up.

use zend::error::Level;
use zend::{Result, Str, Value};

use crate::model::Template;

/// Leaves the level to `trigger_error()`, where it is a warning.
#[cold]
pub fn warn(template: &Template, parts: &[&[u8]]) -> Result<Value> {
    call(template, "trigger_error", &[Str::concat(parts).into()])
}

#[cold]
pub fn report(template: &Template, level: Level, parts: &[&[u8]]) -> Result<Value> {
    call(template, "trigger_error", &[Str::concat(parts).into(), (level as i64).into()])
}

/// Ends the request, unless an error handler lets it go on.
#[cold]
pub fn abort(template: &Template, parts: &[&[u8]]) -> Result<Value> {
    call(template, "_trigger_fatal_error", &[Str::concat(parts).into()])
}

fn call(template: &Template, method: &str, arguments: &[Value]) -> Result<Value> {
    template.smarty()?.object().call(method, arguments).map(|_| Value::NULL)
}
