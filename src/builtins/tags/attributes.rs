//! Reading a tag's attributes, complaining about them, and handing over the result.

use zend::error::{self, Level};
use zend::{Arr, Key, Obj, Result, Str, Value, ValueKind, text};

use super::smarty2::reporting;
use crate::dialect::dialect;
use crate::model::Template;

/// A tag's attributes.
pub trait Attributes {
    /// The attribute, unless it is missing or null.
    fn given(&self, name: &Str) -> Option<Value>;

    /// The attribute, unless it is `empty()`.
    fn filled(&self, name: &Str) -> Option<Value> {
        self.given(name).filter(Value::is_true)
    }

    /// Names and values in the template's order, which decides the order of messages and of extra attributes.
    fn named(&self) -> impl Iterator<Item = (Str, Value)>;
}

impl Attributes for Arr {
    #[inline]
    fn given(&self, name: &Str) -> Option<Value> {
        self.peek_named(name)?.dereferenced().if_set()
    }

    fn named(&self) -> impl Iterator<Item = (Str, Value)> {
        self.iter().map(|(key, value)| match key {
            Key::Str(name) => (name, value),
            Key::Int(position) => (Str::new(position.to_string()), value),
        })
    }
}

/// Raises a notice. The result is that of a tag that gives up.
#[cold]
pub fn notice(parts: &[&[u8]]) -> Result<Value> {
    error::raise(Level::UserNotice, parts.concat()).map(|()| Value::NULL)
}

/// Raises a warning. The result is that of a tag that gives up.
#[cold]
pub fn warning(parts: &[&[u8]]) -> Result<Value> {
    error::raise(Level::UserWarning, parts.concat()).map(|()| Value::NULL)
}

/// Complains through the Smarty object where tags do so, and otherwise with `raise`.
#[cold]
pub fn complain(template: &Template, raise: fn(&[&[u8]]) -> Result<Value>, parts: &[&[u8]]) -> Result<Value> {
    if dialect().tags.works_on_smarty_object { reporting::warn(template, parts) } else { raise(parts) }
}

/// Complains at a level that is the same in all dialects: through the Smarty object where tags do so, and otherwise directly.
#[cold]
pub fn report(template: &Template, level: Level, parts: &[&[u8]]) -> Result<Value> {
    if dialect().tags.works_on_smarty_object {
        return reporting::report(template, level, parts);
    }
    error::raise(level, parts.concat()).map(|()| Value::NULL)
}

/// Assigns through the method, which a subclass may override. The result is that of a tag that prints nothing.
pub fn assign(template: &Template, variable: Value, value: impl Into<Value>) -> Result<Value> {
    let smarty = dialect().tags.works_on_smarty_object.then(|| template.smarty()).transpose()?;
    let owner = smarty.as_ref().map_or(template.object(), |smarty| smarty.object());
    owner.call("assign", &[variable, value.into()]).map(|_| Value::NULL)
}

/// Assigns the result if the tag has an `assign` attribute, and otherwise returns it for printing.
pub fn deliver(attributes: &Arr, template: &Template, result: Value) -> Result<Value> {
    match attributes.filled(text!("assign")) {
        Some(variable) => assign(template, variable, result),
        None => Ok(result),
    }
}

/// The value, if it is an object without `__toString()`.
#[inline]
pub fn unprintable(value: &Value) -> Option<&Obj> {
    value.as_obj().filter(|object| object.class().owner_of(text!("__tostring")).is_none())
}

/// The key under which `isset()` would look for the value.
#[inline]
pub fn lookup_key(value: &Value) -> Result<Key> {
    match value.kind() {
        ValueKind::Arr(_) | ValueKind::Obj(_) => Err(value.refuse_as_key(true)),
        _ => value.to_key(),
    }
}

/// The value as text, unless that is `empty()`.
pub fn filled_text(value: &Value) -> Result<Option<Str>> {
    Ok(Some(value.to_str()?).filter(|text| text.as_value().is_true()))
}
