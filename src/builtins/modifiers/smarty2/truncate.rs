//! `truncate`. The length may be of any type, so the sums are PHP's.

use zend::{BinaryOp, Passed, Result, Str, Value, text};

use super::is_space;
use crate::builtins::parameter::STRLEN;

pub fn truncate(
    text: &Value,
    Passed(length): Passed,
    Passed(ellipsis): Passed,
    cuts_words: &Value,
    cuts_middle: &Value,
) -> Result<Value> {
    let length = length.cloned().unwrap_or(80.into());
    if length.compare(&0.into())?.is_eq() {
        return Ok(Str::default().into());
    }
    if !Value::from(STRLEN.read(text)?.len()).binary(BinaryOp::Greater, &length)?.is_true() {
        return Ok(text.clone());
    }
    let ellipsis = STRLEN.read(ellipsis.unwrap_or(text!("...").as_value()))?;
    let room = length.binary(BinaryOp::Subtract, &php!("min", &length, ellipsis.len())?)?;
    let (cuts_words, cuts_middle) = (cuts_words.is_true(), cuts_middle.is_true());
    let (head, tail) = if cuts_middle {
        let half = room.binary(BinaryOp::Divide, &2.into())?;
        (start(text, &half)?, php!("substr", text, half.binary(BinaryOp::Multiply, &(-1).into())?)?.to_str()?)
    } else if cuts_words {
        (start(text, &room)?, Str::default())
    } else {
        let words = start(text, &room.binary(BinaryOp::Add, &1.into())?)?;
        (start(&without_last_word(&words).into(), &room)?, Str::default())
    };
    Ok(Str::concat(&[&head, &ellipsis, &tail]).into())
}

fn start(text: &Value, length: &Value) -> Result<Str> {
    match (text.as_str(), length.as_int()) {
        (Some(text), Some(length @ 0..)) => Ok(Str::new(&text[..text.len().min(length as usize)])),
        _ => php!("substr", text, 0, length)?.to_str(),
    }
}

/// A text that is a single word stays whole. A final newline does not count as the end of a word.
fn without_last_word(text: &[u8]) -> &[u8] {
    let text = text.strip_suffix(b"\n").unwrap_or(text);
    let Some(space) = text.iter().rposition(is_space) else { return text };
    &text[..text[..space].iter().rposition(|byte| !is_space(byte)).map_or(0, |last| last + 1)]
}
