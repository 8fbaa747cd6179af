//! How security policies differ.

switches! {
    /// One dialect's switches for security policies.
    SecurityRules {
        policy_class: &'static str { 5 => r"Smarty\Security", 4 => "Smarty_Security" }
        /// How the message about an object of the wrong class spells [`SecurityRules::policy_class`].
        policy_class_in_message: &'static str { 5 => r"\Smarty\Security", 4 => "Smarty_Security" }
        /// A tag's name is put in lower case before it is looked for in the policy's lists.
        folds_tag_case: bool { 5 => true, 4 => false }
        /// The tags that no policy can disable.
        internal_tags: &'static [&'static str] {
            5 => &["assign", "call"],
            4 => &[
                "assign",
                "call",
                "private_block_plugin",
                "private_filter",
                "private_function_plugin",
                "private_modifier",
                "private_object_block_function",
                "private_object_function",
                "private_print_expression",
                "private_registered_block",
                "private_registered_function",
                "private_special_variable",
            ],
        }
    }
}
