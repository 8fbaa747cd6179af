//! `fetch()`, `display()` and `isCached()`.

use zend::{Arr, Class, Optional, Result, Str, Value, call_function, error, output, text};

use super::create::{self, Settings};
use super::host::Runtime;
use super::template_cache::{TemplateCache, TemplateIdentity};
use super::{caching, plain, steps, subclasses};
use crate::dialect::dialect;
use crate::model::{self, Smarty, Template, View, properties};
use crate::plugins::filters;
use crate::vm::{self, Code};
use crate::{cache, debug, limits};

properties!(pub(super) Smarty; level = "error_reporting", mutes = "isMutingUndefinedOrNullWarnings", checks_modified = "cache_modified_check");

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Fetch,
    Display,
    CheckCache,
}

pub fn fetch(
    caller: &Value,
    name: Optional,
    cache_id: Optional,
    compile_id: Optional,
    parent: Optional,
) -> Result<Value> {
    execute(caller, name, cache_id, compile_id, parent, Action::Fetch)
}

pub fn display(
    caller: &Value,
    name: Optional,
    cache_id: Optional,
    compile_id: Optional,
    parent: Optional,
) -> Result<Value> {
    execute(caller, name, cache_id, compile_id, parent, Action::Display)
}

pub fn is_cached(
    caller: &Value,
    name: Optional,
    cache_id: Optional,
    compile_id: Optional,
    parent: Optional,
) -> Result<Value> {
    execute(caller, name, cache_id, compile_id, parent, Action::CheckCache)
}

/// `{eval}`
pub fn evaluate(includer: &Template, text: &Str) -> Result<Value> {
    let smarty = includer.smarty()?;
    let settings = Settings { parent: includer.into(), ..Settings::default() };
    let template = create::construct(&smarty, &Str::concat(&[b"eval:", text]), settings)?;
    template.call("fetch", &[])
}

/// `this` is the Smarty object or the template whose method was called. `named` is a name, a template, or null for `this`.
#[inline]
fn execute(
    this: &Value,
    named: &Value,
    cache_id: &Value,
    compile_id: &Value,
    parent: &Value,
    action: Action,
) -> Result<Value> {
    if action != Action::CheckCache
        && [cache_id, compile_id, parent].into_iter().all(Value::is_null)
        && let Some(smarty) = this.as_obj().filter(|it| Smarty::includes(it)).map(Smarty::view)
        && let Some((prototype, code)) = named.as_str().and_then(|name| plain::repeated(smarty, name))
    {
        return render_again(smarty, &prototype, code, action);
    }
    execute_in_full(this, named, cache_id, compile_id, parent, action)
}

/// The fast path of [`execute_in_full`], for a template that is [repeated](plain::repeated).
#[inline(always)]
fn render_again(smarty: &Smarty, prototype: &Template, code: Code, action: Action) -> Result<Value> {
    subclasses::check_smarty(smarty)?;
    let template = prototype.copy(smarty)?;
    template.parent().set(smarty);
    let has_copies = dialect().rendering.fetches_with_copies;
    if !has_copies {
        template.functions().follow(smarty.functions());
    }
    let body = || {
        if has_copies {
            copy_variables(&template)?;
        }
        let run = || steps::end(&template, vm::run(&Runtime, &template, code));
        output::buffer(|| run().and_then(|()| crate::takeover::check_classes()))?;
        let result = deliver(&template, smarty, action, true);
        if has_copies {
            template.inheritance().ensure(());
        }
        result
    };
    if has_copies && action == Action::Display { forgetting_templates(body) } else { body() }
}

