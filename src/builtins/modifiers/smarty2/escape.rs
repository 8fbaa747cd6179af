//! `escape`, whose charset is ISO-8859-1 unless the template names another.

use std::fmt::Write;

use zend::{Arr, Buffer, Passed, Result, Str, Value, poll_interrupt, text};

use crate::builtins::html::{self, ENT_QUOTES};
use crate::builtins::modifiers::Prepared;
use crate::builtins::modifiers::escape::{quotes, rewritten, url};
use crate::builtins::parameter::{PREG_REPLACE, RAWURLENCODE, STRLEN, STRTR};
use crate::builtins::settings;

pub fn escape(value: &Value, Passed(mode): Passed, Passed(charset): Passed) -> Result<Value> {
    // Upstream compares loosely, so `true` selects the first mode.
    let mode = match mode {
        Some(mode) if mode.as_bool() != Some(true) => mode.as_str().map_or(&[][..], Str::bytes),
        _ => b"html",
    };
    match mode {
        b"html" => special_characters(value, charset),
        b"htmlall" => php!("htmlentities", value, ENT_QUOTES, charset_or_latin(charset)),
        b"url" | b"urlpathinfo" => Ok(url(&RAWURLENCODE.read(value)?, mode != b"url").into()),
        b"quotes" => PREG_REPLACE.map(value, quotes),
        b"javascript" => Ok(javascript(&STRTR.read(value)?).into()),
        b"hex" => each_byte(value, "%", "bin2hex", ""),
        b"hexentity" => each_byte(value, "&#x", "bin2hex", ";"),
        b"decentity" => each_byte(value, "&#", "ord", ";"),
        b"nonstd" => {
            // Writing to a buffer cannot fail.
            let entity = |escaped: &mut Buffer, byte| _ = write!(escaped, "&#{byte};");
            Ok(rewritten(&STRLEN.read(value)?, |_, byte| byte >= b'~', entity).into())
        }
        b"mail" => {
            let list = |texts: [&Str; 2]| Arr::from_iter(texts.map(Value::from));
            php!("str_replace", list([text!("@"), text!(".")]), list([text!(" [AT] "), text!(" [DOT] ")]), value)
        }
        _ => Ok(value.clone()),
    }
}

/// [`escape`] on text, in the modes that are not left to PHP.
pub fn prepare(options: &[Value]) -> Option<Prepared> {
    let escape: fn(&Str) -> Str = match options.first().and_then(Value::as_str).map(Str::bytes) {
        Some(b"url") => |text| url(text, false),
        Some(b"javascript") => javascript,
        _ => html_escape(options)?,
    };
    Some(Box::new(move |text| Some(escape(text.as_str()?).into())))
}

/// [`escape`] on text, if the options select the mode `html` in ISO-8859-1 or UTF-8.
fn html_escape(options: &[Value]) -> Option<fn(&Str) -> Str> {
    match options {
        _ if selects_latin_html(options) => Some(html::escape_bytes),
        [mode, charset, ..] if mode.as_str()? == "html" => settings::names_utf8(charset).then_some(html::escape),
        _ => None,
    }
}

/// Whether the options are the defaults, which are HTML in ISO-8859-1.
pub fn selects_latin_html(options: &[Value]) -> bool {
    matches!(options, []) || matches!(options, [mode] if mode.as_str().is_some_and(|mode| mode == "html"))
}

pub fn htmlesc(value: &Value) -> Result<Value> {
    special_characters(value, None)
}

fn charset_or_latin(charset: Option<&Value>) -> &Value {
    charset.unwrap_or(text!("ISO-8859-1").as_value())
}

#[inline]
fn special_characters(value: &Value, charset: Option<&Value>) -> Result<Value> {
    match (value.as_str(), charset) {
        (Some(text), None) => Ok(html::escape_bytes(text).into()),
        (Some(text), Some(charset)) if settings::names_utf8(charset) => Ok(html::escape(text).into()),
        _ => php!("htmlspecialchars", value, ENT_QUOTES, charset_or_latin(charset)),
    }
}

fn javascript(text: &Str) -> Str {
    let needs_escape = |at: usize, byte: u8| {
        matches!(byte, b'\\' | b'\'' | b'"' | b'\r' | b'\n') || (byte == b'/' && text[..at].ends_with(b"<"))
    };
    rewritten(text, needs_escape, |escaped, byte| match byte {
        b'\r' => escaped.push(r"\r"),
        b'\n' => escaped.push(r"\n"),
        _ => escaped.push([b'\\', byte]),
    })
}

/// Upstream indexes the value without casting it, so each digit of a number reads as null.
fn each_byte(value: &Value, before: &str, function: &str, after: &str) -> Result<Value> {
    let mut escaped = Buffer::new();
    for position in 0..STRLEN.read(value)?.len() {
        poll_interrupt()?;
        escaped.push(before);
        escaped.push(php!(function, value.element(&position.into(), false)?)?.to_str()?);
        escaped.push(after);
    }
    Ok(escaped.into())
}
