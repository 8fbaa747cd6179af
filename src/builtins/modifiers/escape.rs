//! `escape`, in all its modes.

use std::fmt::Write;

use zend::error::{self, Level};
use zend::{Arr, Buffer, Passed, Result, Str, Value, text};

use super::{Prepared, replace};
use crate::builtins::html::{self, ENT_QUOTES};
use crate::builtins::settings;
use crate::dialect::dialect;

/// Upstream has two versions of `escape`, whose JavaScript differs.
#[derive(Clone, Copy, PartialEq)]
enum Version {
    Plugin,
    Inlined,
}

/// `escape` with a mode that is known only at run time, or that upstream does not inline.
pub fn escape(text: Str, mode: Passed, charset: &Value, double_encode: Passed) -> Result<Value> {
    escape_as(Version::Plugin, text, mode, charset, double_encode)
}

/// `escape` with literal arguments.
pub fn escape_inline(text: Str, mode: Passed, charset: &Value, double_encode: Passed) -> Result<Value> {
    escape_as(Version::Inlined, text, mode, charset, double_encode)
}

/// What `escape_html` does. The charset is UTF-8 unless it is given.
pub fn escape_automatically(value: &Value, charset: Option<&Str>) -> Result<Str> {
    match charset {
        Some(charset) => special_characters(&value.to_str()?, charset.as_value(), &true.into())?.to_str(),
        None => Ok(html::escape(&value.to_str()?)),
    }
}

/// [`escape_inline`], in the modes that are not left to PHP.
pub fn prepare(options: &[Value]) -> Option<Prepared> {
    let [mode, charset, double_encode] = options else { return None };
    let escape: fn(&Str) -> Str = match mode.as_str()?.bytes() {
        b"html" if settings::names_utf8(charset) && double_encode.as_bool() == Some(true) => html::escape,
        b"url" => |text| url(text, false),
        b"quotes" => quotes,
        b"javascript" => |text| javascript(text, Version::Inlined),
        _ => return None,
    };
    Some(Box::new(move |text| Some(escape(text.as_str()?).into())))
}

/// The variable filter `htmlspecialchars`.
pub fn variable_filter(text: Str) -> Result<Value> {
    special_characters(&text, &settings::charset()?, &true.into())
}

#[inline]
fn escape_as(
    version: Version,
    text: Str,
    Passed(mode): Passed,
    charset: &Value,
    Passed(double_encode): Passed,
) -> Result<Value> {
    let charset = || if charset.is_true() { Ok(charset.clone()) } else { settings::charset() };
    let double_encode = || double_encode.cloned().unwrap_or(true.into());
    // Upstream compares loosely, so `true` selects the first mode.
    let mode = match mode {
        Some(mode) if mode.as_bool() != Some(true) => mode.to_str()?,
        _ => text!("html").clone(),
    };
    match mode.bytes() {
        b"html" => special_characters(&text, &charset()?, &double_encode()),
        b"htmlall" => all_entities(&text, &charset()?, &double_encode()),
        b"url" => Ok(url(&text, false).into()),
        b"urlpathinfo" => Ok(url(&text, true).into()),
        b"quotes" => Ok(quotes(&text).into()),
        b"javascript" => Ok(javascript(&text, version).into()),
        b"hex" => Ok(hex(&text).into()),
        b"hexentity" if settings::is_multibyte()? => by_code(&text, |escaped, code| write!(escaped, "&#x{code:X};")),
        b"hexentity" => by_code(&text, |escaped, byte| write!(escaped, "&#x{byte:02x};")),
        b"decentity" => by_code(&text, |escaped, code| write!(escaped, "&#{code};")),
        b"nonstd" => by_code(&text, |escaped, code| match u8::try_from(code) {
            Ok(byte @ ..b'~') => escaped.write_char(byte.into()),
            _ => write!(escaped, "&#{code};"),
        }),
        b"mail" => {
            let pair = |first: &Str, second: &Str| Value::from(Arr::from_iter([Value::from(first), second.into()]));
            replace::replace_in(
                text.as_value(),
                &pair(text!("@"), text!(".")),
                &pair(text!(" [AT] "), text!(" [DOT] ")),
            )
        }
        unknown => {
            let notice = Str::concat(&[b"escape: unsupported type: ", unknown, b" - returning unmodified string"]);
            error::raise(Level::UserNotice, notice).map(|()| text.into())
        }
    }
}

fn special_characters(text: &Str, charset: &Value, double_encode: &Value) -> Result<Value> {
    if settings::names_utf8(charset) && double_encode.as_bool().is_some_and(|again| again || !text.contains(&b'&')) {
        return Ok(html::escape(text).into());
    }
    php!("htmlspecialchars", text, ENT_QUOTES, charset, double_encode)
}

