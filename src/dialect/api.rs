//! How the methods that applications call differ.

pub struct Rules {
    /// `append()` changes the variable itself, and ignores null. Otherwise it assigns a longer copy.
    pub appends_in_place: bool,
    /// With `error_unassigned`, `getTemplateVars()` warns of a missing variable, and a missing config variable throws.
    pub reports_unassigned: bool,
    /// A plugin may be registered by its class's name, and has no cached attributes.
    pub registers_classes: bool,
    /// The name under which a closure is registered as a filter, replacing the last one.
    pub closure_filter_name: Option<&'static str>,
    /// What breaks a line in the report of `compileAllTemplates()`, besides a newline.
    pub report_break: &'static str,
}

pub const SMARTY_5: Rules = Rules {
    appends_in_place: false,
    reports_unassigned: true,
    registers_classes: true,
    closure_filter_name: None,
    report_break: "",
};

pub const SMARTY_4: Rules = Rules {
    appends_in_place: true,
    reports_unassigned: false,
    registers_classes: false,
    closure_filter_name: Some("closure"),
    report_break: "<br>",
};
