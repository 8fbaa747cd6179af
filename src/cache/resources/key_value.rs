//! Pages in a store that can only read, write and delete by key.
//!
//! Such a store cannot list a group's pages. So clearing writes the time under an invalidation key, and a page
//! counts only if it is newer than every such key that covers it. The keys and the time in front of a page are
//! upstream's, so servers with and without the extension can clear each other's pages.

use std::time::{Duration, UNIX_EPOCH};

use zend::{Arguments, Arr, Obj, Reference, Result, Str, Value};

use super::{existing_source, lock_arguments, lock_holds, page_arguments, safe_groups, this};
use crate::cache::cached::Cached;
use crate::cache::now;

/// A page starts with two big-endian 32-bit numbers: seconds, and fractions of this many to the second.
const FRACTIONS: u32 = 100_000_000;
/// What clearing returns, since the pages cannot be counted.
const UNKNOWN_COUNT: i64 = -1;

/// The arguments that several protected methods share, each false where it does not narrow the choice.
struct Scope<'a> {
    resource: Obj,
    key: &'a Value,
    template: &'a Value,
    cache_id: &'a Value,
    compile_id: &'a Value,
    uid: &'a Value,
}

impl<'a> Scope<'a> {
    fn new(arguments: Arguments<'a>) -> Result<Self> {
        let [key, template, cache_id, compile_id, uid] =
            [1, 2, 3, 4, 5].map(|position| arguments.get(position).unwrap_or(const { &Value::NULL }));
        Ok(Self { resource: this(arguments)?, key, template, cache_id, compile_id, uid })
    }

