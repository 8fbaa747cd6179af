//! Upstream's helper functions, which applications' own plugins call.

use zend::{Arguments, Arr, Result, Value};

use crate::builtins::{html, modifiers, time};

pub fn make_timestamp(arguments: Arguments) -> Result<Value> {
    time::make_timestamp(&arguments[0])
}

pub fn escape_special_chars(arguments: Arguments) -> Result<Value> {
    if arguments[0].as_arr().is_some() {
        return Ok(arguments[0].clone());
    }
    html::escape_special_chars(&arguments[0]).map(Value::from)
}

/// `replace_counting($search, $replacement, $subject)`: the result and the number of replacements.
pub fn replace_counting(arguments: Arguments) -> Result<Arr> {
    let mut count = 0;
    let replaced = modifiers::mb_str_replace_counting(&arguments[0], &arguments[1], &arguments[2], &mut count)?;
    Ok([replaced, count.into()].into_iter().collect())
}
