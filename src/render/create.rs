//! Making template objects.

use zend::{Arr, Class, Result, Str, Value, text};

use super::template_cache::{TemplateCache, TemplateIdentity};
use crate::compile;
use crate::dialect::dialect;
use crate::model::folders::{FolderList, SourceKind};
use crate::model::{self, Data, Smarty, Template, TemplateBase, properties};
use crate::resource::{self, Found};

properties!(pub(super) Data; template_class);
properties!(pub(super) Smarty; locks_cache = "cache_locking");

/// The arguments of the template's constructor. Null settings are the Smarty object's.
#[derive(Default)]
pub struct Settings {
    pub parent: Value,
    pub cache_id: Value,
    pub compile_id: Value,
    pub caching: Value,
    pub cache_lifetime: Value,
    pub is_config: bool,
}

#[expect(clippy::too_many_arguments, reason = "the method has as many")]
pub fn template_init(
    template: Template,
    name: Str,
    smarty: Smarty,
    parent: &Value,
    cache_id: &Value,
    compile_id: &Value,
    caching: &Value,
    cache_lifetime: &Value,
    is_config: bool,
) -> Result<()> {
    let [parent, cache_id, compile_id, caching, cache_lifetime] =
        [parent, cache_id, compile_id, caching, cache_lifetime].map(Value::clone);
    let settings = Settings { parent, cache_id, compile_id, caching, cache_lifetime, is_config };
    initialise(&template, &name, &smarty, settings)
}

fn initialise(template: &Template, name: &Str, smarty: &Smarty, settings: Settings) -> Result<()> {
    let kind = if settings.is_config { SourceKind::Config } else { SourceKind::Template };
    take_settings(template, name, smarty, settings)?;
    template.source_property().set(resource::load(smarty, name, Some(template), kind)?);
    if let Some(policy) = smarty.security_policy().get().into_obj() {
        policy.call("registerCallBacks", &[template.into()])?;
    }
    Ok(())
}

#[inline(always)]
fn take_settings(template: &Template, name: &Str, smarty: &Smarty, settings: Settings) -> Result<()> {
    let or_default = |given: Value, default: model::Property| given.if_set().unwrap_or_else(|| default.get());
    template.smarty_property().set(smarty);
    template.cache_id().set(or_default(settings.cache_id, smarty.cache_id()));
    template.compile_id().set(or_default(settings.compile_id, smarty.compile_id()));
    template.caching().set(or_default(settings.caching, smarty.caching()).to_int()?);
    template.cache_lifetime().set(or_default(settings.cache_lifetime, smarty.cache_lifetime()));
    template.compile_check().set(smarty.compile_check().to_int()?);
    template.parent().set(settings.parent);
    template.template_resource().set(name);
    Ok(())
}

/// The prototype of a file that has been found for an include with no caching.
pub fn prototype(smarty: &Smarty, identity: &TemplateIdentity, file: &Found) -> Result<Template> {
    let template = Template::instantiate()?;
    template.spare_destructor(smarty);
    let settings = Settings { caching: identity.caching.into(), ..Settings::default() };
    take_settings(&template, file.full_name(), smarty, settings)?;
    template.cache_id().ensure(&identity.cache_id);
    template.compile_id().ensure(&identity.compile_id);
    template.template_id().set(identity.id(smarty)?);
    template.source_property().set(file.source(smarty)?);
    Ok(template)
}

/// Whether the application has chosen no class of its own for templates.
#[inline]
pub fn makes_stubs(smarty: &Smarty) -> bool {
    smarty.template_class().look(|chosen| chosen.as_str().is_none_or(|class| class == dialect().classes.template))
}

/// `new Template(…)`, of the class that the application has chosen.
pub fn construct(smarty: &Smarty, name: &Str, settings: Settings) -> Result<Template> {
    if settings.is_config || makes_stubs(smarty) {
        let template = Template::instantiate()?;
        template.spare_destructor(smarty);
        initialise(&template, name, smarty, settings)?;
        return Ok(template);
    }
    let Settings { parent, cache_id, compile_id, caching, cache_lifetime, .. } = settings;
    let arguments = [name.into(), smarty.into(), parent, cache_id, compile_id, caching, cache_lifetime];
    Template::require(Class::require(&smarty.template_class().to_str()?)?.construct(&arguments)?.as_value())
}

