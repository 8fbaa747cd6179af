//! `truncate`.

use zend::{BinaryOp, Passed, Result, Str, Value, ValueKind, text};

use super::Prepared;
use super::characters::{Units, first, is_space, last, unicode, utf8};
use crate::builtins::settings;

#[derive(Clone, Copy, PartialEq)]
enum Cut {
    BetweenWords,
    Anywhere,
    Middle,
}

impl Cut {
    fn new(breaks_words: &Value, middle: &Value) -> Self {
        match (breaks_words.is_true(), middle.is_true()) {
            (_, true) => Self::Middle,
            (true, false) => Self::Anywhere,
            (false, false) => Self::BetweenWords,
        }
    }
}

pub fn prepare(options: &[Value]) -> Option<Prepared> {
    let option = |position| options.get(position).unwrap_or(const { &Value::NULL });
    let length = options.first().map_or(Some(80), Value::as_int).filter(|&length| length > 0)? as usize;
    let (ellipsis, cut) = (options.get(1).map_or(Some("..."), utf8)?.to_owned(), Cut::new(option(2), option(3)));
    Some(Box::new(move |text| {
        Some(shortened(unicode(text).ok()??, length, &ellipsis, cut).map_or_else(|| text.clone(), Value::from))
    }))
}

pub fn truncate(
    text: &Value,
    Passed(length): Passed,
    Passed(ellipsis): Passed,
    cuts_words: &Value,
    cuts_middle: &Value,
) -> Result<Value> {
    let length = length.cloned().unwrap_or(80.into());
    if text.is_null() || length.as_int() == Some(0) {
        return Ok(Str::default().into());
    }
    let ellipsis = ellipsis.unwrap_or(text!("...").as_value());
    let cut = Cut::new(cuts_words, cuts_middle);
    let shortened = match (unicode(text)?, length.as_int(), utf8(ellipsis)) {
        (Some(text), Some(length @ 1..), Some(ellipsis)) => shortened(text, length as usize, ellipsis, cut),
        _ => shortened_in_php(text, &length, ellipsis, cut)?,
    };
    Ok(shortened.map_or_else(|| text.clone(), Value::from))
}

/// `None` if the text fits.
fn shortened(text: &str, length: usize, ellipsis: &str, cut: Cut) -> Option<Str> {
    if first(text, length).len() == text.len() {
        return None;
    }
    let room = length.saturating_sub(ellipsis.chars().count());
    let (head, tail) = match cut {
        Cut::BetweenWords => (first(without_last_word(first(text, room + 1)), room), ""),
        Cut::Anywhere => (first(text, room), ""),
        // Upstream takes the tail from the offset -0, which is the start.
        Cut::Middle if room < 2 => ("", first(text, room)),
        Cut::Middle => (first(text, room / 2), last(text, room / 2)),
    };
    Some(Str::concat(&[head.as_bytes(), ellipsis.as_bytes(), tail.as_bytes()]))
}

/// A text that is a single word stays whole. A final newline does not count as the end of a word.
fn without_last_word(text: &str) -> &str {
    let text = text.strip_suffix('\n').unwrap_or(text);
    text.rsplit_once(is_space).map_or(text, |(before, _)| before.trim_end_matches(is_space))
}

fn shortened_in_php(text: &Value, length: &Value, ellipsis: &Value, cut: Cut) -> Result<Option<Str>> {
    let units = Units::current()?;
    let in_bytes = matches!(units, Units::Bytes);
    let is_too_long = if in_bytes {
        has_offset(text, length)?
    } else {
        units.length(text)?.binary(BinaryOp::Greater, length)?.is_true()
    };
    if !is_too_long {
        return Ok(None);
    }
    let room = length.binary(BinaryOp::Subtract, &php!("min", length, units.length(ellipsis)?)?)?;
    let (head, tail) = match cut {
        Cut::BetweenWords => {
            let last_word = text!(r"/\s+?(\S+)?$/");
            let pattern = if in_bytes { last_word.clone() } else { settings::pattern(last_word)? };
            let start = units.slice(text, 0, room.binary(BinaryOp::Add, &1.into())?)?;
            (units.slice(&php!("preg_replace", pattern, text!(""), start)?, 0, room)?, Str::default())
        }
        Cut::Anywhere => (units.slice(text, 0, room)?, Str::default()),
        Cut::Middle => {
            let half = room.binary(BinaryOp::Divide, &2.into())?.to_int()?;
            (units.slice(text, 0, half)?, units.slice(text, half.saturating_neg(), (!in_bytes).then_some(room))?)
        }
    };
    Ok(Some(Str::concat(&[&head, &ellipsis.to_str()?, &tail])))
}

/// `isset($text[$offset])`, which is how upstream measures text in bytes.
pub fn has_offset(text: &Value, offset: &Value) -> Result<bool> {
    match (text.kind(), offset.kind()) {
        (ValueKind::Obj(object), _) => object.has_element(offset, false),
        (ValueKind::Arr(_), ValueKind::Arr(_) | ValueKind::Obj(_)) => Err(offset.refuse_as_key(true)),
        (ValueKind::Str(_), ValueKind::Null | ValueKind::Bool(_)) => has_offset(text, &offset.to_int()?.into()),
        (ValueKind::Str(_), ValueKind::Float(_)) => has_offset(text, &offset.to_key()?.into()),
        (ValueKind::Str(_), _) if offset.as_number().is_none_or(|number| number.as_int().is_none()) => Ok(false),
        _ => Ok(!text.element(offset, true)?.is_null()),
    }
}
