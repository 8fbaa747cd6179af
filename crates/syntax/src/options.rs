//! The settings that parsing depends on.

/// What one level of brackets, quotes or tags within a tag counts for against [`Options::max_depth`].
pub const NESTING_COST: usize = 16;

/// A version of the template language. Smarty 2 has a grammar of its own; the later versions differ in details.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grammar {
    /// Smarty 2.6.
    Smarty2,
    /// Smarty 3.1, which is Smarty 4 with `{php}`.
    Smarty3,
    /// Smarty 4.
    Smarty4,
    /// Smarty 5, which adds `is not in`, `matches`, `++$name` and `function()->member`, and drops `{make_nocache}`.
    Smarty5,
}

/// The settings that parsing depends on.
///
/// ```
/// use smarty_syntax::{Grammar, Options};
///
/// let xoops = Options { left_delimiter: b"<{", right_delimiter: b"}>", ..Options::new(Grammar::Smarty4) };
/// assert_eq!(smarty_syntax::parse(b"a { b } <{$c}>", &xoops).root().tags().count(), 1);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    /// The version of the language.
    pub grammar: Grammar,
    /// What opens a tag.
    pub left_delimiter: &'a [u8],
    /// What closes a tag.
    pub right_delimiter: &'a [u8],
    /// A left delimiter with white space after it is text. Smarty 2 ignores this.
    pub auto_literal: bool,
    /// Texts that start like a tag but are not one. Smarty 2 ignores these.
    pub literals: &'a [Vec<u8>],
    /// Smarty 3.1 and later also read `$section/name`, `%section.property%`, `{include file.tpl}` and `is mod`.
    pub accepts_older_forms: bool,
    /// A source of more bytes than this is not parsed, and has the error [`TooLarge`](crate::ErrorKind::TooLarge).
    pub max_size: usize,
    /// Bounds the parser's recursion, and the depth of the tree. Each level of nesting within a tag counts for
    /// [`NESTING_COST`], and each further operator, key or modifier in a row for 1. A tag that passes the limit has the
    /// error [`TooDeep`](crate::ErrorKind::TooDeep). Smarty 2's grammar nests only a few levels, so there only rows count.
    pub max_depth: usize,
}

impl Options<'static> {
    /// The settings of a new Smarty object.
    pub const fn new(grammar: Grammar) -> Self {
        Self {
            grammar,
            left_delimiter: b"{",
            right_delimiter: b"}",
            auto_literal: true,
            literals: &[],
            accepts_older_forms: false,
            max_size: 16 << 20,
            max_depth: 2000,
        }
    }
}

/// The few things that the source alone does not tell the parser of Smarty 3.1 and later. The compiler answers them for
/// the application that it compiles for. [`parse`](crate::parse) uses the default answers, which suit a tool.
pub trait Context {
    /// Whether `$section/name` is the first Smarty's way to write `$name[section]`, and not a division. Asked only under
    /// [`Options::accepts_older_forms`].
    fn is_section_path(&mut self, _section: &[u8], _name: &[u8]) -> bool {
        false
    }

    /// How long the code is that follows Smarty 3.1's `{php}`, given the rest of the source; `None` if it has no end.
    fn php_block_length(&mut self, rest: &[u8], closing_tag: &[u8]) -> Option<usize> {
        memchr::memmem::find(rest, closing_tag)
    }

    /// Where code in PHP's own tags starts in a text of Smarty 3.1, if the application runs or removes such code.
    fn code_start(&mut self, _text: &[u8]) -> Option<usize> {
        None
    }

    /// How long that code is with its tags, given the rest of the source; `None` if it has no end.
    fn code_length(&mut self, _rest: &[u8]) -> Option<usize> {
        None
    }
}
