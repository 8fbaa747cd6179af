//! Text as characters: natively where it is UTF-8, and through PHP in any other charset.

use zend::{Result, Str, Value};

use crate::builtins::settings;

pub const SPLIT_NO_EMPTY: i64 = 1;
pub const SPLIT_DELIM_CAPTURE: i64 = 2;

/// The value, if it is a string of valid UTF-8.
#[inline]
pub fn utf8(value: &Value) -> Option<&str> {
    value.as_str()?.as_utf8()
}

/// [`utf8`], if the settings also say that text is UTF-8.
#[inline]
pub fn unicode(value: &Value) -> Result<Option<&str>> {
    Ok(if settings::is_unicode()? { utf8(value) } else { None })
}

/// PCRE's `\s` for Unicode, which still counts the Mongolian vowel separator.
#[inline]
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{180e}'
}

/// The first `count` characters.
#[inline]
pub fn first(text: &str, count: usize) -> &str {
    match text.as_bytes().get(..count) {
        None => text,
        Some(bytes) if bytes.is_ascii() => &text[..count],
        Some(_) => text.char_indices().nth(count).map_or(text, |(end, _)| &text[..end]),
    }
}

/// The last `count` characters.
pub fn last(text: &str, count: usize) -> &str {
    &text[text.char_indices().rev().take(count).last().map_or(text.len(), |(start, _)| start)..]
}

/// How PHP is to count and cut text.
pub enum Units {
    Bytes,
    Characters { charset: Value },
}

impl Units {
    /// The units that the settings ask for.
    pub fn current() -> Result<Self> {
        if settings::is_multibyte()? { Self::characters() } else { Ok(Self::Bytes) }
    }

    pub fn characters() -> Result<Self> {
        Ok(Self::Characters { charset: settings::charset()? })
    }

    pub fn length(&self, text: &Value) -> Result<Value> {
        match self {
            Self::Bytes => php!("strlen", text),
            Self::Characters { charset } => php!("mb_strlen", text, charset),
        }
    }

    pub fn slice(&self, text: &Value, start: i64, length: impl Into<Value>) -> Result<Str> {
        match self {
            Self::Bytes => php!("substr", text, start, length.into())?.to_str(),
            Self::Characters { charset } => php!("mb_substr", text, start, length.into(), charset)?.to_str(),
        }
    }

    pub fn lower(&self, text: &Value) -> Result<Value> {
        match self {
            Self::Bytes => php!("strtolower", text),
            Self::Characters { charset } => php!("mb_strtolower", text, charset),
        }
    }

    pub fn upper(&self, text: &Value) -> Result<Value> {
        match self {
            Self::Bytes => php!("strtoupper", text),
            Self::Characters { charset } => php!("mb_strtoupper", text, charset),
        }
    }
}