impl Template {
    /// All that the stub's destructor does is release a cache lock.
    #[inline(always)]
    fn spare_destructor(&self, smarty: &Smarty) {
        if !smarty.locks_cache().is_true() && Self::class().is_ok_and(|stub| self.object().class() == stub) {
            self.skip_destructor();
        }
    }

    /// `clone`
    #[inline]
    pub(super) fn copy(&self, smarty: &Smarty) -> Result<Self> {
        let copy = Self::from(self.duplicate()?);
        copy.spare_destructor(smarty);
        Ok(copy)
    }

    /// A copy that holds nothing of this use of the template.
    pub(super) fn bare_copy(&self, smarty: &Smarty) -> Result<Self> {
        let copy = self.copy(smarty)?;
        // Any of these may be a reference, which the copy must let go of and not write to.
        copy.parent().replace(());
        copy.inheritance().replace(());
        copy.tpl_vars().replace(Arr::new());
        copy.config_vars().replace(Arr::new());
        Ok(copy)
    }
}

impl Smarty {
    #[inline]
    pub(super) fn normalise_folders(&self) -> Result<()> {
        if !self.folders_are_normalised().is_true() {
            match is_overridden(self, text!("gettemplatedir")) {
                true => drop(self.call("getTemplateDir", &[])?),
                false => drop(FolderList::of(self, SourceKind::Template).tidied()?),
            }
        }
        Ok(())
    }
}

/// Whether the application has its own version of a method of the Smarty object, named in lower case.
#[inline(always)]
pub fn is_overridden(smarty: &Smarty, method: &Str) -> bool {
    Smarty::class().is_ok_and(|stub| model::overrides(smarty, stub, method))
}

pub fn create_template(
    smarty: Smarty,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    parent: &Value,
    clones_smarty: Option<bool>,
) -> Result<Template> {
    create(&smarty, name, cache_id, compile_id, parent, clones_smarty == Some(true))
}

/// What `createTemplate()` does, or an application's override of it.
#[inline]
pub fn create_by_method(
    smarty: &Smarty,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    parent: &Value,
) -> Result<Template> {
    if !is_overridden(smarty, text!("createtemplate")) {
        return create(smarty, name, cache_id, compile_id, parent, false);
    }
    let arguments = [name.clone(), cache_id.clone(), compile_id.clone(), parent.clone(), false.into()];
    let count = if dialect().api.clones_for_templates { 5 } else { 4 };
    Template::require(&smarty.call("createTemplate", &arguments[..count])?)
}

#[inline]
fn create(
    smarty: &Smarty,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    parent: &Value,
    clones_smarty: bool,
) -> Result<Template> {
    let parent_may_be_array = dialect().api.clones_for_templates;
    let mut settings = Settings { compile_id: compile_id.clone(), parent: parent.clone(), ..Settings::default() };
    let mut variables = Arr::new();
    // The variables, or an object that holds them, may stand in the place of the cache id.
    match cache_id.as_arr() {
        Some(given) if !parent_may_be_array => variables = given.clone(),
        given if given.is_some() || cache_id.as_obj().is_some() => settings.parent = cache_id.clone(),
        _ => settings.cache_id = cache_id.clone(),
    }
    if parent_may_be_array && let Some(given) = settings.parent.as_arr() {
        (variables, settings.parent) = (given.clone(), Value::NULL);
    }
    if !dialect().rendering.shares_templates {
        return from_prototype_by_method(smarty, &name.to_str()?, settings, &variables);
    }
    let template = from_shared(smarty, &name.to_str()?, settings, clones_smarty)?;
    for (name, value) in variables.iter() {
        template.declare_variable(&Value::from(name).to_str()?, value, false)?;
    }
    Ok(template)
}

