//! `{mailto}`, which escapes nothing: templates of this age put markup in its text.

use zend::{Arr, Buffer, Result, Value, text};

use super::reporting::warn;
use crate::builtins::tags::attributes::Attributes;
use crate::builtins::tags::mailto::{Link, push_codes, push_percent_encoded};
use crate::model::Template;

pub fn mailto(attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(address) = attributes.filled(text!("address")) else {
        return warn(template, &[b"mailto: missing 'address' parameter"]);
    };
    let mut link = Link::read(address, attributes)?;
    link.address = link.address.to_str()?.into();
    let anchor = || link.anchor(Value::to_str);
    let encoding = attributes.filled(text!("encode")).unwrap_or_else(|| text!("none").into());
    // Upstream compares loosely, so `true` selects the first encoding that it tries.
    let encoding = if encoding.as_bool().is_some() { text!("javascript").into() } else { encoding };
    let mut html = Buffer::new();
    match encoding.as_str().map(|name| name.bytes()).unwrap_or_default() {
        b"none" => html = anchor()?,
        b"javascript" => {
            html.push("<script type=\"text/javascript\">eval(unescape('");
            push_percent_encoded(&mut html, &[b"document.write('", &anchor()?[..], b"');"].concat());
            html.push("'))</script>");
        }
        b"javascript_charcode" => {
            html.push("<script type=\"text/javascript\" language=\"javascript\">\n<!--\n");
            html.push("{document.write(String.fromCharCode(");
            push_codes(&mut html, &anchor()?);
            html.push("))}\n//-->\n</script>\n");
        }
        b"hex" => return link.in_hex(template),
        _ => return warn(template, &[b"mailto: 'encode' parameter must be none, javascript or hex"]),
    }
    Ok(html.into())
}
