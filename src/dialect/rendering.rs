//! How variables and rendering differ.

/// One dialect's switches for variables and rendering.
pub struct RenderRules {
    /// All state is in plain arrays on the Smarty object, and `src/smarty2` does the rendering.
    pub is_smarty2: bool,
    /// A template starts with a copy of its parents' variables, and a scope says where else an assignment goes.
    /// Otherwise variables are looked up along the parents, and a scope says where an assignment goes instead.
    pub copies_variables: bool,
    /// `Smarty::$global_tpl_vars` exists. It is searched after a template's parents, and listed after their variables.
    pub has_global_variables: bool,
    /// A loop makes a new variable object for its item, and keeps its state in that object's properties. Otherwise the loop
    /// assigns to the item as any tag would.
    pub loops_declare_variables: bool,
    /// Reading a missing variable raises PHP's warnings, as indexing an array would. Otherwise it gives null, or with
    /// `error_unassigned` Smarty's own error.
    pub warns_of_missing_variables: bool,
    /// A variable is one object for as long as its scope lasts, read and written with `getValue()` and `setValue()`. Whatever
    /// saves variables clones them. Otherwise its `value` is a plain property, and an assignment writes to a clone.
    pub calls_variable_methods: bool,
    /// An included template is a clone of the including one, not a fresh object.
    pub clones_includer: bool,
    /// Including null is a `TypeError`, not a template without a name.
    pub types_included_name: bool,
    /// Templates are remembered in static properties of their class, not in the Smarty object.
    pub shares_templates: bool,
    /// `fetch()` renders with copies of a template's variables, and under the error settings of the object that it is called on.
    /// Otherwise a template object that the application has made gets a scope of its own, and its own Smarty object's settings.
    pub fetches_with_copies: bool,
    /// A config file's template object is constructed directly, not by a method that a subclass may override.
    pub constructs_configs: bool,
    /// The message about a missing config file says `config`, and does not name the including template.
    pub names_missing_config: bool,
    /// A compiled file records its source's time of modification, and any later time makes the file outdated. Otherwise only a
    /// source that is newer than the compiled file does.
    pub records_source_time: bool,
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

pub const SMARTY_5: RenderRules = RenderRules {
    is_smarty2: false,
    copies_variables: false,
    has_global_variables: false,
    loops_declare_variables: false,
    warns_of_missing_variables: false,
    calls_variable_methods: true,
    clones_includer: false,
    types_included_name: true,
    shares_templates: false,
    fetches_with_copies: false,
    constructs_configs: false,
    names_missing_config: false,
    records_source_time: true,
    needs_source: false,
    missing_template: "Unable to load",
    names_by_path: false,
    has_extensions: true,
    include_method: "rendersubtemplate",
    error_handler_class: r"Smarty\ErrorHandler",
    inheritance_class: r"Smarty\Runtime\InheritanceRuntime",
    compiler_class: r"Smarty\Compiler\Template",
};

pub const SMARTY_4: RenderRules = RenderRules {
    is_smarty2: false,
    copies_variables: true,
    has_global_variables: true,
    loops_declare_variables: true,
    warns_of_missing_variables: true,
    calls_variable_methods: false,
    clones_includer: true,
    types_included_name: false,
    shares_templates: true,
    fetches_with_copies: true,
    constructs_configs: true,
    names_missing_config: true,
    records_source_time: false,
    needs_source: true,
    missing_template: "Unable to load template",
    names_by_path: true,
    has_extensions: false,
    include_method: "_subtemplaterender",
    error_handler_class: "Smarty_Internal_ErrorHandler",
    inheritance_class: "Smarty_Internal_Runtime_Inheritance",
    compiler_class: "Smarty_Internal_SmartyTemplateCompiler",
};

pub const SMARTY_2: RenderRules = RenderRules { is_smarty2: true, compiler_class: "Smarty_Compiler", ..SMARTY_4 };
