//! `cache_locking`: of several requests that miss a page, one renders it and the others wait.

use std::time::{Duration, Instant};

use zend::Result;

use super::cached::Cached;
use super::resources::{file, redis};
use super::validity::check_age;
use crate::model::{Smarty, Template};

const PAUSE: Duration = Duration::from_millis(20);

/// Takes a lock in one step. Returns false if another request holds it.
type TryLock = fn(&Cached, &Smarty) -> Result<bool>;

/// Settles whether the page is valid. If it is not, the caller holds the lock, unless waiting has taken too long.
#[cold]
pub fn check(cached: &Cached, template: &Template, smarty: &Smarty) -> Result<()> {
    match cached.resource()? {
        resource if file::is_built_in(&resource)? => check_exclusively(cached, template, smarty, file::try_lock),
        resource if redis::is_built_in(&resource) => check_exclusively(cached, template, smarty, redis::try_lock),
        _ => check_by_methods(cached, template, smarty),
    }
}

fn check_exclusively(cached: &Cached, template: &Template, smarty: &Smarty, try_lock: TryLock) -> Result<()> {
    let is_valid = || -> Result<bool> {
        if check_age(cached, template, smarty)? {
            cached.load(template, None)?;
        }
        Ok(cached.valid().is_true())
    };
    let (start, timeout) = (Instant::now(), smarty.locking_timeout().get().to_float()?);
    while !is_valid()? {
        let is_ours = try_lock(cached, smarty)?;
        if !is_ours {
            if start.elapsed().as_secs_f64() > timeout {
                break;
            }
            std::thread::sleep(PAUSE);
            zend::poll_interrupt()?;
        }
        cached.populate(template)?;
        if is_ours {
            // The last holder may have stored the page just before it let go.
            if is_valid()? {
                cached.call_lock_method("releaseLock", smarty)?;
            }
            break;
        }
    }
    Ok(())
}

/// Upstream's protocol, in which asking for a lock and taking it are two steps. So two requests may both take it.
fn check_by_methods(cached: &Cached, template: &Template, smarty: &Smarty) -> Result<()> {
    loop {
        let is_recent = check_age(cached, template, smarty)?;
        // Null if there was no lock, true once another's is released, and false if that took too long.
        let waited = cached.call_lock_method("locked", smarty)?;
        match is_recent {
            true if waited.is_null() => break cached.load(template, None)?,
            true => cached.is_locked().set(true),
            false if waited.is_true() => drop(cached.populate(template)?),
            false => break,
        }
    }
    if !cached.valid().is_true() {
        cached.call_lock_method("acquireLock", smarty)?;
        return Ok(());
    }
    cached.release_own_lock(template)
}
