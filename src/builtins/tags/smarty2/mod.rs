//! Smarty 2's function tags, where they have little in common with the later ones.

mod choices;
mod debug_info;
mod files;
mod html_select_date;
mod html_select_time;
mod mailto;
mod popup;
pub mod reporting;
mod selects;

use zend::error::Level;
use zend::{Buffer, Result, Value};

use crate::builtins::html::escape_around_entities;
use crate::model::Template;

/// The lookup that the build writes from the table of built-ins. Each tag is the function of its name.
pub mod table {
    use super::{choices::*, debug_info::*, files::*, html_select_date::*, html_select_time::*, mailto::*, popup::*};
    use crate::builtins::tags::{Function, counter::*, cycle::*, html_table::*, math::*};

    include!(concat!(env!("OUT_DIR"), "/smarty2_functions.rs"));
}

/// A value that upstream prints as it is. Only what would end the attribute is escaped, so other pages keep their bytes.
fn within_quotes(value: &[u8]) -> Buffer {
    let mut escaped = Buffer::new();
    value.iter().for_each(|&byte| if byte == b'"' { escaped.push("&quot;") } else { escaped.push_byte(byte) });
    escaped
}

/// Passes on an attribute that `tag` does not know.
fn push_extra_attribute(html: &mut Buffer, tag: &str, name: &[u8], value: &Value, template: &Template) -> Result<()> {
    if value.as_arr().is_some() {
        let message = super::markup::array_attribute_message(tag, name);
        return reporting::report(template, Level::UserNotice, &[&message]).map(drop);
    }
    push!(html, b" ", name, b"=\"", escape_around_entities(value)?, b"\"");
    Ok(())
}
