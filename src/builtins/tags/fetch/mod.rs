//! `{fetch}`

pub mod http;
mod location;

pub use location::Location;

use zend::{Arr, Result, Value, text};

use super::attributes::{Attributes, deliver, notice};
use crate::builtins::parameter::STRIPOS;
use crate::model::{self, Template};

pub fn fetch(attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(file) = attributes.filled(text!("file")) else {
        return notice(&[b"[plugin] fetch parameter 'file' cannot be empty"]);
    };
    let location = Location::new(&STRIPOS.read(&file)?, template)?;
    if !location.is_trusted(&location.name)? {
        return Ok(Value::NULL);
    }
    if location.scheme.as_deref() == Some(b"http") {
        return http::fetch(&location.name, attributes, template);
    }
    match location.read()? {
        Some(content) => deliver(attributes, template, content.into()),
        None => Err(model::fail([b"{fetch} cannot read resource '", location.name.bytes(), b"'"].concat())),
    }
}
