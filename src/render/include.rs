//! The template objects of `{include}` and `{extends}`.

use zend::{Arr, Result, Str, Value, without_php};

use super::create::{self, Settings};
use super::template_cache::{TemplateCache, TemplateIdentity};
use super::{caching, pending, steps};
use crate::compile;
use crate::dialect::dialect;
use crate::model::folders::SourceKind;
use crate::model::{self, Smarty, Template, properties, scope};
use crate::resource::{self, WithSource, relative_name, with_type};
use crate::vm::{self, IncludeRequest};

properties!(pub(super) Template; cached_slot = "cachedObject");

/// The name with its resource type, where the tag would have put that in front.
fn resource_of(request: &IncludeRequest, smarty: &Smarty) -> Result<Str> {
    let name = request.name.to_str()?;
    Ok(if request.is_literal { with_type(&name, &smarty.default_resource_type().to_str()?) } else { name })
}

/// Smarty 5's `renderSubTemplate()`. `folder` is the one that a relative name starts from.
#[expect(clippy::too_many_arguments, reason = "the method has as many")]
pub fn render_sub_template(
    includer: Template,
    name: Str,
    cache_id: &Value,
    compile_id: &Value,
    caching: i64,
    cache_lifetime: &Value,
    variables: Arr,
    scope: i64,
    folder: &Value,
) -> Result<()> {
    let [cache_id, compile_id, cache_lifetime] = [cache_id, compile_id, cache_lifetime].map(Value::clone);
    let request = IncludeRequest {
        name: name.into(),
        cache_id,
        compile_id,
        caching,
        cache_lifetime,
        scope,
        ..IncludeRequest::default()
    };
    let template = create(&includer, request, || folder.to_str())?;
    for (name, value) in variables.iter() {
        template.pass_variable(&includer, &Value::from(name).to_str()?, value)?;
    }
    if renders_itself(&template)? {
        return template.call("render", &[]).map(drop);
    }
    steps::render(&template, false).map(drop)
}

/// Upstream goes through an overridden `render()` only for a template that it has yet to load.
#[inline]
pub fn renders_itself(template: &Template) -> Result<bool> {
    Ok(super::subclasses::has_own_render(template)?
        && without_php(|no_php| compile::loaded_code(&no_php, template)).is_none())
}

/// Smarty 4's `_subTemplateRender()`
#[expect(clippy::too_many_arguments, reason = "the method has as many")]
pub fn sub_template_render(
    includer: Template,
    name: Str,
    cache_id: &Value,
    compile_id: &Value,
    mut caching: i64,
    cache_lifetime: &Value,
    variables: Arr,
    scope: i64,
    content_func: &Value,
) -> Result<()> {
    if !content_func.is_null() {
        return Err(crate::takeover::refuse_internal("The $content_func of _subTemplateRender()"));
    }
    // Output can be part of a cached page only while one is being made.
    if caching == caching::WITH_PAGE && !crate::cache::recorder::is_recording(&includer) {
        caching = caching::OFF;
    }
    render_sub_template(includer, name, cache_id, compile_id, caching, cache_lifetime, variables, scope, &Value::NULL)
}

/// Whether the includer's class has its own way of including, which [`through_override`] takes.
#[inline]
pub fn is_overridden(includer: &Template) -> Result<bool> {
    let stub = Template::class()?;
    Ok(includer.object().class() != stub
        && model::overrides(includer, stub, &Str::new(dialect().rendering.include_method)))
}

pub fn through_override(includer: &Template, request: IncludeRequest, variables: Arr, folder: Str) -> Result<()> {
    // The method gets a variable's value as it is, whatever its type.
    let is_name = request.is_literal && request.name.as_str().is_some();
    let resource = if is_name { resource_of(&request, &includer.smarty()?)?.into() } else { request.name.clone() };
    let IncludeRequest { cache_id, compile_id, caching, cache_lifetime, scope, .. } = request;
    // Smarty 4 asks whether to keep the template for later, and Smarty 5 where the including code comes from.
    let last = if dialect().rendering.clones_includer { false.into() } else { folder.into() };
    let arguments =
        [resource, cache_id, compile_id, caching.into(), cache_lifetime, variables.into(), scope.into(), last];
    includer.call(dialect().rendering.include_method, &arguments).map(drop)
}

