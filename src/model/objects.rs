//! The core classes, with the properties that more than one module uses. A folder adds its own with `properties!`.

use zend::{NoPhp, Obj, Result, text};

use super::{Property, object};
use crate::dialect::dialect;

object! {
    /// Anything that holds variables: a data object, a template or a Smarty object.
    Data(Obj) = |dialect| dialect.classes.data;
    tpl_vars, config_vars, parent,
}

object! {
    /// A template or a Smarty object.
    TemplateBase(Data) = |dialect| dialect.classes.template_base;
    cache_id, compile_id, caching, compile_check, cache_lifetime, functions = "tplFunctions", notes = "_cache",
}

object! {
    /// The application's Smarty object, with its settings, its registered plugins and the variables that it has assigned.
    ///
    /// Like each view here, it is a handle to the PHP object and no copy: `smarty.force_compile()` gives the [`Property`], which reads
    /// what the application has written last.
    Smarty(TemplateBase) = |dialect| dialect.classes.smarty;
    left_delimiter, right_delimiter, force_compile, escape_html, use_sub_dirs, error_unassigned, debugging,
    security_policy, default_resource_type, default_modifiers, default_plugin_handler_func, extensions,
    registered_plugins, registered_objects, registered_classes, registered_filters, autoload_filters,
    config_overwrite, extends_recursion, merge_compiled_includes, allow_ambiguous_resources, literals, debug_tpl,
    default_template_handler_func, default_config_handler_func, config_read_hidden, config_booleanize,
}

object! {
    /// One use of a template: its source, its compiled form, its own variables, and the parent that it inherits others from.
    ///
    /// `fetch()` makes one, and so does each `{include}` once PHP code could see it. Plugins get it as `$template`.
    Template(TemplateBase) = |dialect| dialect.classes.template;
    smarty_property = "smarty", source_property = "source", template_resource, template_id = "templateId", inheritance,
    compiled, compiled_object = "compiledObject",
}

impl Template {
    #[inline(always)]
    pub fn smarty(&self) -> Result<Smarty> {
        self.smarty_property().look(Smarty::of).map_or_else(|| Smarty::require(&self.smarty_property().get()), Ok)
    }

    /// [`Template::smarty`], borrowed.
    #[inline(always)]
    pub fn peek_smarty<'a>(&self, no_php: &'a NoPhp) -> Option<&'a Smarty> {
        self.smarty_property().peek_object(no_php)
    }

    /// ` in 'PARENT'` for an included template, for messages.
    pub fn includer_note(&self) -> Result<String> {
        self.parent_template()
            .map_or(Ok(String::new()), |parent| Ok(format!(" in '{}'", parent.template_resource().to_str()?)))
    }

    /// Its resource, which for a string template is the whole text, cut to a length that suits a message.
    #[cold]
    pub fn short_name(&self) -> String {
        const LONGEST: usize = 200;
        let name = self.template_resource().get().into_str().unwrap_or_default();
        let rest = if name.len() > LONGEST { "..." } else { "" };
        format!("{}{rest}", String::from_utf8_lossy(&name[..name.len().min(LONGEST)]))
    }

    /// Where the dialect keeps its `Compiled` object.
    #[inline(always)]
    pub fn compiled_property(&self) -> Property<'_> {
        if dialect().rendering.clones_includer { self.compiled_object() } else { self.compiled() }
    }

    /// The template that includes this one.
    #[inline]
    pub fn parent_template(&self) -> Option<Self> {
        Self::of(&self.parent().get())
    }
}

impl Smarty {
    /// Whether plugins must be asked of extension objects, because they may not be just the default ones.
    #[inline(always)]
    pub fn has_own_extensions(&self) -> Result<bool> {
        Ok(self.extensions().is_set() || super::overrides(self, Self::class()?, text!("getextensions")))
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
