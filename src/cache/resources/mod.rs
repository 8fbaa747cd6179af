//! Cache resources: the built-in ones for files and Redis, and the base classes that applications extend.
//!
//! Each native takes the resource first, and then its method's arguments.

mod custom;
pub mod file;
mod file_clearing;
mod key_value;
pub mod redis;

use std::time::Instant;

use zend::{Class, Native, Obj, Result, Str, Value, call_function, natives, text};

use super::cached::Cached;
use crate::dialect::dialect;
use crate::model::folders::SourceKind;
use crate::model::paths::only_words;
use crate::model::{self, Smarty, properties};
use crate::resource::{self, Source};

pub const NATIVES: &[Native] = natives![
    "load_cache_resource" => |smarty: Smarty, kind: &Value| by_name(&smarty, kind),
    "wait_for_cache_lock" => wait_for_lock,
    "file_cache_populate" => file::populate_native,
    "file_cache_populate_timestamp" => file::populate_timestamp,
    "file_cache_process" => file::process,
    "file_cache_write" => file::write,
    "file_cache_read" => file::read,
    "file_cache_has_lock" => file::has_lock,
    "file_cache_acquire_lock" => file::acquire_lock,
    "file_cache_release_lock" => file::release_lock,
    "file_cache_clear" => file_clearing::clear,
    "custom_cache_populate" => custom::populate,
    "custom_cache_populate_timestamp" => custom::populate_timestamp,
    "custom_cache_process" => custom::process,
    "custom_cache_write" => custom::write,
    "custom_cache_read" => custom::read,
    "custom_cache_clear" => custom::clear,
    "custom_cache_has_lock" => custom::has_lock,
    "custom_cache_acquire_lock" => custom::acquire_lock,
    "custom_cache_release_lock" => custom::release_lock,
    "key_value_populate" => key_value::populate,
    "key_value_populate_timestamp" => key_value::populate_timestamp,
    "key_value_process" => key_value::process,
    "key_value_write" => key_value::write,
    "key_value_read" => key_value::read,
    "key_value_clear" => key_value::clear,
    "key_value_clear_all" => key_value::clear_all,
    "key_value_has_lock" => key_value::has_lock,
    "key_value_acquire_lock" => key_value::acquire_lock,
    "key_value_release_lock" => key_value::release_lock,
    "key_value_template_uid" => key_value::template_uid,
    "key_value_sanitize" => key_value::sanitize,
    "key_value_fetch" => key_value::fetch,
    "key_value_add_time" => key_value::add_time,
    "key_value_take_time" => key_value::take_time,
    "key_value_invalidate" => key_value::invalidate,
    "key_value_invalidated_at" => key_value::invalidated_at,
    "key_value_invalidation_keys" => key_value::invalidation_keys,
];

properties!(pub(super) Smarty; caching_type, registered_cache_resources, loaded_handlers = "_cache");

/// The Smarty object's cache resource or, where resources have names and `kind` is one, that one.
pub fn of(smarty: &Smarty, kind: &Value) -> Result<Obj> {
    let resource = if dialect().caching.names_resources {
        by_name(smarty, kind)?
    } else {
        smarty.call("getCacheResource", &[])?
    };
    resource.into_obj().ok_or_else(|| model::fail("The cache resource is not an object"))
}

/// A Smarty object keeps the resource that it first found under a name.
fn by_name(smarty: &Smarty, kind: &Value) -> Result<Value> {
    let kind = kind.clone().if_set().unwrap_or_else(|| smarty.caching_type().get()).to_str()?;
    let table = text!("cacheresource_handlers");
    let mut loaded = smarty.loaded_handlers().element(table).and_then(Value::into_arr).unwrap_or_default();
    if let Some(resource) = loaded.get(&kind) {
        return Ok(resource);
    }
    let resource = match smarty.registered_cache_resources().element(&kind) {
        Some(registered) => registered,
        None => class_of(smarty, &kind)?.construct(&[])?.into(),
    };
    loaded.insert(&kind, &resource);
    smarty.loaded_handlers().update(|handlers| handlers.insert(table, loaded));
    Ok(resource)
}

fn class_of(smarty: &Smarty, kind: &Str) -> Result<Class> {
    if kind == "file" {
        return file::class();
    }
    let (initial, rest) = kind.split_at(kind.len().min(1));
    let name = Str::concat(&[b"Smarty_CacheResource_", &initial.to_ascii_uppercase(), rest]);
    if !smarty.call("loadPlugin", &[(&name).into()])?.is_true() {
        return Err(model::fail(format!("Unable to load cache resource '{kind}'")));
    }
    Class::require(&name)
}

/// `locked()`: null if there is no lock, true once it is released, false if that takes too long.
fn wait_for_lock(resource: Obj, smarty: Smarty, cached: Cached) -> Result<Option<bool>> {
    let (start, mut outcome) = (Instant::now(), None);
    while resource.call("hasLock", &[(&smarty).into(), (&cached).into()])?.is_true() {
        if start.elapsed().as_secs_f64() > smarty.locking_timeout().get().to_float()? {
            return Ok(Some(false));
        }
        call_function("sleep", &[1.into()])?;
        outcome = Some(true);
    }
    Ok(outcome)
}

/// Whether a lock that was taken at a time still holds.
fn lock_holds(smarty: &Smarty, taken_at: i64) -> Result<bool> {
    Ok((super::now().saturating_sub(taken_at) as f64) < smarty.locking_timeout().get().to_float()?)
}

/// The source of a template's name, if there is such a template.
fn existing_source(smarty: &Value, name: &Value) -> Result<Option<Source>> {
    let source = resource::load(&Smarty::require(smarty)?, &name.to_str()?, None, SourceKind::Template)?;
    Ok(source.exists().is_true().then_some(source))
}

/// A cache id whose groups stay apart. No dot or slash is left in it, so it cannot lead out of the cache folder.
fn safe_groups(id: &[u8]) -> Vec<u8> {
    id.split(|&byte| byte == b'|').map(only_words).collect::<Vec<_>>().join(&b'|')
}

/// [`safe_groups`]; `None` for null.
fn safe_cache_id(id: &Value) -> Result<Option<Vec<u8>>> {
    Ok(if id.is_null() { None } else { Some(safe_groups(&id.to_str()?)) })
}

/// A compile id as part of a name; `None` for null.
fn safe_compile_id(id: &Value) -> Result<Option<Vec<u8>>> {
    Ok(if id.is_null() { None } else { Some(only_words(&id.to_str()?)) })
}
