//! Counting the parts of a text.

use zend::{Result, Str, Value, text};

use super::characters::{Units, is_space, unicode};
use crate::builtins::settings;

/// The compiler passes whether white space counts, since upstream decides that by the argument's spelling.
pub fn count_characters(value: &Value, with_spaces: &Value) -> Result<Value> {
    let with_spaces = with_spaces.as_bool() == Some(true);
    match unicode(value)? {
        Some(text) if with_spaces => Ok(text.chars().count().into()),
        Some(text) => Ok(text.chars().filter(|&character| !is_space(character)).count().into()),
        None if with_spaces => Units::current()?.length(&value.to_str()?.into()),
        None => count_matches(r"/\S/", value),
    }
}

pub fn count_paragraphs(value: &Value) -> Result<Value> {
    let Some(text) = value.as_str() else {
        return Ok((php!("preg_match_all", text!(r"/[\r\n]+/"), value)?.to_int()? + 1).into());
    };
    let is_break = |byte: &u8| matches!(byte, b'\r' | b'\n');
    let runs = text.chunk_by(|left, right| is_break(left) == is_break(right));
    Ok((runs.filter(|run| is_break(&run[0])).count() + 1).into())
}

pub fn count_sentences(value: &Value) -> Result<Value> {
    let Some(text) = ascii(value)? else { return count_matches(r"/\w[.?!](\W|$)/", value) };
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let ends_sentence = |&at: &usize| at > 0 && is_in_word(&text[at - 1]) && !text.get(at + 1).is_some_and(is_in_word);
    Ok(memchr::memchr3_iter(b'.', b'?', b'!', text).filter(ends_sentence).count().into())
}

pub fn count_words(value: &Value) -> Result<Value> {
    if let Some(text) = ascii(value)? {
        let runs = text.split(|byte| !(byte.is_ascii_alphabetic() || matches!(byte, b'-' | b'\'')));
        return Ok(runs.filter(|run| run.iter().any(u8::is_ascii_alphabetic)).count().into());
    }
    if settings::is_multibyte()? {
        return count_matches(r"/\p{L}[\p{L}\p{Mn}\p{Pd}'\x{2019}]*/", value);
    }
    php!("str_word_count", value.to_str()?)
}

pub fn strlen(text: Str) -> Result<Value> {
    Ok(text.len().into())
}

fn ascii(value: &Value) -> Result<Option<&[u8]>> {
    Ok(unicode(value)?.filter(|text| text.is_ascii()).map(str::as_bytes))
}

fn count_matches(expression: &str, text: &Value) -> Result<Value> {
    php!("preg_match_all", settings::pattern(expression)?, text)
}
