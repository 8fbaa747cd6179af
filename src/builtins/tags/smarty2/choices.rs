//! `{html_options}`, `{html_checkboxes}` and `{html_radios}`: values with labels, some of them selected.

use zend::error::Level;
use zend::{Arr, Buffer, Result, Str, Value, poll_interrupt, text};

use super::push_extra_attribute;
use super::reporting::report;
use crate::builtins::html::escape_around_entities;
use crate::builtins::tags::attributes::{Attributes, assign, filled_text};
use crate::builtins::tags::html_options::DEEPEST_GROUP;
use crate::model::{self, Template};

/// The attributes that all three tags read alike.
#[derive(Default)]
struct Choices {
    options: Option<Arr>,
    values: Option<Arr>,
    labels: Arr,
    selection: Selection,
    /// The attributes to pass on, as HTML.
    extra: Buffer,
}

impl Choices {
    fn read(&mut self, tag: &str, name: &Str, value: &Value, template: &Template) -> Result<()> {
        match name.bytes() {
            b"options" => self.options = Some(value.to_arr()?),
            b"values" => self.values = Some(value.to_arr()?),
            b"output" => self.labels = value.to_arr()?,
            b"selected" => self.selection = Selection::of(value)?,
            _ => push_extra_attribute(&mut self.extra, tag, name, value, template)?,
        }
        Ok(())
    }

    fn are_given(&self) -> bool {
        self.options.is_some() || self.values.is_some()
    }

    /// Visits each value with its label.
    fn for_each(&self, mut visit: impl FnMut(&Value, &Value) -> Result<()>) -> Result<()> {
        if let Some(options) = &self.options {
            return options.iter().try_for_each(|(value, label)| visit(&value.into(), &label));
        }
        let mut labels = self.labels.values();
        let mut label = || labels.next().and_then(Value::if_set).unwrap_or_else(|| Str::default().into());
        self.values.iter().flat_map(Arr::values).try_for_each(|value| visit(&value, &label()))
    }
}

/// The selected values, which are compared loosely: `7` selects `07`.
#[derive(Default)]
pub struct Selection(Vec<Value>);

impl Selection {
    pub fn of(selected: &Value) -> Result<Self> {
        selected.to_arr()?.values().map(|value| value.to_str().map(Value::from)).collect::<Result<_>>().map(Self)
    }

    fn has(&self, value: &Value) -> Result<bool> {
        let value = Value::from(value.to_str()?);
        self.0.iter().try_fold(false, |found, selected| Ok(found || value.compare(selected)?.is_eq()))
    }

    pub fn push_option(&self, html: &mut Buffer, value: &Value, label: &Value) -> Result<()> {
        let text = escape_around_entities(label)?;
        push!(html, b"<option label=\"", text, b"\" value=\"", escape_around_entities(value)?, b"\"");
        if self.has(value)? {
            html.push(" selected=\"selected\"");
        }
        // Upstream escapes the label twice, and so complains twice about null.
        let text = if label.is_null() { escape_around_entities(label)? } else { text };
        push!(html, b">", text, b"</option>\n");
        Ok(())
    }

    /// A label that is an array makes a group.
    fn push_entry(&self, html: &mut Buffer, value: &Value, label: &Value, depth: usize) -> Result<()> {
        let Some(options) = label.as_arr() else { return self.push_option(html, value, label) };
        if depth == DEEPEST_GROUP {
            return Err(model::fail(format!("html_options: options are nested more than {DEEPEST_GROUP} deep")));
        }
        poll_interrupt()?;
        push!(html, b"<optgroup label=\"", escape_around_entities(value)?, b"\">\n");
        options.iter().try_for_each(|(value, label)| self.push_entry(html, &value.into(), &label, depth + 1))?;
        html.push("</optgroup>\n");
        Ok(())
    }
}

pub fn html_options(attributes: &Arr, template: &Template) -> Result<Value> {
    let (mut name, mut choices, mut html) = (None, Choices::default(), Buffer::new());
    for (attribute, value) in attributes.named() {
        match attribute.bytes() {
            b"name" => name = filled_text(&value)?,
            _ => choices.read("html_options", &attribute, &value, template)?,
        }
    }
    let name = name.filter(|_| choices.are_given());
    if let Some(name) = &name {
        push!(html, b"<select name=\"", name, b"\"", choices.extra, b">\n");
    }
    choices.for_each(|value, label| choices.selection.push_entry(&mut html, value, label, 0))?;
    if name.is_some() {
        html.push("</select>\n");
    }
    Ok(html.into())
}

