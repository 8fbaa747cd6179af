//! Escaping for HTML.

use wide::u8x16;
use zend::{Buffer, Result, Str, Value};

use super::{parameter, settings};

pub const ENT_COMPAT: i64 = 2;
pub const ENT_QUOTES: i64 = 3;
pub const ENT_SUBSTITUTE: i64 = 8;

/// Streams `htmlspecialchars($text, ENT_QUOTES, 'UTF-8')`, which is empty for invalid UTF-8.
#[inline]
pub fn escape_into(text: &Str, write: impl FnMut(&[u8])) {
    if text.as_utf8().is_some() {
        escape_bytes_into(text, write);
    }
}

/// Streams `htmlspecialchars($text, ENT_QUOTES, 'ISO-8859-1')`.
#[inline(always)]
pub fn escape_bytes_into(text: &Str, mut write: impl FnMut(&[u8])) {
    let mut start = 0;
    while let Some(at) = text.find_marked(start, specials) {
        write(&text[start..at]);
        write(entity(text[at]));
        start = at + 1;
    }
    write(&text[start..]);
}

/// `htmlspecialchars($text, ENT_QUOTES, 'UTF-8')`
pub fn escape(text: &Str) -> Str {
    if is_plain(text) {
        return text.clone();
    }
    let mut escaped = Buffer::with_capacity(text.len() + 24);
    escape_into(text, |piece| escaped.push(piece));
    escaped.finish()
}

/// What the `html_*` tags do to a value: entities and single quotes stay. An array is cast as printing would.
pub fn escape_special_chars(value: &Value) -> Result<Str> {
    let (text, charset) = (value.to_str()?, settings::charset()?);
    // Without these two, there is no entity or single quote to be kept.
    if settings::names_utf8(&charset) && (is_plain(&text) || memchr::memchr2(b'&', b'\'', &text).is_none()) {
        return Ok(escape(&text));
    }
    php!("htmlspecialchars", text, ENT_COMPAT, charset, false)?.to_str()
}

/// `htmlspecialchars($text, ENT_QUOTES, 'ISO-8859-1')`
pub fn escape_bytes(text: &Str) -> Str {
    if !has_specials(text) {
        return text.clone();
    }
    let mut escaped = Buffer::with_capacity(text.len() + 24);
    escape_bytes_into(text, |piece| escaped.push(piece));
    escaped.finish()
}

/// What Smarty 2's `html_*` tags do to a value: whatever looks like an entity stays, and the rest gets PHP's defaults.
pub fn escape_around_entities(value: &Value) -> Result<Str> {
    let text = if value.as_arr().is_some() { value.to_str()? } else { parameter::PREG_REPLACE.read(value)? };
    if is_plain(&text) {
        return Ok(text);
    }
    let (mut escaped, mut start) = (Buffer::new(), 0);
    for at in memchr::memchr_iter(b'&', &text) {
        let name = at + 1 + usize::from(text[at..].starts_with(b"&#"));
        let end = name + text[name..].iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        if end > name && text.get(end) == Some(&b';') {
            escaped.push(php!("htmlspecialchars", &text[start..at])?.to_str()?);
            escaped.push(&text[at..end]);
            start = end;
        }
    }
    escaped.push(php!("htmlspecialchars", &text[start..])?.to_str()?);
    Ok(escaped.finish())
}

/// Marks `"`, `&`, `'`, `<` and `>`. The last four are two pairs that differ in one bit.
#[inline(always)]
fn specials(bytes: u8x16) -> u8x16 {
    let is = |byte: u8, ignored: u8| (bytes | u8x16::splat(ignored)).simd_eq(u8x16::splat(byte));
    is(b'"', 0) | is(b'\'', 1) | is(b'>', 2)
}

fn entity(special: u8) -> &'static [u8] {
    match special {
        b'"' => b"&quot;",
        b'&' => b"&amp;",
        b'\'' => b"&#039;",
        b'<' => b"&lt;",
        _ => b"&gt;",
    }
}

/// Whether the text has any of the five characters that are escaped.
#[inline(always)]
pub fn has_specials(text: &Str) -> bool {
    text.find_marked(0, specials).is_some()
}

/// Whether the text is ASCII with nothing to escape.
#[inline(always)]
pub fn is_plain(text: &Str) -> bool {
    text.find_marked(0, |bytes| bytes | specials(bytes)).is_none()
}
