//! Smarty 4's public ways of naming a template uniquely.

use memchr::memmem;
use zend::{Arr, Result, Str, Value};

use super::{SourceKind, handler, paths, sha1, split_name};
use crate::model::{Data, Smarty, Template};
use crate::resource::WithSource;

/// Longer ids are replaced by their hash.
const LONGEST_ID: usize = 150;

pub fn parse_resource_name(name: Str, default_type: &Value) -> Result<Arr> {
    let (resource_type, name) = split_name(&name, default_type)?;
    Ok([name, resource_type].into_iter().map(Value::from).collect())
}

/// `getUniqueTemplateName()`
pub fn unique_template_name(data: Data, name: Str) -> Result<Str> {
    unique_name(&data.owner()?, &name, Template::of(data.as_value()))
}

/// The name as its resource tells it from others, which matters with `allow_ambiguous_resources`.
fn unique_name(smarty: &Smarty, full_name: &Str, template: Option<Template>) -> Result<Str> {
    let (resource_type, mut name) = split_name(full_name, &smarty.default_resource_type().get())?;
    if matches!(name.bytes(), [b'.', b'.' | b'/', ..])
        && let Some(includer) = template.and_then(|template| template.parent_template())
    {
        let includer_path = includer.source()?.filepath().to_str()?;
        name = paths::real_path(&[paths::folder_name(&includer_path), b"/", &name].concat());
    }
    handler::find(smarty, &resource_type)?.call("buildUniqueResourceName", &[smarty.into(), name.into()])?.to_str()
}

/// `_getTemplateId()`
pub fn template_id(
    smarty: Smarty,
    mut name: Str,
    cache_id: &Value,
    compile_id: &Value,
    caching: &Value,
    template: &Value,
) -> Result<Str> {
    if !name.contains(&b':') {
        name = Str::concat(&[&smarty.default_resource_type().to_str()?, b":", &name]);
    }
    let template = Template::of(template);
    let is_relative = template.is_some() && memmem::find(&name, b":.").is_some();
    let unique = if is_relative || smarty.allow_ambiguous_resources().is_true() {
        unique_name(&smarty, &name, template)?
    } else {
        Str::concat(&[&smarty.joined_folders(SourceKind::Template)?, b"#", &name])
    };
    let [cache_id, compile_id, caching] =
        [(cache_id, smarty.cache_id()), (compile_id, smarty.compile_id()), (caching, smarty.caching())]
            .map(|(given, default)| given.clone().if_set().unwrap_or_else(|| default.get()));
    let caching = caching.to_int()?.to_string();
    let id = Str::concat(&[&unique, b"#", &cache_id.to_str()?, b"#", &compile_id.to_str()?, b"#", caching.as_bytes()]);
    Ok(if id.len() > LONGEST_ID { sha1([&id]) } else { id })
}
