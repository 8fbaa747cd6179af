//! What happens before and after a template's code runs.

use zend::{Callable, Result, Value, error};

use super::host::{RENDERER, Runtime};
use super::{caching, functions};
use crate::dialect::dialect;
use crate::fast_paths::Work;
use crate::model::{self, Property, Template, properties};
use crate::resource::{Source, WithSource};
use crate::vm::{self, Code};
use crate::{cache, compile, debug};

properties!(pub(super) Template; start_callbacks = "startRenderCallbacks", end_callbacks = "endRenderCallbacks");

/// Renders a template into the current output. Returns whether that came from the cache with the output
/// filters applied already, which it can only if `filter_output`.
#[inline]
pub fn render(template: &Template, filter_output: bool) -> Result<bool> {
    let source = start(template)?;
    let outcome = if has_own_cache(template) {
        cache::render(template, filter_output, RENDERER).map(|has_nocache_parts| !has_nocache_parts)
    } else {
        run(template, &source).map(|()| false)
    };
    end(template, outcome)
}

/// Starts rendering an included template. If it returns code, the VM runs that and then calls [`end`].
pub fn begin(template: &Template) -> Result<Option<Code>> {
    if has_own_cache(template) {
        return render(template, false).map(|_| None);
    }
    match prepare(template, &start(template)?) {
        Ok(Some(code)) => Ok(Some(code)),
        finished => end(template, finished),
    }
}

/// Finishes rendering a template, whether or not that went well.
#[inline]
pub fn end<T>(template: &Template, outcome: Result<T>) -> Result<T> {
    debug::note_end();
    if template.end_callbacks().is_plainly_false() {
        return outcome;
    }
    error::finally(outcome, || notify(template, template.end_callbacks()))
}

/// Renders a template into the current output, past its cache.
pub fn run_compiled(template: &Template) -> Result<()> {
    run(template, &template.source()?)
}

#[inline]
fn run(template: &Template, source: &Source) -> Result<()> {
    prepare(template, source)?.map_or(Ok(()), |code| vm::run(&Runtime, template, code))
}

#[inline]
fn has_own_cache(template: &Template) -> bool {
    matches!(template.caching().get().as_int(), Some(caching::LIFETIME_CURRENT | caching::LIFETIME_SAVED))
}

#[inline]
fn start(template: &Template) -> Result<Source> {
    Work::FullRender.count();
    let source = template.source()?;
    let rules = &dialect().rendering;
    if !source.exists().is_true() && (rules.needs_source || template.compile_check().is_true()) {
        let (kind, name) = (source.kind().to_str()?, source.name().to_str()?);
        return Err(model::fail(format!("{} '{kind}:{name}'{}", rules.missing_template, template.includer_note()?)));
    }
    if template.caching().is_true() && source.is_recompiled() {
        template.caching().set(caching::OFF);
    }
    obey_policy(template, &source)?;
    notify(template, template.start_callbacks())?;
    debug::note_start(template);
    Ok(source)
}

/// A template may have been made under another policy than the present one, or under none.
#[inline]
fn obey_policy(template: &Template, source: &Source) -> Result<()> {
    let smarty = template.smarty()?;
    let Some(policy) = smarty.security_policy().get().into_obj() else { return Ok(()) };
    source.check_location(&smarty)?;
    let is_policys = |callback: Value| Some(callback.as_arr()?.get(0)?.as_obj()?.is(&policy));
    if !template.start_callbacks().array().values().any(|callback| is_policys(callback) == Some(true)) {
        policy.call("registerCallBacks", &[template.into()])?;
    }
    Ok(())
}

#[inline]
fn notify(template: &Template, callbacks: Property) -> Result<()> {
    callbacks.array().values().try_for_each(|callback| Callable::require(&callback)?.call(&[template.into()]).map(drop))
}

/// The template's code, with its functions defined. A resource that renders by itself does so here instead.
#[inline]
fn prepare(template: &Template, source: &Source) -> Result<Option<Code>> {
    if template.caching().is_true() {
        cache::recorder::depend_on(template, source)?;
    }
    if source.is_uncompiled() {
        let handler = source.handler().get().into_obj().ok_or_else(|| model::fail("The template has no resource"))?;
        return handler.call("renderUncompiled", &[source.into(), template.into()]).map(|_| None);
    }
    let code = compile::code_of(template)?;
    if !code.program().functions.is_empty() {
        functions::define(template, &code)?;
    }
    Ok(Some(code))
}
