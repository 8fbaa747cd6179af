//! Modifiers that take a value of any type. The compiler expands most of them in place.

use zend::{Arguments, Buffer, Result, Str, Value};

pub fn cat(arguments: Arguments) -> Result<Value> {
    if let [alone] = arguments.0 {
        return Ok(alone.clone());
    }
    let mut joined = Buffer::new();
    for part in arguments.0 {
        joined.push(part.to_str()?);
    }
    Ok(joined.into())
}

/// Whether `default` keeps the value.
pub fn is_given(value: &Value) -> bool {
    !value.is_null() && value.as_str().is_none_or(|text| !text.is_empty())
}

pub fn default(arguments: Arguments) -> Result<Value> {
    let choice = arguments.0.iter().find(|value| is_given(value)).or(arguments.rest(1).last());
    Ok(choice.cloned().unwrap_or(Str::default().into()))
}

pub fn empty(arguments: Arguments) -> Result<Value> {
    Ok((!arguments[0].is_true()).into())
}

pub fn is_array(arguments: Arguments) -> Result<Value> {
    Ok(arguments[0].as_arr().is_some().into())
}

pub fn isset(arguments: Arguments) -> Result<Value> {
    Ok((!arguments.0.iter().any(Value::is_null)).into())
}

pub fn json_encode(arguments: Arguments) -> Result<Value> {
    php!("json_encode", &arguments[0], arguments[1].to_int()?)
}

pub fn noprint(_: Arguments) -> Result<Value> {
    Ok(Str::default().into())
}

pub fn raw(arguments: Arguments) -> Result<Value> {
    Ok(arguments[0].clone())
}
