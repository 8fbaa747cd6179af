//! `unescape`.

use zend::{Passed, Result, Str, Value, text};

use crate::builtins::html::{ENT_QUOTES, ENT_SUBSTITUTE};
use crate::builtins::settings;
use crate::dialect::dialect;

pub fn unescape(text: &Value, Passed(mode): Passed, Passed(charset): Passed) -> Result<Value> {
    let lacks = |mark: u8| text.as_str().is_some_and(|text| !text.contains(&mark));
    // Upstream compares loosely, so `true` selects its first mode.
    let mode = match mode {
        None => b"html",
        Some(mode) if mode.as_bool() == Some(true) => b"entity".as_slice(),
        Some(mode) => mode.as_str().map(Str::bytes).unwrap_or_default(),
    };
    match mode {
        b"entity" | b"htmlall" => all_entities(text, &charset.cloned().map_or_else(settings::charset, Ok)?),
        b"html" if !lacks(b'&') => php!("htmlspecialchars_decode", text, ENT_QUOTES),
        b"url" if !lacks(b'%') => php!("rawurldecode", text),
        _ => Ok(text.clone()),
    }
}

fn all_entities(text: &Value, charset: &Value) -> Result<Value> {
    if dialect().modifiers.converts_entities_with_mbstring {
        return match settings::is_multibyte()? {
            true => php!("mb_convert_encoding", text, charset, text!("HTML-ENTITIES")),
            false => php!("html_entity_decode", text, 0_i64, charset),
        };
    }
    let text = if settings::is_multibyte()? {
        php!("mb_convert_encoding", text, charset, text!("UTF-8"))?
    } else {
        text.clone()
    };
    php!("html_entity_decode", text, ENT_QUOTES | ENT_SUBSTITUTE, charset)
}
