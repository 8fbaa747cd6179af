//! Pages in a table of the application's, reached through its `fetch()`, `save()` and `delete()`.

use zend::{Obj, Reference, Result, Str, Value};

use super::{existing_source, lock_holds, safe_cache_id, safe_compile_id};
use crate::cache::cached::Cached;
use crate::model::{Smarty, Template};
use crate::resource::{WithSource, sha1};

/// How the application's methods are told which row is meant: its id, the template's name, and the cache and
/// compile ids.
struct Row([Value; 4]);

impl Row {
    fn of_entry(cached: &Cached) -> Result<Self> {
        let name = cached.source()?.name().get();
        Ok(Self([cached.filepath().get(), name, cached.cache_id().get(), cached.compile_id().get()]))
    }

    fn of_template(template: &Template, cached: &Cached) -> Result<Self> {
        let name = template.source()?.name().get();
        Ok(Self([cached.filepath().get(), name, template.cache_id().get(), template.compile_id().get()]))
    }

    fn of_lock(cached: &Cached) -> Result<Self> {
        let name = Str::concat(&[&cached.source()?.name().to_str()?, b".lock"]);
        Ok(Self([cached.lock_id().get(), name.into(), cached.cache_id().get(), cached.compile_id().get()]))
    }

    fn call(&self, resource: &Obj, method: &str, more: &[Value]) -> Result<Value> {
        resource.call(method, &[&self.0, more].concat())
    }

    /// The content and its time.
    fn fetch(&self, resource: &Obj) -> Result<(Value, Value)> {
        let (content, time) = (Reference::new(()), Reference::new(()));
        self.call(resource, "fetch", &[(&content).into(), (&time).into()])?;
        Ok((content.get(), time.get()))
    }

    /// The time, and the content too if the resource cannot tell the time without fetching it.
    fn fetch_time(&self, resource: &Obj) -> Result<(Value, Value)> {
        match self.call(resource, "fetchTimestamp", &[])?.if_set() {
            Some(time) => Ok((Value::NULL, time)),
            None => self.fetch(resource),
        }
    }
}

pub fn populate(resource: Obj, cached: Cached, template: Template) -> Result<Value> {
    let identity = Str::concat(&[
        &cached.source()?.uid().to_str()?,
        &safe_cache_id(&cached.cache_id().get())?.unwrap_or_default(),
        &safe_compile_id(&cached.compile_id().get())?.unwrap_or_default(),
    ]);
    cached.filepath().set(sha1([&identity]));
    if template.smarty()?.cache_locking().is_true() {
        cached.lock_id().set(sha1([zend::text!("lock."), &identity]));
    }
    resource.call("populateTimestamp", &[cached.into()])
}

pub fn populate_timestamp(resource: Obj, cached: Cached) -> Result<()> {
    let (content, time) = Row::of_entry(&cached)?.fetch_time(&resource)?;
    cached.content().set(content);
    cached.set_time(time.if_set().unwrap_or(false.into()));
    Ok(())
}

pub fn process(resource: Obj, template: Template) -> Result<bool> {
    let (cached, _) = Cached::of_template(&template)?;
    let content = read(resource, template.clone())?;
    cached.content().set(());
    cached.accept_content(&template, &content).map(|()| content.is_true())
}

/// `retrieveCachedContent()`
pub fn read(resource: Obj, template: Template) -> Result<Value> {
    let (cached, _) = Cached::of_template(&template)?;
    if cached.content().is_true() {
        return Ok(cached.content().get());
    }
    Ok(Row::of_template(&template, &cached)?.fetch(&resource)?.0.if_set().unwrap_or(false.into()))
}

/// `storeCachedContent()`
pub fn write(resource: Obj, template: Template, content: &Value) -> Result<Value> {
    let (cached, _) = Cached::of_template(&template)?;
    let page = [template.cache_lifetime().get(), content.clone()];
    Row::of_template(&template, &cached)?.call(&resource, "save", &page)
}

pub fn clear(
    resource: Obj,
    smarty: &Value,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    age: &Value,
) -> Result<Value> {
    let mut source_name = Value::NULL;
    if !name.is_null() {
        let Some(source) = existing_source(smarty, name)? else { return Ok(0.into()) };
        source_name = source.name().get();
    }
    resource.call("delete", &[source_name, cache_id.clone(), compile_id.clone(), age.clone()])
}

pub fn has_lock(resource: Obj, smarty: Smarty, cached: Cached) -> Result<bool> {
    let (_, time) = Row::of_lock(&cached)?.fetch_time(&resource)?;
    Ok(time.is_true() && lock_holds(&smarty, time.to_int()?)?)
}

pub fn acquire_lock(resource: Obj, smarty: Smarty, cached: Cached) -> Result<()> {
    cached.is_locked().set(true);
    Row::of_lock(&cached)?.call(&resource, "save", &[smarty.locking_timeout().get(), "".into()]).map(drop)
}

pub fn release_lock(resource: Obj, _smarty: Smarty, cached: Cached) -> Result<()> {
    cached.is_locked().set(false);
    let Row([_, name, cache_id, compile_id]) = Row::of_lock(&cached)?;
    resource.call("delete", &[name, cache_id, compile_id, Value::NULL]).map(drop)
}
