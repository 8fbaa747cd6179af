//! How variables and rendering differ.

pub struct Rules {
    /// All state is in plain arrays on the Smarty object, and `src/smarty2` does the rendering.
    pub is_smarty2: bool,
    /// A template starts with a copy of its parents' variables, and a scope says where else an assignment goes.
    /// Otherwise variables are looked up along the parents, and a scope says where an assignment goes instead.
    pub copies_variables: bool,
    /// A variable is one object for as long as its scope lasts, read and written with `getValue()` and `setValue()`. Whatever
    /// saves variables clones them. Otherwise its `value` is a plain property, and an assignment writes to a clone.
    pub calls_variable_methods: bool,
    /// An included template is a clone of the including one, not a fresh object.
    pub clones_includer: bool,
    /// Including null is a `TypeError`, not a template without a name.
    pub types_included_name: bool,
    /// Templates are remembered in static properties of their class, not in the Smarty object.
    pub shares_templates: bool,
    /// A missing source is an error even where the compiled template would do.
    pub needs_source: bool,
    /// `Unable to load template 'file:…'`, as opposed to `Unable to load 'file:…'`.
    pub missing_template: &'static str,
    /// Messages and `$smarty.template` go by the file's path, not by the resource's name.
    pub names_by_path: bool,
    /// Plugins come from extensions, built-ins first. Otherwise registered ones come first, then plugin folders.
    pub has_extensions: bool,
    /// The method that `{include}` goes through, in lower case.
    pub include_method: &'static str,
    pub error_handler_class: &'static str,
    pub inheritance_class: &'static str,
    pub compiler_class: &'static str,
}

pub const SMARTY_5: Rules = Rules {
    is_smarty2: false,
    copies_variables: false,
    calls_variable_methods: true,
    clones_includer: false,
    types_included_name: true,
    shares_templates: false,
    needs_source: false,
    missing_template: "Unable to load",
    names_by_path: false,
    has_extensions: true,
    include_method: "rendersubtemplate",
    error_handler_class: r"Smarty\ErrorHandler",
    inheritance_class: r"Smarty\Runtime\InheritanceRuntime",
    compiler_class: r"Smarty\Compiler\Template",
};

pub const SMARTY_4: Rules = Rules {
    is_smarty2: false,
    copies_variables: true,
    calls_variable_methods: false,
    clones_includer: true,
    types_included_name: false,
    shares_templates: true,
    needs_source: true,
    missing_template: "Unable to load template",
    names_by_path: true,
    has_extensions: false,
    include_method: "_subtemplaterender",
    error_handler_class: "Smarty_Internal_ErrorHandler",
    inheritance_class: "Smarty_Internal_Runtime_Inheritance",
    compiler_class: "Smarty_Internal_SmartyTemplateCompiler",
};

pub const SMARTY_2: Rules = Rules { is_smarty2: true, compiler_class: "Smarty_Compiler", ..SMARTY_4 };
