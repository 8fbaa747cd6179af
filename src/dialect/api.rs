//! How the methods that applications call differ.

switches! {
    /// One dialect's switches for the methods that applications call.
    ApiRules {
        /// `append()` changes the variable itself, and ignores null. Otherwise it assigns a longer copy.
        appends_in_place: bool { 5 => false, 4 => true }
        /// With `error_unassigned`, `getTemplateVars()` warns of a missing variable, and a missing config variable throws.
        reports_unassigned: bool { 5 => true, 4 => false }
        /// A plugin may be registered by its class's name, and has no cached attributes.
        registers_classes: bool { 5 => true, 4 => false }
        /// The name under which a closure is registered as a filter, replacing the last one.
        closure_filter_name: Option<&'static str> { 5 => None, 4 => Some("closure") }
        /// `compileAllTemplates()` obeys its argument `$force_compile`.
        forces_compiling_all: bool { 5 => false, 4 => true }
        /// `createTemplate()` has the argument `$do_clone`, and takes an array in the place of the parent too.
        clones_for_templates: bool { 5 => false, 4 => true }
        /// `fetch()` has messages of its own for a template that is missing, or is some other object.
        explains_bad_templates: bool { 5 => false, 4 => true }
        /// What breaks a line in the report of `compileAllTemplates()`, besides a newline.
        report_break: &'static str { 5 => "", 4 => "<br>" }
    }
}
