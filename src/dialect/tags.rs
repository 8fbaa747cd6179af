//! How the built-in tags differ.

switches! {
    /// One dialect's switches for the built-in tags.
    TagRules {
        /// Whether the function tags are Smarty 2's set.
        are_smarty2: bool { 5 => false, 4 => false, 2 => true }
        /// Whether tags assign and complain through the Smarty object's methods.
        works_on_smarty_object: bool { 5 => false, 4 => false, 2 => true }
        /// Whether `{cycle}` takes null for its values, and goes on where new values only loosely equal the old.
        cycles_loosely: bool { 5 => false, 4 => false, 2 => true }
        /// Whether `{textformat}` counts bytes whatever the settings, and formats a paragraph that is a lone zero.
        formats_bytes: bool { 5 => false, 4 => false, 2 => true }
        /// Whether `{math}` refuses all but plain arithmetic. Otherwise it has more operators and fewer functions.
        limits_equations: bool { 5 => true, 4 => true, 2 => false }
        /// Whether each Smarty object has counters of its own. Otherwise the request shares them.
        counts_per_smarty_object: bool { 5 => true, 4 => false }
        /// What starts the notice about a checkbox or radio button whose value or label is not printable.
        unprintable_input_prefix: &'static str { 5 => "", 4 => "html_options: " }
        /// What opens the scripts that `{mailto}` writes.
        script_tag: &'static str { 5 => "<script>", 4 => r#"<script type="text/javascript">"# }
    }
}
