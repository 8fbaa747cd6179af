//! How the methods that applications call differ.

/// One dialect's switches for the methods that applications call.
pub struct ApiRules {
    /// `append()` changes the variable itself, and ignores null. Otherwise it assigns a longer copy.
    pub appends_in_place: bool,
    /// With `error_unassigned`, `getTemplateVars()` warns of a missing variable, and a missing config variable throws.
    pub reports_unassigned: bool,
    /// A plugin may be registered by its class's name, and has no cached attributes.
    pub registers_classes: bool,
    /// The name under which a closure is registered as a filter, replacing the last one.
    pub closure_filter_name: Option<&'static str>,
    /// `compileAllTemplates()` obeys its argument `$force_compile`.
    pub forces_compiling_all: bool,
    /// `createTemplate()` has the argument `$do_clone`, and takes an array in the place of the parent too.
    pub clones_for_templates: bool,
    /// `fetch()` has messages of its own for a template that is missing, or is some other object.
    pub explains_bad_templates: bool,
    /// What breaks a line in the report of `compileAllTemplates()`, besides a newline.
    pub report_break: &'static str,
}

pub const SMARTY_5: ApiRules = ApiRules {
    appends_in_place: false,
    reports_unassigned: true,
    registers_classes: true,
    closure_filter_name: None,
    forces_compiling_all: false,
    clones_for_templates: false,
    explains_bad_templates: false,
    report_break: "",
};

pub const SMARTY_4: ApiRules = ApiRules {
    appends_in_place: true,
    reports_unassigned: false,
    registers_classes: false,
    closure_filter_name: Some("closure"),
    forces_compiling_all: true,
    clones_for_templates: true,
    explains_bad_templates: true,
    report_break: "<br>",
};
