//! How the built-in tags differ.

pub struct Rules {
    /// Whether `count` is a function tag as well as a modifier.
    pub has_count: bool,
    /// Whether each Smarty object has counters of its own. Otherwise the request shares them.
    pub counts_per_smarty_object: bool,
    /// What starts the notice about a checkbox or radio button whose value or label is not printable.
    pub unprintable_input_prefix: &'static str,
    /// What opens the scripts that `{mailto}` writes.
    pub script_tag: &'static str,
}

pub const SMARTY_5: Rules =
    Rules { has_count: true, counts_per_smarty_object: true, unprintable_input_prefix: "", script_tag: "<script>" };

pub const SMARTY_4: Rules = Rules {
    has_count: false,
    counts_per_smarty_object: false,
    unprintable_input_prefix: "html_options: ",
    script_tag: r#"<script type="text/javascript">"#,
};
