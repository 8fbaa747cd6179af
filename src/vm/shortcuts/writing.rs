//! Printing a value from a shortcut. Each function returns `None`, having written nothing, if the value's text takes PHP.

use zend::output::{Direct, Writer};
use zend::{Str, Value};

use crate::builtins::html;

#[inline(always)]
pub fn write(value: &Value, escapes: bool, writer: &mut Writer) -> Option<()> {
    match value.as_str() {
        Some(text) if !escapes || html::is_plain(text) => writer.write_str(text),
        Some(text) => writer.aside(|output| write_escaped(text, output)),
        None if let Some(number) = value.as_int() => writer.write_int(number),
        None => writer.aside(|output| write_other(value, output))?,
    }
    Some(())
}

#[inline(never)]
fn write_escaped(text: &Str, output: &mut Direct) {
    output.with_writer(|writer| html::escape_into(text, |piece| writer.write(piece)));
}

/// Smarty 2's `escape` casts nothing, so PHP would complain of null.
#[inline(always)]
pub fn write_escaped_bytes(value: &Value, writer: &mut Writer) -> Option<()> {
    #[inline(never)]
    fn with_specials(text: &Str, output: &mut Direct) {
        output.with_writer(|writer| html::escape_bytes_into(text, |piece| writer.write(piece)));
    }

    match value.as_str() {
        Some(text) if html::has_specials(text) => writer.aside(|output| with_specials(text, output)),
        Some(text) => writer.write_str(text),
        None => writer.aside(|output| value.as_int().and_then(|_| write_other(value, output)))?,
    }
    Some(())
}

#[inline(never)]
fn write_other(value: &Value, output: &mut Direct) -> Option<()> {
    if !value.is_null() {
        output.write(&Some(value).filter(|value| value.casts_silently())?.to_str().ok()?);
    }
    Some(())
}
