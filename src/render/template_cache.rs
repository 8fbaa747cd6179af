//! The templates that have been looked up already. As upstream does, a request finds and checks each only once.

use zend::{Arr, AsKey, Key, NoPhp, RequestCell, Result, StaticSlot, Str, Value, text};

use crate::dialect::dialect;
use crate::model::{Smarty, Template, TemplateBase, View, properties};
use crate::resource::WithSource;

properties!(pub(super) Smarty; templates);

/// What tells templates apart.
pub struct Identity<'a> {
    pub name: &'a Str,
    pub cache_id: Value,
    pub compile_id: Value,
    pub caching: i64,
}

impl<'a> Identity<'a> {
    /// An id that is null is the Smarty object's.
    #[inline]
    pub fn new(smarty: &Smarty, name: &'a Str, cache_id: &Value, compile_id: &Value, caching: i64) -> Self {
        let cache_id = cache_id.clone().if_set().unwrap_or_else(|| smarty.cache_id().get());
        let compile_id = compile_id.clone().if_set().unwrap_or_else(|| smarty.compile_id().get());
        Self { name, cache_id, compile_id, caching }
    }

    /// Tells apart the templates of one name.
    #[inline]
    fn variant(&self) -> Result<Key> {
        if self.cache_id.is_null() && self.compile_id.is_null() {
            return Ok(Key::Int(self.caching));
        }
        // A suffix starts with a sign that comes before the digits, and so is no name.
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
        let kind = if self.name.contains(&b':') {
            Str::default()
        } else {
            Str::concat(&[&smarty.default_resource_type().to_str()?, b":"])
        };
        let folders = if dialect().rendering.shares_templates {
            Str::concat(&[&smarty.joined_template_dir().to_str()?, b"#"])
        } else {
            Str::default()
        };
        let id = Str::concat(&[&folders, &kind, self.name, &self.suffix()?]);
        Ok(if id.len() > LONGEST { crate::resource::sha1(&[&id]) } else { id })
    }
}

/// A table of templates by name and variant.
#[derive(Clone, Copy)]
pub enum TemplateCache {
    /// Those that have been rendered.
    Rendered,
    /// Those whose cache `isCached()` has looked at, so that `fetch()` finds what it found.
    Checked,
}

impl TemplateCache {
    fn shared_name(self) -> &'static Str {
        match self {
            Self::Rendered => text!("tplObjCache"),
            Self::Checked => text!("isCacheTplObj"),
        }
    }

    #[inline(always)]
    fn shared_slot(self) -> Result<Option<StaticSlot>> {
        static SLOTS: [RequestCell<Option<StaticSlot>>; 2] = [const { RequestCell::new() }; 2];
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
    pub fn find(self, smarty: &Smarty, identity: &Identity) -> Result<Option<Template>> {
        let variants = if dialect().rendering.shares_templates {
            self.shared()?
                .get(smarty.joined_template_dir().to_str()?)
                .and_then(|names| names.as_arr()?.get(identity.name))
        } else {
            smarty.templates().element(identity.name)
        };
        let Some(variants) = variants.and_then(Value::into_arr) else { return Ok(None) };
        Ok(variants.get(identity.variant()?).and_then(Value::into_obj).map(Template::from))
    }

    /// A template that has been rendered with no caching and no cache id, where it lies. `user` has the ids, unless
    /// they are null and so the Smarty object's.
    #[inline(always)]
    pub fn plain<'a>(no_php: NoPhp<'a>, smarty: &'a Smarty, user: &TemplateBase, name: &Str) -> Option<&'a Template> {
        let names = if dialect().rendering.shares_templates {
            let by_folders = Self::Rendered.shared_slot().ok()??.peek(no_php)?.as_arr()?;
            by_folders.peek(smarty.joined_template_dir().peek(no_php)?.as_str()?)?.as_arr()?
        } else {
            no_php.slot_array(smarty, smarty.templates().slot)?
        };
        let variants = names.peek(name)?.as_arr()?;
        let compile_id = Some(user.compile_id().peek(no_php)?).filter(|own| !own.is_null());
        let found = match compile_id.or_else(|| smarty.compile_id().peek(no_php))? {
            _ if !user.cache_id().is(&Value::NULL) || !smarty.cache_id().is(&Value::NULL) => None,
            none if none.is_null() => variants.peek_at(0),
            compile_id => variants.peek_named(compile_id.as_str()?.as_name()?),
        };
        found?.as_obj().map(Template::view)
    }

    /// Keeps a template to clone others from. One that is compiled at each use is not worth its memory.
    pub fn add(self, smarty: &Smarty, identity: &Identity, template: &Template) -> Result<()> {
        // With `allow_ambiguous_resources`, the same name may mean another template next time.
        if template.source()?.is_recompiled() || smarty.allow_ambiguous_resources().is_true() {
            return Ok(());
        }
        let (name, variant) = (identity.name.as_key(), identity.variant()?);
        if !dialect().rendering.shares_templates {
            smarty.templates().update(|table| insert_below(table, &[name, variant], template.into()));
            return Ok(());
        }
        let keys = [smarty.joined_template_dir().to_str()?.as_key(), name, variant];
        let mut table = self.shared()?;
        self.set_shared(Arr::new())?;
        let _replaced = insert_below(&mut table, &keys, template.into());
        self.set_shared(table)
    }
}

/// Sets an element of nested arrays, and returns the old one.
fn insert_below(table: &mut Arr, keys: &[Key], value: Value) -> Value {
    match keys {
        [] => value,
        [last] => table.insert(last, value),
        [first, rest @ ..] => {
            let mut inner = table.insert(first, ()).into_arr().unwrap_or_default();
            let old = insert_below(&mut inner, rest, value);
            table.insert(first, inner);
            old
        }
    }
}