fn all_entities(text: &Str, charset: &Value, double_encode: &Value) -> Result<Value> {
    if dialect().modifiers.converts_entities_with_mbstring && settings::is_multibyte()? {
        return php!(
            "mb_convert_encoding",
            special_characters(text, charset, double_encode)?,
            zend::text!("HTML-ENTITIES"),
            charset
        );
    }
    if text.is_ascii() && settings::names_utf8(charset) && double_encode.as_bool() == Some(true) {
        return Ok(html::escape(text).into());
    }
    if !settings::is_multibyte()? {
        return php!("htmlentities", text, ENT_QUOTES, charset, double_encode);
    }
    let utf8 = php!("mb_convert_encoding", text, text!("UTF-8"), charset)?;
    php!("htmlentities", utf8, ENT_QUOTES, text!("UTF-8"), double_encode)
}

/// Has `escape` write each byte that `needs_escape`, given its position. Text without one is not copied.
#[inline]
pub fn rewritten(text: &Str, needs_escape: impl Fn(usize, u8) -> bool, escape: impl Fn(&mut Buffer, u8)) -> Str {
    let bytes = text.bytes();
    let mut positions = (0..bytes.len()).filter(|&at| needs_escape(at, bytes[at]));
    let Some(mut at) = positions.next() else { return text.clone() };
    let (mut escaped, mut done) = (Buffer::with_capacity(bytes.len() * 2), 0);
    loop {
        escaped.push(&bytes[done..at]);
        escape(&mut escaped, bytes[at]);
        done = at + 1;
        let Some(further) = positions.next() else { break };
        at = further;
    }
    escaped.push(&bytes[done..]);
    escaped.finish()
}

fn percent_encoded(byte: u8, digits: &[u8; 16]) -> [u8; 3] {
    [b'%', digits[usize::from(byte >> 4)], digits[usize::from(byte & 15)]]
}

pub fn url(text: &Str, keeps_slashes: bool) -> Str {
    const KEPT: [bool; 256] = {
        let (mut kept, mut byte) = ([false; 256], 0_u8);
        while byte < 128 {
            kept[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_' | b'~');
            byte += 1;
        }
        kept
    };
    let is_kept = |byte: u8| KEPT[usize::from(byte)] || (byte == b'/' && keeps_slashes);
    rewritten(text, |_, byte| !is_kept(byte), |escaped, byte| escaped.push(percent_encoded(byte, b"0123456789ABCDEF")))
}

fn hex(text: &Str) -> Str {
    rewritten(text, |_, _| true, |escaped, byte| escaped.push(percent_encoded(byte, b"0123456789abcdef")))
}

pub fn quotes(text: &Str) -> Str {
    rewritten(text, |at, byte| byte == b'\'' && !text[..at].ends_with(b"\\"), |escaped, _| escaped.push(r"\'"))
}

fn javascript(text: &Str, version: Version) -> Str {
    let needs_escape = |at: usize, byte: u8| match byte {
        b'\\' | b'\'' | b'"' | b'\r' | b'\n' | b'`' => true,
        b'/' | b's' | b'S' => text[..at].ends_with(b"<"),
        b'!' => text[..at].ends_with(b"<") && text[at..].starts_with(b"!--"),
        b'$' => text[at..].starts_with(b"${"),
        b'{' => text[..at].ends_with(b"$"),
        _ => false,
    };
    rewritten(text, needs_escape, |escaped, byte| match byte {
        b'\r' => escaped.push(r"\r"),
        b'\n' => escaped.push(r"\n"),
        b'`' if version == Version::Plugin => escaped.push(r"\\`"),
        b'$' if version == Version::Plugin => escaped.push(r"\\\$"),
        _ => escaped.push([b'\\', byte]),
    })
}

/// Has `write` write each character, given its code point; each byte, if the settings ask for bytes.
fn by_code(text: &Str, write: impl Fn(&mut Buffer, u32) -> std::fmt::Result) -> Result<Value> {
    let (mut escaped, charset) = (Buffer::new(), settings::charset()?);
    // Writing to a buffer cannot fail.
    let add = |code: u32| _ = write(&mut escaped, code);
    if !settings::is_multibyte()? {
        text.iter().copied().map(u32::from).for_each(add);
    } else if let (Ok(text), true) = (str::from_utf8(text), settings::names_utf8(&charset)) {
        text.chars().map(u32::from).for_each(add);
    } else {
        let wide =
            php!("mb_convert_encoding", text, text!("UTF-32BE"), charset.is_true().then_some(charset))?.to_str()?;
        wide.as_chunks().0.iter().copied().map(u32::from_be_bytes).for_each(add);
    }
    Ok(escaped.into())
}
