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

use super::{Function, counter, cycle, html_table, math};
use crate::builtins::html::escape_around_entities;
use crate::model::Template;

pub fn find_function(name: &[u8]) -> Option<Function> {
    Some(match name {
        b"assign_debug_info" => debug_info::assign_debug_info,
        b"counter" => counter::counter,
        b"cycle" => cycle::cycle,
        b"fetch" => files::fetch,
        b"html_checkboxes" => choices::html_checkboxes,
        b"html_image" => files::html_image,
        b"html_options" => choices::html_options,
        b"html_radios" => choices::html_radios,
        b"html_select_date" => html_select_date::html_select_date,
        b"html_select_time" => html_select_time::html_select_time,
        b"html_table" => html_table::html_table,
        b"mailto" => mailto::mailto,
        b"math" => math::math,
        b"popup" => popup::popup,
        b"popup_init" => popup::popup_init,
        _ => return None,
    })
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
