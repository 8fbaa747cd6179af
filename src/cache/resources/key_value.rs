//! Pages in a store that can only read, write and delete by key.
//!
//! Such a store cannot list a group's pages. So clearing writes the time under an invalidation key, and a page
//! counts only if it is newer than every such key that covers it. The keys and the time in front of a page are
//! upstream's, so servers with and without the extension can clear each other's pages.

use std::time::{Duration, UNIX_EPOCH};

use zend::{Arr, Obj, Reference, Result, Str, Value};

use super::{existing_source, lock_holds, safe_groups};
use crate::cache::cached::Cached;
use crate::cache::now;
use crate::model::{Smarty, Template};

/// A page starts with two big-endian 32-bit numbers: seconds, and fractions of this many to the second.
const FRACTIONS: u32 = 100_000_000;
/// What clearing returns, since the pages cannot be counted.
const UNKNOWN_COUNT: i64 = -1;

/// The part of an invalidation key that stands for a template.
fn template_part(resource: &Obj, uid: &Value, name: &Value) -> Result<Str> {
    Ok(Str::concat(&[&uid.to_str()?, b"#", &sanitized(resource, name)?]))
}

fn clock() -> Duration {
    UNIX_EPOCH.elapsed().unwrap_or_default()
}

fn list(key: &Str) -> Value {
    Arr::from_iter([Value::from(key)]).into()
}

fn entry(key: &Str, value: impl Into<Value>) -> Value {
    Arr::from_iter([(key, value)]).into()
}

fn read_key(resource: &Obj, key: &Str) -> Result<Value> {
    Ok(resource.call("read", &[list(key)])?.into_arr().and_then(|found| found.get(key)).unwrap_or_default())
}

fn sanitized(resource: &Obj, id: &Value) -> Result<Str> {
    resource.call("sanitize", std::slice::from_ref(id))?.to_str()
}

fn without_outer_bars(id: &[u8]) -> &[u8] {
    let start = id.iter().position(|&byte| byte != b'|').unwrap_or(id.len());
    let end = id.iter().rposition(|&byte| byte != b'|').map_or(start, |last| last + 1);
    // Upstream takes "0" for no id.
    if &id[start..end] == b"0" { b"" } else { &id[start..end] }
}

/// A page's key, from its source's uid and its template, cache id and compile id.
fn page_key(resource: &Obj, uid: &Value, ids: &[Value]) -> Result<Str> {
    ids.iter().try_fold(uid.to_str()?, |key, id| Ok(Str::concat(&[&key, b"#", &sanitized(resource, id)?])))
}

fn lock_key(cached: &Cached) -> Result<Str> {
    Ok(Str::concat(&[b"LOCK#", &cached.filepath().to_str()?]))
}

/// The page and its time, through the resource's `fetch()`.
fn fetch_page(resource: &Obj, cached: &Cached) -> Result<Option<(Value, Value)>> {
    let (source, content, time) = (cached.source()?, Reference::new(()), Reference::new(()));
    let ids = [cached.filepath().get(), source.name().get(), cached.cache_id().get(), cached.compile_id().get()];
    let arguments = [ids.as_slice(), &[(&content).into(), (&time).into(), source.uid().get()]].concat();
    Ok(resource.call("fetch", &arguments)?.is_true().then(|| (content.get(), time.get())))
}

pub fn populate(resource: Obj, cached: Cached) -> Result<Value> {
    let source = cached.source()?;
    let ids = [source.resource().get(), cached.cache_id().get(), cached.compile_id().get()];
    cached.filepath().set(page_key(&resource, &source.uid().get(), &ids)?);
    resource.call("populateTimestamp", &[cached.into()])
}

pub fn populate_timestamp(resource: Obj, cached: Cached) -> Result<()> {
    if let Some((content, time)) = fetch_page(&resource, &cached)? {
        cached.content().set(content);
        cached.set_time(time.to_int()?.into());
    }
    Ok(())
}

pub fn process(resource: Obj, template: Template) -> Result<bool> {
    let (cached, _) = Cached::of_template(&template)?;
    let content = read(resource, template.clone())?;
    cached.accept_content(&template, &content).map(|()| content.is_true())
}

/// `retrieveCachedContent()`
pub fn read(resource: Obj, template: Template) -> Result<Value> {
    let (cached, _) = Cached::of_template(&template)?;
    if cached.content().is_true() {
        return Ok(cached.content().get());
    }
    Ok(fetch_page(&resource, &cached)?.map_or(false.into(), |(content, _)| content))
}

/// `storeCachedContent()`
pub fn write(resource: Obj, template: Template, content: &Value) -> Result<Value> {
    let (cached, _) = Cached::of_template(&template)?;
    let content = Reference::new(content);
    resource.call("addMetaTimestamp", &[(&content).into()])?;
    resource.call("write", &[entry(&cached.filepath().to_str()?, content.get()), template.cache_lifetime().get()])
}

/// `clearAll()`
pub fn clear_all(resource: Obj) -> Result<i64> {
    if !resource.call("purge", &[])?.is_true() {
        resource.call("invalidate", &[Value::NULL])?;
    }
    Ok(UNKNOWN_COUNT)
}

pub fn clear(resource: Obj, smarty: &Value, name: &Value, cache_id: &Value, compile_id: &Value) -> Result<i64> {
    let ids = &[name, cache_id, compile_id].map(Value::clone)[..];
    let uid = resource.call("getTemplateUid", &[smarty.clone(), name.clone()])?;
    let key = page_key(&resource, &uid, ids)?;
    resource.call("delete", &[list(&key)])?;
    resource.call("invalidate", &[&[key.into()], ids, &[uid]].concat())?;
    Ok(UNKNOWN_COUNT)
}

