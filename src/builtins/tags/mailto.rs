//! `{mailto}`

use zend::{Arr, Buffer, Result, Str, Value, text};

use super::attributes::{Attributes, complain, lookup_key, warning};
use crate::builtins::settings;
use crate::dialect::dialect;
use crate::model::Template;

/// `ENT_QUOTES | ENT_SUBSTITUTE | ENT_HTML401`
const ESCAPE_FLAGS: i64 = 11;

/// `mailto:`, hidden from programs that collect addresses.
const HIDDEN_SCHEME: &str = "&#109;&#97;&#105;&#108;&#116;&#111;&#58;";

struct Link {
    /// With its query, if it has one.
    address: Value,
    label: Value,
    extra: Value,
}

pub fn mailto(attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(address) = attributes.filled(text!("address")) else {
        return complain(template, warning, &[b"mailto: missing 'address' parameter"]);
    };
    let (link, rules) = (Link::read(address, attributes)?, &dialect().tags);
    let encoding = attributes.filled(text!("encode")).unwrap_or_else(|| text!("none").into());
    let encoding = match encoding.as_str() {
        Some(name) => name.clone(),
        None if !rules.are_smarty2 => Value::from(lookup_key(&encoding)?).to_str()?,
        // Smarty 2 compares loosely, so `true` selects the first encoding that it tries.
        None => Str::new(if encoding.as_bool().is_some() { "javascript" } else { "" }),
    };
    let mut html = Buffer::new();
    match (encoding.bytes(), rules.are_smarty2) {
        (b"none", _) => html = link.anchor()?,
        (b"javascript", false) => {
            push!(
                html,
                rules.script_tag,
                b"document.write(unescape('",
                percent_encoded(&link.anchor()?),
                b"'))</script>"
            );
        }
        (b"javascript", true) => {
            let script = [b"document.write('", &link.anchor()?[..], b"');"].concat();
            push!(html, rules.script_tag, b"eval(unescape('", percent_encoded(&script), b"'))</script>");
        }
        (b"javascript_charcode", false) => {
            push!(
                html,
                rules.script_tag,
                b"document.write(String.fromCharCode(",
                codes(&link.anchor()?),
                b"))</script>"
            );
        }
        (b"javascript_charcode", true) => {
            html.push("<script type=\"text/javascript\" language=\"javascript\">\n<!--\n");
            push!(html, b"{document.write(String.fromCharCode(", codes(&link.anchor()?), b"))}\n//-->\n</script>\n");
        }
        // This encoding refuses the same types as the others.
        (b"hex", false) => return link.anchor().and_then(|_| link.in_hex(template)),
        (b"hex", true) => return link.in_hex(template),
        (_, is_smarty2) => {
            let others: &[u8] = if is_smarty2 { b"javascript" } else { b"javascript, javascript_charcode" };
            return complain(template, warning, &[b"mailto: 'encode' parameter must be none, ", others, b" or hex"]);
        }
    }
    Ok(html.into())
}

impl Link {
    fn read(address: Value, attributes: &Arr) -> Result<Self> {
        let mut link = Self { label: address.clone(), address, extra: Value::NULL };
        let mut query = Buffer::new();
        for (name, value) in attributes.named() {
            let mut add = |value: Str| {
                let separator = if query.is_empty() { "?" } else { "&" };
                push!(query, separator, name, b"=", value);
            };
            match name.bytes() {
                b"cc" | b"bcc" | b"followupto" if value.is_true() => add(encode_addresses(value)?),
                b"subject" | b"newsgroups" => add(php!("rawurlencode", value)?.to_str()?),
                b"text" => link.label = value,
                b"extra" => link.extra = value,
                _ => {}
            }
        }
        if !query.is_empty() || dialect().tags.are_smarty2 {
            link.address = Str::concat(&[&link.address.to_str()?, &query]).into();
        }
        Ok(link)
    }

    /// Smarty 2 escapes nothing, and templates of its age put markup in the text.
    fn anchor(&self) -> Result<Buffer> {
        let escaped = |value: &Value| match dialect().tags.are_smarty2 {
            true => value.to_str(),
            false => php!("htmlspecialchars", value, ESCAPE_FLAGS, settings::charset()?)?.to_str(),
        };
        let mut html = Buffer::new();
        push!(html, b"<a href=\"mailto:", escaped(&self.address)?, b"\" ", self.extra.to_str()?);
        push!(html, b">", escaped(&self.label)?, b"</a>");
        Ok(html)
    }

    fn in_hex(&self, template: &Template) -> Result<Value> {
        let address = self.address.to_str()?;
        if address.contains(&b'?') {
            return complain(
                template,
                warning,
                &[b"mailto: hex encoding does not work with extra attributes. Try javascript."],
            );
        }
        let mut html = Buffer::new();
        push!(html, b"<a href=\"", HIDDEN_SCHEME);
        for &byte in address.iter() {
            // Upstream leaves the quote as it is, which lets an address end the attribute.
            if byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'"') {
                push!(html, b"%", hex(byte));
            } else {
                html.push_byte(byte);
            }
        }
        push!(html, b"\" ", self.extra.to_str()?, b">");
        self.label.to_str()?.iter().for_each(|&byte| push!(html, b"&#x", hex(byte), b";"));
        html.push("</a>");
        Ok(html.into())
    }
}

/// Encodes a list of addresses for a URL, and leaves it readable.
fn encode_addresses(addresses: Value) -> Result<Str> {
    let readable: Arr = [(text!("%40"), text!("@")), (text!("%2C"), text!(","))].into_iter().collect();
    php!("strtr", php!("rawurlencode", addresses)?, readable)?.to_str()
}

fn percent_encoded(text: &[u8]) -> Buffer {
    let mut encoded = Buffer::new();
    text.iter().for_each(|&byte| push!(encoded, b"%", hex(byte)));
    encoded
}

/// The bytes as a list of numbers.
fn codes(text: &[u8]) -> Buffer {
    let mut codes = Buffer::new();
    for (position, &byte) in text.iter().enumerate() {
        codes.push(if position == 0 { "" } else { "," });
        codes.push_int(byte.into());
    }
    codes
}

fn hex(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[usize::from(digit)])
}
