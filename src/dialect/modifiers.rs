//! How the built-in modifiers differ.

/// One dialect's switches for the built-in modifiers.
pub struct ModifierRules {
    /// `unescape` and `escape:'htmlall'` know the entities that mbstring does.
    pub converts_entities_with_mbstring: bool,
    /// The modifiers are Smarty 2's: a smaller set that works on bytes and has no settings.
    pub are_smarty2: bool,
    /// What stands before a modifier's function in PHP's messages about its arguments.
    pub owner: &'static str,
    /// Too few arguments throw Smarty's exception instead of PHP's `ArgumentCountError`.
    pub reports_argument_counts: bool,
    /// `Smarty::$_MBSTRING` exists, and makes the modifiers work on bytes when it is off.
    pub has_multibyte_switch: bool,
    /// `explode` and `implode` raise a deprecation.
    pub deprecates_separator_first: bool,
    /// A 14-digit number is cast to text before it is tested for being a MySQL timestamp.
    pub casts_compact_dates: bool,
    /// The variable filter `htmlspecialchars` is built in.
    pub has_variable_filter: bool,
}

pub const SMARTY_5: ModifierRules = ModifierRules {
    converts_entities_with_mbstring: false,
    are_smarty2: false,
    owner: r"Smarty\Extension\DefaultExtension::",
    reports_argument_counts: true,
    has_multibyte_switch: false,
    deprecates_separator_first: true,
    casts_compact_dates: true,
    has_variable_filter: false,
};

pub const SMARTY_4: ModifierRules = ModifierRules {
    converts_entities_with_mbstring: false,
    are_smarty2: false,
    owner: "",
    reports_argument_counts: false,
    has_multibyte_switch: true,
    deprecates_separator_first: false,
    casts_compact_dates: false,
    has_variable_filter: true,
};

pub const SMARTY_2: ModifierRules = ModifierRules {
    converts_entities_with_mbstring: false,
    are_smarty2: true,
    has_multibyte_switch: false,
    casts_compact_dates: true,
    has_variable_filter: false,
    ..SMARTY_4
};
