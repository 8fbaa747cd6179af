//! The `extends:` resource, which joins templates into a chain of inheritance.

use zend::{Arr, Buffer, Result, Str, Value};

use super::{SourceKind, load, sha1};
use crate::dialect::dialect;
use crate::model;
use crate::resource::Source;

/// Upstream looks whether the parts exist only for a template, so `templateExists()` is always true.
pub fn populate(source: &Source, is_for_template: bool) -> Result<()> {
    let (smarty, has_paths) = (source.smarty()?, dialect().resources.has_paths);
    let (mut components, mut identity, mut exists) = (Arr::new(), Vec::new(), true);
    for name in source.name().to_str()?.split(|&byte| byte == b'|') {
        let part = load(&smarty, &Str::new(nested_once(name)), None, SourceKind::Template)?;
        if has_paths && part.kind().to_str()? == "php" {
            return Err(model::fail("Resource type php cannot be used with the extends resource type"));
        }
        identity.extend_from_slice(&if has_paths { part.filepath() } else { part.uid() }.to_str()?);
        exists &= part.exists().is_true();
        source.filepath().set(part.filepath().get());
        if is_for_template {
            source.timestamp().set(part.timestamp().get());
        }
        components.insert(part.uid().to_str()?, part);
    }
    source.components().set(components);
    source.uid().set(sha1([&Str::new(identity), &smarty.joined_folders(SourceKind::Template)?]));
    source.exists().set(exists || !is_for_template);
    Ok(())
}

/// A chain of one template is that template, and a long run of such prefixes must not exhaust the stack.
fn nested_once(mut name: &[u8]) -> &[u8] {
    while name.starts_with(b"extends:extends:") {
        name = &name["extends:".len()..];
    }
    name
}

pub fn populate_timestamp(source: &Source) -> Result<()> {
    let parts = source.parts();
    let exists = parts.iter().all(|part| part.exists().is_true());
    source.exists().set(exists);
    source.timestamp().set(parts.last().filter(|_| exists).map_or(Ok(false.into()), Source::known_timestamp)?);
    Ok(())
}

pub fn content(source: &Source) -> Result<Value> {
    if !source.exists().is_true() {
        let (kind, name) = (source.kind().to_str()?, source.name().to_str()?);
        return Err(model::fail(format!("{} '{kind}:{name}'", dialect().rendering.missing_template)));
    }
    let mut content = Buffer::with_capacity(0);
    for part in source.parts().iter().rev() {
        content.push(part.read()?);
    }
    Ok(content.finish().into())
}
