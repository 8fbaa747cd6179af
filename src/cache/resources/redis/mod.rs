//! `SmartyNative\RedisCache`: pages in Redis, for more than one machine.

mod pages;
mod server;

use zend::{Arguments, Native, Obj, Result, Str, Value, natives};

use self::pages::Selection;
use self::server::Server;
use super::{existing_source, lock_arguments, page_arguments};
use crate::cache::cached::Cached;
use crate::cache::now;
use crate::model::Smarty;

/// Each takes the resource first, and then its method's arguments.
pub const NATIVES: &[Native] = natives![
    "redis_check_settings" => |arguments: Arguments| Server::require(&arguments[0])?.check_settings(),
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

/// `populate($cached)`. The page comes along with its time, so a hit is one command.
fn populate(arguments: Arguments) -> Result<()> {
    let (server, cached) = (Server::require(&arguments[0])?, Cached::require(&arguments[1])?);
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

/// `process($template)`
fn process(arguments: Arguments) -> Result<bool> {
    let (_, template, cached) = page_arguments(arguments)?;
    let content = read(arguments)?;
    cached.accept_content(&template, &content).map(|()| content.is_true())
}

/// `retrieveCachedContent($template)`
fn read(arguments: Arguments) -> Result<Value> {
    let (server, (_, _, cached)) = (Server::require(&arguments[0])?, page_arguments(arguments)?);
    if cached.content().is_true() {
        return Ok(cached.content().get());
    }
    Ok(server.read_page(&cached.filepath().to_str()?)?.map_or(false.into(), |(_, content)| content.into()))
}

/// `storeCachedContent($template, $content)`
fn write(arguments: Arguments) -> Result<bool> {
    let (server, (_, template, cached)) = (Server::require(&arguments[0])?, page_arguments(arguments)?);
    server.write_page(&cached.filepath().to_str()?, &arguments[2].to_str()?, template.cache_lifetime().to_int()?)
}

/// `clear($smarty, $template, $cacheId, $compileId, $age)`
fn clear(arguments: Arguments) -> Result<i64> {
    let mut template = Value::NULL;
    if !arguments[2].is_null() {
        let Some(source) = existing_source(&arguments[1], &arguments[2])? else { return Ok(0) };
        template = source.uid().get();
    }
    let pages = Selection { template, cache_id: arguments[3].clone(), compile_id: arguments[4].clone() };
    Server::require(&arguments[0])?.clear_pages(&pages, number(&arguments[5])?)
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

fn has_lock(arguments: Arguments) -> Result<bool> {
    let (server, (_, _, cached)) = (Server::require(&arguments[0])?, lock_arguments(arguments)?);
    Ok(server.command(&["EXISTS".into(), cached.lock_id().get()])?.is_some_and(|count| count.is_true()))
}

fn acquire_lock(arguments: Arguments) -> Result<bool> {
    lock_arguments(arguments).and_then(|(_, smarty, cached)| try_lock(&cached, &smarty))
}

fn release_lock(arguments: Arguments) -> Result<()> {
    let (server, (_, _, cached)) = (Server::require(&arguments[0])?, lock_arguments(arguments)?);
    if cached.is_locked().replace(false).is_true() {
        // The lock may have run out, and be another request's by now.
        let script = "if redis.call('GET', KEYS[1]) == ARGV[1] then return redis.call('DEL', KEYS[1]) end return 0";
        server.command(&["EVAL".into(), script.into(), 1.into(), cached.lock_id().get(), cached.lock_token().get()])?;
    }
    Ok(())
}

/// Smarty 2's `cache_handler_func`: `($action, $content, $template, $cacheId, $compileId, $time)`. The time is when a
/// page expires, or in clearing the least age.
fn handle(arguments: Arguments) -> Result<Value> {
    let (server, time) = (Server::require(&arguments[0])?, number(&arguments[6])?);
    let [template, cache_id, compile_id] = [3, 4, 5].map(|position| arguments[position].clone());
    let page = Selection { template, cache_id, compile_id };
    Ok(match arguments[1].to_str()?.bytes() {
        b"read" => server.read_page(&server.key_of(&page)?)?.map_or_else(Str::default, |(_, page)| page).into(),
        b"write" => {
            let lifetime = time.filter(|time| *time >= 0).map_or(-1, |time| (time - now()).max(0));
            server.write_page(&server.key_of(&page)?, &arguments[2].to_str()?, lifetime)?.into()
        }
        b"clear" => server.clear_pages(&page, time).map(|_| true)?.into(),
        _ => false.into(),
    })
}
