//! Counting, searching, splitting and joining arrays.

use zend::error::{self, Level};
use zend::{Arguments, Kind, Result, Scalar, Value, text};

use super::parameters::Typed;
use crate::dialect::dialect;

pub fn count(arguments: Arguments) -> Result<Value> {
    match arguments[0].kind() {
        Kind::Arr(array) if arguments.get(1).is_none() => Ok(array.len().into()),
        Kind::Arr(array) => php!("count", array, arguments[1].to_int()?),
        Kind::Obj(object) if object.is_a(text!("Countable")) => php!("count", object, arguments[1].to_int()?),
        Kind::Null => Ok(0.into()),
        _ => Ok(1.into()),
    }
}

pub fn in_array(arguments: Arguments) -> Result<Value> {
    php!("in_array", &arguments[0], arguments[1].to_arr()?, arguments[2].is_true())
}

pub fn explode(arguments: Arguments) -> Result<Value> {
    let limit = limit(arguments, "explode")?;
    if dialect().modifiers.deprecates_separator_first {
        deprecate("Using explode is deprecated. Use split, using the array first, separator second.")?;
    }
    split_at(&arguments[1], &arguments[0], limit)
}

pub fn split(arguments: Arguments) -> Result<Value> {
    split_at(&arguments[0], &arguments[1], limit(arguments, "split")?)
}

fn limit(arguments: Arguments, modifier: &str) -> Result<i64> {
    const LIMIT: Typed = Typed { position: 2, name: "limit", scalar: Scalar::Int, is_nullable: true };
    Ok(LIMIT.read(arguments, modifier)?.and_then(|limit| limit.as_int()).unwrap_or(i64::MAX))
}

fn split_at(text: &Value, separator: &Value, limit: i64) -> Result<Value> {
    php!("explode", separator, if text.is_null() { text!("").as_value() } else { text }, limit)
}

pub fn implode(arguments: Arguments) -> Result<Value> {
    if dialect().modifiers.deprecates_separator_first {
        deprecate("Using implode is deprecated. Use join using the array first, separator second.")?;
    }
    join_in_either_order(&arguments[0], &arguments[1])
}

pub fn join(arguments: Arguments) -> Result<Value> {
    if arguments[1].as_arr().is_some() {
        deprecate(
            "Using join with the separator first is deprecated. Call join using the array first, separator second.",
        )?;
    }
    join_in_either_order(&arguments[0], &arguments[1])
}

fn join_in_either_order(first: &Value, second: &Value) -> Result<Value> {
    let (parts, separator) = if second.as_arr().is_some() { (second, first) } else { (first, second) };
    php!("implode", separator.to_str()?, parts.to_arr()?)
}

fn deprecate(message: &str) -> Result<()> {
    error::raise(Level::UserDeprecated, message)
}
