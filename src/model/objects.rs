//! The core classes, with the properties that more than one module uses. Modules add their own with `properties!`.

use crate::object;
use crate::zend::{Obj, Result, Still};

object! {
    /// Anything that holds variables: a data object, a template or a Smarty object.
    Data(Obj) = |dialect| dialect.classes.data;
    tpl_vars, config_vars, parent,
}

object! {
    /// A template or a Smarty object.
    TemplateBase(Data) = |dialect| dialect.classes.template_base;
    cache_id, compile_id, caching, compile_check, cache_lifetime,
}

object! {
    /// The application's settings and registrations.
    Smarty(TemplateBase) = |dialect| dialect.classes.smarty;
    left_delimiter, right_delimiter, force_compile, escape_html, use_sub_dirs, error_unassigned, debugging,
    security_policy, default_resource_type, default_modifiers, default_plugin_handler_func, extensions,
    registered_plugins, registered_objects, registered_classes, registered_filters, autoload_filters,
}

object! {
    /// One use of a template.
    Template(TemplateBase) = |dialect| dialect.classes.template;
    smarty_property = "smarty", source_property = "source", template_resource, template_id = "templateId",
}

object! {
    /// A template variable.
    Variable(Obj) = |dialect| dialect.classes.variable;
    value, nocache, key, index, iteration, first, last, total, show,
}

object! {
    /// Where a template or config file comes from.
    Source(Obj) = |dialect| dialect.classes.source;
    uid, resource, kind = "type", name, timestamp, exists, handler, is_config = "isConfig",
}

object! {
    /// A template's compiled form.
    Compiled(Obj) = |dialect| dialect.classes.compiled;
}

impl Template {
    #[inline(always)]
    pub fn smarty(&self) -> Result<Smarty> {
        self.smarty_property().look(Smarty::of).map_or_else(|| Smarty::require(&self.smarty_property().get()), Ok)
    }

    /// [`Template::smarty`], borrowed.
    #[inline(always)]
    pub fn smarty_in_place<'a>(&self, still: Still<'a>) -> Option<&'a Smarty> {
        self.smarty_property().peek_object(still)
    }

    #[inline]
    pub fn source(&self) -> Result<Source> {
        self.source_property().look(Source::of).map_or_else(|| Source::require(&self.source_property().get()), Ok)
    }

    /// The template that includes this one.
    #[inline]
    pub fn parent_template(&self) -> Option<Self> {
        Self::of(&self.parent().get())
    }
}

impl Data {
    /// The Smarty object that this is, or belongs to.
    pub fn owner(&self) -> Result<Smarty> {
        if let Some(smarty) = Smarty::of(self.as_value()) {
            return Ok(smarty);
        }
        // The dialects declare the property in different classes.
        let slot = self.object().class().slot_of("smarty");
        Smarty::require(&slot.map(|slot| self.slot(slot)).unwrap_or_default())
    }
}
