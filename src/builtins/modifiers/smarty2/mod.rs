//! Smarty 2's modifiers. They work on bytes, and cast nothing, so PHP's functions complain about null and arrays.

mod counting;
mod escape;
mod text;
mod truncate;

pub use escape::{htmlesc, selects_latin_html};

use zend::native::Function;
use zend::{Arguments, Passed, Result, Str, Value, function_exists};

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
    if name == b"htmlesc" && !function_exists(name) {
        Some(|arguments| htmlesc.call_with(arguments))
    } else {
        table::find(name, 2)
    }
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

fn lower(text: &Value) -> Result<Value> {
    php!("strtolower", text)
}

fn upper(text: &Value) -> Result<Value> {
    php!("strtoupper", text)
}

fn nl2br(text: &Value) -> Result<Value> {
    php!("nl2br", text)
}

fn wordwrap(text: &Value, width: Passed, line_break: Passed, cuts_words: Passed) -> Result<Value> {
    wrap::wrap_or_default(text, [width, line_break, cuts_words], 80, false)
}

fn cat(text: &Value, suffix: &Value, all: Arguments) -> Result<Value> {
    parameters::require(all, "cat", 2..=2)?;
    Ok(Str::concat(&[&text.to_str()?, &suffix.to_str()?]).into())
}

fn default(value: &Value, Passed(fallback): Passed) -> Result<Value> {
    Ok(Some(value).filter(|value| is_given(value)).or(fallback).cloned().unwrap_or_else(|| Str::default().into()))
}

fn date_format(date: &Value, Passed(format): Passed, fallback: &Value) -> Result<Value> {
    let format = format.unwrap_or(zend::text!("%b %e, %Y").as_value());
    for date in [date, fallback] {
        if date.compare(Str::default().as_value())?.is_ne() {
            if date.is_true() && date.as_int().is_none() {
                parameter::PREG_MATCH.read(date)?;
            }
            return time::unsilenced_strftime(format, &time::make_timestamp(date)?);
        }
    }
    Ok(Value::NULL)
}

fn replace(subject: &Value, search: &Value, replacement: &Value, all: Arguments) -> Result<Value> {
    parameters::require(all, "replace", 3..=3)?;
    php!("str_replace", search, replacement, subject)
}

/// There is no argument for a limit.
fn regex_replace(subject: &Value, patterns: &Value, replacement: &Value, all: Arguments) -> Result<Value> {
    parameters::require(all, "regex_replace", 3..=3)?;
    replace::regex_replace(subject, patterns, replacement, Passed(None))
}
