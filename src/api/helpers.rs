//! Upstream's helper functions, which applications' own plugins call.

use zend::{Arr, Result, Value};

use crate::builtins::{html, modifiers, time};

pub fn make_timestamp(date: &Value) -> Result<Value> {
    time::make_timestamp(date)
}

pub fn escape_special_chars(text: &Value) -> Result<Value> {
    if text.as_arr().is_some() {
        return Ok(text.clone());
    }
    html::escape_special_chars(text).map(Value::from)
}

/// Returns the result and the number of replacements.
pub fn replace_counting(search: &Value, replacement: &Value, subject: &Value) -> Result<Arr> {
    let mut count = 0;
    let replaced = modifiers::mb_str_replace_counting(search, replacement, subject, &mut count)?;
    Ok([replaced, count.into()].into_iter().collect())
}
