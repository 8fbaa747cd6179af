//! The static properties of `Smarty` that steer the built-ins. Applications may change them at any time.

use zend::{RequestCell, Result, StaticSlot, Str, Value, text, without_php};

use crate::dialect::dialect;
use crate::model::Smarty;

#[derive(Clone, Copy)]
struct Slots {
    charset: Option<StaticSlot>,
    pattern_flags: Option<StaticSlot>,
    date_format: Option<StaticSlot>,
    multibyte: Option<StaticSlot>,
}

static SLOTS: RequestCell<Slots> = RequestCell::new();

#[inline]
fn slots() -> Result<Slots> {
    SLOTS.get().map_or_else(find_slots, Ok)
}

#[cold]
fn find_slots() -> Result<Slots> {
    let class = Smarty::class()?;
    let find = |name| StaticSlot::find(class, name);
    let slots = Slots {
        charset: find(text!("_CHARSET")),
        pattern_flags: find(text!("_UTF8_MODIFIER")),
        date_format: find(text!("_DATE_FORMAT")),
        multibyte: find(text!("_MBSTRING")).filter(|_| dialect().modifiers.has_multibyte_switch),
    };
    zend::error::check()?;
    SLOTS.set(slots);
    Ok(slots)
}

#[inline]
fn read(slot: Option<StaticSlot>) -> Value {
    slot.map(StaticSlot::get).unwrap_or_default()
}

/// `Smarty::$_CHARSET`
#[inline]
pub fn charset() -> Result<Value> {
    Ok(read(slots()?.charset))
}

/// `Smarty::$_DATE_FORMAT`
pub fn date_format() -> Result<Value> {
    Ok(read(slots()?.date_format))
}

/// `Smarty::$_MBSTRING`, which is on in a dialect that lacks it.
#[inline]
pub fn is_multibyte() -> Result<bool> {
    Ok(slots()?.multibyte.is_none_or(|slot| slot.get().is_true()))
}

/// A regular expression with `Smarty::$_UTF8_MODIFIER` as its last flags.
pub fn pattern(expression: impl AsRef<[u8]>) -> Result<Str> {
    Ok(Str::concat(&[expression.as_ref(), &read(slots()?.pattern_flags).to_str()?]))
}

/// Whether a charset's name is UTF-8's.
#[inline]
pub fn names_utf8(charset: &Value) -> bool {
    charset.as_str().is_some_and(|name| matches!(name.bytes(), b"UTF-8" | b"utf-8"))
}

/// Whether every setting treats text as UTF-8, as it does by default. The fast paths assume so.
#[inline]
pub fn is_unicode() -> Result<bool> {
    // A shortcut cannot look the properties up. It declines, and the instruction does so.
    let Some(slots) = SLOTS.get().map(Ok).or_else(|| zend::may_run_php().then(find_slots)).transpose()? else {
        return Ok(false);
    };
    Ok(without_php(|no_php| {
        let peek = |slot: Option<StaticSlot>| slot?.peek(&no_php);
        peek(slots.pattern_flags).and_then(Value::as_str).is_some_and(|flags| matches!(flags.bytes(), b"u"))
            && peek(slots.charset).is_some_and(names_utf8)
            && (slots.multibyte.is_none() || peek(slots.multibyte).and_then(Value::plain_truth) == Some(true))
    }))
}
