//! Small changes to a text.

use zend::{Arr, Buffer, Passed, Result, Value, text};

use super::{is_in_word, is_space};
use crate::builtins::modifiers::replace::literal_replacement;
use crate::builtins::modifiers::strings::with_spaces_for_tags;
use crate::builtins::parameter::{PREG_REPLACE, PREG_REPLACE_CALLBACK, PREG_SPLIT};

/// An apostrophe belongs to its word, so a word in single quotes stays as it is.
pub fn capitalize(value: &Value, with_digits: bool) -> Result<Value> {
    PREG_REPLACE_CALLBACK.map(value, |text| {
        let mut capitalized = Buffer::with_capacity(text.len());
        capitalized.push(text);
        for word in capitalized.split_mut(|byte| !is_in_word(byte) && *byte != b'\'') {
            if !word.is_empty() && (with_digits || !word.iter().any(u8::is_ascii_digit)) {
                word[0].make_ascii_uppercase();
            }
        }
        capitalized.finish()
    })
}

pub fn spacify(value: &Value, Passed(space): Passed) -> Result<Value> {
    let bytes: Arr = PREG_SPLIT.read(value)?.chunks(1).map(Value::from).collect();
    php!("implode", space.unwrap_or(text!(" ").as_value()), bytes)
}

pub fn strip(value: &Value, Passed(space): Passed) -> Result<Value> {
    let space = space.unwrap_or(text!(" ").as_value());
    let Some(space) = literal_replacement(space) else {
        return php!("preg_replace", text!(r"/\s+/"), space, value);
    };
    PREG_REPLACE.map(value, |text| {
        let mut stripped = Buffer::with_capacity(text.len());
        for run in text.chunk_by(|left, right| is_space(left) == is_space(right)) {
            stripped.push(if is_space(&run[0]) { space } else { run });
        }
        stripped.finish()
    })
}

pub fn strip_tags(value: &Value, Passed(leaves_spaces): Passed) -> Result<Value> {
    if leaves_spaces.is_none_or(Value::is_true) {
        PREG_REPLACE.map(value, with_spaces_for_tags)
    } else {
        php!("strip_tags", value)
    }
}
