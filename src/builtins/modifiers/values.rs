//! Modifiers that take a value of any type. The compiler expands most of them in place.

use zend::{Buffer, Result, Str, Value};

pub fn cat(parts: &[Value]) -> Result<Value> {
    if let [alone] = parts {
        return Ok(alone.clone());
    }
    let mut joined = Buffer::new();
    for part in parts {
        joined.push(part.to_str()?);
    }
    Ok(joined.into())
}

/// Whether `default` keeps the value.
pub fn is_given(value: &Value) -> bool {
    !value.is_null() && value.as_str().is_none_or(|text| !text.is_empty())
}

pub fn default(choices: &[Value]) -> Result<Value> {
    let choice = choices.iter().find(|value| is_given(value)).or(choices.iter().skip(1).next_back());
    Ok(choice.cloned().unwrap_or(Str::default().into()))
}

pub fn empty(value: &Value) -> Result<Value> {
    Ok((!value.is_true()).into())
}

pub fn is_array(value: &Value) -> Result<Value> {
    Ok(value.as_arr().is_some().into())
}

pub fn isset(values: &[Value]) -> Result<Value> {
    Ok((!values.iter().any(Value::is_null)).into())
}

pub fn json_encode(value: &Value, flags: i64) -> Result<Value> {
    php!("json_encode", value, flags)
}

pub fn noprint() -> Result<Value> {
    Ok(Str::default().into())
}

pub fn raw(value: &Value) -> Result<Value> {
    Ok(value.clone())
}