/// `getTemplateUid()`
pub fn template_uid(_resource: &Value, smarty: &Value, name: &Value) -> Result<Value> {
    let source = if name.is_null() { None } else { existing_source(smarty, name)? };
    Ok(source.map_or("".into(), |source| source.uid().get()))
}

pub fn sanitize(_resource: &Value, id: Str) -> Result<Str> {
    Ok(Str::new(safe_groups(without_outer_bars(&id))))
}

/// `fetch()`: the page and its time, or two nulls.
pub fn fetch(
    resource: Obj,
    key: &Value,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    uid: &Value,
) -> Result<Arr> {
    let content = Reference::new(read_key(&resource, &key.to_str()?)?);
    if content.get().is_true() {
        let time = resource.call("getMetaTimestamp", &[(&content).into()])?;
        let page = [key, name, cache_id, compile_id, uid].map(Value::clone);
        if resource.call("getLatestInvalidationTimestamp", &page)?.to_float()? <= time.to_float()? {
            return Ok(Arr::from_iter([content.get(), time]));
        }
    }
    Ok(Arr::from_iter([Value::NULL, Value::NULL]))
}

/// `addMetaTimestamp()`: the content behind the present time.
pub fn add_time(_resource: &Value, content: Str) -> Result<Str> {
    let now = clock();
    let fractions = now.subsec_nanos() / (1_000_000_000 / FRACTIONS);
    Ok(Str::concat(&[&(now.as_secs() as u32).to_be_bytes(), &fractions.to_be_bytes(), &content]))
}

/// `getMetaTimestamp()`: the content without its time, and the time.
pub fn take_time(_resource: &Value, stored: Str) -> Result<Arr> {
    let (time, content) = stored.split_first_chunk().unwrap_or((&[0; 8], b""));
    let time = u64::from_be_bytes(*time);
    let seconds = (time >> u32::BITS) as f64 + f64::from(time as u32) / f64::from(FRACTIONS);
    Ok(Arr::from_iter([Value::from(content), seconds.into()]))
}

/// Writes the present time under the key that covers a choice of pages. A name or id that is false does not narrow the choice.
pub fn invalidate(
    resource: Obj,
    key: &Value,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    uid: &Value,
) -> Result<()> {
    let (kind, id) = match [name, cache_id, compile_id].map(Value::is_true) {
        [false, false, false] => ("IVK#ALL", Str::default()),
        [true, false, false] => ("IVK#TEMPLATE#", template_part(&resource, uid, name)?),
        [false, true, false] => ("IVK#CACHE#", sanitized(&resource, cache_id)?),
        [false, false, true] => ("IVK#COMPILE#", sanitized(&resource, compile_id)?),
        _ => ("IVK#CID#", key.to_str()?),
    };
    resource.call("write", &[entry(&Str::concat(&[kind.as_bytes(), &id]), clock().as_secs_f64())]).map(drop)
}

/// `getLatestInvalidationTimestamp()`
pub fn invalidated_at(
    resource: Obj,
    key: &Value,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    uid: &Value,
) -> Result<f64> {
    let keys = resource.call("listInvalidationKeys", &[key, name, cache_id, compile_id, uid].map(Value::clone))?;
    let times = if keys.is_true() { resource.call("read", &[keys])?.into_arr() } else { None };
    times.unwrap_or_default().values().try_fold(0.0, |latest, time| Ok(time.to_float()?.max(latest)))
}

/// `listInvalidationKeys()`: the keys that cover a page.
pub fn invalidation_keys(
    resource: Obj,
    _key: &Value,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    uid: &Value,
) -> Result<Arr> {
    let mut keys = vec![Str::new("IVK#ALL")];
    let (mut template, mut safe_compile_id) = (Str::default(), Str::default());
    if name.is_true() {
        template = template_part(&resource, uid, name)?;
        keys.push(Str::concat(&[b"IVK#TEMPLATE#", &template]));
    }
    if compile_id.is_true() {
        safe_compile_id = sanitized(&resource, compile_id)?;
        keys.push(Str::concat(&[b"IVK#COMPILE#", &safe_compile_id]));
    }
    let cache_id = cache_id.to_str()?;
    let cache_id = without_outer_bars(&cache_id);
    if !cache_id.is_empty() {
        let combined = |group: &[u8]| Str::concat(&[b"IVK#CID#", &template, b"#", group, b"#", &safe_compile_id]);
        for end in memchr::memchr_iter(b'|', cache_id).chain([cache_id.len()]) {
            keys.extend([Str::concat(&[b"IVK#CACHE#", &cache_id[..end]]), combined(&cache_id[..end])]);
        }
        keys.push(combined(b""));
    }
    Ok(keys.into_iter().map(Value::from).collect())
}

pub fn has_lock(resource: Obj, smarty: Smarty, cached: Cached) -> Result<bool> {
    lock_holds(&smarty, read_key(&resource, &lock_key(&cached)?)?.to_int()?)
}

pub fn acquire_lock(resource: Obj, smarty: Smarty, cached: Cached) -> Result<()> {
    cached.is_locked().set(true);
    resource.call("write", &[entry(&lock_key(&cached)?, now()), smarty.locking_timeout().get()]).map(drop)
}

pub fn release_lock(resource: Obj, _smarty: Smarty, cached: Cached) -> Result<()> {
    cached.is_locked().set(false);
    resource.call("delete", &[list(&lock_key(&cached)?)]).map(drop)
}
