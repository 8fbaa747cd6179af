//! What `{html_options}`, `{html_checkboxes}` and `{html_radios}` share: values with labels, some of them selected.

use smallvec::SmallVec;
use zend::{Arr, Buffer, Result, Str, Value, ValueKind, text};

use super::attributes::{Attributes, notice, unprintable};
use super::markup::push_extra_attribute;
use crate::builtins::html::{escape_around_entities, escape_special_chars};
use crate::dialect::dialect;
use crate::model::Template;

/// The attributes that all three tags read alike.
#[derive(Default)]
pub struct Choices {
    pub options: Option<Arr>,
    values: Option<Arr>,
    labels: Arr,
    pub selection: Selection,
    /// Takes the place of `selection` in Smarty 2.
    pub loose_selection: LooseSelection,
    /// The attributes to pass on, as HTML.
    pub extra: Buffer,
}

/// The selected values, in the form that they have in the HTML.
#[derive(Default)]
pub enum Selection {
    #[default]
    Nothing,
    One(Str),
    /// The values are the keys.
    Several(Arr),
}

/// Smarty 2's selected values, which are compared loosely and before escaping: `7` selects `07`.
#[derive(Default)]
pub struct LooseSelection(pub SmallVec<[Value; 2]>);

impl Choices {
    /// Takes an attribute that `tag` has no use of its own for.
    pub fn read(&mut self, tag: &str, name: &Str, value: &Value, attributes: &Arr, template: &Template) -> Result<()> {
        match name.bytes() {
            b"options" => self.options = Some(value.to_arr()?),
            b"values" => self.values = Some(value.to_arr()?),
            b"output" => self.labels = value.to_arr()?,
            b"selected" => self.select(tag, value)?,
            _ if dialect().tags.are_smarty2 => push_extra_attribute(&mut self.extra, tag, name, value, template)?,
            b"strict" => {}
            b"disabled" | b"readonly" if attributes.filled(text!("strict")).is_some() => self.read_flag(name, value)?,
            _ => push_extra_attribute(&mut self.extra, tag, name, value, template)?,
        }
        Ok(())
    }

    fn read_flag(&mut self, name: &Str, value: &Value) -> Result<()> {
        if matches!(value.kind(), ValueKind::Null | ValueKind::Arr(_) | ValueKind::Obj(_) | ValueKind::Other) {
            let rule = b" attribute must be a scalar, only boolean true or string '";
            notice(&[b"html_options: ", name, rule, name, b"' will actually add the attribute"])?;
        } else if value.as_bool() == Some(true) || value.as_str() == Some(name) {
            push!(self.extra, b" ", name, b"=\"", name, b"\"");
        }
        Ok(())
    }

    pub fn select(&mut self, tag: &str, selected: &Value) -> Result<()> {
        if dialect().tags.are_smarty2 {
            self.loose_selection = LooseSelection::of(selected)?;
        } else if let Some(several) = selected.as_arr() {
            let mut keys = Arr::new();
            for value in several.values() {
                if is_printable(&value, tag, ": selected attribute contains")? {
                    keys.insert(escape_special_chars(&value)?, true);
                }
            }
            self.selection = Selection::Several(keys);
        } else if is_printable(selected, tag, ": selected attribute is")? {
            self.selection = Selection::One(escape_special_chars(selected)?);
        }
        Ok(())
    }

    /// Whether the template gave any list, even an empty one.
    pub fn are_given(&self) -> bool {
        self.options.is_some() || self.values.is_some()
    }

    /// Visits each value with its label.
    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(&Value, &Value) -> Result<()>) -> Result<()> {
        if let Some(options) = &self.options {
            return options.iter().try_for_each(|(value, label)| visit(&value.into(), &label));
        }
        let (mut labels, Some(values)) = (self.labels.values(), &self.values) else { return Ok(()) };
        for value in values.values() {
            visit(&value, &labels.next().and_then(Value::if_set).unwrap_or_else(|| Str::default().into()))?;
        }
        Ok(())
    }

    pub fn count(&self) -> usize {
        self.options.as_ref().or(self.values.as_ref()).map_or(0, Arr::len)
    }
}

impl Selection {
    #[inline]
    pub fn has(&self, value: &Str) -> bool {
        match self {
            Self::Nothing => false,
            Self::One(selected) => selected == value,
            Self::Several(keys) => keys.peek(value).is_some(),
        }
    }

    /// [`Selection::has`] for a number and its digits, which need no string to be made.
    #[inline]
    pub fn has_number(&self, number: i64, digits: &str) -> bool {
        match self {
            Self::Nothing => false,
            Self::One(selected) => selected == digits,
            Self::Several(keys) => keys.peek_at(number).is_some(),
        }
    }
}

impl LooseSelection {
    pub fn of(selected: &Value) -> Result<Self> {
        let kept =
            |value: &Value| if value.as_int().is_some() { Ok(value.clone()) } else { value.to_str().map(Value::from) };
        if selected.is_scalar() && !selected.is_null() {
            return Ok(Self([kept(selected)?].into_iter().collect()));
        }
        selected.to_arr()?.values().map(|value| kept(&value)).collect::<Result<_>>().map(Self)
    }

    /// Upstream casts both sides to text, which makes no difference between two integers.
    #[inline]
    pub fn has(&self, value: &Value) -> Result<bool> {
        if value.as_int().is_some() && self.0.iter().all(|selected| selected.as_int().is_some()) {
            return Ok(self.0.iter().any(|selected| selected.as_int() == value.as_int()));
        }
        let value = Value::from(value.to_str()?);
        self.0
            .iter()
            .try_fold(false, |found, selected| Ok(found || value.compare(selected.to_str()?.as_value())?.is_eq()))
    }

    /// Writes an `<option>` in Smarty 2's form, which repeats the label in an attribute.
    pub fn push_option(&self, html: &mut Buffer, value: &Value, label: &Value) -> Result<()> {
        let text = escape_around_entities(label)?;
        push!(html, b"<option label=\"", text, b"\" value=\"");
        match value.as_int() {
            Some(number) => html.push_int(number),
            None => html.push(escape_around_entities(value)?),
        }
        html.push(if self.has(value)? { "\" selected=\"selected\">" } else { "\">" });
        // Upstream escapes the label twice, and so complains twice about null.
        let text = if label.is_null() { escape_around_entities(label)? } else { text };
        push!(html, text, b"</option>\n");
        Ok(())
    }
}

/// Whether the value can be printed. If not, a notice that starts with `prefix` and `subject` says so.
#[inline]
pub fn is_printable(value: &Value, prefix: &str, subject: &str) -> Result<bool> {
    let Some(object) = unprintable(value) else { return Ok(true) };
    let start = format!("{prefix}{subject} an object of class '");
    notice(&[start.as_bytes(), &object.class().name(), b"' without __toString() method"]).map(|_| false)
}
