//! `{html_checkboxes}` and `{html_radios}`

use zend::{Arr, Buffer, Result, Str, Value, text};

use super::attributes::{Attributes, assign, warning};
use super::choices::{Choices, Selection, is_printable};
use crate::builtins::html::escape_special_chars;
use crate::builtins::settings;
use crate::dialect::dialect;
use crate::model::Template;

/// What tells the two tags apart.
struct Control {
    tag: &'static str,
    input_type: &'static str,
    /// The former name of `options`.
    old_attribute: &'static str,
    allows_several: bool,
}

pub fn html_checkboxes(attributes: &Arr, template: &Template) -> Result<Value> {
    let control =
        Control { tag: "html_checkboxes", input_type: "checkbox", old_attribute: "checkboxes", allows_several: true };
    Inputs::read(control, attributes)?.render(attributes, template)
}

pub fn html_radios(attributes: &Arr, template: &Template) -> Result<Value> {
    let control = Control { tag: "html_radios", input_type: "radio", old_attribute: "radios", allows_several: false };
    Inputs::read(control, attributes)?.render(attributes, template)
}

struct Inputs {
    control: Control,
    choices: Choices,
    name: Str,
    separator: Str,
    escapes_labels: bool,
    has_labels: bool,
    has_ids: bool,
}

impl Inputs {
    fn read(control: Control, attributes: &Arr) -> Result<Self> {
        let Control { tag, input_type, old_attribute, .. } = control;
        let mut inputs = Self {
            control,
            choices: Choices::default(),
            name: Str::new(input_type),
            separator: Str::default(),
            escapes_labels: true,
            has_labels: true,
            has_ids: false,
        };
        for (attribute, value) in attributes.named() {
            match attribute.bytes() {
                b"name" => inputs.name = value.to_str()?,
                b"separator" => inputs.separator = value.to_str()?,
                b"escape" => inputs.escapes_labels = value.is_true(),
                b"labels" => inputs.has_labels = value.is_true(),
                b"label_ids" => inputs.has_ids = value.is_true(),
                b"checked" | b"selected" => inputs.select(&attribute, &value)?,
                b"assign" => {}
                _ if attribute == old_attribute => {
                    let advice = b"\" attribute is deprecated, use \"options\" instead";
                    warning(&[tag.as_bytes(), b": the use of the \"", &attribute, advice])?;
                    inputs.choices.options = Some(value.to_arr()?);
                }
                _ => inputs.choices.read(tag, &attribute, &value, attributes)?,
            }
        }
        Ok(inputs)
    }

    fn select(&mut self, attribute: &Str, value: &Value) -> Result<()> {
        if self.control.allows_several || value.as_obj().is_some() {
            self.choices.select(self.control.tag, value)?;
        } else if value.as_arr().is_some() {
            warning(&[self.control.tag.as_bytes(), b": the \"", attribute, b"\" attribute cannot be an array"])?;
        } else {
            // Upstream compares this unescaped text with each escaped value.
            self.choices.selection = Selection::One(value.to_str()?);
        }
        Ok(())
    }

    fn render(&self, attributes: &Arr, template: &Template) -> Result<Value> {
        if !self.choices.are_given() {
            return Ok(Str::default().into());
        }
        let mut inputs = Arr::new();
        self.choices.for_each(|value, label| inputs.push(self.input(value, label)?))?;
        match attributes.filled(text!("assign")) {
            Some(variable) => assign(template, variable, inputs),
            None => php!("implode", text!("\n"), inputs),
        }
    }

    fn input(&self, value: &Value, label: &Value) -> Result<Buffer> {
        let (mut html, prefix) = (Buffer::new(), dialect().tags.unprintable_input_prefix);
        if !is_printable(value, prefix, "value is")? {
            return Ok(html);
        }
        let value = value.to_str()?;
        if !is_printable(label, prefix, "output is")? {
            return Ok(html);
        }
        let label = if self.escapes_labels { escape_special_chars(label)? } else { label.to_str()? };

        let id = (self.has_labels && self.has_ids).then(|| self.id(&value)).transpose()?;
        match &id {
            Some(id) => push!(html, b"<label for=\"", id, b"\">"),
            None if self.has_labels => html.push("<label>"),
            None => {}
        }
        let (name, value) = (escape_special_chars(self.name.as_value())?, escape_special_chars(value.as_value())?);
        let brackets = if self.control.allows_several { "[]" } else { "" };
        push!(html, b"<input type=\"", self.control.input_type, b"\" name=\"", name, brackets);
        push!(html, b"\" value=\"", value, b"\"");
        if let Some(id) = &id {
            push!(html, b" id=\"", id, b"\"");
        }
        if self.choices.selection.has(&value) {
            html.push(" checked=\"checked\"");
        }
        push!(html, self.choices.extra, b" />", label, if self.has_labels { "</label>" } else { "" }, self.separator);
        Ok(html)
    }

    fn id(&self, value: &Str) -> Result<Str> {
        let id = Str::concat(&[&self.name, b"_", value]);
        escape_special_chars(&php!("preg_replace", settings::pattern(r"/[^\w.-]/")?, text!("_"), id)?)
    }
}
