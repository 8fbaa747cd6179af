//! Counting the parts of a text.

use zend::{Result, Value};

use super::{is_in_word, is_space};
use crate::builtins::modifiers::counting;
use crate::builtins::parameter::{PREG_MATCH_ALL, PREG_SPLIT, STRLEN};

pub fn count_characters(value: &Value, with_spaces: bool) -> Result<Value> {
    if with_spaces {
        return Ok(STRLEN.read(value)?.len().into());
    }
    Ok(PREG_MATCH_ALL.read(value)?.iter().filter(|byte| !is_space(byte)).count().into())
}

pub fn count_paragraphs(value: &Value) -> Result<Value> {
    counting::count_paragraphs(&PREG_SPLIT.read(value)?.into())
}

/// Only a full stop ends a sentence, and one that has ended a sentence is not the text of another.
pub fn count_sentences(value: &Value) -> Result<Value> {
    let text = PREG_MATCH_ALL.read(value)?;
    let (mut count, mut start) = (0, 0);
    for stop in memchr::memchr_iter(b'.', &text) {
        if stop > start && !is_space(&text[stop - 1]) && !text.get(stop + 1).is_some_and(is_in_word) {
            (count, start) = (count + 1, stop + 1);
        }
    }
    Ok(count.into())
}

pub fn count_words(value: &Value) -> Result<Value> {
    let is_word = |run: &&[u8]| run.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    Ok(PREG_SPLIT.read(value)?.split(is_space).filter(is_word).count().into())
}
