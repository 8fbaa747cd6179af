//! `{html_select_time}`

use zend::error::Level;
use zend::{Arr, Buffer, Result, Str, Value, text};

use super::reporting::report;
use crate::builtins::tags::attributes::Attributes;
use crate::builtins::tags::select_fields::{Fields, two_digits};
use crate::builtins::time::{make_timestamp, unsilenced_strftime};
use crate::model::Template;

pub fn html_select_time(attributes: &Arr, template: &Template) -> Result<Value> {
    let (mut fields, mut minute_interval, mut second_interval) = (Fields::new(text!("Time_"), &[]), 1, 1);
    for (name, value) in attributes.named() {
        match name.bytes() {
            b"prefix" | b"time" | b"field_array" | b"all_extra" => fields.set(&name, value.to_str()?),
            b"hour_extra" | b"minute_extra" | b"second_extra" | b"meridian_extra" => fields.set(&name, value.to_str()?),
            b"display_hours" | b"display_minutes" | b"display_seconds" => fields.set(&name, value.is_true()),
            b"display_meridian" | b"use_24_hours" => fields.set(&name, value.is_true()),
            // Upstream never finishes a list whose interval is less.
            b"minute_interval" => minute_interval = value.to_int()?.max(1),
            b"second_interval" => second_interval = value.to_int()?.max(1),
            _ => drop(report(template, Level::UserWarning, &[b"[html_select_time] unknown parameter ", &name])?),
        }
    }
    let time = make_timestamp(&fields.text("time").into())?;
    let part = |format: &Str| unsilenced_strftime(format.as_value(), &time);
    let option = |number| Ok((two_digits(number).into(), two_digits(number).into()));
    let is_24_hours = fields.flag("use_24_hours", true);

    let mut html = Buffer::new();
    if fields.flag("display_hours", true) {
        let (hours, format) = if is_24_hours { (0..=23, text!("%H")) } else { (1..=12, text!("%I")) };
        push!(html, fields.loose_select("hour", part(format)?, hours.map(option))?, b"\n");
    }
    for (unit, display, format, interval) in [
        ("minute", "display_minutes", text!("%M"), minute_interval),
        ("second", "display_seconds", text!("%S"), second_interval),
    ] {
        if fields.flag(display, true) {
            let selected = part(format)?.to_int()? / interval * interval;
            let options = (0..60).step_by(interval as usize).map(option);
            push!(html, fields.loose_select(unit, selected.into(), options)?, b"\n");
        }
    }
    if fields.flag("display_meridian", true) && !is_24_hours {
        let options = [("am", "AM"), ("pm", "PM")].into_iter().map(|(value, label)| Ok((value.into(), label.into())));
        let selected = php!("strtolower", part(text!("%p"))?)?;
        push!(html, fields.loose_select("meridian", selected, options)?, b"\n");
    }
    Ok(html.into())
}
