//! How the built-in tags differ.

/// One dialect's switches for the built-in tags.
pub struct TagRules {
    /// Whether the function tags are Smarty 2's set.
    pub are_smarty2: bool,
    /// Whether tags assign and complain through the Smarty object's methods.
    pub works_on_smarty_object: bool,
    /// Whether `{cycle}` takes null for its values, and goes on where new values only loosely equal the old.
    pub cycles_loosely: bool,
    /// Whether `{textformat}` counts bytes whatever the settings, and formats a paragraph that is a lone zero.
    pub formats_bytes: bool,
    /// Whether `{math}` refuses all but plain arithmetic. Otherwise it has more operators and fewer functions.
    pub limits_equations: bool,
    /// Whether each Smarty object has counters of its own. Otherwise the request shares them.
    pub counts_per_smarty_object: bool,
    /// What starts the notice about a checkbox or radio button whose value or label is not printable.
    pub unprintable_input_prefix: &'static str,
    /// What opens the scripts that `{mailto}` writes.
    pub script_tag: &'static str,
}

pub const SMARTY_5: TagRules = TagRules {
    are_smarty2: false,
    works_on_smarty_object: false,
    cycles_loosely: false,
    formats_bytes: false,
    limits_equations: true,
    counts_per_smarty_object: true,
    unprintable_input_prefix: "",
    script_tag: "<script>",
};

pub const SMARTY_4: TagRules = TagRules {
    are_smarty2: false,
    works_on_smarty_object: false,
    cycles_loosely: false,
    formats_bytes: false,
    limits_equations: true,
    counts_per_smarty_object: false,
    unprintable_input_prefix: "html_options: ",
    script_tag: r#"<script type="text/javascript">"#,
};

pub const SMARTY_2: TagRules = TagRules {
    are_smarty2: true,
    works_on_smarty_object: true,
    cycles_loosely: true,
    formats_bytes: true,
    limits_equations: false,
    ..SMARTY_4
};
