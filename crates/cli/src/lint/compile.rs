//! The rule `syntax`: the errors that the extension's own compiler finds in a template.

use smarty_compiler::{Diagnostic, Dialect, smarty2};
use smarty_syntax::{Grammar, Tree};

use super::application::Application;
use super::{Finding, Settings};

pub const RULE: &str = "syntax";

/// A file with more is probably not a template of this dialect.
const MOST_ERRORS: usize = 50;

fn options<'a>(dialect: &'static Dialect, settings: &'a Settings) -> smarty_compiler::Options<'a> {
    smarty_compiler::Options {
        left_delimiter: settings.left_delimiter.as_bytes(),
        right_delimiter: settings.right_delimiter.as_bytes(),
        auto_literal: settings.auto_literal,
        ..smarty_compiler::Options::new(dialect)
    }
}

/// Parses a template as a dialect would, which need not be the dialect that the settings name.
pub fn parse<'s>(source: &'s [u8], dialect: &'static Dialect, settings: &Settings) -> Tree<'s> {
    smarty_syntax::parse(source, &options(dialect, settings).syntax())
}

/// Every error in a tree that has been parsed for this dialect.
pub fn diagnose(tree: &Tree, dialect: &'static Dialect, settings: &Settings) -> Vec<Diagnostic> {
    let (mut application, options) = (Application::new(tree, &settings.known), options(dialect, settings));
    if dialect.grammar != Grammar::Smarty2 {
        return smarty_compiler::diagnose(tree, &options, &mut application);
    }
    let smarty_compiler::Options { left_delimiter, right_delimiter, .. } = options;
    let options = smarty2::Options { left_delimiter, right_delimiter, ..smarty2::Options::default() };
    smarty2::diagnose(tree, &options, &mut application)
}

/// The first errors as findings, and then one that says that there are more.
pub fn findings(diagnostics: impl IntoIterator<Item = Diagnostic>) -> impl Iterator<Item = Finding> {
    diagnostics.into_iter().take(MOST_ERRORS + 1).enumerate().map(|(position, Diagnostic { span, message, .. })| {
        // Smarty's wording is made to follow a quotation of the line.
        let message = String::from_utf8_lossy(&message).replace(" - Unexpected \"\"", "unexpected end of file");
        let message = match position {
            MOST_ERRORS => "too many errors; the rest of the file is not checked".into(),
            _ => message.replace(" - Unexpected", "unexpected").trim().to_owned(),
        };
        Finding { rule: RULE, ..Finding::error(span, message) }
    })
}
