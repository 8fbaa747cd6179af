//! `{html_image}`

use zend::error::{self, Level};
use zend::{Arr, BinaryOp, Buffer, Class, Result, Str, Value, superglobal, text};

use super::attributes::{Attributes, notice, text_argument};
use super::fetch::Location;
use super::markup::{array_attribute_message, push_attribute};
use crate::builtins::html::escape_special_chars;
use crate::dialect::dialect;
use crate::model::Template;

const MAC_DPI: i64 = 72;
const OTHER_DPI: i64 = 96;

pub fn html_image(attributes: &Arr, template: &Template) -> Result<Value> {
    let (mut alt, mut link, mut extra) = (Str::default(), None, Buffer::new());
    for (name, value) in attributes.named() {
        match name.bytes() {
            b"file" | b"width" | b"height" | b"dpi" | b"path_prefix" | b"basedir" => {}
            b"link" | b"href" => link = Some(escape_special_chars(&value)?),
            _ if value.as_arr().is_some() => return refuse_array(&name),
            b"alt" => alt = escape_special_chars(&value)?,
            _ => push_attribute(&mut extra, &name, &value)?,
        }
    }
    let Some(file) = attributes.filled(text!("file")) else {
        return notice(&[b"html_image: missing 'file' parameter"]);
    };
    let file = text_argument(&file, "stripos(): Argument #1 ($haystack)")?;
    let server = superglobal(text!("_SERVER"))?.unwrap_or_default();
    let (path, location) = (local_path(&file, attributes, &server)?, Location::new(&file, template)?);
    if !location.is_trusted(&path)? {
        return Ok(Value::NULL);
    }

    let mut size = [text!("width"), text!("height")].map(|side| attributes.given(side).unwrap_or_default());
    if size.iter().any(Value::is_null) {
        let Some(measured) = measure(&path, &location)? else { return notice(&[&unmeasurable_message(&path)?]) };
        complete_size(&mut size, &measured);
    }
    scale(&mut size, attributes, &server)?;

    let mut html = Buffer::new();
    if let Some(link) = &link {
        push!(html, b"<a href=\"", link, b"\">");
    }
    let source = Str::concat(&[&attributes.given(text!("path_prefix")).unwrap_or_default().to_str()?, &file]);
    push!(html, b"<img src=\"", escape_special_chars(source.as_value())?, b"\" alt=\"", alt, b"\"");
    push_attribute(&mut html, b"width", &size[0])?;
    push_attribute(&mut html, b"height", &size[1])?;
    push!(html, extra, b" />", if link.is_some() { "</a>" } else { "" });
    Ok(html.into())
}

/// Upstream gives this exception the level of a notice for its code.
fn refuse_array(name: &Str) -> Result<Value> {
    let arguments = [Str::new(array_attribute_message("html_image", name)).into(), (Level::UserNotice as i64).into()];
    Err(error::throw_object(Class::require(&Str::new(dialect().classes.exception))?.construct(&arguments)?))
}

/// An absolute path is one on the web server.
pub fn local_path(file: &Str, attributes: &Arr, server: &Value) -> Result<Str> {
    if !file.starts_with(b"/") {
        return Ok(file.clone());
    }
    let root = match attributes.get(text!("basedir")) {
        Some(root) => root,
        None => server.element(text!("DOCUMENT_ROOT").as_value(), true)?,
    };
    Ok(Str::concat(&[&root.to_str()?, file]))
}

/// What PHP knows about the image, starting with its width and height.
fn measure(path: &Str, location: &Location) -> Result<Option<Arr>> {
    let (function, image) = if location.forbids_redirects() {
        ("getimagesizefromstring", location.read()?.unwrap_or_default())
    } else {
        ("getimagesize", path.clone())
    };
    Ok(error::silently(|| php!(function, image))?.into_arr())
}

pub fn unmeasurable_message(path: &Str) -> Result<Str> {
    Ok(if !php!("file_exists", path)?.is_true() {
        Str::concat(&[b"html_image: unable to find '", path, b"'"])
    } else if !php!("is_readable", path)?.is_true() {
        Str::concat(&[b"html_image: unable to read '", path, b"'"])
    } else {
        Str::concat(&[b"html_image: '", path, b"' is not a valid image file"])
    })
}

/// Fills in the sides that the template left out.
pub fn complete_size(size: &mut [Value; 2], measured: &Arr) {
    for (side, measured) in size.iter_mut().zip(measured.values()).filter(|(side, _)| side.is_null()) {
        *side = measured;
    }
}

/// Converts from the image's `dpi`, if it is given, to the screen's.
pub fn scale(size: &mut [Value; 2], attributes: &Arr, server: &Value) -> Result<()> {
    let Some(dpi) = attributes.given(text!("dpi")) else { return Ok(()) };
    let scale = Value::from(screen_dpi(server)?).binary(BinaryOp::Divide, &dpi)?;
    for side in size {
        *side = php!("round", side.binary(BinaryOp::Multiply, &scale)?)?;
    }
    Ok(())
}

fn screen_dpi(server: &Value) -> Result<i64> {
    let browser = server.element(text!("HTTP_USER_AGENT").as_value(), false)?;
    Ok(if php!("strstr", browser, text!("Mac"))?.is_true() { MAC_DPI } else { OTHER_DPI })
}