    fn template_part(&self) -> Result<Str> {
        Ok(Str::concat(&[&self.uid.to_str()?, b"#", &sanitized(&self.resource, self.template)?]))
    }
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

/// `populate($cached)`
pub fn populate(arguments: Arguments) -> Result<Value> {
    let (resource, cached) = (this(arguments)?, Cached::require(&arguments[1])?);
    let source = cached.source()?;
    let ids = [source.resource().get(), cached.cache_id().get(), cached.compile_id().get()];
    cached.filepath().set(page_key(&resource, &source.uid().get(), &ids)?);
    resource.call("populateTimestamp", &[cached.into()])
}

/// `populateTimestamp($cached)`
pub fn populate_timestamp(arguments: Arguments) -> Result<()> {
    let cached = Cached::require(&arguments[1])?;
    if let Some((content, time)) = fetch_page(&this(arguments)?, &cached)? {
        cached.content().set(content);
        cached.set_time(time.to_int()?.into());
    }
    Ok(())
}

/// `process($template)`
pub fn process(arguments: Arguments) -> Result<bool> {
    let (_, template, cached) = page_arguments(arguments)?;
    let content = read(arguments)?;
    cached.accept_content(&template, &content).map(|()| content.is_true())
}

/// `retrieveCachedContent($template)`
pub fn read(arguments: Arguments) -> Result<Value> {
    let (resource, _, cached) = page_arguments(arguments)?;
    if cached.content().is_true() {
        return Ok(cached.content().get());
    }
    Ok(fetch_page(&resource, &cached)?.map_or(false.into(), |(content, _)| content))
}

/// `storeCachedContent($template, $content)`
pub fn write(arguments: Arguments) -> Result<Value> {
    let (resource, template, cached) = page_arguments(arguments)?;
    let content = Reference::new(&arguments[2]);
    resource.call("addMetaTimestamp", &[(&content).into()])?;
    resource.call("write", &[entry(&cached.filepath().to_str()?, content.get()), template.cache_lifetime().get()])
}

/// `clearAll()`
pub fn clear_all(arguments: Arguments) -> Result<i64> {
    let resource = this(arguments)?;
    if !resource.call("purge", &[])?.is_true() {
        resource.call("invalidate", &[Value::NULL])?;
    }
    Ok(UNKNOWN_COUNT)
}

/// `clear($smarty, $template, $cacheId, $compileId)`
pub fn clear(arguments: Arguments) -> Result<i64> {
    let (resource, ids) = (this(arguments)?, arguments.rest(2));
    let uid = resource.call("getTemplateUid", &[arguments[1].clone(), arguments[2].clone()])?;
    let key = page_key(&resource, &uid, ids)?;
    resource.call("delete", &[list(&key)])?;
    resource.call("invalidate", &[&[key.into()], ids, &[uid]].concat())?;
    Ok(UNKNOWN_COUNT)
}

/// `getTemplateUid($smarty, $template)`
pub fn template_uid(arguments: Arguments) -> Result<Value> {
    let source = if arguments[2].is_null() { None } else { existing_source(&arguments[1], &arguments[2])? };
    Ok(source.map_or("".into(), |source| source.uid().get()))
}

/// `sanitize($id)`
pub fn sanitize(arguments: Arguments) -> Result<Str> {
    Ok(Str::new(safe_groups(without_outer_bars(&arguments[1].to_str()?))))
}

/// `fetch()`, given a [`Scope`]: the page and its time, or two nulls.
pub fn fetch(arguments: Arguments) -> Result<Arr> {
    let Scope { resource, key, .. } = Scope::new(arguments)?;
    let content = Reference::new(read_key(&resource, &key.to_str()?)?);
    if content.get().is_true() {
        let time = resource.call("getMetaTimestamp", &[(&content).into()])?;
        if resource.call("getLatestInvalidationTimestamp", arguments.rest(1))?.to_float()? <= time.to_float()? {
            return Ok(Arr::from_iter([content.get(), time]));
        }
    }
    Ok(Arr::from_iter([Value::NULL, Value::NULL]))
}

/// `addMetaTimestamp($content)`: the content behind the present time.
pub fn add_time(arguments: Arguments) -> Result<Str> {
    let now = clock();
    let fractions = now.subsec_nanos() / (1_000_000_000 / FRACTIONS);
    Ok(Str::concat(&[&(now.as_secs() as u32).to_be_bytes(), &fractions.to_be_bytes(), &arguments[1].to_str()?]))
}

/// `getMetaTimestamp($content)`: the content without its time, and the time.
pub fn take_time(arguments: Arguments) -> Result<Arr> {
    let stored = arguments[1].to_str()?;
    let (time, content) = stored.split_first_chunk().unwrap_or((&[0; 8], b""));
    let time = u64::from_be_bytes(*time);
    let seconds = (time >> u32::BITS) as f64 + f64::from(time as u32) / f64::from(FRACTIONS);
    Ok(Arr::from_iter([Value::from(content), seconds.into()]))
}

/// `invalidate()`, given a [`Scope`].
pub fn invalidate(arguments: Arguments) -> Result<()> {
    let scope = Scope::new(arguments)?;
    let (kind, id) = match [scope.template, scope.cache_id, scope.compile_id].map(Value::is_true) {
        [false, false, false] => ("IVK#ALL", Str::default()),
        [true, false, false] => ("IVK#TEMPLATE#", scope.template_part()?),
        [false, true, false] => ("IVK#CACHE#", sanitized(&scope.resource, scope.cache_id)?),
        [false, false, true] => ("IVK#COMPILE#", sanitized(&scope.resource, scope.compile_id)?),
        _ => ("IVK#CID#", scope.key.to_str()?),
    };
    scope.resource.call("write", &[entry(&Str::concat(&[kind.as_bytes(), &id]), clock().as_secs_f64())]).map(drop)
}

/// `getLatestInvalidationTimestamp()`, given a [`Scope`].
pub fn invalidated_at(arguments: Arguments) -> Result<f64> {
    let resource = this(arguments)?;
    let keys = resource.call("listInvalidationKeys", arguments.rest(1))?;
    let times = if keys.is_true() { resource.call("read", &[keys])?.into_arr() } else { None };
    times.unwrap_or_default().values().try_fold(0.0, |latest, time| Ok(time.to_float()?.max(latest)))
}

/// `listInvalidationKeys()`, given a page's [`Scope`]: the keys that cover it.
pub fn invalidation_keys(arguments: Arguments) -> Result<Arr> {
    let scope = Scope::new(arguments)?;
    let mut keys = vec![Str::new("IVK#ALL")];
    let (mut template, mut compile_id) = (Str::default(), Str::default());
    if scope.template.is_true() {
        template = scope.template_part()?;
        keys.push(Str::concat(&[b"IVK#TEMPLATE#", &template]));
    }
    if scope.compile_id.is_true() {
        compile_id = sanitized(&scope.resource, scope.compile_id)?;
        keys.push(Str::concat(&[b"IVK#COMPILE#", &compile_id]));
    }
    let cache_id = scope.cache_id.to_str()?;
    let cache_id = without_outer_bars(&cache_id);
    if !cache_id.is_empty() {
        let combined = |group: &[u8]| Str::concat(&[b"IVK#CID#", &template, b"#", group, b"#", &compile_id]);
        for end in memchr::memchr_iter(b'|', cache_id).chain([cache_id.len()]) {
            keys.extend([Str::concat(&[b"IVK#CACHE#", &cache_id[..end]]), combined(&cache_id[..end])]);
        }
        keys.push(combined(b""));
    }
    Ok(keys.into_iter().map(Value::from).collect())
}

pub fn has_lock(arguments: Arguments) -> Result<bool> {
    let (resource, smarty, cached) = lock_arguments(arguments)?;
    lock_holds(&smarty, read_key(&resource, &lock_key(&cached)?)?.to_int()?)
}

pub fn acquire_lock(arguments: Arguments) -> Result<()> {
    let (resource, smarty, cached) = lock_arguments(arguments)?;
    cached.is_locked().set(true);
    resource.call("write", &[entry(&lock_key(&cached)?, now()), smarty.locking_timeout().get()]).map(drop)
}

pub fn release_lock(arguments: Arguments) -> Result<()> {
    let (resource, _, cached) = lock_arguments(arguments)?;
    cached.is_locked().set(false);
    resource.call("delete", &[list(&lock_key(&cached)?)]).map(drop)
}
