//! `{html_options}`

use zend::{Arr, Buffer, Result, Str, Value, poll_interrupt};

use super::attributes::{Attributes, filled_text};
use super::choices::{Choices, is_printable};
use super::markup::escape;
use crate::builtins::html::{self, escape_special_chars};
use crate::builtins::settings;
use crate::dialect::dialect;
use crate::model::{self, Template};

/// Groups are written recursively, and an array can contain itself.
const DEEPEST_GROUP: usize = 128;

/// A guess, so that most lists are written without growing the buffer.
const BYTES_PER_OPTION: usize = 56;

pub fn html_options(attributes: &Arr, template: &Template) -> Result<Value> {
    let is_smarty2 = dialect().tags.are_smarty2;
    let (mut name, mut class, mut id, mut choices) = (None, None, None, Choices::default());
    for (attribute, value) in attributes.named() {
        match attribute.bytes() {
            b"name" => name = filled_text(&value)?,
            b"class" if !is_smarty2 => class = filled_text(&value)?,
            b"id" if !is_smarty2 => id = filled_text(&value)?,
            _ => choices.read("html_options", &attribute, &value, attributes, template)?,
        }
    }
    if !choices.are_given() {
        return Ok(Str::default().into());
    }

    let mut html = Buffer::with_capacity(choices.count() * BYTES_PER_OPTION);
    if let Some(name) = &name {
        push!(html, b"<select name=\"", name, b"\"");
        if let Some(class) = &class {
            push!(html, b" class=\"", class, b"\"");
        }
        if let Some(id) = &id {
            push!(html, b" id=\"", id, b"\"");
        }
        push!(html, choices.extra, b">\n");
    }
    let is_utf8 = !is_smarty2 && settings::names_utf8(&settings::charset()?);
    let mut group = Group { choices: &choices, class: class.as_ref(), id, is_utf8, depth: 0, written: 0 };
    choices.for_each(|value, label| group.write(&mut html, value, label))?;
    if name.is_some() {
        html.push("</select>\n");
    }
    Ok(html.into())
}

/// The whole list, or an `<optgroup>` in it.
struct Group<'a> {
    choices: &'a Choices,
    class: Option<&'a Str>,
    /// What the ids of its entries start with.
    id: Option<Str>,
    is_utf8: bool,
    depth: usize,
    written: i64,
}

impl Group<'_> {
    #[inline]
    fn write(&mut self, html: &mut Buffer, value: &Value, label: &Value) -> Result<()> {
        if let Some(label) = self.as_it_stands(label) {
            self.write_option(html, value, |html| {
                html.push(label);
                Ok(())
            })?;
        } else if let Some(options) = label.as_arr() {
            self.write_group(html, value, options)?;
        } else if dialect().tags.are_smarty2 {
            self.choices.loose_selection.push_option(html, value, label)?;
        } else if is_printable(label, "html_options: ", "value is")? {
            self.write_option(html, value, |html| escape_special_chars(label).map(|label| html.push(label)))?;
        } else {
            return Ok(());
        }
        self.written += 1;
        Ok(())
    }

    /// A text that needs no escaping.
    #[inline(always)]
    fn as_it_stands<'v>(&self, value: &'v Value) -> Option<&'v Str> {
        value.as_str().filter(|text| self.is_utf8 && html::is_plain(text))
    }

    #[inline(always)]
    fn write_option(&self, html: &mut Buffer, value: &Value, label: impl Fn(&mut Buffer) -> Result<()>) -> Result<()> {
        html.push("<option value=\"");
        let selected = if let Some(number) = value.as_int() {
            let mut digits = itoa::Buffer::new();
            let digits = digits.format(number);
            html.push(digits);
            self.choices.selection.has_number(number, digits)
        } else if let Some(value) = self.as_it_stands(value) {
            html.push(value);
            self.choices.selection.has(value)
        } else {
            let value = escape_special_chars(value)?;
            html.push(&value);
            self.choices.selection.has(&value)
        };
        html.push("\"");
        if selected {
            html.push(" selected=\"selected\"");
        }
        if let Some(class) = self.class {
            push!(html, b" class=\"", class, b" option\"");
        }
        if let Some(id) = &self.id {
            push!(html, b" id=\"", id, b"-", itoa::Buffer::new().format(self.written), b"\"");
        }
        html.push(">");
        label(html)?;
        html.push("</option>\n");
        Ok(())
    }

    fn write_group(&self, html: &mut Buffer, label: &Value, options: &Arr) -> Result<()> {
        if self.depth == DEEPEST_GROUP {
            return Err(model::fail(format!("html_options: options are nested more than {DEEPEST_GROUP} deep")));
        }
        poll_interrupt()?;
        push!(html, b"<optgroup label=\"", escape(label)?, b"\">\n");
        let id = self.id.as_ref().map(|id| Str::concat(&[id, b"-", self.written.to_string().as_bytes()]));
        let mut group = Group { id, depth: self.depth + 1, written: 0, ..*self };
        options.iter().try_for_each(|(value, label)| group.write(html, &value.into(), &label))?;
        html.push("</optgroup>\n");
        Ok(())
    }
}
