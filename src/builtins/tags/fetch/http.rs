//! `{fetch}` over plain HTTP: one request on a socket, which needs no `allow_url_fopen` and follows no redirect.

use std::sync::LazyLock;

use regex::bytes::Regex;
use zend::{Arr, Buffer, Reference, Result, Str, Value, call_function, poll_interrupt, text};

use super::Location;
use crate::builtins::tags::attributes::{Attributes, assign, deliver, notice};
use crate::builtins::tags::smarty2::reporting;
use crate::dialect::dialect;
use crate::model::{Smarty, Template};

static HEADER: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"(?-u)[\w-]: .").expect("a valid pattern"));

const DEFAULT_PORT: i64 = 80;
const DEFAULT_TIMEOUT: i64 = 30;
const DEFAULT_ACCEPT: &str = "image/gif, image/x-xbitmap, image/jpeg, image/pjpeg, */*";
const CHUNK_SIZE: i64 = 8192;

pub fn fetch(url: &Str, attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(parts) = php!("parse_url", url)?.into_arr() else {
        let source: &[u8] = if dialect().tags.are_smarty2 { b"[plugin]" } else { b"[plugin fetch]" };
        return give_up(template, &[source, b" unable to parse URL, check syntax"]);
    };
    if let Some(complaint) = complaint(attributes)? {
        return give_up(template, &[b"[plugin] ", &complaint]);
    }
    let request = Request { url, parts, attributes, template };
    let proxy = request.proxy()?;
    if let Some((host, port)) = &proxy {
        // Upstream does not ask, which lets a template reach any host by naming it as the proxy.
        let proxy = Location::new(&Str::concat(&[b"http://", host, format!(":{port}/").as_bytes()]), template)?;
        if !proxy.is_trusted(&proxy.name)? {
            return Ok(Value::NULL);
        }
    }
    let Some(response) = request.send(proxy)? else { return Ok(Value::NULL) };

    let sections = php!("explode", text!("\r\n\r\n"), response, 2)?;
    let body = sections.element(&1.into(), false)?;
    if let Some(variable) = attributes.filled(text!("assign_headers")) {
        let headers = php!("explode", text!("\r\n"), sections.element(&0.into(), false)?)?;
        assign(template, variable, headers)?;
    }
    deliver(attributes, template, body)
}

fn give_up(template: &Template, parts: &[&[u8]]) -> Result<Value> {
    if dialect().tags.works_on_smarty_object { reporting::abort(template, parts) } else { notice(parts) }
}

/// The message about the first attribute that is invalid, if there is one.
fn complaint(attributes: &Arr) -> Result<Option<Str>> {
    for (name, value) in attributes.named() {
        let (problem, subject) = match name.bytes() {
            b"header" if value.is_true() && !HEADER.is_match(&value.to_str()?) => {
                ("invalid header format", value.to_str()?)
            }
            b"proxy_port" | b"timeout" if !value.to_str()?.iter().all(u8::is_ascii_digit) => {
                ("invalid value for attribute", name)
            }
            b"file" | b"assign" | b"assign_headers" | b"timeout" | b"proxy_host" | b"proxy_port" => continue,
            b"user" | b"pass" | b"accept" | b"agent" | b"referer" | b"header" => continue,
            _ => ("unrecognized attribute", name),
        };
        return Ok(Some(Str::concat(&[problem.as_bytes(), b" '", &subject, b"'"])));
    }
    Ok(None)
}

struct Request<'a> {
    url: &'a Str,
    /// From `parse_url()`.
    parts: Arr,
    attributes: &'a Arr,
    template: &'a Template,
}

impl Request<'_> {
    /// An attribute, or else the part of the URL that has the same name.
    fn setting(&self, name: &Str) -> Result<Option<Str>> {
        self.attributes.filled(name).or_else(|| self.parts.filled(name)).map(|value| value.to_str()).transpose()
    }

    fn proxy(&self) -> Result<Option<(Str, i64)>> {
        let port = self.attributes.given(text!("proxy_port")).unwrap_or_default().to_int()?;
        Ok(self.setting(text!("proxy_host"))?.filter(|_| port != 0).map(|host| (host, port)))
    }

    /// The whole response, or nothing after a complaint.
    fn send(&self, proxy: Option<(Str, i64)>) -> Result<Option<Buffer>> {
        let head = self.head(proxy.is_some())?;
        let (host, port) = match proxy {
            Some((host, port)) => (Value::from(host), port.into()),
            None => {
                (self.parts.get(text!("host")).into(), self.parts.filled(text!("port")).unwrap_or(DEFAULT_PORT.into()))
            }
        };
        let timeout = self.attributes.get(text!("timeout")).map_or(Ok(DEFAULT_TIMEOUT), |timeout| timeout.to_int())?;
        let (code, reason) = (Reference::new(Value::NULL), Reference::new(Value::NULL));
        let socket = php!("fsockopen", host, port, &code, &reason, timeout)?;
        if !socket.is_true() {
            let (reason, code) = (reason.get().to_str()?, code.get().to_str()?);
            give_up(self.template, &[b"[plugin] unable to fetch: ", &reason, b" (", &code, b")"])?;
            return Ok(None);
        }

        php!("fwrite", socket.clone(), head)?;
        let mut response = Buffer::new();
        // A read fails when the server has been silent for `default_socket_timeout`.
        while !call_function("feof", std::slice::from_ref(&socket))?.is_true()
            && let Some(chunk) = php!("fread", socket.clone(), CHUNK_SIZE)?.into_str()
        {
            poll_interrupt()?;
            response.push(chunk);
        }
        Ok(Some(response))
    }

    fn head(&self, through_proxy: bool) -> Result<Buffer> {
        let mut head = Buffer::new();
        if through_proxy {
            push!(head, b"GET ", self.url);
        } else {
            push!(head, b"GET ", self.setting(text!("path"))?.unwrap_or_else(|| text!("/").clone()));
            if let Some(query) = self.setting(text!("query"))? {
                push!(head, b"?", query);
            }
        }
        head.push(" HTTP/1.0\r\n");

        let version = if dialect().tags.works_on_smarty_object {
            self.template.smarty()?.object().get(text!("_version"))?
        } else {
            Smarty::class()?.constant(text!("SMARTY_VERSION"))?
        };
        let agent = Str::concat(&[b"Smarty Template Engine ", &version.to_str()?]);
        let headers = [
            ("Host: ", self.setting(text!("host"))?),
            ("Accept: ", self.setting(text!("accept"))?.or_else(|| Some(Str::new(DEFAULT_ACCEPT)))),
            ("User-Agent: ", self.setting(text!("agent"))?.or(Some(agent))),
            ("Referer: ", self.setting(text!("referer"))?),
            ("", self.setting(text!("header"))?),
            ("Authorization: BASIC ", self.credentials()?),
        ];
        for (label, value) in headers {
            if let Some(value) = value {
                push!(head, label, value, b"\r\n");
            }
        }
        head.push("\r\n");
        Ok(head)
    }

    fn credentials(&self) -> Result<Option<Str>> {
        let (Some(user), Some(password)) = (self.setting(text!("user"))?, self.setting(text!("pass"))?) else {
            return Ok(None);
        };
        Ok(php!("base64_encode", Str::concat(&[&user, b":", &password]))?.into_str())
    }
}