/// The template to include. `folder` is where the including code comes from.
#[inline]
pub fn create(includer: &Template, request: IncludeRequest, folder: impl FnOnce() -> Result<Str>) -> Result<Template> {
    let (smarty, request) = (includer.smarty()?, IncludeRequest { name: request.name.to_str()?.into(), ..request });
    if dialect().rendering.clones_includer {
        clone_includer(includer, &smarty, request)
    } else {
        clone_prototype(includer, &smarty, request, folder)
    }
}

/// What [`create`] gives for an include that [is plain](super::plain::include).
#[inline(always)]
pub fn from_prototype(includer: &Template, entry: &Value) -> Result<Template> {
    let smarty = includer.smarty()?;
    let prototype = pending::prototype_of(entry, &smarty)?.ok_or_else(vm::damaged)?;
    if dialect().rendering.clones_includer {
        let template = includer.copy(&smarty)?;
        become_included(&template, includer, caching::OFF, scope::INHERITED);
        take_resource(&template, &prototype);
        return Ok(template);
    }
    let template = prototype.copy(&smarty)?;
    template.parent().replace(includer);
    template.functions().follow(includer.functions());
    template.inheritance().follow(includer.inheritance());
    if includer.cache_lifetime().is_true() {
        template.cache_lifetime().follow(includer.cache_lifetime());
    }
    Ok(template)
}

#[inline]
fn clone_prototype(
    includer: &Template,
    smarty: &Smarty,
    request: IncludeRequest,
    folder: impl FnOnce() -> Result<Str>,
) -> Result<Template> {
    let mut name = None;
    if let Some(relative) = relative_name(&request.name.to_str()?) {
        name =
            Some(folder()?).filter(|folder| !folder.is_empty()).map(|folder| Str::concat(&[&folder, b"/", relative]));
    }
    let name = name.map_or_else(|| resource_of(&request, smarty), Ok)?;
    let IncludeRequest { cache_id, compile_id, caching, cache_lifetime, scope, .. } = request;
    let settings = Settings {
        parent: includer.into(),
        cache_id,
        compile_id,
        caching: caching.into(),
        cache_lifetime,
        is_config: false,
    };
    let template = create::from_prototype_by_method(smarty, &name, settings, &Arr::new())?;
    template.inheritance().set(includer.inheritance().get());
    if scope != scope::INHERITED {
        template.default_scope().set(scope);
    }
    Ok(template)
}

#[inline]
fn clone_includer(includer: &Template, smarty: &Smarty, request: IncludeRequest) -> Result<Template> {
    let template = includer.copy(smarty)?;
    become_included(&template, includer, request.caching, request.scope);
    template.cache_lifetime().set(&request.cache_lifetime);
    template.cache_id().set(&request.cache_id);
    template.compile_id().set(&request.compile_id);

    let given = request.name.to_str()?;
    let key = match relative_name(&given) {
        Some(_) => Str::concat(&[&includer.source()?.path()?.unwrap_or_default(), b"\0", &given]),
        None => given,
    };
    let identity = TemplateIdentity::new(smarty, &key, &request.cache_id, &request.compile_id, request.caching);
    if let Some(known) = TemplateCache::Rendered.find(smarty, &identity)? {
        take_resource(&template, &known);
        return Ok(template);
    }
    let name = resource_of(&request, smarty)?;
    template.template_resource().set(&name);
    template.template_id().set(identity.id(smarty)?);
    template.source_property().set(resource::load(smarty, &name, Some(&template), SourceKind::Template)?);
    template.compiled_property().set(());
    compile::compiled_of(&template)?;
    if template.source()?.exists().is_true() {
        let prototype = template.bare_copy(smarty)?;
        prototype.scope().set(scope::INHERITED);
        TemplateCache::Rendered.add(smarty, &identity, &prototype)?;
    }
    Ok(template)
}

/// Resets what a clone of the includer must not share with it.
#[inline(always)]
fn become_included(template: &Template, includer: &Template, caching: i64, scope: i64) {
    template.parent().set(includer);
    template.caching().ensure(caching);
    template.scope().ensure(scope);
    template.is_rendering_cache().ensure(false);
    template.variable_stack().ensure(());
    template.config_stack().ensure(Arr::new());
    if caching != caching::WITH_PAGE {
        template.cached_slot().ensure(());
    }
}

#[inline(always)]
fn take_resource(template: &Template, known: &Template) {
    template.template_resource().set(known.template_resource().get());
    template.template_id().set(known.template_id().get());
    template.source_property().set(known.source_property().get());
    template.compiled_property().set(known.compiled_property().get());
}
