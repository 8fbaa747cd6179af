//! Escaping for HTML.

use super::{parameter, settings};
use crate::zend::{Buffer, Result, Str, Value};

pub const ENT_COMPAT: i64 = 2;
pub const ENT_QUOTES: i64 = 3;
pub const ENT_SUBSTITUTE: i64 = 8;

/// Streams `htmlspecialchars($text, ENT_QUOTES, 'UTF-8')`, which is empty for invalid UTF-8.
#[inline]
pub fn escape_into(text: &[u8], mut write: impl FnMut(&[u8])) {
    if is_plain(text) { write(text) } else { escape_in_pieces(text, write) }
}

#[inline(never)]
fn escape_in_pieces(text: &[u8], write: impl FnMut(&[u8])) {
    if is_utf8(text) {
        escape_any(text, write);
    }
}

#[inline]
fn escape_any(text: &[u8], mut write: impl FnMut(&[u8])) {
    let mut rest = text;
    while let Some(at) = find_special(rest) {
        write(&rest[..at]);
        write(entity(rest[at]));
        rest = &rest[at + 1..];
    }
    write(rest);
}

/// `htmlspecialchars($text, ENT_QUOTES, 'UTF-8')`
pub fn escape(text: &Str) -> Str {
    if is_plain(text) || (find_special(text).is_none() && is_utf8(text)) {
        return text.clone();
    }
    let mut escaped = Buffer::with_capacity(text.len() + 24);
    escape_in_pieces(text, |piece| escaped.push(piece));
    escaped.finish()
}

/// What the `html_*` tags do to a value: entities and single quotes stay. An array is cast as printing would.
pub fn escape_special_chars(value: &Value) -> Result<Str> {
    let (text, charset) = (value.to_str()?, settings::charset()?);
    if is_plain(&text) && settings::names_utf8(&charset) {
        return Ok(text);
    }
    php!("htmlspecialchars", text, ENT_COMPAT, charset, false)?.to_str()
}

/// `htmlspecialchars($text, ENT_QUOTES, 'ISO-8859-1')`
pub fn escape_bytes(text: &Str) -> Str {
    if find_special(text).is_none() {
        return text.clone();
    }
    let mut escaped = Buffer::with_capacity(text.len() + 24);
    escape_any(text, |piece| escaped.push(piece));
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

#[inline]
fn is_utf8(text: &[u8]) -> bool {
    text.is_ascii() || str::from_utf8(text).is_ok()
}

/// Skips plain words whole.
#[inline]
fn find_special(text: &[u8]) -> Option<usize> {
    let find = |bytes: &[u8], start: usize| bytes.iter().position(|&byte| is_special(byte)).map(|at| start + at);
    let (words, tail) = text.as_chunks();
    let mut marked = words.iter().enumerate().filter(|(_, word)| marks(u64::from_ne_bytes(**word)) != 0);
    marked.find_map(|(index, word)| find(word, index * 8)).or_else(|| find(tail, text.len() - tail.len()))
}

#[inline]
fn is_special(byte: u8) -> bool {
    matches!(byte, b'"' | b'&' | b'\'' | b'<' | b'>')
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

/// Whether the text is ASCII with nothing to escape. Overlapping words spare short texts a loop over their tail.
#[inline]
pub fn is_plain(text: &[u8]) -> bool {
    if let Some(last) = text.last_chunk() {
        let marks = |word: &[u8; 8]| marks(u64::from_ne_bytes(*word));
        return marks(last) == 0 && text.as_chunks().0.iter().all(|word| marks(word) == 0);
    }
    if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        return marks(u64::from(u32::from_ne_bytes(*first)) << 32 | u64::from(u32::from_ne_bytes(*last))) == 0;
    }
    text.iter().all(|&byte| byte.is_ascii() && !is_special(byte))
}

/// Zero unless one of the eight bytes is special or not ASCII.
#[inline]
fn marks(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xff;
    // Among ASCII bytes, only one that equals `byte` (but for the `ignored` bit) borrows and so sets its top bit.
    let equal = |byte: u8, ignored: u64| ((word | (EACH * ignored)) ^ (EACH * u64::from(byte))).wrapping_sub(EACH);
    (word | equal(b'"', 0) | equal(b'\'', 1) | equal(b'>', 2)) & (EACH * 0x80)
}