pub fn html_checkboxes(attributes: &Arr, template: &Template) -> Result<Value> {
    Inputs::new(false).read(attributes, template)?.render(attributes, template)
}

pub fn html_radios(attributes: &Arr, template: &Template) -> Result<Value> {
    Inputs::new(true).read(attributes, template)?.render(attributes, template)
}

/// Checkboxes or radio buttons.
#[derive(Default)]
struct Inputs {
    are_radios: bool,
    name: Value,
    separator: Value,
    has_labels: bool,
    has_ids: bool,
    choices: Choices,
}

impl Inputs {
    fn new(are_radios: bool) -> Self {
        let mut inputs = Self { are_radios, has_labels: true, ..Self::default() };
        inputs.name = inputs.kind().into();
        if are_radios {
            // While nothing is selected, a button with an empty value is.
            inputs.choices.selection.0.push(Value::NULL);
        }
        inputs
    }

    fn kind(&self) -> &'static Str {
        if self.are_radios { text!("radio") } else { text!("checkbox") }
    }

    fn read(mut self, attributes: &Arr, template: &Template) -> Result<Self> {
        let are_radios = self.are_radios;
        let tag = if are_radios { "html_radios" } else { "html_checkboxes" };
        let warn = |before: &str, name: &Str, after: &str| {
            report(template, Level::UserWarning, &[tag.as_bytes(), before.as_bytes(), name, after.as_bytes()]).map(drop)
        };
        let cast = |value: Value| if are_radios { value.to_str().map(Value::from) } else { Ok(value) };
        for (name, value) in attributes.named() {
            match name.bytes() {
                b"assign" => {}
                b"name" => self.name = cast(value)?,
                b"separator" => self.separator = cast(value)?,
                b"labels" => self.has_labels = value.is_true(),
                b"label_ids" if are_radios => self.has_ids = value.is_true(),
                b"checked" | b"selected" if are_radios && value.as_arr().is_some() => {
                    warn(": the \"", &name, "\" attribute cannot be an array")?;
                }
                b"checked" | b"selected" => self.choices.selection = Selection::of(&cast(value)?)?,
                old_name if tag.as_bytes().strip_prefix(b"html_") == Some(old_name) => {
                    warn(": the use of the \"", &name, "\" attribute is deprecated, use \"options\" instead")?;
                    self.choices.options = Some(value.to_arr()?);
                }
                _ => self.choices.read(tag, &name, &value, template)?,
            }
        }
        Ok(self)
    }

    fn render(&self, attributes: &Arr, template: &Template) -> Result<Value> {
        let mut inputs = Arr::new();
        self.choices.for_each(|value, label| inputs.push(self.input(value, label)?))?;
        match attributes.filled(text!("assign")) {
            Some(variable) if self.choices.are_given() => assign(template, variable, inputs),
            _ => php!("implode", text!("\n"), inputs),
        }
    }

    fn input(&self, value: &Value, label: &Value) -> Result<Buffer> {
        let mut html = Buffer::new();
        let id = (self.has_labels && self.has_ids).then(|| self.id(value)).transpose()?;
        match &id {
            Some(id) => push!(html, b"<label for=\"", id, b"\">"),
            None if self.has_labels => html.push("<label>"),
            None => {}
        }
        push!(html, b"<input type=\"", self.kind(), b"\" name=\"", escape_around_entities(&self.name)?);
        push!(html, if self.are_radios { "" } else { "[]" }, b"\" value=\"", escape_around_entities(value)?, b"\"");
        if let Some(id) = &id {
            push!(html, b" id=\"", id, b"\"");
        }
        if self.choices.selection.has(value)? {
            html.push(" checked=\"checked\"");
        }
        push!(html, self.choices.extra, b" />", label.to_str()?, if self.has_labels { "</label>" } else { "" });
        html.push(self.separator.to_str()?);
        Ok(html)
    }

    fn id(&self, value: &Value) -> Result<Buffer> {
        let mut id = Buffer::new();
        push!(id, self.name.to_str()?, b"_", value.to_str()?);
        id.iter_mut()
            .filter(|byte| !byte.is_ascii_alphanumeric() && !b"-.".contains(byte))
            .for_each(|byte| *byte = b'_');
        Ok(id)
    }
}
