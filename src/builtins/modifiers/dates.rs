//! Formatting dates.

use zend::{Passed, Result, Value, text};

use super::Prepared;
use crate::builtins::{settings, time};

/// What MySQL stores for no date.
const ZERO_DATES: [&str; 2] = ["0000-00-00", "0000-00-00 00:00:00"];

pub fn date_format(date: &Value, format: &Value, fallback: &Value, Passed(formatter): Passed) -> Result<Value> {
    let format = format.clone().if_set().map_or_else(settings::date_format, Ok)?;
    let is_zero = date.as_str().is_some_and(|date| ZERO_DATES.iter().any(|zero| date == zero));
    let date = if date.is_true() && !is_zero { date } else { fallback };
    if !date.is_true() {
        return Ok(Value::NULL);
    }
    let timestamp = time::make_timestamp(date)?;
    let is_strftime = match formatter.map_or(Some(text!("auto")), Value::as_str) {
        Some(formatter) if formatter == "auto" => has_percent_sign(&format)?,
        formatter => formatter.is_some_and(|formatter| formatter == "strftime"),
    };
    if is_strftime { time::strftime_value(&format, &timestamp) } else { php!("date", format, timestamp) }
}

/// [`date_format`] for an integer timestamp and a constant format of `strftime()`.
pub fn prepare(options: &[Value]) -> Option<Prepared> {
    let [format] = options else { return None };
    let format = format.as_str().filter(|format| format.contains(&b'%'))?.to_vec();
    Some(Box::new(move |date| time::natively(&format, time::plain_timestamp(date)?).ok()?.map(Value::from)))
}

fn has_percent_sign(format: &Value) -> Result<bool> {
    match format.as_str() {
        Some(format) => Ok(format.contains(&b'%')),
        None => Ok(php!("strpos", format, text!("%"))?.as_int().is_some()),
    }
}
