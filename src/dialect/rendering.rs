//! How variables and rendering differ.

switches! {
    /// One dialect's switches for variables and rendering.
    RenderRules {
        /// All state is in plain arrays on the Smarty object, and `src/smarty2` does the rendering.
        is_smarty2: bool { 5 => false, 4 => false, 2 => true }
        /// A template starts with a copy of its parents' variables, and a scope says where else an assignment goes.
        /// Otherwise variables are looked up along the parents, and a scope says where an assignment goes instead.
        copies_variables: bool { 5 => false, 4 => true }
        /// `Smarty::$global_tpl_vars` exists. It is searched after a template's parents, and listed after their variables.
        has_global_variables: bool { 5 => false, 4 => true }
        /// A loop makes a new variable object for its item, and keeps its state in that object's properties. Otherwise the loop
        /// assigns to the item as any tag would.
        loops_declare_variables: bool { 5 => false, 4 => true }
        /// Reading a missing variable raises PHP's warnings, as indexing an array would. Otherwise it gives null, or with
        /// `error_unassigned` Smarty's own error.
        warns_of_missing_variables: bool { 5 => false, 4 => true }
        /// A variable is one object for as long as its scope lasts, read and written with `getValue()` and `setValue()`. Whatever
        /// saves variables clones them. Otherwise its `value` is a plain property, and an assignment writes to a clone.
        calls_variable_methods: bool { 5 => true, 4 => false }
        /// An included template is a clone of the including one, not a fresh object.
        clones_includer: bool { 5 => false, 4 => true }
        /// Including null is a `TypeError`, not a template without a name.
        types_included_name: bool { 5 => true, 4 => false }
        /// Templates are remembered in static properties of their class, not in the Smarty object.
        shares_templates: bool { 5 => false, 4 => true }
        /// `fetch()` renders with copies of a template's variables, and under the error settings of the object that it is called on.
        /// Otherwise a template object that the application has made gets a scope of its own, and its own Smarty object's settings.
        fetches_with_copies: bool { 5 => false, 4 => true }
        /// A config file's template object is constructed directly, not by a method that a subclass may override.
        constructs_configs: bool { 5 => false, 4 => true }
        /// The message about a missing config file says `config`, and does not name the including template.
        names_missing_config: bool { 5 => false, 4 => true }
        /// A compiled file records its source's time of modification, and any later time makes the file outdated. Otherwise only a
        /// source that is newer than the compiled file does.
        records_source_time: bool { 5 => true, 4 => false }
        /// A missing source is an error even where the compiled template would do.
        needs_source: bool { 5 => false, 4 => true }
        /// `Unable to load template 'file:…'`, as opposed to `Unable to load 'file:…'`.
        missing_template: &'static str { 5 => "Unable to load", 4 => "Unable to load template" }
        /// Messages and `$smarty.template` go by the file's path, not by the resource's name.
        names_by_path: bool { 5 => false, 4 => true }
        /// Plugins come from extensions, built-ins first. Otherwise registered ones come first, then plugin folders.
        has_extensions: bool { 5 => true, 4 => false }
        /// The method that `{include}` goes through, in lower case.
        include_method: &'static str { 5 => "rendersubtemplate", 4 => "_subtemplaterender" }
        error_handler_class: &'static str { 5 => r"Smarty\ErrorHandler", 4 => "Smarty_Internal_ErrorHandler" }
        inheritance_class: &'static str {
            5 => r"Smarty\Runtime\InheritanceRuntime",
            4 => "Smarty_Internal_Runtime_Inheritance",
        }
        compiler_class: &'static str {
            5 => r"Smarty\Compiler\Template",
            4 => "Smarty_Internal_SmartyTemplateCompiler",
            2 => "Smarty_Compiler",
        }
    }
}
