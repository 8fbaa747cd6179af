//! `{html_image}`

use zend::error::{self, Level};
use zend::{Arr, BinaryOp, Buffer, Class, Result, Str, Value, superglobal, text};

use super::attributes::{Attributes, report};
use super::fetch::Location;
use super::markup::{array_attribute_message, escape, push_extra_attribute, within_quotes};
use super::smarty2::fetch::is_secure;
use crate::builtins::parameter::{STRIPOS, SUBSTR};
use crate::dialect::dialect;
use crate::model::Template;
use crate::model::smarty2::Smarty2;

const MAC_DPI: i64 = 72;
const OTHER_DPI: i64 = 96;

pub fn html_image(attributes: &Arr, template: &Template) -> Result<Value> {
    let (is_smarty2, notice) =
        (dialect().tags.are_smarty2, |parts: &[&[u8]]| report(template, Level::UserNotice, parts));
    let (mut alt, mut link, mut extra) = (Str::default(), None, Buffer::new());
    for (name, value) in attributes.named() {
        match name.bytes() {
            b"file" | b"width" | b"height" | b"dpi" | b"path_prefix" | b"basedir" => {}
            b"link" | b"href" => link = Some(within_quotes(&value)?),
            _ if value.as_arr().is_some() && !is_smarty2 => return refuse_array(&name),
            b"alt" if value.as_arr().is_none() => alt = escape(&value)?,
            _ => push_extra_attribute(&mut extra, "html_image", &name, &value, template)?,
        }
    }
    let Some(file) = attributes.filled(text!("file")) else {
        return notice(&[b"html_image: missing 'file' parameter"]);
    };
    let (file, server) = if is_smarty2 {
        (SUBSTR.read(&file)?, Smarty2::of_template(template)?.request_array("SERVER")?)
    } else {
        (STRIPOS.read(&file)?, superglobal(text!("_SERVER"))?.unwrap_or_default())
    };
    let mut size = [text!("width"), text!("height")].map(|side| attributes.given(side).unwrap_or_default());
    let is_incomplete = size.iter().any(Value::is_null);
    // Smarty 2 looks at the file, and asks whether that is allowed, only to measure the image.
    if is_incomplete || !is_smarty2 {
        let path = local_path(&file, attributes, &server)?;
        let location = (!is_smarty2).then(|| Location::new(&file, template)).transpose()?;
        if !location.as_ref().map_or(Ok(true), |location| location.is_trusted(&path))? {
            return Ok(Value::NULL);
        }
        if is_incomplete {
            let Some(measured) = measure(&path, location)? else { return notice(&[&unmeasurable_message(&path)?]) };
            // Upstream only complains, and shows the image all the same.
            if is_smarty2 && !is_secure(&path, template)? {
                notice(&[b"html_image: (secure) '", &path, b"' not in secure directory"])?;
            }
            for (side, measured) in size.iter_mut().zip(measured.values()).filter(|(side, _)| side.is_null()) {
                *side = measured;
            }
        }
    }
    scale(&mut size, attributes, &server)?;

    let mut html = Buffer::new();
    if let Some(link) = &link {
        push!(html, b"<a href=\"", link, b"\">");
    }
    let source = Str::concat(&[&attributes.given(text!("path_prefix")).unwrap_or_default().to_str()?, &file]);
    push!(html, b"<img src=\"", within_quotes(source.as_value())?, b"\" alt=\"", alt);
    push!(html, b"\" width=\"", within_quotes(&size[0])?, b"\" height=\"", within_quotes(&size[1])?, b"\"");
    push!(html, extra, b" />", if link.is_some() { "</a>" } else { "" });
    Ok(html.into())
}

/// Upstream gives this exception the level of a notice for its code.
fn refuse_array(name: &Str) -> Result<Value> {
    let arguments = [Str::new(array_attribute_message("html_image", name)).into(), (Level::UserNotice as i64).into()];
    Err(error::throw_object(Class::require(&Str::new(dialect().classes.exception))?.construct(&arguments)?))
}

/// An absolute path is one on the web server.
fn local_path(file: &Str, attributes: &Arr, server: &Value) -> Result<Str> {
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
fn measure(path: &Str, location: Option<Location>) -> Result<Option<Arr>> {
    let (function, image) = if let Some(location) = location.filter(Location::forbids_redirects) {
        ("getimagesizefromstring", location.read()?.unwrap_or_default())
    } else {
        ("getimagesize", path.clone())
    };
    Ok(error::silently(|| php!(function, image))?.into_arr())
}

fn unmeasurable_message(path: &Str) -> Result<Str> {
    Ok(if !php!("file_exists", path)?.is_true() {
        Str::concat(&[b"html_image: unable to find '", path, b"'"])
    } else if !php!("is_readable", path)?.is_true() {
        Str::concat(&[b"html_image: unable to read '", path, b"'"])
    } else {
        Str::concat(&[b"html_image: '", path, b"' is not a valid image file"])
    })
}

/// Converts from the image's `dpi`, if it is given, to the screen's.
fn scale(size: &mut [Value; 2], attributes: &Arr, server: &Value) -> Result<()> {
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
