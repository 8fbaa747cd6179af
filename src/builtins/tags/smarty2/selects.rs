//! What `{html_select_date}` and `{html_select_time}` share: a list for each unit of time.

use zend::{Arr, Buffer, Result, Str, Value, poll_interrupt};

use super::choices::Selection;

/// A tag's settings, as texts and flags.
#[derive(Default)]
pub struct Selects {
    settings: Arr,
    /// The attributes to pass on, as HTML.
    pub extra: Buffer,
}

impl Selects {
    pub fn set(&mut self, name: &Str, value: impl Into<Value>) {
        self.settings.insert(name, value);
    }

    pub fn text(&self, name: &str) -> Option<Str> {
        self.settings.get(name)?.into_str()
    }

    pub fn text_or(&self, name: &str, default: &str) -> Str {
        self.text(name).unwrap_or_else(|| Str::new(default))
    }

    pub fn flag(&self, name: &str, default: bool) -> bool {
        self.settings.get(name).map_or(default, |flag| flag.is_true())
    }

    /// The name under which a form submits a unit such as `Year`.
    pub fn name(&self, unit: &str) -> Str {
        let key = Str::concat(&[&self.text_or("prefix", ""), unit.as_bytes()]);
        self.text("field_array").map_or_else(|| key.clone(), |array| Str::concat(&[&array, b"[", &key, b"]"]))
    }

    /// Appends the settings of these names, which hold attributes.
    pub fn push_extras(&self, html: &mut Buffer, extras: [&str; 2]) {
        extras.into_iter().filter_map(|name| self.text(name)).for_each(|extra| push!(html, b" ", extra));
    }

    /// A unit's list, from the value and label of each option.
    pub fn select(
        &self,
        unit: &str,
        extras: [&str; 2],
        selected: Value,
        options: impl Iterator<Item = Result<(Value, Value)>>,
    ) -> Result<Str> {
        let (mut html, selection) = (Buffer::new(), Selection::of(&selected)?);
        let setting = |suffix: &str| self.text(&(unit.to_ascii_lowercase() + suffix));
        push!(html, b"<select name=\"", self.name(unit), b"\"");
        if let Some(size) = setting("_size") {
            push!(html, b" size=\"", super::within_quotes(&size), b"\"");
        }
        self.push_extras(&mut html, extras);
        push!(html, self.extra, b">\n");
        if let Some(label) = setting("_empty") {
            selection.push_option(&mut html, Str::default().as_value(), label.as_value())?;
        }
        for option in options {
            poll_interrupt()?;
            let (value, label) = option?;
            selection.push_option(&mut html, &value, &label)?;
        }
        html.push("</select>");
        Ok(html.finish())
    }
}
