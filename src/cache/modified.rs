//! `cache_modified_check`: answering `If-Modified-Since`.

use memchr::memmem;
use zend::{Arr, Result, Str, Value, call_function, output, text};

use super::cached::Cached;
use crate::compile;
use crate::model::Template;

/// Sends `304 Not Modified` if the client has the page already, and otherwise the page with its date.
pub fn send_modified_check(template: &Template, content: Str) -> Result<()> {
    let server = zend::superglobal(text!("_SERVER"))?.and_then(Value::into_arr).unwrap_or_default();
    // As upstream does, this knows of nocache parts only in the request that renders the template.
    let is_cached = match crate::model::overrides(template, Template::class()?, text!("iscached")) {
        true => template.call("isCached", &[])?.is_true(),
        false => super::is_cached(template)?,
    };
    let is_static = is_cached && !compile::compiled_of(template)?.has_nocache_code().is_true();
    let stored_at = Cached::of_template(template)?.0.timestamp().to_int()?;
    let interface = zend::constant(text!("PHP_SAPI"))?.to_str()?;
    let is_unchanged = is_static && date_of_clients_copy(&server)?.is_some_and(|date| stored_at <= date);
    let header = match interface.bytes() {
        _ if !is_unchanged => {
            let date = call_function("gmdate", &["D, d M Y H:i:s".into(), stored_at.into()])?.to_str()?;
            format!("Last-Modified: {date} GMT")
        }
        b"cli" => "304 Not Modified".into(),
        b"cgi" | b"cgi-fcgi" | b"fpm-fcgi" => "Status: 304 Not Modified".into(),
        _ => format!("{} 304 Not Modified", server.get("SERVER_PROTOCOL").unwrap_or("HTTP/1.1".into()).to_str()?),
    };
    if interface == "cli" {
        Cached::class()?.call("noteHeader", &[header.as_str().into()])?;
    } else {
        call_function("header", &[header.as_str().into()])?;
    }
    if !is_unchanged {
        output::write(&content);
    }
    Ok(())
}

fn date_of_clients_copy(server: &Arr) -> Result<Option<i64>> {
    let header = server.get("HTTP_IF_MODIFIED_SINCE").and_then(Value::into_str).unwrap_or_default();
    // Some browsers append the length.
    let Some(zone) = memmem::find(&header, b"GMT") else { return Ok(None) };
    Ok(call_function("strtotime", &[header[..zone + b"GMT".len()].into()])?.as_int())
}
