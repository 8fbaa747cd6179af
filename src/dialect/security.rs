//! How security policies differ.

/// One dialect's switches for security policies.
pub struct SecurityRules {
    pub policy_class: &'static str,
    /// How the message about an object of the wrong class spells [`SecurityRules::policy_class`].
    pub policy_class_in_message: &'static str,
    /// A tag's name is put in lower case before it is looked for in the policy's lists.
    pub folds_tag_case: bool,
    /// The tags that no policy can disable.
    pub internal_tags: &'static [&'static str],
}

pub const SMARTY_5: SecurityRules = SecurityRules {
    policy_class: r"Smarty\Security",
    policy_class_in_message: r"\Smarty\Security",
    folds_tag_case: true,
    internal_tags: &["assign", "call"],
};

pub const SMARTY_4: SecurityRules = SecurityRules {
    policy_class: "Smarty_Security",
    policy_class_in_message: "Smarty_Security",
    folds_tag_case: false,
    internal_tags: &[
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
};
