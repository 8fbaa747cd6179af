//! `{html_select_time}`

use zend::error::Level;
use zend::{Arr, Buffer, Result, Str, Value, text};

use super::reporting::report;
use super::selects::Selects;
use crate::builtins::tags::attributes::Attributes;
use crate::builtins::tags::select_fields::two_digits;
use crate::builtins::time::{make_timestamp, unsilenced_strftime};
use crate::model::Template;

pub fn html_select_time(attributes: &Arr, template: &Template) -> Result<Value> {
    let (mut selects, mut minute_interval, mut second_interval) = (Selects::default(), 1, 1);
    selects.set(text!("prefix"), text!("Time_"));
    for (name, value) in attributes.named() {
        match name.bytes() {
            b"prefix" | b"time" | b"field_array" | b"all_extra" => selects.set(&name, value.to_str()?),
            b"hour_extra" | b"minute_extra" | b"second_extra" | b"meridian_extra" => {
                selects.set(&name, value.to_str()?)
            }
            b"display_hours" | b"display_minutes" | b"display_seconds" => selects.set(&name, value.is_true()),
            b"display_meridian" | b"use_24_hours" => selects.set(&name, value.is_true()),
            // Upstream never finishes a list whose interval is less.
            b"minute_interval" => minute_interval = value.to_int()?.max(1),
            b"second_interval" => second_interval = value.to_int()?.max(1),
            _ => drop(report(template, Level::UserWarning, &[b"[html_select_time] unknown parameter ", &name])?),
        }
    }
    let time = make_timestamp(&selects.text("time").into())?;
    let part = |format: &Str| unsilenced_strftime(format.as_value(), &time);
    let option = |number| Ok((two_digits(number).into(), two_digits(number).into()));
    let is_24_hours = selects.flag("use_24_hours", true);

    let mut html = Buffer::new();
    if selects.flag("display_hours", true) {
        let (hours, format) = if is_24_hours { (0..=23, text!("%H")) } else { (1..=12, text!("%I")) };
        push!(html, selects.select("Hour", ["hour_extra", "all_extra"], part(format)?, hours.map(option))?, b"\n");
    }
    for (unit, display, extra, format, interval) in [
        ("Minute", "display_minutes", "minute_extra", text!("%M"), minute_interval),
        ("Second", "display_seconds", "second_extra", text!("%S"), second_interval),
    ] {
        if selects.flag(display, true) {
            let selected = part(format)?.to_int()? / interval * interval;
            let options = (0..60).step_by(interval as usize).map(option);
            push!(html, selects.select(unit, [extra, "all_extra"], selected.into(), options)?, b"\n");
        }
    }
    if selects.flag("display_meridian", true) && !is_24_hours {
        let options = [("am", "AM"), ("pm", "PM")].into_iter().map(|(value, label)| Ok((value.into(), label.into())));
        let selected = php!("strtolower", part(text!("%p"))?)?;
        push!(html, selects.select("Meridian", ["meridian_extra", "all_extra"], selected, options)?, b"\n");
    }
    Ok(html.into())
}
