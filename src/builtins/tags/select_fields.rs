//! What `{html_select_date}` and `{html_select_time}` share: a row of fields, one for each unit of time.

use zend::{Arr, Buffer, Result, Str, Value, poll_interrupt, text};

use super::attributes::Attributes;
use super::choices::LooseSelection;
use super::markup::{push_attribute, push_extra_attribute, within_quotes};
use crate::dialect::dialect;
use crate::model::Template;

/// A tag's settings. Most come once for each unit (`year_id`), and some also for all units at once (`all_id`).
pub struct Fields {
    /// As they are in the attributes' names.
    units: &'static [&'static str],
    settings: Arr,
    /// The attributes to pass on, as HTML.
    pub extra: Buffer,
}

impl Fields {
    pub fn new(prefix: &Str, units: &'static [&'static str]) -> Self {
        let newline = text!("\n");
        let defaults =
            [(text!("prefix"), prefix), (text!("field_separator"), newline), (text!("option_separator"), newline)];
        Self { units, settings: defaults.into_iter().collect(), extra: Buffer::new() }
    }

    /// Takes an attribute that the tag has no use of its own for.
    pub fn read(&mut self, name: &Str, value: &Value, template: &Template) -> Result<()> {
        let (unit, setting) = str::from_utf8(name).ok().and_then(|name| name.split_once('_')).unwrap_or_default();
        let is_unit = self.units.contains(&unit);
        match (unit, setting) {
            _ if name == "prefix" => self.set(name, value.to_str()?),
            ("field", "array" | "separator") | ("option", "separator") => self.set(name, value.to_str()?),
            (_, "extra" | "empty" | "id") if is_unit || unit == "all" => self.set(name, value.to_str()?),
            (_, "size") if is_unit => self.set(name, value.to_int()?),
            // Upstream names this tag in the notices of both.
            _ => push_extra_attribute(&mut self.extra, "html_select_date", name, value, template)?,
        }
        Ok(())
    }

    pub fn set(&mut self, name: &Str, value: impl Into<Value>) {
        self.settings.insert(name, value);
    }

    pub fn text(&self, name: &str) -> Option<Str> {
        self.settings.get(name)?.into_str()
    }

    pub fn number(&self, name: &str) -> Option<i64> {
        self.settings.get(name)?.as_int()
    }

    pub fn text_or(&self, name: &str, default: &str) -> Str {
        self.text(name).unwrap_or_else(|| Str::new(default))
    }

    pub fn flag(&self, name: &str, default: bool) -> bool {
        self.settings.get(name).map_or(default, |flag| flag.is_true())
    }

    /// A text, unless it is `empty()`. Smarty 2 uses an empty text too.
    fn filled(&self, name: &str) -> Option<Str> {
        self.text(name).filter(|text| dialect().tags.are_smarty2 || text.as_value().is_true())
    }

    /// The key under which a form submits the unit: `Date_Year`.
    fn key(&self, unit: &str) -> Str {
        let (initial, rest) = unit.as_bytes().split_at(1);
        Str::concat(&[&self.text("prefix").unwrap_or_default(), &initial.to_ascii_uppercase(), rest])
    }

    fn name(&self, unit: &str) -> Str {
        let key = self.key(unit);
        self.filled("field_array").map_or_else(|| key.clone(), |array| Str::concat(&[&array, b"[", &key, b"]"]))
    }

    /// The part of a submitted form that has these fields: the form itself, or its `field_array`.
    pub fn submission(&self, form: &Value) -> Result<Option<Value>> {
        if self.submitted(form, self.units[0])?.is_some() {
            return Ok(Some(form.clone()));
        }
        let nested = form.element(&self.settings.given(text!("field_array")).unwrap_or_default(), true)?;
        Ok(self.submitted(&nested, self.units[0])?.map(|_| nested))
    }

    pub fn submitted(&self, submission: &Value, unit: &str) -> Result<Option<Value>> {
        Ok(submission.element(self.key(unit).as_value(), true)?.if_set())
    }

    /// The first three units of a submission, each taken from `defaults` if it is missing.
    pub fn submitted_or(&self, submission: &Value, mut defaults: [Value; 3]) -> Result<[Value; 3]> {
        for (unit, part) in self.units.iter().zip(&mut defaults) {
            if let Some(submitted) = self.submitted(submission, unit)? {
                *part = submitted;
            }
        }
        Ok(defaults)
    }

    /// Appends the settings that hold attributes for the unit's element, and then the attributes that are passed on.
    fn push_extras(&self, html: &mut Buffer, unit: &str, passes_on: bool) {
        let mut extras = [self.filled("all_extra"), self.filled(&format!("{unit}_extra"))];
        if dialect().tags.are_smarty2 && !matches!(unit, "day" | "year") {
            extras.reverse();
        }
        extras.iter().flatten().for_each(|extra| push!(html, b" ", extra));
        html.push(if passes_on { &self.extra[..] } else { b"" });
    }

    /// A box to type four digits into.
    pub fn text_box(&self, unit: &str, value: &Str) -> Str {
        let mut html = Buffer::new();
        push!(html, b"<input type=\"text\" name=\"", self.name(unit), b"\" value=\"", value);
        html.push("\" size=\"4\" maxlength=\"4\"");
        self.push_extras(&mut html, unit, !dialect().tags.are_smarty2);
        html.push(" />");
        html.finish()
    }

    /// Starts the unit's list.
    pub fn select(&self, unit: &str) -> Result<Select> {
        let (mut html, name) = (Buffer::new(), self.name(unit));
        push!(html, b"<select name=\"", name, b"\"");
        let id = format!("{unit}_id");
        if self.text(&id).is_some() {
            push_attribute(&mut html, b"id", &self.filled(&id).unwrap_or(name).into())?;
        } else if self.text("all_id").is_some() {
            let id = Str::concat(&[&self.filled("all_id").unwrap_or_default(), &name]);
            push_attribute(&mut html, b"id", id.as_value())?;
        }
        if let Some(size) = self.number(&format!("{unit}_size")).filter(|&size| size != 0) {
            push_attribute(&mut html, b"size", &size.into())?;
        }
        self.push_extras(&mut html, unit, true);
        let separator = self.text("option_separator").unwrap_or_default();
        push!(html, b">", separator);

        let mut select = Select { html, separator };
        if let Some(label) = self.text(&format!("{unit}_empty")).or_else(|| self.text("all_empty")) {
            select.option(b"", &label, false);
        }
        Ok(select)
    }

    /// A list of numbers in the unit's `sprintf()` formats.
    pub fn select_number(
        &self,
        unit: &str,
        numbers: impl Iterator<Item = i64>,
        is_selected: impl Fn(i64) -> Result<bool>,
    ) -> Result<Str> {
        let (label_format, value_format) =
            (self.text(&format!("{unit}_format")), self.text(&format!("{unit}_value_format")));
        let formatted = |format: &Option<Str>, number: i64| match format {
            Some(format) => php!("sprintf", format, number)?.to_str(),
            None => Ok(two_digits(number)),
        };
        let mut select = self.select(unit)?;
        for number in numbers {
            let label = formatted(&label_format, number)?;
            select.option(&formatted(&value_format, number)?, &label, is_selected(number)?);
        }
        Ok(select.finish())
    }

    /// A unit's list in Smarty 2's form, from the value and label of each option.
    pub fn loose_select(
        &self,
        unit: &str,
        selected: Value,
        options: impl Iterator<Item = Result<(Value, Value)>>,
    ) -> Result<Str> {
        let (mut html, selection) = (Buffer::new(), LooseSelection::of(&selected)?);
        push!(html, b"<select name=\"", self.name(unit), b"\"");
        if let Some(size) = self.text(&format!("{unit}_size")) {
            push!(html, b" size=\"", within_quotes(size.as_value())?, b"\"");
        }
        self.push_extras(&mut html, unit, true);
        html.push(">\n");
        let empty = self.text(&format!("{unit}_empty")).map(|label| Ok((Str::default().into(), label.into())));
        for option in empty.into_iter().chain(options) {
            poll_interrupt()?;
            let (value, label) = option?;
            selection.push_option(&mut html, &value, &label)?;
        }
        html.push("</select>");
        Ok(html.finish())
    }

    /// The years between two limits, in the order that `reverse_years` asks for.
    pub fn years(&self, start: i64, end: i64) -> impl Iterator<Item = i64> {
        let (mut years, is_reversed) = (start.min(end)..=start.max(end), self.flag("reverse_years", false));
        std::iter::from_fn(move || if is_reversed { years.next_back() } else { years.next() })
    }

    pub fn join(&self, fields: &[Str]) -> Value {
        let fields: Vec<_> = fields.iter().map(Str::bytes).collect();
        Str::new(fields.join(self.text("field_separator").unwrap_or_default().bytes())).into()
    }
}

/// A `<select>` being written.
pub struct Select {
    html: Buffer,
    separator: Str,
}

impl Select {
    pub fn option(&mut self, value: &[u8], label: &[u8], selected: bool) {
        let selected = if selected { " selected=\"selected\"" } else { "" };
        push!(self.html, b"<option value=\"", value, b"\"", selected, b">", label, b"</option>", self.separator);
    }

    pub fn finish(mut self) -> Str {
        self.html.push("</select>");
        self.html.finish()
    }
}

pub fn two_digits(number: i64) -> Str {
    Str::new(format!("{number:02}"))
}

/// The three parts of a `date()` format such as `Y-m-d`. A null timestamp is now.
pub fn date_parts(format: &Str, timestamp: Value) -> Result<[Value; 3]> {
    let date = php!("date", format, timestamp)?.to_str()?;
    let mut parts = date.split(|&byte| byte == b'-');
    Ok(std::array::from_fn(|_| parts.next().into()))
}
