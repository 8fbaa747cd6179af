//! What the tags that write HTML share.

use zend::{Buffer, Result, Value};

use super::attributes::notice;
use crate::builtins::html::escape_special_chars;

/// Appends ` name="value"`, with the value escaped.
pub fn push_attribute(html: &mut Buffer, name: &[u8], value: &Value) -> Result<()> {
    let value = escape_special_chars(value)?;
    push!(html, b" ", name, b"=\"", value, b"\"");
    Ok(())
}

/// Passes on an attribute that `tag` does not know.
pub fn push_extra_attribute(html: &mut Buffer, tag: &str, name: &[u8], value: &Value) -> Result<()> {
    if value.as_arr().is_some() {
        return notice(&[&array_attribute_message(tag, name)]).map(drop);
    }
    push_attribute(html, name, value)
}

pub fn array_attribute_message(tag: &str, name: &[u8]) -> Vec<u8> {
    [tag.as_bytes(), b": extra attribute '", name, b"' cannot be an array"].concat()
}
