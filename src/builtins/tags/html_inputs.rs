//! `{html_checkboxes}` and `{html_radios}`

use zend::error::Level;
use zend::{Arr, Buffer, Result, Str, Value, text};

use super::attributes::{Attributes, assign, report};
use super::choices::{Choices, Selection, is_printable};
use super::markup::escape;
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
    Inputs::read(control, attributes, template)?.render(attributes, template)
}

pub fn html_radios(attributes: &Arr, template: &Template) -> Result<Value> {
    let control = Control { tag: "html_radios", input_type: "radio", old_attribute: "radios", allows_several: false };
    Inputs::read(control, attributes, template)?.render(attributes, template)
}

struct Inputs {
    control: Control,
    choices: Choices,
    name: Value,
    separator: Value,
    escapes_labels: bool,
    has_labels: bool,
    has_ids: bool,
}

impl Inputs {
    fn read(control: Control, attributes: &Arr, template: &Template) -> Result<Self> {
        let Control { tag, input_type, old_attribute, allows_several } = control;
        let is_smarty2 = dialect().tags.are_smarty2;
        // Smarty 2's checkboxes have no ids, and cast their attributes only where they use them.
        let is_older_checkbox = is_smarty2 && allows_several;
        let cast = |value: Value| if is_older_checkbox { Ok(value) } else { value.to_str().map(Value::from) };
        let mut inputs = Self {
            control,
            choices: Choices::default(),
            name: input_type.into(),
            separator: Value::NULL,
            escapes_labels: true,
            has_labels: true,
            has_ids: false,
        };
        if is_smarty2 && !allows_several {
            // While nothing is selected, a button with an empty value is.
            inputs.choices.loose_selection.0.push(Str::default().into());
        }
        for (attribute, value) in attributes.named() {
            match attribute.bytes() {
                b"name" => inputs.name = cast(value)?,
                b"separator" => inputs.separator = cast(value)?,
                b"escape" if !is_smarty2 => inputs.escapes_labels = value.is_true(),
                b"labels" => inputs.has_labels = value.is_true(),
                b"label_ids" if !is_older_checkbox => inputs.has_ids = value.is_true(),
                b"checked" | b"selected" => inputs.select(&attribute, &value, template)?,
                b"assign" => {}
                _ if attribute == old_attribute => {
                    let advice = b"\" attribute is deprecated, use \"options\" instead";
                    report(
                        template,
                        Level::UserWarning,
                        &[tag.as_bytes(), b": the use of the \"", &attribute, advice],
                    )?;
                    inputs.choices.options = Some(value.to_arr()?);
                }
                _ => inputs.choices.read(tag, &attribute, &value, attributes, template)?,
            }
        }
        Ok(inputs)
    }

    fn select(&mut self, attribute: &Str, value: &Value, template: &Template) -> Result<()> {
        let is_smarty2 = dialect().tags.are_smarty2;
        if self.control.allows_several || value.as_obj().is_some() && !is_smarty2 {
            self.choices.select(self.control.tag, value)?;
        } else if value.as_arr().is_some() {
            report(
                template,
                Level::UserWarning,
                &[self.control.tag.as_bytes(), b": the \"", attribute, b"\" attribute cannot be an array"],
            )?;
        } else if is_smarty2 {
            self.choices.select(self.control.tag, value.to_str()?.as_value())?;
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
        if dialect().tags.are_smarty2 {
            return self.markup(value, label, |_| self.choices.loose_selection.has(value));
        }
        let prefix = dialect().tags.unprintable_input_prefix;
        if !is_printable(value, prefix, "value is")? {
            return Ok(Buffer::new());
        }
        let value = value.to_str()?;
        if !is_printable(label, prefix, "output is")? {
            return Ok(Buffer::new());
        }
        let label = if self.escapes_labels { escape(label)? } else { label.to_str()? };
        self.markup(value.as_value(), label.as_value(), |escaped| Ok(self.choices.selection.has(escaped)))
    }

    /// `is_checked` is given the escaped value.
    fn markup(&self, value: &Value, label: &Value, is_checked: impl Fn(&Str) -> Result<bool>) -> Result<Buffer> {
        let mut html = Buffer::new();
        let id = (self.has_labels && self.has_ids).then(|| self.id(value)).transpose()?;
        match &id {
            Some(id) => push!(html, b"<label for=\"", id, b"\">"),
            None if self.has_labels => html.push("<label>"),
            None => {}
        }
        let (name, value) = (escape(&self.name)?, escape(value)?);
        let brackets = if self.control.allows_several { "[]" } else { "" };
        push!(html, b"<input type=\"", self.control.input_type, b"\" name=\"", name, brackets);
        push!(html, b"\" value=\"", value, b"\"");
        if let Some(id) = &id {
            push!(html, b" id=\"", id, b"\"");
        }
        if is_checked(&value)? {
            html.push(" checked=\"checked\"");
        }
        push!(html, self.choices.extra, b" />", label.to_str()?, if self.has_labels { "</label>" } else { "" });
        html.push(self.separator.to_str()?);
        Ok(html)
    }

    fn id(&self, value: &Value) -> Result<Str> {
        let id = Str::concat(&[&self.name.to_str()?, b"_", &value.to_str()?]);
        escape(&php!("preg_replace", settings::pattern(r"/[^\w.-]/")?, text!("_"), id)?)
    }
}
