//! `{fetch}` and `{html_image}`, which read files.

use zend::error::{self, Level};
use zend::{Arr, Buffer, Result, Str, Value, text};

use super::reporting::{abort, report};
use super::{push_extra_attribute, within_quotes};
use crate::builtins::html::escape_around_entities;
use crate::builtins::parameter::{PREG_MATCH, Parameter};
use crate::builtins::tags::attributes::{Attributes, deliver};
use crate::builtins::tags::fetch::http;
use crate::builtins::tags::html_image::{complete_size, local_path, scale, unmeasurable_message};
use crate::model::Template;
use crate::model::smarty2::Smarty2;

pub fn fetch(attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(file) = attributes.filled(text!("file")) else {
        return abort(template, &[b"[plugin] parameter 'file' cannot be empty"]);
    };
    let file = PREG_MATCH.read(&file)?;
    let has_scheme = |scheme: &[u8]| file.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme));
    if has_scheme(b"http://") {
        return http::fetch(&file, attributes, template);
    }
    if !has_scheme(b"ftp://") && !is_secure(&file, template)? {
        return abort(template, &[b"[plugin] (secure mode) fetch '", &file, b"' is not allowed"]);
    }
    match error::silently(|| php!("file_get_contents", &file))?.into_str() {
        Some(content) => deliver(attributes, template, content.into()),
        None => abort(template, &[b"[plugin] fetch cannot read file '", &file, b"'"]),
    }
}

pub fn html_image(attributes: &Arr, template: &Template) -> Result<Value> {
    let notice = |parts: &[&[u8]]| report(template, Level::UserNotice, parts);
    let (mut alt, mut link, mut extra) = (Str::default(), None, Buffer::new());
    for (name, value) in attributes.named() {
        match name.bytes() {
            b"file" | b"width" | b"height" | b"dpi" | b"path_prefix" | b"basedir" => {}
            b"link" | b"href" => link = Some(value.to_str()?),
            b"alt" if value.as_arr().is_none() => alt = escape_around_entities(&value)?,
            _ => push_extra_attribute(&mut extra, "html_image", &name, &value, template)?,
        }
    }
    let Some(file) = attributes.filled(text!("file")) else {
        return notice(&[b"html_image: missing 'file' parameter"]);
    };
    let file = Parameter::text("substr", "#1 ($string)").read(&file)?;

    let server = Smarty2::of_template(template)?.request_array("SERVER")?;
    let mut size = [text!("width"), text!("height")].map(|side| attributes.given(side).unwrap_or_default());
    if size.iter().any(Value::is_null) {
        let path = local_path(&file, attributes, &server)?;
        let Some(measured) = error::silently(|| php!("getimagesize", &path))?.into_arr() else {
            return notice(&[&unmeasurable_message(&path)?]);
        };
        // Upstream only complains, and shows the image all the same.
        if !is_secure(&path, template)? {
            notice(&[b"html_image: (secure) '", &path, b"' not in secure directory"])?;
        }
        complete_size(&mut size, &measured);
    }
    scale(&mut size, attributes, &server)?;

    let mut html = Buffer::new();
    if let Some(link) = &link {
        push!(html, b"<a href=\"", within_quotes(link), b"\">");
    }
    let prefix = attributes.given(text!("path_prefix")).unwrap_or_default().to_str()?;
    let (width, height) = (within_quotes(&size[0].to_str()?), within_quotes(&size[1].to_str()?));
    push!(html, b"<img src=\"", within_quotes(&prefix), within_quotes(&file));
    push!(html, b"\" alt=\"", alt, b"\" width=\"", width, b"\" height=\"", height, b"\"");
    push!(html, extra, b" />", if link.is_some() { "</a>" } else { "" });
    Ok(html.into())
}

/// Whether `$security` lets a template read the file.
fn is_secure(path: &Str, template: &Template) -> Result<bool> {
    crate::security::smarty2::is_secure_file(&Smarty2::of_template(template)?, path, &Value::NULL)
}
