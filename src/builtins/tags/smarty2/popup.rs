//! `{popup}` and `{popup_init}`, which write calls of the overLIB script.

use zend::error::{self, Level};
use zend::{Arr, Buffer, Result, Str, Value, text};

use super::reporting::{report, warn};
use crate::builtins::parameter::PREG_REPLACE;
use crate::builtins::tags::attributes::{Attributes, filled_text};
use crate::model::Template;

/// overLIB's commands, by what follows them.
const WITH_PROSE: &str = "caption closetext status";
const WITH_WORD: &str = "background bgbackground bgcolor caparray capcolor capicon captionfont closecolor closefont \
    fgbackground fgcolor frame function inarray textcolor textfont";
const WITH_NUMBER: &str =
    "border captionsize closesize delay fixx fixy height offsetx offsety padx pady snapx snapy textsize timeout width";
const SWITCHES: &str = "above autostatus autostatuscap below center closeclick followmouse fullhtml hauto left \
    mouseoff noclose right sticky vauto";

pub fn popup(attributes: &Arr, template: &Template) -> Result<Value> {
    let (mut text, mut trigger, mut commands) = (Value::NULL, None, Buffer::new());
    for (name, value) in attributes.named() {
        let is_in = |list: &str| list.split(' ').any(|command| name == command);
        let command = name.to_ascii_uppercase();
        match name.bytes() {
            b"text" => text = value.to_str()?.into(),
            b"trigger" => trigger = filled_text(&value)?,
            _ if is_in(WITH_PROSE) => {
                push!(commands, b",", command, b",'", php!("str_replace", "'", r"\'", value)?.to_str()?, b"'");
            }
            _ if is_in(WITH_WORD) => push!(commands, b",", command, b",'", value.to_str()?, b"'"),
            _ if is_in(WITH_NUMBER) => push!(commands, b",", command, b",", value.to_str()?),
            _ if is_in(SWITCHES) && value.is_true() => push!(commands, b",", command),
            _ if is_in(SWITCHES) => {}
            _ => drop(report(template, Level::UserWarning, &[b"[popup] unknown parameter ", &name])?),
        }
    }
    if !text.is_true() && attributes.peek("inarray").is_none() && attributes.filled(text!("function")).is_none() {
        warn(template, &[b"overlib: attribute 'text' or 'inarray' or 'function' required"])?;
        return Ok(false.into());
    }
    if text.is_null() {
        error::raise(Level::Warning, "Undefined variable $text")?;
    }

    let (trigger, mut html) = (trigger.unwrap_or_else(|| Str::new("onmouseover")), Buffer::new());
    push!(html, trigger, b"=\"return overlib('");
    for &byte in PREG_REPLACE.read(&text)?.iter() {
        match byte {
            b'\'' => html.push(r"\'"),
            b'\r' | b'\n' => html.push(r"\r"),
            _ => html.push_byte(byte),
        }
    }
    push!(html, b"'", commands, b");\"", if trigger == "onmouseover" { " onmouseout=\"nd();\"" } else { "" });
    Ok(html.into())
}

pub fn popup_init(attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(script) = attributes.filled(text!("src")) else {
        return warn(template, &[b"popup_init: missing src parameter"]);
    };
    let (layer, mut html) = (attributes.filled(text!("zindex")).unwrap_or(1000.into()), Buffer::new());
    push!(html, b"<div id=\"overDiv\" style=\"position:absolute; visibility:hidden; z-index:", layer.to_str()?);
    push!(html, b";\"></div>\n<script type=\"text/javascript\" language=\"JavaScript\" src=\"", script.to_str()?);
    html.push("\"></script>\n");
    Ok(html.into())
}
