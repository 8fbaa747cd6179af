//! What the tags that write HTML share.

use zend::error::Level;
use zend::{Buffer, Result, Str, Value};

use super::attributes::report;
use crate::builtins::html::{escape_around_entities, escape_special_chars};
use crate::dialect::dialect;
use crate::model::Template;

/// Escapes a value for an attribute or a label, as the dialect's `html_*` tags do.
#[inline]
pub fn escape(value: &Value) -> Result<Str> {
    if dialect().tags.are_smarty2 { escape_around_entities(value) } else { escape_special_chars(value) }
}

/// Escapes a value that Smarty 2 prints as it is. In that dialect only the quote that would end the attribute is escaped, so that
/// other pages keep their bytes.
pub fn within_quotes(value: &Value) -> Result<Str> {
    if dialect().tags.are_smarty2 {
        php!("str_replace", "\"", "&quot;", value.to_str()?)?.to_str()
    } else {
        escape(value)
    }
}

/// Appends ` name="value"`, with the value escaped.
pub fn push_attribute(html: &mut Buffer, name: &[u8], value: &Value) -> Result<()> {
    let value = escape(value)?;
    push!(html, b" ", name, b"=\"", value, b"\"");
    Ok(())
}

/// Passes on an attribute that `tag` does not know.
pub fn push_extra_attribute(
    html: &mut Buffer,
    tag: &str,
    name: &[u8],
    value: &Value,
    template: &Template,
) -> Result<()> {
    if value.as_arr().is_some() {
        return report(template, Level::UserNotice, &[&array_attribute_message(tag, name)]).map(drop);
    }
    push_attribute(html, name, value)
}

pub fn array_attribute_message(tag: &str, name: &[u8]) -> Vec<u8> {
    [tag.as_bytes(), b": extra attribute '", name, b"' cannot be an array"].concat()
}
