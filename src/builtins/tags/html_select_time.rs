//! `{html_select_time}`

use zend::{Arr, Buffer, Result, Str, Value, error, text};

use super::attributes::Attributes;
use super::select_fields::{Fields, date_parts};
use crate::builtins::time::make_timestamp;
use crate::model::{self, Template};

pub fn html_select_time(attributes: &Arr, template: &Template) -> Result<Value> {
    let (mut fields, mut time) = (Fields::new(text!("Time_"), &["hour", "minute", "second", "meridian"]), None);
    for (name, value) in attributes.named() {
        match name.bytes() {
            b"time" if value.is_null() || value.as_arr().is_some() => time = Some(value),
            b"time" => time = Some(make_timestamp(&value)?),
            b"hour_format" | b"hour_value_format" => fields.set(&name, value.to_str()?),
            b"minute_format" | b"minute_value_format" => fields.set(&name, value.to_str()?),
            b"second_format" | b"second_value_format" => fields.set(&name, value.to_str()?),
            b"display_hours" | b"display_minutes" | b"display_seconds" => fields.set(&name, value.is_true()),
            b"display_meridian" | b"use_24_hours" => fields.set(&name, value.is_true()),
            b"minute_interval" | b"second_interval" => fields.set(&name, value.to_int()?),
            _ => fields.read(&name, &value, template)?,
        }
    }
    let [hour, minute, second] =
        chosen_time(&fields, time)?.map(|part| part.as_number().and_then(|number| number.as_int()));

    let is_on = |setting| fields.flag(setting, true);
    let mut row = Vec::new();
    if is_on("display_hours") {
        let (hours, chosen) =
            if is_on("use_24_hours") { (0..=23, hour) } else { (1..=12, hour.map(|hour| (hour + 11) % 12 + 1)) };
        row.push(fields.select_number("hour", hours, |hour| Ok(chosen == Some(hour)))?);
    }
    if is_on("display_minutes") {
        row.push(sixtieths_field(&fields, "minute", minute)?);
    }
    if is_on("display_seconds") {
        row.push(sixtieths_field(&fields, "second", second)?);
    }
    if is_on("display_meridian") && !is_on("use_24_hours") {
        let mut select = fields.select("meridian")?;
        // Upstream selects neither in the hour after midnight.
        select.option(b"am", b"AM", matches!(hour, Some(1..12)));
        select.option(b"pm", b"PM", matches!(hour, Some(12..)));
        row.push(select.finish());
    }
    Ok(fields.join(&row))
}

/// The hour, minute and second to select, or nulls. `time` is a timestamp, a submitted form or null.
fn chosen_time(fields: &Fields, time: Option<Value>) -> Result<[Value; 3]> {
    let clock = |timestamp| date_parts(text!("H-i-s"), timestamp);
    let Some(time) = time else { return clock(Value::NULL) };
    if !time.is_null() && time.as_arr().is_none() {
        return clock(time);
    }
    let Some(submission) = fields.submission(&time)? else { return Ok(Default::default()) };
    let [hour, minute, second] = fields.submitted_or(&submission, clock(Value::NULL)?)?;
    let mut spelled = Buffer::new();
    push!(spelled, hour.to_str()?, b":", minute.to_str()?, b":", second.to_str()?);
    if let Some(meridian) = fields.submitted(&submission, "meridian")? {
        push!(spelled, b" ", meridian.to_str()?);
    }
    clock(php!("strtotime", spelled)?)
}

/// Minutes or seconds. The chosen one is rounded down to the unit's interval.
fn sixtieths_field(fields: &Fields, unit: &str, chosen: Option<i64>) -> Result<Str> {
    let interval = fields.number(&format!("{unit}_interval")).unwrap_or(1);
    if interval == 0 && chosen.is_some() {
        return Err(error::throw("DivisionByZeroError", "Modulo by zero"));
    }
    if interval < 1 {
        // Upstream loops until its memory runs out.
        return Err(model::fail(format!("html_select_time: {unit}_interval must be positive")));
    }
    let chosen = chosen.map(|chosen| chosen - chosen % interval);
    fields.select_number(unit, (0..60).step_by(interval as usize), |number| Ok(chosen == Some(number)))
}
