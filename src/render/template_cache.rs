//! The templates that have been looked up already. As upstream does, a request finds and checks each only once.

use zend::{Arr, AsKey, Key, NoPhp, RequestCell, Result, StaticSlot, Str, Value, text, without_php};

use super::pending;
use crate::dialect::dialect;
use crate::model::memo::MemoKey;
use crate::model::{Smarty, Template, TemplateBase, properties};
use crate::resource::{WithSource, without_type};

properties!(pub(super) Smarty; templates);

/// The name and the settings under which a request remembers a template. Two uses with the same identity share one look-up.
pub struct TemplateIdentity<'a> {
    pub name: &'a Str,
    pub cache_id: Value,
    pub compile_id: Value,
    pub caching: i64,
}

impl<'a> TemplateIdentity<'a> {
    /// An id that is null is the Smarty object's.
    #[inline]
    pub fn new(smarty: &Smarty, name: &'a Str, cache_id: &Value, compile_id: &Value, caching: i64) -> Self {
        let cache_id = cache_id.clone().if_set().unwrap_or_else(|| smarty.cache_id().get());
        let compile_id = compile_id.clone().if_set().unwrap_or_else(|| smarty.compile_id().get());
        Self { name, cache_id, compile_id, caching }
    }

    /// Stating the default resource type makes no other template.
    #[inline]
    fn key(&self, smarty: &Smarty) -> Str {
        let untyped = smarty.default_resource_type().look(|default| without_type(self.name, default.as_str()?));
        untyped.unwrap_or_else(|| self.name.clone())
    }

    /// Tells apart the templates of one name.
    #[inline]
    fn variant(&self) -> Result<Key> {
        if self.cache_id.is_null() && self.compile_id.is_null() {
            return Ok(Key::Int(self.caching));
        }
        // A suffix starts with `#`, which `as_name` refuses, so a compile id cannot be mistaken for one.
        match self.compile_id.as_str().and_then(AsKey::as_name) {
            Some(compile_id) if self.cache_id.is_null() && self.caching == 0 => Ok(Key::Str(compile_id.clone())),
            _ => Ok(Key::Str(self.suffix()?)),
        }
    }

    fn suffix(&self) -> Result<Str> {
        let (cache_id, compile_id) = (self.cache_id.to_str()?, self.compile_id.to_str()?);
        Ok(Str::concat(&[
            b"#",
            &cache_id,
            b"#",
            &compile_id,
            b"#",
            itoa::Buffer::new().format(self.caching).as_bytes(),
        ]))
    }

    /// The `templateId` property.
    pub fn id(&self, smarty: &Smarty) -> Result<Str> {
        const LONGEST: usize = 150;
        let folders =
            dialect().rendering.shares_templates.then(|| smarty.joined_template_dir().to_str()).transpose()?;
        let (folders, default_type) = (Value::from(folders), smarty.default_resource_type().get());
        let join = || {
            let ended = |part: &Value, end: &[u8]| part.to_str().map(|part| Str::concat(&[&part, end]));
            let kind = if self.name.contains(&b':') { Str::default() } else { ended(&default_type, b":")? };
            let folders = if folders.is_null() { Str::default() } else { ended(&folders, b"#")? };
            let id = Str::concat(&[&folders, &kind, self.name, &self.suffix()?]);
            Ok(if id.len() > LONGEST { crate::resource::sha1_anew(&[&id]) } else { id })
        };
        // An application may have millions of cache ids and of evaluated texts, so those are not worth a place in the memo.
        if !self.cache_id.is_null() || self.name.starts_with(b"eval:") {
            return join();
        }
        let input = [self.name.as_value(), &folders, &default_type, &self.compile_id, &self.caching.into()];
        MemoKey::new(text!("template_id"), &input).text_or_else(join)
    }
}

/// The templates that this request has looked up, by their [identity](TemplateIdentity).
///
/// An entry is a *prototype*: a template object with no variables, which each use clones. So a template's files are checked once in a
/// request, as upstream checks them. Smarty 5 keeps the table in each Smarty object, and Smarty 4 in a static property, where
/// applications expect to clear it.
#[derive(Clone, Copy)]
pub enum TemplateCache {
    /// Those that have been rendered.
    Rendered,
    /// Those whose cache `isCached()` has looked at, so that `fetch()` finds what it found.
    Checked,
}

/// Where a dialect that shares the tables keeps each.
static SLOTS: [RequestCell<Option<StaticSlot>>; 2] = [const { RequestCell::new() }; 2];

