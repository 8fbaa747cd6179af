//! Smarty 2's modifiers. They work on bytes, and cast nothing, so PHP's functions complain about null and arrays.

mod counting;
mod escape;
mod text;
mod truncate;

pub use escape::{html_escape, htmlesc};

use zend::{Arguments, Result, Str, Value, function_exists};

use super::values::is_given;
use super::{Modifier, Prepared, numbers, parameters, replace, strings, wrap};
use crate::builtins::{parameter, time};

/// The lookup that the build writes from the table of built-ins. Each modifier is the function of its name.
mod table {
    use super::super::debug::debug_print_var;
    use super::{counting::*, escape::*, numbers::string_format, text::*, truncate::*, wrap::indent, *};

    include!(concat!(env!("OUT_DIR"), "/smarty2_modifiers.rs"));
}

pub fn find(name: &[u8]) -> Option<Modifier> {
    // The first Smarty had `htmlesc`. An application that has since defined that function keeps its own.
    if name == b"htmlesc" && !function_exists(name) { Some(htmlesc) } else { table::find(name, 2) }
}

pub fn prepare(name: &[u8], options: &[Value]) -> Option<Prepared> {
    match name {
        b"escape" => escape::prepare(options),
        b"nl2br" if options.is_empty() => strings::prepare_nl2br(options),
        b"string_format" => numbers::prepare_string_format(options),
        b"default" => {
            let fallback = options.first().map_or(Some(&b""[..]), |text| text.as_str().map(Str::bytes))?.to_vec();
            let or_fallback =
                move |value: &Value| if is_given(value) { value.clone() } else { fallback.as_slice().into() };
            Some(Box::new(move |value| value.is_scalar().then(|| or_fallback(value))))
        }
        _ => None,
    }
}

fn is_space(byte: &u8) -> bool {
    matches!(byte, b'\t'..=b'\r' | b' ')
}

fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

fn lower(arguments: Arguments) -> Result<Value> {
    php!("strtolower", &arguments[0])
}

fn upper(arguments: Arguments) -> Result<Value> {
    php!("strtoupper", &arguments[0])
}

fn nl2br(arguments: Arguments) -> Result<Value> {
    php!("nl2br", &arguments[0])
}

fn wordwrap(arguments: Arguments) -> Result<Value> {
    wrap::wrap_arguments(arguments, 80, false)
}

fn cat(arguments: Arguments) -> Result<Value> {
    parameters::require(arguments, "cat", 2..=2)?;
    Ok(Str::concat(&[&arguments[0].to_str()?, &arguments[1].to_str()?]).into())
}

fn default(arguments: Arguments) -> Result<Value> {
    Ok(arguments.get(usize::from(!is_given(&arguments[0]))).cloned().unwrap_or_else(|| Str::default().into()))
}

fn date_format(arguments: Arguments) -> Result<Value> {
    let format = arguments.get(1).unwrap_or(zend::text!("%b %e, %Y").as_value());
    for date in [&arguments[0], &arguments[2]] {
        if date.compare(Str::default().as_value())?.is_ne() {
            if date.is_true() && date.as_int().is_none() {
                parameter::PREG_MATCH.read(date)?;
            }
            return time::unsilenced_strftime(format, &time::make_timestamp(date)?);
        }
    }
    Ok(Value::NULL)
}

fn replace(arguments: Arguments) -> Result<Value> {
    parameters::require(arguments, "replace", 3..=3)?;
    php!("str_replace", &arguments[1], &arguments[2], &arguments[0])
}

/// There is no argument for a limit.
fn regex_replace(arguments: Arguments) -> Result<Value> {
    parameters::require(arguments, "regex_replace", 3..=3)?;
    replace::regex_replace(Arguments(&arguments.0[..3]))
}