#[inline(never)]
fn execute_in_full(
    this: &Value,
    named: &Value,
    cache_id: &Value,
    compile_id: &Value,
    parent: &Value,
    action: Action,
) -> Result<Value> {
    let (smarty, calling_template) = match Smarty::of(this) {
        Some(smarty) => (smarty, None),
        None => Template::require(this).and_then(|template| Ok((template.smarty()?, Some(template))))?,
    };
    let (fetches_with_copies, explains) =
        (dialect().rendering.fetches_with_copies, dialect().api.explains_bad_templates);
    let given = if named.is_null() { calling_template.clone() } else { Template::of(named) };
    let is_given = given.is_some();
    let template = match given {
        Some(template) => template,
        None if explains && named.is_null() => return Err(misuse(action, "Missing '$template' parameter")),
        None if explains && named.as_obj().is_some() => return Err(misuse(action, "Template object expected")),
        None => {
            let parent = if parent.is_true() { parent } else { this };
            let template = create::create_by_method(&smarty, named, cache_id, compile_id, parent)?;
            if calling_template.is_none() {
                template.caching().follow(smarty.caching());
            }
            template
        }
    };
    limits::check_stack_for(|| template.short_name())?;
    subclasses::check_smarty(&smarty)?;
    if template.caching().look(Value::as_int).is_none() {
        template.caching().set(template.caching().to_int()?);
    }
    if let Some(calling) = &calling_template {
        template.functions().set(calling.functions().get());
        template.inheritance().set(calling.inheritance().get());
    }
    if let Some(parent) = Template::of(parent) {
        template.functions().set(merged(parent.functions().array(), template.functions().array()));
    }
    // A template that the application made has a Smarty object of its own.
    let settings = if is_given && !fetches_with_copies { template.smarty()? } else { smarty };
    with_error_settings(&settings, || match action {
        Action::CheckCache => check_cache(&template),
        _ if fetches_with_copies && (is_given || subclasses::is_own(&template)?) => {
            subclasses::showing_parts(&template, || render_with_copies(&template, action, is_given))
        }
        _ if fetches_with_copies => render_with_copies(&template, action, is_given),
        _ if is_given => with_own_scope(&template, || render(&template, action)),
        _ => render(&template, action),
    })
}

fn misuse(action: Action, problem: &str) -> zend::Thrown {
    model::fail(format!("{}():{problem}", action as u8))
}

/// `array_merge()`, for arrays with names as keys.
#[inline]
fn merged(base: Arr, overriding: Arr) -> Arr {
    match (base.is_empty(), overriding.is_empty()) {
        (true, _) => overriding,
        (_, true) => base,
        _ => base.overridden_by(&overriding),
    }
}

/// Applies `error_reporting` and `muteUndefinedOrNullWarnings()` while `body` runs.
#[inline]
fn with_error_settings(smarty: &Smarty, body: impl FnOnce() -> Result<Value>) -> Result<Value> {
    let (level, mutes) = (
        smarty.level().get().if_set(),
        smarty.setting(text!("ismutingundefinedornullwarnings"), smarty.mutes())?.is_true(),
    );
    if level.is_none() && !mutes {
        return body();
    }
    let outer_level = level.map(|level| call_function("error_reporting", &[level])).transpose()?;
    let handler = || Class::require(&Str::new(dialect().rendering.error_handler_class))?.construct(&[]);
    let handler = mutes.then(handler).transpose()?;
    handler.iter().try_for_each(|handler| handler.call("activate", &[]).map(drop))?;
    error::finally(body(), || {
        handler.iter().try_for_each(|handler| handler.call("deactivate", &[]).map(drop))?;
        outer_level.into_iter().try_for_each(|level| call_function("error_reporting", &[level]).map(drop))
    })
}

/// What a template assigns while it renders does not stay in an object that the application holds.
fn with_own_scope(template: &Template, body: impl FnOnce() -> Result<Value>) -> Result<Value> {
    let (variables, config) = (template.save_variables()?, template.config_vars().get());
    let outcome = body();
    template.tpl_vars().set(variables);
    template.config_vars().set(config);
    outcome
}

fn check_cache(template: &Template) -> Result<Value> {
    if !template.caching().is_true() {
        return Ok(false.into());
    }
    let is_cached = cache::is_cached(template)?;
    if dialect().rendering.shares_templates {
        remember(template, TemplateCache::Checked)?;
    }
    Ok(is_cached.into())
}

/// Renders a template that starts with a copy of all that it can see.
#[inline]
fn render_with_copies(template: &Template, action: Action, is_given: bool) -> Result<Value> {
    let body = || {
        copy_variables(template)?;
        let outcome = if subclasses::has_own_render(template)? {
            render_by_method(template, action)
        } else {
            render(template, action)
        };
        template.inheritance().ensure(());
        outcome
    };
    if is_given && !subclasses::has_own_register(template)? {
        return with_own_scope(template, body);
    }
    if action == Action::Fetch && !subclasses::has_own_register(template)? {
        let text = body()?;
        return remember(template, TemplateCache::Rendered).map(|()| text);
    }
    // A template of a class that is told of each load is forgotten too, since upstream keeps few of those that it includes.
    forgetting_templates(|| if is_given { with_own_scope(template, body) } else { body() })
}

