//! Counting, searching, splitting and joining arrays.

use zend::error::{self, Level};
use zend::{Arr, Passed, Result, Scalar, Value, ValueKind, text};

use super::parameters::Typed;
use crate::dialect::dialect;

pub fn count(value: &Value, Passed(mode): Passed) -> Result<Value> {
    match value.kind() {
        ValueKind::Arr(array) if mode.is_none() => Ok(array.len().into()),
        ValueKind::Arr(array) => php!("count", array, mode.map_or(Ok(0), Value::to_int)?),
        ValueKind::Obj(object) if object.is_a(text!("Countable")) => {
            php!("count", object, mode.map_or(Ok(0), Value::to_int)?)
        }
        ValueKind::Null => Ok(0.into()),
        _ => Ok(1.into()),
    }
}

pub fn in_array(needle: &Value, haystack: Arr, is_strict: bool) -> Result<Value> {
    php!("in_array", needle, haystack, is_strict)
}

pub fn explode(separator: &Value, text: &Value, Passed(limit): Passed) -> Result<Value> {
    let limit = checked_limit(limit, "explode")?;
    if dialect().modifiers.deprecates_separator_first {
        deprecate("Using explode is deprecated. Use split, using the array first, separator second.")?;
    }
    split_at(text, separator, limit)
}

pub fn split(text: &Value, separator: &Value, Passed(limit): Passed) -> Result<Value> {
    split_at(text, separator, checked_limit(limit, "split")?)
}

fn checked_limit(limit: Option<&Value>, modifier: &str) -> Result<i64> {
    const LIMIT: Typed = Typed { position: 2, name: "limit", scalar: Scalar::Int, is_nullable: true };
    Ok(LIMIT.read(limit, modifier)?.and_then(|limit| limit.as_int()).unwrap_or(i64::MAX))
}

fn split_at(text: &Value, separator: &Value, limit: i64) -> Result<Value> {
    php!("explode", separator, if text.is_null() { text!("").as_value() } else { text }, limit)
}

pub fn implode(first: &Value, second: &Value) -> Result<Value> {
    if dialect().modifiers.deprecates_separator_first {
        deprecate("Using implode is deprecated. Use join using the array first, separator second.")?;
    }
    join_in_either_order(first, second)
}

pub fn join(first: &Value, second: &Value) -> Result<Value> {
    if second.as_arr().is_some() {
        deprecate(
            "Using join with the separator first is deprecated. Call join using the array first, separator second.",
        )?;
    }
    join_in_either_order(first, second)
}

fn join_in_either_order(first: &Value, second: &Value) -> Result<Value> {
    let (parts, separator) = if second.as_arr().is_some() { (second, first) } else { (first, second) };
    php!("implode", separator.to_str()?, parts.to_arr()?)
}

fn deprecate(message: &str) -> Result<()> {
    error::raise(Level::UserDeprecated, message)
}
