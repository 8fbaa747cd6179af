//! What differs between Smarty's versions in the template language, named by behaviour.

use smarty_syntax::Grammar;

/// One version of the template language, as a set of switches.
///
/// Each switch is named for a behaviour, and the compiler tests the switch and never the version. So a tag is written once,
/// and the constants of this type are the whole list of how the versions differ for the compiler.
///
/// ```
/// use smarty_compiler::{Dialect, Options, compile};
/// # mod support { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/support/application.rs")); }
/// # let mut host = support::Application::default();
///
/// let mut compiles = |dialect| compile(b"{insert name=clock}", &Options::new(dialect), &mut host).is_ok();
/// assert!(compiles(&Dialect::SMARTY_4) && !compiles(&Dialect::SMARTY_5));
/// ```
#[derive(Debug, PartialEq, Eq)]
pub struct Dialect {
    /// The major version, for file headers, messages and the table of built-ins. Smarty 3.1 counts as 4.
    pub version: u8,
    /// What the parser reads.
    pub grammar: Grammar,
    /// A variable is the result of a call, so `$a.b++` changes nothing and `isset()` reads the value.
    /// Otherwise it is a PHP variable, which can be changed and passed by reference.
    pub variables_are_values: bool,
    /// `is not in`, `matches`, `++$name` and `function()->member`.
    pub has_newer_operators: bool,
    /// In `(a) ? b : c` the parentheses belong to the ternary, and are dropped from the expression.
    pub ternary_drops_parentheses: bool,
    /// `name(…)` is a modifier, not a PHP function.
    pub functions_are_modifiers: bool,
    /// `|escape` escapes again what `escape_html` escapes anyway.
    pub escapes_twice: bool,
    /// `{setfilter}` stands in for the default modifiers, instead of running after the other filters.
    pub filters_replace_defaults: bool,
    /// `nocache=true` counts like the flag `nocache`, and either works on a `{block}`.
    pub nocache_applies_everywhere: bool,
    /// `{foreach item=$name}` is allowed, and the item must not be the variable that is looped over.
    pub loop_names_may_be_variables: bool,
    /// `{insert}`, `{make_nocache}`, `{child}` and `{parent}`; `compile_id` in `{include}`; `scope` in `{config_load}`.
    pub has_older_tags: bool,
    /// The `assign` attribute of an `{include}` follows its `scope`.
    pub include_assigns_in_scope: bool,
    /// Open block plugins are listed in `_cache['_tag_stack']`.
    pub keeps_tag_stack: bool,
    /// A template that needs plugin files keeps a leading newline, which it would otherwise lose.
    pub plugin_files_keep_newline: bool,
    /// `{if}`, `{while}`, `{else…}` and closing tags check their attributes too.
    pub checks_every_tag: bool,
    /// PHP code sees the Smarty object as `$this`, and no template object.
    pub state_is_in_smarty_object: bool,
    /// Post-filters also run where there is no code, as for the blocks of a template that has none.
    pub filters_empty_code: bool,
    /// A merged `{include}` makes its functions known as tags.
    pub merges_function_names: bool,
    /// `|default` silences its value with `@`, and not just what is undefined in it.
    pub default_silences: bool,
    /// `{php}`, `{include_php}` and `php_handling`.
    pub has_php_tags: bool,
}

impl Dialect {
    /// Smarty 5.
    pub const SMARTY_5: Self = Self {
        version: 5,
        grammar: Grammar::Smarty5,
        variables_are_values: true,
        has_newer_operators: true,
        ternary_drops_parentheses: false,
        functions_are_modifiers: true,
        escapes_twice: false,
        filters_replace_defaults: true,
        nocache_applies_everywhere: false,
        loop_names_may_be_variables: false,
        has_older_tags: false,
        include_assigns_in_scope: true,
        keeps_tag_stack: false,
        plugin_files_keep_newline: false,
        checks_every_tag: false,
        state_is_in_smarty_object: false,
        filters_empty_code: true,
        merges_function_names: false,
        default_silences: false,
        has_php_tags: false,
    };

    /// Smarty 4.
    pub const SMARTY_4: Self = Self {
        version: 4,
        grammar: Grammar::Smarty4,
        variables_are_values: false,
        has_newer_operators: false,
        ternary_drops_parentheses: true,
        functions_are_modifiers: false,
        escapes_twice: true,
        filters_replace_defaults: false,
        nocache_applies_everywhere: true,
        loop_names_may_be_variables: true,
        has_older_tags: true,
        include_assigns_in_scope: false,
        keeps_tag_stack: true,
        plugin_files_keep_newline: true,
        checks_every_tag: true,
        state_is_in_smarty_object: false,
        filters_empty_code: false,
        merges_function_names: true,
        default_silences: false,
        has_php_tags: false,
    };

    /// Smarty 3.1, which has Smarty 4's classes.
    pub const SMARTY_3: Self =
        Self { grammar: Grammar::Smarty3, default_silences: true, has_php_tags: true, ..Self::SMARTY_4 };

    /// Smarty 2.6, whose language has a front end of its own in [`crate::smarty2`].
    pub const SMARTY_2: Self =
        Self { version: 2, grammar: Grammar::Smarty2, state_is_in_smarty_object: true, ..Self::SMARTY_4 };

    /// The variable through which PHP code reaches the template's state.
    pub fn php_context(&self) -> &'static str {
        if self.state_is_in_smarty_object { "$this" } else { "$_smarty_tpl" }
    }
}
