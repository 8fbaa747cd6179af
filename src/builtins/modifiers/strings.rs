//! Small changes to a text.

use zend::{Arguments, Buffer, Result, Str, Value, text};

use super::characters::{SPLIT_NO_EMPTY, is_space, unicode};
use super::{Prepared, parameters};
use crate::builtins::settings;

pub fn nl2br(arguments: Arguments) -> Result<Value> {
    Ok(with_breaks(&arguments[0].to_str()?, arguments.get(1).is_none_or(Value::is_true)).into())
}

pub fn prepare_nl2br(options: &[Value]) -> Option<Prepared> {
    let is_xhtml = options.first().map_or(Some(true), Value::plain_truth)?;
    Some(Box::new(move |text| Some(with_breaks(text.as_str()?, is_xhtml).into())))
}

/// PHP's `nl2br()`, to which `\r\n` and `\n\r` are one line end each.
fn with_breaks(text: &Str, is_xhtml: bool) -> Str {
    let line_end = |from: usize| memchr::memchr2(b'\r', b'\n', &text[from..]).map(|at| from + at);
    let Some(first) = line_end(0) else { return text.clone() };
    let (mut broken, mut done, mut next) = (Buffer::with_capacity(text.len() + 32), 0, Some(first));
    while let Some(at) = next {
        broken.push(&text[done..at]);
        broken.push(if is_xhtml { "<br />" } else { "<br>" });
        done = at;
        next = line_end(at + if matches!(text[at..], [b'\r', b'\n', ..] | [b'\n', b'\r', ..]) { 2 } else { 1 });
    }
    broken.push(&text[done..]);
    broken.finish()
}

pub fn spacify(arguments: Arguments) -> Result<Value> {
    let space = arguments.get(1).unwrap_or(text!(" ").as_value());
    let (Some(text), Some(space)) = (unicode(&arguments[0])?, space.as_str()) else {
        return php!(
            "implode",
            space,
            php!("preg_split", settings::pattern("//")?, &arguments[0], -1, SPLIT_NO_EMPTY)?
        );
    };
    let mut spaced = Buffer::new();
    for character in text.split_inclusive(|_| true) {
        if !spaced.is_empty() {
            spaced.push(space);
        }
        spaced.push(character);
    }
    Ok(spaced.into())
}

pub fn strip(arguments: Arguments) -> Result<Value> {
    let space = arguments.get(1).unwrap_or(text!(" ").as_value());
    let (Some(text), Some(space)) = (unicode(&arguments[0])?, super::replace::literal_replacement(space)) else {
        return php!("preg_replace", settings::pattern(r"!\s+!")?, space, &arguments[0]);
    };
    let (mut stripped, mut rest) = (Buffer::with_capacity(text.len()), text);
    while let Some((word, after)) = rest.split_once(is_space) {
        stripped.push(word);
        stripped.push(space);
        rest = after.trim_start_matches(is_space);
    }
    stripped.push(rest);
    Ok(if *stripped == *text.as_bytes() { arguments[0].clone() } else { stripped.into() })
}

/// The compiler passes whether a tag leaves a space, since upstream decides that by the argument's spelling.
pub fn strip_tags(arguments: Arguments) -> Result<Value> {
    let text = arguments[0].to_str()?;
    if !arguments.get(1).is_none_or(Value::is_true) {
        return php!("strip_tags", text);
    }
    Ok(with_spaces_for_tags(&text).into())
}

pub fn with_spaces_for_tags(text: &Str) -> Str {
    let (mut stripped, mut rest) = (Buffer::new(), text.bytes());
    while let Some(start) = memchr::memchr(b'<', rest)
        && let Some(length) = memchr::memchr(b'>', &rest[start..])
    {
        stripped.push(&rest[..start]);
        stripped.push_byte(b' ');
        rest = &rest[start + length + 1..];
    }
    if stripped.is_empty() {
        return text.clone();
    }
    stripped.push(rest);
    stripped.finish()
}

pub fn str_repeat(arguments: Arguments) -> Result<Value> {
    parameters::require(arguments, "str_repeat", 2..=2)?;
    php!("str_repeat", arguments[0].to_str()?, arguments[1].to_int()?)
}

pub fn substr(arguments: Arguments) -> Result<Value> {
    parameters::require(arguments, "substr", 2..=3)?;
    php!("substr", arguments[0].to_str()?, arguments[1].to_int()?, arguments.get(2).map(Value::to_int).transpose()?)
}

pub fn from_charset(arguments: Arguments) -> Result<Value> {
    convert(&arguments[0], other_charset(arguments), settings::charset()?)
}

pub fn to_charset(arguments: Arguments) -> Result<Value> {
    convert(&arguments[0], settings::charset()?, other_charset(arguments))
}

fn other_charset(arguments: Arguments) -> Value {
    arguments.get(1).unwrap_or(text!("ISO-8859-1").as_value()).clone()
}

fn convert(text: &Value, from: Value, to: Value) -> Result<Value> {
    if settings::is_multibyte()? { php!("mb_convert_encoding", text, to, from) } else { Ok(text.clone()) }
}
