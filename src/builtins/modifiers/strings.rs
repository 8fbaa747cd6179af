//! Small changes to a text.

use zend::{Arguments, Buffer, Passed, Result, Str, Value, text};

use super::characters::{SPLIT_NO_EMPTY, is_space, unicode};
use super::{Prepared, parameters};
use crate::builtins::settings;

pub fn nl2br(text: Str, Passed(is_xhtml): Passed) -> Result<Value> {
    Ok(with_breaks(&text, is_xhtml.is_none_or(Value::is_true)).into())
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

pub fn spacify(value: &Value, Passed(space): Passed) -> Result<Value> {
    let space = space.unwrap_or(text!(" ").as_value());
    let (Some(text), Some(space)) = (unicode(value)?, space.as_str()) else {
        return php!("implode", space, php!("preg_split", settings::pattern("//")?, value, -1, SPLIT_NO_EMPTY)?);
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

pub fn strip(value: &Value, Passed(space): Passed) -> Result<Value> {
    let space = space.unwrap_or(text!(" ").as_value());
    let (Some(text), Some(space)) = (unicode(value)?, super::replace::literal_replacement(space)) else {
        return php!("preg_replace", settings::pattern(r"!\s+!")?, space, value);
    };
    let (mut stripped, mut rest) = (Buffer::with_capacity(text.len()), text);
    while let Some((word, after)) = rest.split_once(is_space) {
        stripped.push(word);
        stripped.push(space);
        rest = after.trim_start_matches(is_space);
    }
    stripped.push(rest);
    Ok(if *stripped == *text.as_bytes() { value.clone() } else { stripped.into() })
}

/// The compiler passes whether a tag leaves a space, since upstream decides that by the argument's spelling.
pub fn strip_tags(text: Str, Passed(leaves_spaces): Passed) -> Result<Value> {
    if !leaves_spaces.is_none_or(Value::is_true) {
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

pub fn str_repeat(text: &Value, times: &Value, all: Arguments) -> Result<Value> {
    parameters::require(all, "str_repeat", 2..=2)?;
    php!("str_repeat", text.to_str()?, times.to_int()?)
}

pub fn substr(text: &Value, offset: &Value, Passed(length): Passed, all: Arguments) -> Result<Value> {
    parameters::require(all, "substr", 2..=3)?;
    php!("substr", text.to_str()?, offset.to_int()?, length.map(Value::to_int).transpose()?)
}

pub fn from_charset(text: &Value, Passed(charset): Passed) -> Result<Value> {
    convert(text, other_charset(charset), settings::charset()?)
}

pub fn to_charset(text: &Value, Passed(charset): Passed) -> Result<Value> {
    convert(text, settings::charset()?, other_charset(charset))
}

fn other_charset(given: Option<&Value>) -> Value {
    given.unwrap_or(text!("ISO-8859-1").as_value()).clone()
}

fn convert(text: &Value, from: Value, to: Value) -> Result<Value> {
    if settings::is_multibyte()? { php!("mb_convert_encoding", text, to, from) } else { Ok(text.clone()) }
}
