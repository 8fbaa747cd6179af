//! The `Cached` object: what is known of one template's page, and the cache resource that holds it.

use std::rc::Rc;

use zend::fs::Stat;
use zend::{Obj, Result, Str, Value, system};

use super::page::Page;
use super::resources::{self, file};
use super::{now, validity};
use crate::dialect::dialect;
use crate::model::{self, Property, Smarty, Template, object, properties};
use crate::resource::{Source, WithSource};

object! {
    /// A template's entry in the output cache: which cache resource has its page, since when, and whether that is still good.
    ///
    /// `isCached()` and `fetch()` share it, so they agree even if the page expires between the two. `valid` is null until it has been checked.
    Cached(Obj) = |dialect| dialect.caching.cached_class;
    filepath, timestamp, exists, processed, valid, has_nocache_code, content, loaded_page = "page",
    handler, source_property = "source", cache_id, compile_id, cache_lifetime, lock_id, is_locked, lock_token = "lockToken",
}

properties!(pub(super) Template; private_cached = "cached", magic_cached = "cachedObject");
properties!(pub(super) Smarty; cache_locking, locking_timeout, force_cache);

impl Template {
    #[inline]
    fn cached_property(&self) -> Property<'_> {
        if dialect().caching.has_magic_cached { self.magic_cached() } else { self.private_cached() }
    }
}

/// An entry, with its file if that was looked at just now, so that a hit need not look twice.
pub type Located = (Cached, Option<Stat>);

impl Cached {
    /// The template's entry, made if it has none yet.
    pub fn of_template(template: &Template) -> Result<Located> {
        Self::of(&template.cached_property().get()).map_or_else(|| Self::create(template), |cached| Ok((cached, None)))
    }

    /// [`Cached::of_template`], but not one that was made for other ids.
    pub fn for_rendering(template: &Template) -> Result<Located> {
        let (cached, file) = Self::of_template(template)?;
        let is_outdated = dialect().caching.has_magic_cached
            && !(cached.cache_id().get().is_identical(&template.cache_id().get())
                && cached.compile_id().get().is_identical(&template.compile_id().get()));
        if is_outdated { Self::create(template) } else { Ok((cached, file)) }
    }

    /// Gives the template a new entry.
    pub fn create(template: &Template) -> Result<Located> {
        let (cached, source) = (Self::instantiate()?, template.source()?);
        cached.handler().set(resources::of(&template.smarty()?, &Value::NULL)?);
        cached.source_property().set(&source);
        cached.cache_id().set(template.cache_id().get());
        cached.compile_id().set(template.compile_id().get());
        template.cached_property().set(&cached);
        let can_be_cached = template.caching().is_true() && !source.is_recompiled();
        let file = if can_be_cached || dialect().caching.has_magic_cached { cached.populate(template)? } else { None };
        if !can_be_cached {
            cached.valid().set(false);
        }
        Ok((cached, file))
    }

    pub fn source(&self) -> Result<Source> {
        Source::require(&self.source_property().get())
    }

    pub fn resource(&self) -> Result<Obj> {
        self.handler().get().into_obj().ok_or_else(|| model::fail("The template has no cache resource"))
    }

    /// Asks the cache resource where the page is, and from when.
    pub fn populate(&self, template: &Template) -> Result<Option<Stat>> {
        let resource = self.resource()?;
        if file::is_built_in(&resource)? {
            return file::populate(self, template);
        }
        resource.call("populate", &[self.into(), template.into()]).map(|_| None)
    }

    /// Records when the page was stored; a false value says that there is none.
    pub fn set_time(&self, time: Value) {
        self.exists().set(time.is_true());
        self.timestamp().set(time);
    }

    /// Has the cache resource load the page, which settles whether it is valid.
    pub fn load(&self, template: &Template, file: Option<Stat>) -> Result<()> {
        let resource = self.resource()?;
        self.loaded_page().set(());
        if file::is_built_in(&resource)? {
            file::load(self, template, file)?;
        } else if resource.call("process", &[template.into(), self.into()])?.as_bool() == Some(false) {
            self.valid().set(false);
        } else if !self.loaded_page().is_set() {
            // The resource's own `process()` has run the page as PHP. Our pages do nothing when they are run so, so it is read instead.
            self.accept_content(template, &resource.call(dialect().caching.read_method, &[template.into()])?)?;
        }
        self.processed().set(self.valid().is_true());
        Ok(())
    }

    /// [`Cached::accept`] for what a cache resource has stored.
    pub fn accept_content(&self, template: &Template, content: &Value) -> Result<()> {
        let decoded = content.as_str().and_then(|content| super::page::decode(content));
        self.accept(template, decoded.map(|(header, program)| Page::link(header, program, template)).transpose()?)
    }

    /// Takes the page that was found, or `None` if what was found is no page, and judges it.
    pub fn accept(&self, template: &Template, page: Option<Page>) -> Result<()> {
        self.valid().set(false);
        let Some(page) = page else {
            self.loaded_page().set(false);
            return Ok(());
        };
        self.set_page(&page);
        self.valid().set(validity::is_fresh(&page.header, self, template)?);
        Ok(())
    }

    pub fn page(&self) -> Option<Page> {
        self.loaded_page().get().as_handle::<Page>().map(Rc::unwrap_or_clone)
    }

    pub fn set_page(&self, page: &Page) {
        self.cache_lifetime().set(page.header.lifetime);
        self.has_nocache_code().set(page.header.has_nocache_parts);
        self.loaded_page().set(Value::handle(Rc::new(page.clone())));
    }

    /// Hands an encoded page to the cache resource, and returns whether that has kept it.
    pub fn store(&self, template: &Template, content: &Str) -> Result<bool> {
        if template.source()?.is_recompiled() {
            return Ok(false);
        }
        let (resource, smarty) = (self.resource()?, template.smarty()?);
        let is_stored = resource.call(dialect().caching.write_method, &[template.into(), content.into()])?.is_true();
        self.set_time(if is_stored { now().into() } else { false.into() });
        self.valid().set(is_stored);
        self.processed().set(false);
        self.content().set(());
        if is_stored {
            self.cache_lifetime().set(template.cache_lifetime().get());
            if smarty.cache_locking().is_true() {
                self.call_lock_method("releaseLock", &smarty)?;
            }
        }
        Ok(is_stored)
    }

    /// What a lock that is about to be taken holds, so that only its owner releases it.
    pub fn new_lock_token(&self) -> Result<Str> {
        Ok(Str::new(system::random_token()?)).inspect(|token| self.lock_token().set(token))
    }

    pub fn release_own_lock(&self, template: &Template) -> Result<()> {
        if self.is_locked().is_true() {
            self.call_lock_method("releaseLock", &template.smarty()?)?;
        }
        Ok(())
    }

    pub fn call_lock_method(&self, method: &str, smarty: &Smarty) -> Result<Value> {
        self.resource()?.call(method, &[smarty.into(), self.into()])
    }
}
