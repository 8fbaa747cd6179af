//! The settings that compiling Smarty 2 depends on, and what it asks of the application.

use crate::Limits;
use crate::bytecode::Callee;
use crate::host::{Answer, ObjectMember, Tag};

/// The settings that a compilation depends on.
#[derive(Clone, Debug)]
pub struct Options<'a> {
    /// What opens a tag.
    pub left_delimiter: &'a [u8],
    /// What closes a tag.
    pub right_delimiter: &'a [u8],
    /// `$smarty.template`
    pub name: &'a [u8],
    /// `$smarty.version`
    pub version: &'a [u8],
    /// Each as the application wrote it: `escape:"html"`.
    pub default_modifiers: Vec<Vec<u8>>,
    /// With the security settings already applied.
    pub php_handling: PhpHandling,
    /// The application has post-filters, which the host is asked to run.
    pub has_post_filters: bool,
    /// `$smarty.request` is `$_REQUEST`.
    pub uses_auto_globals: bool,
    /// `None` unless the Smarty object's `security` is on.
    pub security: Option<Security>,
    /// How large and how deep the template may be.
    pub limits: Limits,
}

impl Options<'_> {
    /// The settings that parsing depends on.
    pub fn syntax(&self) -> smarty_syntax::Options<'_> {
        let defaults = smarty_syntax::Options::new(smarty_syntax::Grammar::Smarty2);
        smarty_syntax::Options {
            left_delimiter: self.left_delimiter,
            right_delimiter: self.right_delimiter,
            max_size: self.limits.template_size,
            // The parser refuses a tag as a whole, even a compiler function's. So a low limit is left to lowering.
            max_depth: self.limits.deepest_tree().max(defaults.max_depth),
            ..defaults
        }
    }
}

/// What becomes of PHP's tags in a template's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PhpHandling {
    /// They are printed as text: `PHP_PASSTHRU`.
    Print,
    /// They are printed as HTML entities: `PHP_QUOTE`.
    Quote,
    /// They are dropped: `PHP_REMOVE`.
    Remove,
    /// The code in them runs: `PHP_ALLOW`.
    Run,
}

/// The security settings that concern the language.
#[derive(Clone, Debug, Default)]
pub struct Security {
    /// `{php}` may be used.
    pub allow_php_tags: bool,
    /// `$smarty.const` may be used.
    pub allow_constants: bool,
    /// `$smarty.get` and its like may be used.
    pub allow_super_globals: bool,
    /// The words that a condition may use.
    pub condition_functions: Vec<Vec<u8>>,
}

impl Default for Options<'_> {
    /// The settings of a new Smarty object.
    fn default() -> Self {
        Self {
            left_delimiter: b"{",
            right_delimiter: b"}",
            name: b"",
            version: b"",
            default_modifiers: Vec::new(),
            php_handling: PhpHandling::Print,
            has_post_filters: false,
            uses_auto_globals: true,
            security: None,
            limits: Limits::default(),
        }
    }
}

/// The application's side of a compilation.
pub trait Host {
    /// Tells the host the line of the next tag.
    fn at(&mut self, line: u32);

    /// Reports a syntax error that is only a warning.
    fn warn(&mut self, message: &[u8]) -> Answer<()>;

    /// A tag that takes attributes or a condition has none.
    fn lacks_attributes(&mut self) -> Answer<()> {
        Ok(())
    }

    /// Looks up a plugin tag: a compiler function (named `/NAME` if `closing`), a block, or a function.
    /// `assign` is unknown unless the application has replaced it.
    fn tag(&mut self, name: &[u8], closing: bool) -> Answer<Tag>;

    /// Looks up `|name`.
    fn modifier(&mut self, name: &[u8]) -> Answer<Callee>;

    /// Looks up `{object->member}`, and refuses one that is not registered.
    fn object_member(&mut self, object: &[u8], member: &[u8]) -> Answer<ObjectMember>;

    /// Runs a compiler function, whose name includes any slash. Its result is PHP without tags.
    fn compile_tag(&mut self, name: &[u8], attributes: &[u8]) -> Answer<Vec<u8>>;

    /// The names of the tags that compiler plugins have opened and not closed, from the outermost.
    fn plugins_tags(&mut self) -> Vec<Vec<u8>> {
        Vec::new()
    }

    /// One of the language's own tags has closed the innermost of those.
    fn close_plugins_tag(&mut self) {}

    /// Whether a plugin has registered a post-filter since the compilation began.
    fn has_gained_post_filters(&mut self) -> Answer<bool> {
        Ok(false)
    }

    /// Runs the post-filters. Called only if there are any.
    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>>;
}
