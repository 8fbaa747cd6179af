//! How the built-in modifiers differ.

switches! {
    /// One dialect's switches for the built-in modifiers.
    ModifierRules {
        /// `unescape` and `escape:'htmlall'` know the entities that mbstring does.
        converts_entities_with_mbstring: bool { 5 => false, 4 => false, 3 => true }
        /// The modifiers are Smarty 2's: a smaller set that works on bytes and has no settings.
        are_smarty2: bool { 5 => false, 4 => false, 2 => true }
        /// What stands before a modifier's function in PHP's messages about its arguments.
        owner: &'static str { 5 => r"Smarty\Extension\DefaultExtension::", 4 => "" }
        /// Too few arguments throw Smarty's exception instead of PHP's `ArgumentCountError`.
        reports_argument_counts: bool { 5 => true, 4 => false }
        /// `Smarty::$_MBSTRING` exists, and makes the modifiers work on bytes when it is off.
        has_multibyte_switch: bool { 5 => false, 4 => true, 2 => false }
        /// `explode` and `implode` raise a deprecation.
        deprecates_separator_first: bool { 5 => true, 4 => false }
        /// A 14-digit number is cast to text before it is tested for being a MySQL timestamp.
        casts_compact_dates: bool { 5 => true, 4 => false, 2 => true }
        /// The variable filter `htmlspecialchars` is built in.
        has_variable_filter: bool { 5 => false, 4 => true, 2 => false }
    }
}
