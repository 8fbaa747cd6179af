//! Templates that have been loaded for an `{include}`, and whose objects are made on demand.
//!
//! Loading a template makes three objects: its prototype, its `Source` and its `Compiled`. A [lazy frame](crate::vm) needs
//! none of them. So where the process already knows the file and its program, the files are checked as usual, and a
//! [`Pending`] takes the prototype's place in the [`TemplateCache`] until something asks for an object.

use std::rc::Rc;

use zend::{Arr, Result, Str, Value, text};

use super::template_cache::{TemplateCache, TemplateIdentity};
use super::{caching, create};
use crate::compile::Reused;
use crate::dialect::dialect;
use crate::fast_paths::Work;
use crate::model::folders::SourceKind;
use crate::model::{Smarty, Template};
use crate::resource::{self, Found};
use crate::vm::Code;

/// All that a prototype will be made from, but for its Smarty object.
pub struct Pending {
    /// As the tag gives it.
    name: Str,
    compile_id: Value,
    pub file: Found,
    compiled: Reused,
}

impl Pending {
    /// Loads a template that the cache lacks, unless that takes more than checking its files. Returns its entry.
    /// `includer` is [plain](super::plain), and has no cache id.
    #[inline(never)]
    pub fn load(includer: &Template, name: &Str, is_literal: bool) -> Result<Option<Value>> {
        let (smarty, compile_id, rules) = (includer.smarty()?, includer.compile_id().get(), &dialect().rendering);
        let is_usual = smarty.allow_ambiguous_resources().is_plainly_false()
            && (!compile_id.is_null() || smarty.compile_id().is(&Value::NULL))
            && (rules.clones_includer || create::makes_stubs(&smarty));
        if !is_usual {
            return Ok(None);
        }
        let typed = is_literal.then(|| resource::with_type(name, text!("file")));
        let Some(file) = resource::find_again(&smarty, typed.as_ref().unwrap_or(name), SourceKind::Template)? else {
            return Ok(None);
        };
        let checks = if rules.clones_includer { includer.compile_check() } else { smarty.compile_check() };
        let Some(compiled) = Reused::find(&smarty, &file, &compile_id, checks.to_int()? != 0)? else { return Ok(None) };

        Work::PendingTemplate.count();
        let pending = Rc::new(Self { name: name.clone(), compile_id, file, compiled });
        // The cycle collector must see the Smarty object, which holds the cache in turn.
        let entry = Value::from(Arr::list([Value::handle(pending.clone()), (&smarty).into()]));
        TemplateCache::Rendered.set_entry(&smarty, &pending.identity(), &entry).map(|()| Some(entry))
    }

    /// The parts of an entry of the cache, if it is no prototype yet.
    #[inline(always)]
    pub fn of(entry: &Value) -> Option<(Rc<Self>, &Value)> {
        let parts = entry.as_arr()?;
        Some((parts.peek_at(0)?.as_handle()?, parts.peek_at(1)?))
    }

    #[inline(always)]
    pub fn code(&self) -> &Code {
        &self.compiled.code
    }

    fn identity(&self) -> TemplateIdentity<'_> {
        TemplateIdentity {
            name: &self.name,
            cache_id: Value::NULL,
            compile_id: self.compile_id.clone(),
            caching: caching::OFF,
        }
    }
}

/// The prototype that an entry of the cache is, or stands for. `asker` has the cache.
#[inline(always)]
pub fn prototype_of(entry: &Value, asker: &Smarty) -> Result<Option<Template>> {
    Template::of(entry).map_or_else(|| make_prototype(entry, asker), |prototype| Ok(Some(prototype)))
}

#[inline(never)]
fn make_prototype(entry: &Value, asker: &Smarty) -> Result<Option<Template>> {
    let Some((pending, owner)) = Pending::of(entry) else { return Ok(None) };
    let (owner, identity) = (Smarty::require(owner)?, pending.identity());
    let prototype = create::prototype(&owner, &identity, &pending.file)?;
    pending.compiled.describe(&prototype)?;
    // PHP code may have cleared the cache since a frame took the entry.
    if TemplateCache::Rendered.entry(asker, &identity)?.is_same(entry) {
        TemplateCache::Rendered.set_entry(asker, &identity, prototype.as_value())?;
    }
    Ok(Some(prototype))
}