impl TemplateCache {
    fn shared_name(self) -> &'static Str {
        match self {
            Self::Rendered => text!("tplObjCache"),
            Self::Checked => text!("isCacheTplObj"),
        }
    }

    #[inline(always)]
    fn shared_slot(self) -> Result<Option<StaticSlot>> {
        let known = &SLOTS[self as usize];
        if known.get().is_none() {
            std::hint::cold_path();
            known.set(StaticSlot::find(Template::class()?, self.shared_name()));
        }
        Ok(known.get().flatten())
    }

    /// The shared table, which has a level for the template folders.
    #[inline]
    pub fn shared(self) -> Result<Arr> {
        Ok(self.shared_slot()?.and_then(|slot| slot.get().into_arr()).unwrap_or_default())
    }

    pub fn set_shared(self, table: Arr) -> Result<()> {
        self.shared_slot()?.into_iter().for_each(|slot| slot.set((&table).into()));
        zend::error::check()
    }

    #[inline]
    pub fn find(self, smarty: &Smarty, identity: &TemplateIdentity) -> Result<Option<Template>> {
        let entry = self.entry(smarty, identity)?;
        let found = pending::prototype_of(&entry, smarty);
        entry.release_without_collecting();
        found
    }

    /// A prototype, a [pending] one, or null.
    #[inline]
    pub fn entry(self, smarty: &Smarty, identity: &TemplateIdentity) -> Result<Value> {
        let (variant, variants) = (identity.variant()?, self.variants(smarty)?);
        let names = variants.as_arr().and_then(|variants| match &variant {
            Key::Int(caching) => variants.peek_at(*caching)?.as_arr(),
            Key::Str(ids) => variants.peek_named(ids)?.as_arr(),
        });
        let found = names.and_then(|names| names.get(identity.key(smarty)));
        variants.release_without_collecting();
        Ok(found.into())
    }

    #[inline]
    fn variants(self, smarty: &Smarty) -> Result<Value> {
        if !dialect().rendering.shares_templates {
            return Ok(smarty.templates().get());
        }
        let (folders, slot) = (smarty.joined_template_dir().to_str()?, self.shared_slot()?);
        Ok(without_php(|no_php| slot?.peek(&no_php)?.as_arr()?.peek_named(&folders).cloned()).into())
    }

    /// The [entry](TemplateCache::entry) of a template with no caching and no cache id, where it lies. `user` has the ids,
    /// unless they are null and so the Smarty object's. The outer `None` is for other ids, and for what only PHP can tell.
    /// `name` does not state the default resource type.
    #[inline(always)]
    pub fn peek_uncached<'a>(
        no_php: &'a NoPhp,
        smarty: &Smarty,
        user: &TemplateBase,
        name: &Str,
    ) -> Option<Option<&'a Value>> {
        (user.cache_id().is(&Value::NULL) && smarty.cache_id().is(&Value::NULL)).then_some(())?;
        let variants = if dialect().rendering.shares_templates {
            let by_folders = SLOTS[Self::Rendered as usize].get()??.peek(no_php)?.as_arr()?;
            by_folders.peek_named(smarty.joined_template_dir().peek(no_php)?.as_str()?).and_then(Value::as_arr)
        } else {
            Some(no_php.slot_array(smarty, smarty.templates().slot)?)
        };
        let compile_id = Some(user.compile_id().peek(no_php)?).filter(|own| !own.is_null());
        let compile_id = compile_id.or_else(|| smarty.compile_id().peek(no_php))?;
        let compile_id = if compile_id.is_null() { None } else { Some(compile_id.as_str()?.as_name()?) };
        let names = variants.and_then(|all| compile_id.map_or_else(|| all.peek_at(0), |id| all.peek_named(id)));
        Some(names.and_then(|names| names.as_arr()?.peek(name)))
    }

    /// Keeps a template to clone others from. One that is compiled at each use is not worth its memory.
    pub fn add(self, smarty: &Smarty, identity: &TemplateIdentity, template: &Template) -> Result<()> {
        // With `allow_ambiguous_resources`, the same name may mean another template next time.
        if template.source()?.is_recompiled() || smarty.allow_ambiguous_resources().is_true() {
            return Ok(());
        }
        self.set_entry(smarty, identity, template.as_value())
    }

    pub fn set_entry(self, smarty: &Smarty, identity: &TemplateIdentity, entry: &Value) -> Result<()> {
        let (variant, key) = (identity.variant()?, identity.key(smarty));
        let add = |variants: &mut Arr| variants.update(&variant, |names| names.insert(&key, entry));
        if !dialect().rendering.shares_templates {
            smarty.templates().update(add);
            return Ok(());
        }
        // The folders end in a slash, so they are no integer's text.
        let folders = Key::Str(smarty.joined_template_dir().to_str()?);
        self.shared_slot()?.map(|slot| slot.update(|table| table.update(&folders, add)));
        zend::error::check()
    }
}
