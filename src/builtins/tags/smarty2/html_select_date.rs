//! `{html_select_date}`

use std::sync::LazyLock;

use regex::bytes::Regex;
use zend::{Arr, Buffer, Result, Str, Value, text};

use crate::builtins::tags::attributes::Attributes;
use crate::builtins::tags::markup::push_extra_attribute;
use crate::builtins::tags::select_fields::Fields;
use crate::builtins::time::{deprecate_strftime, make_timestamp, unsilenced_strftime};
use crate::model::Template;

/// `2024-05-17`, where any part may be left out.
static DASHED_DATE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"\A[0-9]{0,4}(?:-[0-9]{0,2}){2}").expect("a valid pattern"));

pub fn html_select_date(attributes: &Arr, template: &Template) -> Result<Value> {
    // Upstream asks `strftime()` for the current year here, and again for each limit that is relative to it.
    deprecate_strftime()?;
    let fields = read(attributes, template)?;
    let [year, month, day] = chosen_date(&fields.text_or("time", ""))?;
    for limit in ["end_year", "start_year"] {
        if fields.text(limit).is_some_and(|limit| is_relative(&limit)) {
            deprecate_strftime()?;
        }
    }
    let shown = |setting, field: &dyn Fn() -> Result<Str>| fields.flag(setting, true).then(field).transpose();
    let months = shown("display_months", &|| month_field(&fields, &month))?;
    let days = shown("display_days", &|| day_field(&fields, &day))?;
    let years = shown("display_years", &|| year_field(&fields, attributes, &year))?;

    // Separators follow the first places in the order, whether those show a field or not.
    let count = [&months, &days, &years].into_iter().flatten().count();
    let (order, mut html) = (fields.text_or("field_order", "MDY"), Buffer::new());
    for position in 0..3 {
        let field = match order.get(position).map(u8::to_ascii_uppercase) {
            Some(b'M') => &months,
            Some(b'D') => &days,
            Some(b'Y') => &years,
            _ => &None,
        };
        html.push(field.as_deref().unwrap_or_default());
        if position + 1 < count {
            html.push(fields.text_or("field_separator", "\n"));
        }
    }
    Ok(html.into())
}

fn read(attributes: &Arr, template: &Template) -> Result<Fields> {
    let mut fields = Fields::new(text!("Date_"), &[]);
    for (name, value) in attributes.named() {
        match str::from_utf8(&name).ok().map(|name| name.split_once('_').unwrap_or((name, ""))).unwrap_or_default() {
            ("all", "empty") => {
                let label = value.to_str()?;
                for setting in [text!("day_empty"), text!("month_empty"), text!("year_empty")] {
                    fields.set(setting, &label);
                }
            }
            ("prefix" | "time", "")
            | ("start" | "end", "year")
            | ("field", "array" | "order" | "separator")
            | ("day" | "month", "format" | "value_format")
            | ("day" | "month" | "year", "size" | "extra" | "empty")
            | ("all", "extra") => fields.set(&name, value.to_str()?),
            ("display", "days" | "months" | "years") | ("year", "as_text") | ("reverse", "years") => {
                fields.set(&name, value.is_true());
            }
            _ => push_extra_attribute(&mut fields.extra, "html_select_date", &name, &value, template)?,
        }
    }
    Ok(fields)
}

/// The year, month and day to select; each may be empty.
fn chosen_date(time: &Str) -> Result<[Str; 3]> {
    let is_before_1970 = matches!(time.bytes(), [b'-', digits @ ..] if is_number(digits));
    let time = if is_before_1970 { php!("date", text!("Y-m-d"), time)?.to_str()? } else { time.clone() };
    let date = match DASHED_DATE.find(&time) {
        Some(found) => Str::new(found.as_bytes()),
        None => unsilenced_strftime(text!("%Y-%m-%d").as_value(), &make_timestamp(time.as_value())?)?.to_str()?,
    };
    let mut parts = date.split(|&byte| byte == b'-');
    Ok(std::array::from_fn(|_| Str::new(parts.next().unwrap_or_default())))
}

fn is_number(digits: &[u8]) -> bool {
    !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
}

fn month_field(fields: &Fields, chosen: &Str) -> Result<Str> {
    let formatted = |setting, default, month: i64| {
        unsilenced_strftime(fields.text_or(setting, default).as_value(), &php!("mktime", 0, 0, 0, month, 1, 2000)?)
    };
    let value = |month| formatted("month_value_format", "%m", month);
    let selected = match chosen.as_value().to_int()? {
        0 => Str::default().into(),
        month => value(month)?,
    };
    let options = (1..=12).map(|month| Ok((value(month)?, formatted("month_format", "%B", month)?)));
    fields.loose_select("month", selected, options)
}

fn day_field(fields: &Fields, chosen: &Str) -> Result<Str> {
    let (value, label) = (fields.text_or("day_value_format", "%d"), fields.text_or("day_format", "%02d"));
    let options = (1..=31).map(|day| Ok((php!("sprintf", &value, day)?, php!("sprintf", &label, day)?)));
    fields.loose_select("day", chosen.into(), options)
}

fn year_field(fields: &Fields, attributes: &Arr, chosen: &Str) -> Result<Str> {
    if fields.flag("year_as_text", false) {
        return Ok(fields.text_box("year", chosen));
    }
    let this_year = php!("idate", text!("Y"))?.to_int()?;
    // A limit that the template leaves open stretches to the chosen year.
    let limit = |setting: &str, stretch: fn(i64, i64) -> i64| {
        let limit = fields.text(setting).map_or(Ok(this_year), |limit| year(&limit, this_year))?;
        let is_fixed = chosen.is_empty() || attributes.get(setting).and_then(Value::if_set).is_some();
        Ok(if is_fixed { limit } else { stretch(limit, chosen.as_value().to_int()?) })
    };
    let (start, end) = (limit("start_year", i64::min)?, limit("end_year", i64::max)?);
    fields.loose_select("year", chosen.into(), fields.years(start, end).map(|year| Ok((year.into(), year.into()))))
}

fn is_relative(limit: &[u8]) -> bool {
    matches!(limit, [b'+' | b'-', distance @ ..] if is_number(distance.trim_ascii_start()))
}

/// A year, or with a sign, a distance from this one.
fn year(limit: &Str, this_year: i64) -> Result<i64> {
    match limit.bytes() {
        [sign, distance @ ..] if is_relative(limit) => {
            let distance = Value::from(distance).to_int()?;
            Ok(this_year.saturating_add(if *sign == b'+' { distance } else { -distance }))
        }
        _ => limit.as_value().to_int(),
    }
}
