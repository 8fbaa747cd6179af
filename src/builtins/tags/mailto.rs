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

pub struct Link {
    /// With its query, if it has one.
    pub address: Value,
    label: Value,
    extra: Value,
}

pub fn mailto(attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(address) = attributes.filled(text!("address")) else {
        return warning(&[b"mailto: missing 'address' parameter"]);
    };
    let link = Link::read(address, attributes)?;
    let encoding = lookup_key(&attributes.filled(text!("encode")).unwrap_or_else(|| text!("none").into()))?;
    let mut html = Buffer::new();
    match Value::from(encoding).to_str()?.bytes() {
        b"none" => html = link.plain()?,
        b"javascript" => {
            push!(html, dialect().tags.script_tag, b"document.write(unescape('");
            push_percent_encoded(&mut html, &link.plain()?);
            html.push("'))</script>");
        }
        b"javascript_charcode" => {
            push!(html, dialect().tags.script_tag, b"document.write(String.fromCharCode(");
            push_codes(&mut html, &link.plain()?);
            html.push("))</script>");
        }
        // This encoding refuses the same types as the others.
        b"hex" => return link.plain().and_then(|_| link.in_hex(template)),
        _ => return warning(&[b"mailto: 'encode' parameter must be none, javascript, javascript_charcode or hex"]),
    }
    Ok(html.into())
}

impl Link {
    pub fn read(address: Value, attributes: &Arr) -> Result<Self> {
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
        if !query.is_empty() {
            link.address = Str::concat(&[&link.address.to_str()?, &query]).into();
        }
        Ok(link)
    }

    fn plain(&self) -> Result<Buffer> {
        self.anchor(|value| php!("htmlspecialchars", value, ESCAPE_FLAGS, settings::charset()?)?.to_str())
    }

    pub fn anchor(&self, escaped: impl Fn(&Value) -> Result<Str>) -> Result<Buffer> {
        let mut html = Buffer::new();
        push!(html, b"<a href=\"mailto:", escaped(&self.address)?, b"\" ", self.extra.to_str()?);
        push!(html, b">", escaped(&self.label)?, b"</a>");
        Ok(html)
    }

    pub fn in_hex(&self, template: &Template) -> Result<Value> {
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

pub fn push_percent_encoded(html: &mut Buffer, text: &[u8]) {
    text.iter().for_each(|&byte| push!(html, b"%", hex(byte)));
}

/// Appends the bytes as a list of numbers.
pub fn push_codes(html: &mut Buffer, text: &[u8]) {
    for (position, &byte) in text.iter().enumerate() {
        html.push(if position == 0 { "" } else { "," });
        html.push_int(byte.into());
    }
}

fn hex(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[usize::from(digit)])
}
