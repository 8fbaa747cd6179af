//! Pages in a table of the application's, reached through its `fetch()`, `save()` and `delete()`.

use zend::{Arguments, Obj, Reference, Result, Str, Value};

use super::{existing_source, lock_arguments, lock_holds, page_arguments, safe_cache_id, safe_compile_id, this};
use crate::cache::cached::Cached;
use crate::model::Template;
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

/// `populate($cached, $template)`
pub fn populate(arguments: Arguments) -> Result<Value> {
    let (cached, template) = (Cached::require(&arguments[1])?, Template::require(&arguments[2])?);
    let identity = Str::concat(&[
        &cached.source()?.uid().to_str()?,
        &safe_cache_id(&cached.cache_id().get())?.unwrap_or_default(),
        &safe_compile_id(&cached.compile_id().get())?.unwrap_or_default(),
    ]);
    cached.filepath().set(sha1([&identity]));
    if template.smarty()?.cache_locking().is_true() {
        cached.lock_id().set(sha1([zend::text!("lock."), &identity]));
    }
    this(arguments)?.call("populateTimestamp", &[cached.into()])
}

/// `populateTimestamp($cached)`
pub fn populate_timestamp(arguments: Arguments) -> Result<()> {
    let cached = Cached::require(&arguments[1])?;
    let (content, time) = Row::of_entry(&cached)?.fetch_time(&this(arguments)?)?;
    cached.content().set(content);
    cached.set_time(time.if_set().unwrap_or(false.into()));
    Ok(())
}

/// `process($template)`
pub fn process(arguments: Arguments) -> Result<bool> {
    let (_, template, cached) = page_arguments(arguments)?;
    let content = read(arguments)?;
    cached.content().set(());
    cached.accept_content(&template, &content).map(|()| content.is_true())
}

/// `retrieveCachedContent($template)`
pub fn read(arguments: Arguments) -> Result<Value> {
    let (resource, template, cached) = page_arguments(arguments)?;
    if cached.content().is_true() {
        return Ok(cached.content().get());
    }
    Ok(Row::of_template(&template, &cached)?.fetch(&resource)?.0.if_set().unwrap_or(false.into()))
}

/// `storeCachedContent($template, $content)`
pub fn write(arguments: Arguments) -> Result<Value> {
    let (resource, template, cached) = page_arguments(arguments)?;
    let page = [template.cache_lifetime().get(), arguments[2].clone()];
    Row::of_template(&template, &cached)?.call(&resource, "save", &page)
}

/// `clear($smarty, $template, $cacheId, $compileId, $age)`
pub fn clear(arguments: Arguments) -> Result<Value> {
    let mut name = Value::NULL;
    if !arguments[2].is_null() {
        let Some(source) = existing_source(&arguments[1], &arguments[2])? else { return Ok(0.into()) };
        name = source.name().get();
    }
    this(arguments)?.call("delete", &[&[name], arguments.rest(3)].concat())
}

pub fn has_lock(arguments: Arguments) -> Result<bool> {
    let (resource, smarty, cached) = lock_arguments(arguments)?;
    let (_, time) = Row::of_lock(&cached)?.fetch_time(&resource)?;
    Ok(time.is_true() && lock_holds(&smarty, time.to_int()?)?)
}

pub fn acquire_lock(arguments: Arguments) -> Result<()> {
    let (resource, smarty, cached) = lock_arguments(arguments)?;
    cached.is_locked().set(true);
    Row::of_lock(&cached)?.call(&resource, "save", &[smarty.locking_timeout().get(), "".into()]).map(drop)
}

pub fn release_lock(arguments: Arguments) -> Result<()> {
    let (resource, _, cached) = lock_arguments(arguments)?;
    cached.is_locked().set(false);
    let Row([_, name, cache_id, compile_id]) = Row::of_lock(&cached)?;
    resource.call("delete", &[name, cache_id, compile_id, Value::NULL]).map(drop)
}