#[inline(always)]
fn copy_variables(template: &Template) -> Result<()> {
    let (mut variables, mut config) = (template.tpl_vars().array(), template.config_vars().array());
    for parent in template.ancestors() {
        variables = merged(parent.tpl_vars().array(), variables);
        config = merged(parent.config_vars().array(), config);
    }
    template.tpl_vars().set(merged(Smarty::global_variables()?, variables));
    template.config_vars().ensure(config);
    Ok(())
}

/// A displayed template is looked up and checked again the next time, and so are those that it includes.
#[inline(always)]
fn forgetting_templates(body: impl FnOnce() -> Result<Value>) -> Result<Value> {
    let known = TemplateCache::Rendered.shared()?;
    body().and_then(|result| TemplateCache::Rendered.set_shared(known).map(|()| result))
}

#[inline]
fn remember(template: &Template, table: TemplateCache) -> Result<()> {
    let (smarty, name) = (template.smarty()?, template.template_resource().to_str()?);
    let identity = TemplateIdentity::new(
        &smarty,
        &name,
        &template.cache_id().get(),
        &template.compile_id().get(),
        template.caching().to_int()?,
    );
    if matches!(table, TemplateCache::Rendered) && table.find(&smarty, &identity)?.is_some() {
        return Ok(());
    }
    table.add(&smarty, &identity, &template.bare_copy(&smarty)?)
}

#[inline]
fn render(template: &Template, action: Action) -> Result<Value> {
    render_filtered(template, action, true, b"")
}

/// Upstream opens an output buffer, which the method closes if it displays or filters.
#[cold]
fn render_by_method(template: &Template, action: Action) -> Result<Value> {
    let level = output::level();
    output::start()?;
    let result = template.call("render", &[false.into(), (action as i64).into()]).inspect_err(|thrown| {
        if !thrown.ends_request() {
            output::discard_to(level);
        }
    })?;
    let rest = if output::level() > level { output::finish() } else { Str::default() };
    if action == Action::Fetch {
        return Ok(result.if_set().unwrap_or_else(|| rest.into()));
    }
    output::write(&rest);
    error::check().map(Value::from)
}

/// Smarty 4's `render()`
pub fn render_template(template: Template, skips_output_filters: bool, displays: bool) -> Result<Value> {
    let filters = !skips_output_filters && filters::any(filters::FilterKind::Output, &template.smarty()?)?;
    if !displays && !filters {
        return steps::render(&template, !skips_output_filters).map(|_| Value::NULL);
    }
    let before = if output::level() > 0 { output::finish() } else { Str::default() };
    let result = render_filtered(&template, if displays { Action::Display } else { Action::Fetch }, filters, &before)?;
    Ok(if displays { text!("").into() } else { result })
}

/// `before` is output that the filters see too.
#[inline]
fn render_filtered(template: &Template, action: Action, filters: bool, before: &[u8]) -> Result<Value> {
    let smarty = template.smarty()?;
    let timings = debug::Timings::begin(&smarty)?;
    let is_final = output::buffer(|| {
        if !before.is_empty() {
            output::write(before);
        }
        // A plugin or a resource may have been loaded meanwhile.
        steps::render(template, filters).and_then(|is_final| crate::takeover::check_classes().map(|()| is_final))
    })?;
    let result = deliver(template, &smarty, action, filters && !is_final)?;
    if timings.is_some() && action != Action::Fetch {
        debug::show(template, true)?;
    }
    error::check().map(|()| result)
}

/// Closes the output buffer of a render, and returns its text or passes that on.
#[inline(always)]
fn deliver(template: &Template, smarty: &Smarty, action: Action, filters: bool) -> Result<Value> {
    let is_filtered = filters && !filters::plainly_none(filters::FilterKind::Output, smarty);
    if action != Action::Fetch && !is_filtered && smarty.checks_modified().is_plainly_false() {
        output::pass_on();
    } else {
        let mut text = output::finish();
        if is_filtered && filters::any(filters::FilterKind::Output, smarty)? {
            text = filters::run(filters::FilterKind::Output, text, template)?;
        }
        if action == Action::Fetch {
            crate::escaping::note_filtered(&text);
            return Ok(text.into());
        }
        if template.caching().to_int()? != caching::OFF && smarty.checks_modified().is_true() {
            cache::send_modified_check(template, text)?;
        } else {
            output::write(&text);
        }
    }
    error::check().map(Value::from)
}
