//! `{html_select_date}`

use std::sync::LazyLock;

use regex::bytes::Regex;
use zend::{Arr, Result, Str, Value, call_function, poll_interrupt, text};

use super::attributes::{Attributes, notice};
use super::select_fields::{Fields, date_parts, two_digits};
use crate::builtins::html::escape_special_chars;
use crate::builtins::parameter::PREG_MATCH;
use crate::builtins::time::{make_timestamp, strftime};
use crate::model::Template;

/// `2024-05-17`, where any part may be left out.
static DASHED_DATE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new("([0-9]*)-([0-9]*)-([0-9]*)").expect("a valid pattern"));

pub fn html_select_date(attributes: &Arr, template: &Template) -> Result<Value> {
    let (mut fields, mut month_names) = (Fields::new(text!("Date_"), &["year", "month", "day"]), None);
    fields.set(text!("day_value_format"), text!("%d"));
    for (name, value) in attributes.named() {
        match name.bytes() {
            b"time" => {}
            b"month_names" if value.as_arr().is_some_and(|names| names.len() == 12) => month_names = Some(value),
            b"month_names" => drop(notice(&[b"html_select_date: month_names must be an array of 12 strings"])?),
            b"start_year" | b"end_year" | b"field_order" => fields.set(&name, value.to_str()?),
            b"day_format" | b"day_value_format" => fields.set(&name, value.to_str()?),
            b"month_format" | b"month_value_format" => fields.set(&name, value.to_str()?),
            b"display_days" | b"display_months" | b"display_years" => fields.set(&name, value.is_true()),
            b"year_as_text" | b"reverse_years" => fields.set(&name, value.is_true()),
            _ => fields.read(&name, &value, template)?,
        }
    }

    let today = date_parts(text!("Y-m-d"), Value::NULL)?;
    let this_year = today[0].to_int()?;
    let [year, month, day] = chosen_date(&fields, attributes.get(text!("time")), today)?;
    let limits = [year_limit(&fields, "start_year", this_year)?, year_limit(&fields, "end_year", this_year)?];

    let shows = |setting| fields.flag(setting, true);
    let years = shows("display_years").then(|| year_field(&fields, limits, &year)).transpose()?;
    let months = shows("display_months").then(|| month_field(&fields, month_names, &month)).transpose()?;
    let days = shows("display_days").then(|| fields.select_number("day", 1..=31, |number| spells(&day, number)));
    let days = days.transpose()?;

    let order = Value::from(fields.text_or("field_order", "MDY"));
    let mut row = Vec::new();
    for position in 0..3 {
        row.extend(match order.element(&position.into(), false)?.to_str()?.bytes() {
            b"Y" | b"y" => years.clone(),
            b"M" | b"m" => months.clone(),
            b"D" | b"d" => days.clone(),
            _ => None,
        });
    }
    Ok(fields.join(&row))
}

/// The year, month and day to select; each may be null.
fn chosen_date(fields: &Fields, time: Option<Value>, today: [Value; 3]) -> Result<[Value; 3]> {
    let Some(time) = time else { return Ok(today) };
    if time.is_null() {
        return Ok(Default::default());
    }
    if time.as_arr().is_some() {
        return match fields.submission(&time)? {
            Some(submission) => fields.submitted_or(&submission, today),
            None => Ok(today),
        };
    }
    let text = PREG_MATCH.read(&time)?;
    let Some(found) = DASHED_DATE.captures(&text) else { return date_parts(text!("Y-m-d"), make_timestamp(&time)?) };
    let number = |digits: &[u8]| (!digits.is_empty()).then(|| Value::from(digits).to_int()).transpose();
    Ok([number(&found[1])?.into(), number(&found[2])?.into(), number(&found[3])?.into()])
}

/// A year, or with a sign, a distance from this one.
fn year_limit(fields: &Fields, setting: &str, this_year: i64) -> Result<i64> {
    let Some(limit) = fields.text(setting) else { return Ok(this_year) };
    for (sign, direction) in [("+", 1), ("-", -1)] {
        // Read as PHP reads it, for the warning about an empty text.
        if limit.as_value().element(&0.into(), false)?.to_str()? == sign {
            return Ok(this_year.saturating_add(Value::from(&limit[1..]).to_int()?.saturating_mul(direction)));
        }
    }
    limit.as_value().to_int()
}

fn year_field(fields: &Fields, [start, end]: [i64; 2], chosen: &Value) -> Result<Str> {
    if fields.flag("year_as_text", false) {
        return Ok(fields.text_box("year", &chosen.to_str()?));
    }
    let mut select = fields.select("year")?;
    for year in fields.years(start, end) {
        poll_interrupt()?;
        let digits = year.to_string();
        select.option(digits.as_bytes(), digits.as_bytes(), chosen.compare(&year.into())?.is_eq());
    }
    Ok(select.finish())
}

fn month_field(fields: &Fields, names: Option<Value>, chosen: &Value) -> Result<Str> {
    let formatted = |setting, default, month: i64| {
        let format = fields.text_or(setting, default);
        if format == "%m" {
            return Ok(two_digits(month));
        }
        strftime(&format, call_function("mktime", &[0, 0, 0, month, 1, 2000].map(Value::from))?.to_int()?)
    };
    let mut select = fields.select("month")?;
    for month in 1..=12 {
        let label = match &names {
            Some(names) => escape_special_chars(&names.element(&month.into(), false)?)?,
            None => formatted("month_format", "%B", month)?,
        };
        select.option(&formatted("month_value_format", "%m", month)?, &label, spells(chosen, month)?);
    }
    Ok(select.finish())
}

/// Whether a month or day, which may be anything that a form submitted, loosely equals the number's two digits.
fn spells(chosen: &Value, number: i64) -> Result<bool> {
    Ok(two_digits(number).as_value().compare(chosen)?.is_eq())
}