#[inline]
fn from_shared(smarty: &Smarty, name: &Str, settings: Settings, clones_smarty: bool) -> Result<Template> {
    smarty.normalise_folders()?;
    let identity =
        TemplateIdentity::new(smarty, name, &settings.cache_id, &settings.compile_id, smarty.caching().to_int()?);
    let mut known = None;
    if identity.caching != 0 {
        known = TemplateCache::Checked.find(smarty, &identity)?;
    }
    if known.is_none() && !clones_smarty {
        known = TemplateCache::Rendered.find(smarty, &identity)?;
    }
    let parent = settings.parent.clone();
    let template = match known {
        Some(known) => known.copy(smarty)?,
        None => {
            let template = construct(smarty, name, Settings { parent: Value::NULL, ..settings })?;
            template.template_id().set(identity.id(smarty)?);
            template
        }
    };
    template.smarty_property().ensure(if clones_smarty { smarty.duplicate()?.into() } else { Value::from(smarty) });
    template.parent().set(if parent.is_true() { parent } else { smarty.into() });
    Ok(template)
}

#[expect(clippy::too_many_arguments, reason = "the method has as many")]
pub fn do_create_template(
    smarty: Smarty,
    name: Str,
    cache_id: &Value,
    compile_id: &Value,
    parent: &Value,
    caching: &Value,
    cache_lifetime: &Value,
    is_config: bool,
    variables: Arr,
) -> Result<Template> {
    let [cache_id, compile_id, parent, caching, cache_lifetime] =
        [cache_id, compile_id, parent, caching, cache_lifetime].map(Value::clone);
    let settings = Settings { parent, cache_id, compile_id, caching, cache_lifetime, is_config };
    from_prototype(&smarty, &name, settings, &variables)
}

/// What `doCreateTemplate()` does, or an application's override of it.
#[inline]
pub fn from_prototype_by_method(smarty: &Smarty, name: &Str, settings: Settings, variables: &Arr) -> Result<Template> {
    if !is_overridden(smarty, text!("docreatetemplate")) {
        return from_prototype(smarty, name, settings, variables);
    }
    let Settings { parent, cache_id, compile_id, caching, cache_lifetime, is_config } = settings;
    let arguments =
        [name.into(), cache_id, compile_id, parent, caching, cache_lifetime, is_config.into(), variables.into()];
    Template::require(&smarty.call("doCreateTemplate", &arguments)?)
}

#[inline]
fn from_prototype(smarty: &Smarty, name: &Str, settings: Settings, variables: &Arr) -> Result<Template> {
    // A config file is told apart from a template of the same name.
    let variant = if settings.is_config { -1 } else { settings.caching.to_int()? };
    let identity = TemplateIdentity::new(smarty, name, &settings.cache_id, &settings.compile_id, variant);
    let Settings { parent, cache_lifetime, .. } = &settings;
    let (parent, cache_lifetime) = (parent.as_obj().cloned(), cache_lifetime.clone());
    let prototype = match TemplateCache::Rendered.find(smarty, &identity)? {
        Some(prototype) => prototype,
        None => {
            smarty.normalise_folders()?;
            let prototype = construct(smarty, name, Settings { cache_lifetime: Value::NULL, ..settings })?;
            prototype.parent().set(());
            prototype.template_id().set(identity.id(smarty)?);
            compile::compiled_of(&prototype)?;
            TemplateCache::Rendered.add(smarty, &identity, &prototype)?;
            prototype
        }
    };
    let template = prototype.copy(smarty)?;
    if let Some(parent) = parent.as_ref().and_then(|parent| TemplateBase::of(parent.as_value())) {
        template.functions().set(parent.functions().get());
    }
    template.parent().set(parent.map_or_else(|| smarty.into(), Value::from));
    if cache_lifetime.is_true() {
        template.cache_lifetime().set(cache_lifetime);
    }
    for (name, value) in variables.iter() {
        template.assign_locally(&Value::from(name).to_str()?, value, false)?;
    }
    Ok(template)
}
