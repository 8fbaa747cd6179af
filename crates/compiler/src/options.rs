//! The settings that a compilation depends on.

use crate::bytecode::Callee;
use crate::smarty2::PhpHandling;
use crate::{Dialect, Limits};

/// The settings that a compilation depends on.
///
/// Most are properties of the Smarty object, read once before compiling starts. What may change or have effects while a
/// template compiles is a question for the [`Host`](crate::host::Host) instead. Smarty 2 has
/// [options of its own](crate::smarty2::Options).
///
/// ```
/// use smarty_compiler::{Dialect, Options, compile};
/// # mod support { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/support/application.rs")); }
/// # let mut host = support::Application::default();
///
/// let options = Options { left_delimiter: b"<{", right_delimiter: b"}>", ..Options::new(&Dialect::SMARTY_4) };
/// assert!(compile(b"a {color: red} <{$b}>", &options, &mut host).is_ok());
/// ```
#[derive(Clone, Debug)]
pub struct Options<'a> {
    /// The version of the language.
    pub dialect: &'static Dialect,
    /// What opens a tag.
    pub left_delimiter: &'a [u8],
    /// What closes a tag.
    pub right_delimiter: &'a [u8],
    /// A left delimiter with white space after it is text.
    pub auto_literal: bool,
    /// Texts that start like a tag but are not one.
    pub literals: Vec<Vec<u8>>,
    /// Printed values are escaped automatically.
    pub escape_html: bool,
    /// The charset that escaping assumes.
    pub charset: &'a [u8],
    /// Each as the application wrote it: `escape:"html"`.
    pub default_modifiers: Vec<Vec<u8>>,
    /// Called on every printed value, with the template, after automatic escaping.
    pub variable_filters: Vec<Callee>,
    /// The output will be cached, so nocache tags are deferred.
    pub caching: bool,
    /// Whether upstream would merge every included template, or just `inline` ones; `None` if it would merge none.
    pub merges_includes: Option<bool>,
    /// The application has post-filters, which the host is asked to run.
    pub has_post_filters: bool,
    /// What becomes of PHP's tags in the text.
    pub php_handling: PhpHandling,
    /// The Smarty object is a `SmartyBC`.
    pub allows_php: bool,
    /// `None` if there is no security policy.
    pub policy: Option<Policy>,
    /// Some forms of Smarty 2 and 1 work where they would be errors: `{section}` without `loop`, `$section/name`,
    /// `%section.property%`, `{include file.tpl}` and `is mod`.
    pub accepts_older_forms: bool,
    /// How large and how deep the template may be.
    pub limits: Limits,
}

/// The parts of a security policy that are plain switches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Policy {
    /// `$smarty.const` may be used.
    pub allow_constants: bool,
    /// `$smarty.get` and its like may be used.
    pub allow_super_globals: bool,
}

impl Options<'_> {
    /// The settings that parsing depends on.
    pub fn syntax(&self) -> smarty_syntax::Options<'_> {
        smarty_syntax::Options {
            grammar: self.dialect.grammar,
            left_delimiter: self.left_delimiter,
            right_delimiter: self.right_delimiter,
            auto_literal: self.auto_literal,
            literals: &self.literals,
            accepts_older_forms: self.accepts_older_forms,
            max_size: self.limits.template_size,
            max_depth: self.limits.deepest_tree(),
        }
    }
}

impl Options<'static> {
    /// The settings of a new Smarty object.
    pub fn new(dialect: &'static Dialect) -> Self {
        Self {
            dialect,
            left_delimiter: b"{",
            right_delimiter: b"}",
            auto_literal: true,
            literals: Vec::new(),
            escape_html: false,
            charset: b"UTF-8",
            default_modifiers: Vec::new(),
            variable_filters: Vec::new(),
            caching: false,
            merges_includes: None,
            has_post_filters: false,
            php_handling: PhpHandling::Print,
            allows_php: false,
            policy: None,
            accepts_older_forms: false,
            limits: Limits::default(),
        }
    }
}
