//! Whether a cached page may still be served.

use zend::Result;
use zend::fs::Stat;

use super::cached::Cached;
use super::page::Header;
use super::{locking, now};
use crate::model::{Smarty, Template, caching};
use crate::resource::{self, WithSource};
use crate::{escaping, security};

/// `Smarty::COMPILECHECK_ON`. The other modes trust a cached page.
const CHECKS_SOURCES: i64 = 1;

/// Decides once for each `Cached` object. With `cache_locking`, a caller that gets `false` holds the lock.
pub fn check(cached: &Cached, template: &Template, file: Option<Stat>) -> Result<bool> {
    // The settings may have changed since the page was found good.
    if let Some(page) = cached.page().filter(|_| cached.valid().is_true())
        && !suits_settings(&page.header, template)?
    {
        cached.valid().set(false);
    }
    if !cached.valid().is_set() {
        let smarty = template.smarty()?;
        if smarty.cache_locking().is_true() {
            locking::check(cached, template, &smarty)?;
        } else if check_age(cached, template, &smarty)? {
            cached.load(template, file)?;
        }
    }
    Ok(cached.valid().is_true())
}

/// What can be told without loading the page.
pub fn check_age(cached: &Cached, template: &Template, smarty: &Smarty) -> Result<bool> {
    let stored_at = cached.timestamp().to_int()?;
    let is_stale = !cached.exists().is_true()
        || smarty.force_compile().is_true()
        || smarty.force_cache().is_true()
        || (has_mode(template, caching::LIFETIME_CURRENT)
            && has_expired(stored_at, template.cache_lifetime().to_int()?))
        || (checks_sources(template) && template.source()?.modified()? > stored_at);
    cached.valid().set(!is_stale);
    Ok(!is_stale)
}

/// What only the page's header tells.
pub fn is_fresh(header: &Header, cached: &Cached, template: &Template) -> Result<bool> {
    if has_mode(template, caching::LIFETIME_SAVED) && has_expired(cached.timestamp().to_int()?, header.lifetime) {
        return Ok(false);
    }
    if checks_sources(template) {
        for dependency in &header.dependencies {
            if !resource::is_current(dependency, &template.smarty()?)? {
                return Ok(false);
            }
        }
    }
    suits_settings(header, template)
}

fn suits_settings(header: &Header, template: &Template) -> Result<bool> {
    Ok(escaping::accepts_stamp(header.escaping) && security::accepts(&template.smarty()?, header.policy)?)
}

fn has_mode(template: &Template, mode: i64) -> bool {
    template.caching().get().as_int() == Some(mode)
}

fn checks_sources(template: &Template) -> bool {
    template.compile_check().get().as_int() == Some(CHECKS_SOURCES)
}

/// A negative lifetime never ends.
fn has_expired(stored_at: i64, lifetime: i64) -> bool {
    lifetime >= 0 && now() > stored_at.saturating_add(lifetime)
}
