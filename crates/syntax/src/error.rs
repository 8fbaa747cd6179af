//! Syntax errors.

use crate::Span;

/// A place where the source departs from the grammar. Each error is also a [`Kind::Error`](crate::Kind::Error) leaf.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What sort of error it is.
    pub kind: ErrorKind,
    /// The text to mark. It is empty where something is missing at the end of the source.
    pub span: Span,
    /// Smarty's own wording, byte for byte. [`Error::description`] is the form to show by itself.
    pub message: Vec<u8>,
    /// An offset on the line that Smarty names for this error, which is where its lexer has got to.
    pub reported_at: usize,
}

impl Error {
    /// The message without the dash that joins it to the quoted line in Smarty's exception.
    pub fn description(&self) -> String {
        String::from_utf8_lossy(self.message.strip_prefix(b" - ").unwrap_or(&self.message)).into_owned()
    }
}

/// The sorts of syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// A token that cannot stand where it does, or in Smarty 2 a tag or condition that cannot be read.
    Unexpected,
    /// What follows the name of a Smarty 2 tag is not a list of `name=value`. That is no error if the tag is a compiler
    /// function, which reads the text in its own way.
    InvalidAttributes,
    /// A comment, a `{literal}` or PHP's `<?php` has no end. It takes the rest of the source.
    Unclosed,
    /// Smarty 3.1's `{php}` has no end. It takes the rest of the source.
    UnclosedPhpBlock,
    /// A tag passes [`Options::max_depth`](crate::Options::max_depth).
    TooDeep,
    /// The source passes [`Options::max_size`](crate::Options::max_size), and is not parsed.
    TooLarge,
    /// The source is in UTF-16 or UTF-32, or a delimiter is empty. The source is not parsed.
    Unreadable,
}
