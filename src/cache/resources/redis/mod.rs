//! `SmartyNative\RedisCache`: pages in Redis, for more than one machine.

mod pages;
mod server;

use zend::{Native, Obj, Result, Str, Value, natives};

use self::pages::Selection;
use self::server::Server;
use super::existing_source;
use crate::cache::cached::Cached;
use crate::cache::now;
use crate::model::{Smarty, Template};

/// Each takes the resource first, and then its method's arguments.
pub const NATIVES: &[Native] = natives![
    "redis_check_settings" => |server: Server| server.check_settings(),
    "redis_populate" => populate,
    "redis_process" => process,
    "redis_read" => read,
    "redis_write" => write,
    "redis_clear" => clear,
    "redis_has_lock" => has_lock,
    "redis_acquire_lock" => acquire_lock,
    "redis_release_lock" => release_lock,
    "redis_handle" => handle,
];

pub fn is_built_in(resource: &Obj) -> bool {
    resource.class().name() == r"SmartyNative\RedisCache"
}

/// The page comes along with its time, so a hit is one command.
fn populate(server: Server, cached: Cached) -> Result<()> {
    let template = cached.source()?.uid().get();
    let key = server.key_of(&Selection {
        template,
        cache_id: cached.cache_id().get(),
        compile_id: cached.compile_id().get(),
    })?;
    let (time, content) = server.read_page(&key)?.unzip();
    cached.lock_id().set(server.lock_of(&key)?);
    cached.filepath().set(key);
    cached.content().set(content);
    cached.set_time(time.map_or(false.into(), Value::from));
    Ok(())
}

fn process(server: Server, template: Template) -> Result<bool> {
    let (cached, _) = Cached::of_template(&template)?;
    let content = read(server, template.clone())?;
    cached.accept_content(&template, &content).map(|()| content.is_true())
}

/// `retrieveCachedContent()`
fn read(server: Server, template: Template) -> Result<Value> {
    let (cached, _) = Cached::of_template(&template)?;
    if cached.content().is_true() {
        return Ok(cached.content().get());
    }
    Ok(server.read_page(&cached.filepath().to_str()?)?.map_or(false.into(), |(_, content)| content.into()))
}

/// `storeCachedContent()`
fn write(server: Server, template: Template, content: Str) -> Result<bool> {
    let (cached, _) = Cached::of_template(&template)?;
    server.write_page(&cached.filepath().to_str()?, &content, template.cache_lifetime().to_int()?)
}

fn clear(
    server: Server,
    smarty: &Value,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    age: &Value,
) -> Result<i64> {
    let mut template = Value::NULL;
    if !name.is_null() {
        let Some(source) = existing_source(smarty, name)? else { return Ok(0) };
        template = source.uid().get();
    }
    let pages = Selection { template, cache_id: cache_id.clone(), compile_id: compile_id.clone() };
    server.clear_pages(&pages, number(age)?)
}

fn number(value: &Value) -> Result<Option<i64>> {
    value.clone().if_set().map(|value| value.to_int()).transpose()
}

/// Redis drops a lock whose holder has died. With no server to ask, each request goes ahead.
pub fn try_lock(cached: &Cached, smarty: &Smarty) -> Result<bool> {
    let milliseconds = (smarty.locking_timeout().get().to_float()? * 1000.0).clamp(1.0, u32::MAX.into()) as i64;
    let token = cached.new_lock_token()?.into();
    let words = ["SET".into(), cached.lock_id().get(), token, "NX".into(), "PX".into(), milliseconds.into()];
    let answer = Server::require(&cached.handler().get())?.command(&words)?;
    cached.is_locked().set(answer.as_ref().is_some_and(Value::is_true));
    Ok(answer.is_none_or(|answer| answer.is_true()))
}

fn has_lock(server: Server, _smarty: Smarty, cached: Cached) -> Result<bool> {
    Ok(server.command(&["EXISTS".into(), cached.lock_id().get()])?.is_some_and(|count| count.is_true()))
}

fn acquire_lock(_server: Server, smarty: Smarty, cached: Cached) -> Result<bool> {
    try_lock(&cached, &smarty)
}

fn release_lock(server: Server, _smarty: Smarty, cached: Cached) -> Result<()> {
    if cached.is_locked().replace(false).is_true() {
        // The lock may have run out, and be another request's by now.
        let script = "if redis.call('GET', KEYS[1]) == ARGV[1] then return redis.call('DEL', KEYS[1]) end return 0";
        server.command(&["EVAL".into(), script.into(), 1.into(), cached.lock_id().get(), cached.lock_token().get()])?;
    }
    Ok(())
}

/// Smarty 2's `cache_handler_func`. The time is when a page expires, or in clearing the least age.
fn handle(
    server: Server,
    action: Str,
    content: &Value,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    time: &Value,
) -> Result<Value> {
    let time = number(time)?;
    let page = Selection { template: name.clone(), cache_id: cache_id.clone(), compile_id: compile_id.clone() };
    Ok(match action.bytes() {
        b"read" => server.read_page(&server.key_of(&page)?)?.map_or_else(Str::default, |(_, page)| page).into(),
        b"write" => {
            let lifetime = time.filter(|time| *time >= 0).map_or(-1, |time| (time - now()).max(0));
            server.write_page(&server.key_of(&page)?, &content.to_str()?, lifetime)?.into()
        }
        b"clear" => server.clear_pages(&page, time).map(|_| true)?.into(),
        _ => false.into(),
    })
}
