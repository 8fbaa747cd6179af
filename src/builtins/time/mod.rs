//! Reading and formatting dates, for `date_format` and the date selects.

mod format;

pub use self::format::natively;

use zend::{Result, Str, Value, error, text};

use crate::dialect::dialect;

/// The length of MySQL's `YYYYMMDDHHMMSS`.
const COMPACT_LENGTH: usize = 14;

/// The instant that a date object, a number or a date string stands for; now, for anything empty or unreadable.
pub fn make_timestamp(date: &Value) -> Result<Value> {
    if plain_timestamp(date).is_some() {
        return Ok(date.clone());
    }
    if !date.is_true() {
        return php!("time");
    }
    if let Some(object) = date.as_obj().filter(|object| object.is_a(text!("DateTimeInterface"))) {
        return Ok(object.call("format", &[text!("U").into()])?.to_int()?.into());
    }
    if is_compact(date)? {
        let digits = date.to_str()?;
        let field = |start: usize, end: usize| digits.get(start..end).unwrap_or_default();
        return php!("mktime", field(8, 10), field(10, 12), field(12, 14), field(4, 6), field(6, 8), field(0, 4));
    }
    if date.as_number().is_some() {
        return Ok(date.to_int()?.into());
    }
    match php!("strtotime", date)?.as_int() {
        None | Some(-1) => php!("time"),
        Some(timestamp) => Ok(timestamp.into()),
    }
}

/// An integer that is not empty, and too short to be taken for a compact date.
#[inline]
pub fn plain_timestamp(date: &Value) -> Option<i64> {
    date.as_int().filter(|number| (1..1_000_000_000_000).contains(number))
}

fn is_compact(date: &Value) -> Result<bool> {
    let all_digits = |text: &Str| text.len() == COMPACT_LENGTH && text.iter().all(u8::is_ascii_digit);
    match date.as_str() {
        Some(text) => Ok(all_digits(text)),
        None if php!("strlen", date)?.as_int() != Some(COMPACT_LENGTH as i64) => Ok(false),
        None if dialect().modifiers.casts_compact_dates => Ok(all_digits(&date.to_str()?)),
        None => Ok(php!("ctype_digit", date)?.is_true()),
    }
}

/// `@strftime($format, $timestamp)`, as text.
pub fn strftime(format: &[u8], timestamp: i64) -> Result<Str> {
    match natively(format, timestamp)? {
        Some(text) => Ok(text),
        None => strftime_in_php(&format.into(), &timestamp.into())?.to_str(),
    }
}

/// `@strftime($format, $timestamp)`, for values of any type.
pub fn strftime_value(format: &Value, timestamp: &Value) -> Result<Value> {
    if let (Some(format), Some(timestamp)) = (format.as_str(), timestamp.as_int())
        && let Some(text) = natively(format, timestamp)?
    {
        return Ok(text.into());
    }
    strftime_in_php(format, timestamp)
}

/// `strftime($format, $timestamp)` with no `@`, as Smarty 2 calls it.
pub fn unsilenced_strftime(format: &Value, timestamp: &Value) -> Result<Value> {
    if let (Some(format), Some(timestamp)) = (format.as_str(), timestamp.as_int())
        && let Some(text) = natively(format, timestamp)?
    {
        return deprecate_strftime().map(|()| text.into());
    }
    php!("strftime", format, timestamp)
}

/// Raises what this version of PHP raises for a call of `strftime()`. With no format, the call does nothing else.
pub fn deprecate_strftime() -> Result<()> {
    php!("strftime", text!("")).map(drop)
}

fn strftime_in_php(format: &Value, timestamp: &Value) -> Result<Value> {
    error::silently(|| php!("strftime", format, timestamp))
}
