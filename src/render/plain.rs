//! Whether a render is plain, and the fast paths that depend on that.

use smarty_compiler::bytecode::BodyId;
use zend::{NoPhp, Result, Str, Value, text, without_php};

use super::pending::Pending;
use super::template_cache::TemplateCache;
use super::{caching, create};
use crate::dialect::dialect;
use crate::model::{Smarty, Template, View};
use crate::resource::{self, Source};
use crate::vm::Code;
use crate::{compile, debug, fast_paths};

/// Whether running a template takes nothing but running its code: no cache, policy, callback, subclass or timing is involved.
///
/// This is the one place that knows. A feature that adds a step to rendering adds its condition here.
#[inline(always)]
fn is_plain(smarty: &Smarty, template: &Template) -> bool {
    fast_paths::are_on()
        && Template::class().is_ok_and(|stub| template.object().class() == stub)
        && template.caching().is(&caching::OFF.into())
        && template.start_callbacks().is_plainly_false()
        && template.end_callbacks().is_plainly_false()
        && smarty.security_policy().is(&Value::NULL)
        && !debug::is_timing()
}

/// The code of a plain template that has been loaded, and that defines no functions.
#[inline(always)]
fn loaded_code(no_php: &NoPhp, smarty: &Smarty, template: &Template) -> Option<Code> {
    let source: &Source = template.source_property().peek_object(no_php)?;
    (is_plain(smarty, template) && source.exists().is(&true.into())).then_some(())?;
    compile::loaded_code(no_php, template).filter(|code| code.program().functions.is_empty())
}

/// See [`Host::plain_include`](crate::vm::Host::plain_include).
#[inline(always)]
pub fn include(includer: &Template, name: &Str, is_literal: bool) -> Result<Option<(Value, Code)>> {
    let untyped = resource::without_type(name, b"file");
    let key = untyped.as_ref().unwrap_or(name);
    let known = without_php(|no_php| {
        let smarty = includer.peek_smarty(&no_php).filter(|smarty| is_plain(smarty, includer))?;
        let is_usual = smarty.default_resource_type().peek(&no_php)?.as_str()? == "file"
            && (dialect().rendering.clones_includer || !create::is_overridden(smarty, text!("docreatetemplate")));
        let Some(entry) = TemplateCache::peek_uncached(&no_php, smarty, includer, key).filter(|_| is_usual)? else {
            return Some(CacheLookup::Missing);
        };
        Some(CacheLookup::Ready(entry.clone(), code_of_entry(&no_php, smarty, entry)?))
    });
    let entry = match known {
        None => return Ok(None),
        Some(CacheLookup::Ready(entry, code)) => return Ok(Some((entry, code))),
        Some(CacheLookup::Missing) => Pending::load(includer, name, is_literal)?,
    };
    Ok(entry.and_then(|entry| pending_code(&entry, None).map(|code| (entry, code))))
}

/// What the [`TemplateCache`] has for an include that is plain.
enum CacheLookup {
    Missing,
    /// The entry, and the code that it has.
    Ready(Value, Code),
}

#[inline(always)]
fn code_of_entry(no_php: &NoPhp, smarty: &Smarty, entry: &Value) -> Option<Code> {
    let is_cloned = !dialect().rendering.clones_includer;
    let Some(prototype) = entry.as_obj().filter(|it| Template::includes(it)).map(Template::view) else {
        return pending_code(entry, is_cloned.then_some(smarty));
    };
    // Where it is the prototype that is cloned, the template would start with whatever that has.
    let starts_empty = || {
        prototype.assigns_locally()
            && prototype.tpl_vars().is_plainly_false()
            && prototype.config_vars().is_plainly_false()
            && prototype.smarty_property().is(smarty.as_value())
    };
    (!is_cloned || starts_empty()).then(|| loaded_code(no_php, smarty, prototype))?
}

/// Given an `owner`, the entry must be that one's.
#[inline(always)]
fn pending_code(entry: &Value, owner: Option<&Smarty>) -> Option<Code> {
    let (pending, _) = Pending::of(entry).filter(|(_, own)| owner.is_none_or(|owner| own.is_same(owner.as_value())))?;
    pending.code().program().functions.is_empty().then(|| pending.code().clone())
}

/// For `fetch()` or `display()` on a Smarty object, with nothing but a name: the prototype and the code of a template that this
/// request has rendered before, if that is plain and none of the object's settings or methods has a say in rendering it again.
#[inline(always)]
pub fn repeated(smarty: &Smarty, name: &Str) -> Option<(Template, Code)> {
    without_php(|no_php| {
        let is_usual = smarty.caching().is_plainly_false()
            && smarty.level().is(&Value::NULL)
            && smarty.mutes().is_plainly_false()
            && smarty.folders_are_normalised().is(&true.into())
            && debug::is_plainly_off(smarty)
            && [text!("createtemplate"), text!("docreatetemplate"), text!("ismutingundefinedornullwarnings")]
                .into_iter()
                .all(|method| !create::is_overridden(smarty, method));
        // A name that states the default resource type has another key, and so is not found.
        let entry = TemplateCache::peek_uncached(&no_php, smarty, smarty, name).filter(|_| is_usual)??;
        let prototype = entry.as_obj().filter(|it| Template::includes(it)).map(Template::view)?;
        prototype.smarty_property().is(smarty.as_value()).then_some(())?;
        loaded_code(&no_php, smarty, prototype).map(|code| (prototype.clone(), code))
    })
}

/// See [`Host::plain_function`](crate::vm::Host::plain_function).
#[inline(always)]
pub fn function(caller: &Template, name: &Str) -> Option<(Code, BodyId)> {
    without_php(|no_php| {
        let smarty = caller.peek_smarty(&no_php).filter(|smarty| is_plain(smarty, caller))?;
        let own = caller.functions().peek(&no_php)?.as_arr()?.peek(name);
        let code = Code::from_value(own.or_else(|| smarty.functions().peek(&no_php)?.as_arr()?.peek(name))?)?;
        code.shared.function(name).map(|function| (code, function.body))
    })
}
