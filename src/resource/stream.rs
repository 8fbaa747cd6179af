//! Templates read from PHP's streams.

use memchr::memmem;
use zend::{Buffer, Obj, Result, Str, Value, call_function, poll_interrupt};

use crate::dialect::dialect;
use crate::model::Smarty;
use crate::resource::Source;
use crate::security;

pub fn populate(handler: &Obj, source: &Source) -> Result<()> {
    source.filepath().set(address(source)?);
    source.uid().set(false);
    let content = handler.call("getContent", &[source.into()])?;
    source.timestamp().set(content.is_true());
    source.exists().set(content.is_true());
    source.content().set(content);
    Ok(())
}

fn address(source: &Source) -> Result<Str> {
    let full_name = source.resource().to_str()?;
    let given = if dialect().resources.has_paths { full_name.clone() } else { source.name().to_str()? };
    if memmem::find(&given, b"://").is_some() {
        return Ok(given);
    }
    Ok(Str::new(full_name.split(|&byte| byte == b':').collect::<Vec<_>>().join(&b"://"[..])))
}

pub fn content(source: &Source) -> Result<Value> {
    Ok(read_stream(&check_address(source, &source.smarty()?)?)?.unwrap_or(false.into()))
}

/// The stream's address, if the policy allows it.
pub fn check_address(source: &Source, smarty: &Smarty) -> Result<Str> {
    let address = source.filepath().get().into_str().map_or_else(|| address(source), Ok)?;
    // The handler is chosen by the resource type, but `stream:` lets the name choose the wrapper.
    if let Some(end) = memmem::find(&address, b"://") {
        let wrapper = Str::new(address[..end].to_ascii_lowercase());
        security::check_stream(smarty, &wrapper)?;
        // A policy trusts this wrapper by default, and upstream then reads any file through it.
        if wrapper == "file" {
            security::check_resource_dir(smarty, &Str::new(&address[end + "://".len()..]), false)?;
        }
    }
    Ok(address)
}

/// All of a stream, if it can be opened. The mode is upstream's, which an application's wrapper gets to see.
pub fn read_stream(address: &Str) -> Result<Option<Value>> {
    let stream = call_function("fopen", &[address.into(), "r+".into()])?;
    if !stream.is_true() {
        return Ok(None);
    }
    let mut content = Buffer::with_capacity(0);
    while !call_function("feof", std::slice::from_ref(&stream))?.is_true() {
        let Some(line) = call_function("fgets", std::slice::from_ref(&stream))?.into_str() else { break };
        content.push(line);
        poll_interrupt()?;
    }
    Ok(Some(content.finish().into()))
}
