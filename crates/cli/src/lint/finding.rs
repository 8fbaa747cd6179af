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

impl Finding {
    /// An error with no fix. Its rule is filled in by whoever has run the rule.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self { span, severity: Severity::Error, rule: "", message: message.into(), fix: None }
    }

    /// The same for a warning.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub fn with_fix(self, fix: impl Into<Option<Fix>>) -> Self {
        Self { fix: fix.into(), ..self }
    }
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

impl Fix {
    pub fn new(safety: Safety, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self { title: title.into(), safety, edits: edits.into_iter().collect() }
    }

    pub fn safe(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self::new(Safety::Safe, title, edits)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Safety {
    /// The template goes on printing what it printed.
    Safe,
    /// The change is probably what is wanted, but that depends on something that lint cannot see.
    Unsafe,
}

impl Safety {
    pub fn safe_if(is_certain: bool) -> Self {
        if is_certain { Self::Safe } else { Self::Unsafe }
    }
}

/// Bytes that replace a span of the source. An empty span makes an insertion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: Vec<u8>,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<Vec<u8>>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: impl Into<Vec<u8>>) -> Self {
        Self::replace(offset..offset, text)
    }

    pub fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }

    /// Puts a text on each side of a span.
    pub fn surround(span: Span, before: &str, after: &str) -> [Self; 2] {
        [Self::insert(span.start, before), Self::insert(span.end, after)]
    }
}
