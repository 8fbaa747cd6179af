//! Shift_JIS, Big5 and GBK, in which a byte below 128 may be the second half of a character.

use smarty_escaping::{Context, Language};
use zend::{Result, Str};

use crate::builtins::settings;
use crate::dialect::dialect;
use crate::model;

/// How the names of those charsets start.
const SHIFT_JIS: [&str; 4] = ["cp932", "932", "sjis", "shift_jis"];
const CHINESE: [&str; 7] = ["big5", "950", "cp950", "936", "cp936", "gb2312", "gbk"];

/// No text in those charsets has this byte.
const MASK: u8 = 0xFF;

fn is_among(charset: &[u8], names: &[&str]) -> bool {
    names.iter().any(|name| charset.to_ascii_lowercase().starts_with(name.as_bytes()))
}

/// Refuses text that escaping by context would garble.
pub(super) fn check_for_escaping(context: &Context, text: &Str, charset: Option<&Str>) -> Result<()> {
    match charset.filter(|name| is_among(name, &SHIFT_JIS) || is_among(name, &CHINESE)) {
        Some(name) if !text.is_ascii() && !matches!(context.place().language, Language::Text | Language::Url) => Err(
            model::fail(format!("smarty_native.escaping=context cannot escape {name} text for {}", context.place())),
        ),
        _ => Ok(()),
    }
}

/// The text with a mask in the place of each second half that looks like a backslash. `None` if it has none.
pub(super) fn masked(text: &[u8]) -> Result<Option<Vec<u8>>> {
    if !memchr::memchr_iter(b'\\', text).any(|at| at > 0 && !text[at - 1].is_ascii()) {
        return Ok(None);
    }
    // Smarty 2 has no charset of its own.
    let charset = match dialect().rendering.is_smarty2 {
        true => zend::system::ini_setting("default_charset"),
        false => settings::charset()?.to_str()?,
    };
    let is_shift_jis = is_among(&charset, &SHIFT_JIS);
    if !is_shift_jis && !is_among(&charset, &CHINESE) {
        return Ok(None);
    }
    let mut is_second_half = false;
    let mask = |&byte: &u8| {
        let is_first_half = (0x81..MASK).contains(&byte) && !(is_shift_jis && (0xA0..0xE0).contains(&byte));
        let was_second_half = std::mem::replace(&mut is_second_half, false);
        is_second_half = is_first_half && !was_second_half;
        match byte {
            b'\\' if was_second_half => MASK,
            MASK => b'?',
            _ => byte,
        }
    };
    Ok(Some(text.iter().map(mask).collect()))
}

pub(super) fn unmasked(text: Vec<u8>) -> Vec<u8> {
    text.into_iter().map(|byte| if byte == MASK { b'\\' } else { byte }).collect()
}
