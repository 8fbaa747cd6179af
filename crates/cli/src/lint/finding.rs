//! What lint says about a template, and how a template can be mended.

use smarty_syntax::Span;

/// One thing that is wrong with a template, at a place in its bytes.
///
/// [`check`](super::check) returns these. The command turns them into lines and columns and prints them, and the
/// language server turns them into diagnostics and code actions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The bytes to mark. The span is empty where something is missing.
    pub span: Span,
    pub severity: Severity,
    /// The name of the rule that has found it, such as `syntax` or `implode-order`.
    pub rule: &'static str,
    pub message: String,
    pub fix: Option<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The template does not work.
    Error,
    /// The template works, but probably not as it is meant to.
    Warning,
}

/// A change that settles a finding. Its edits are applied together or not at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What the change does, as a command: "Remove the white space".
    pub title: String,
    pub safety: Safety,
    /// In the order of the source. They do not overlap.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Safety {
    /// The template goes on printing what it printed.
    Safe,
    /// The change is probably what is wanted, but that depends on something that lint cannot see.
    Unsafe,
}

/// Bytes that replace a span of the source. An empty span makes an insertion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: Vec<u8>,
}
