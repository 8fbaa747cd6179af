//! The answers to the editor's requests. Each is a function of a [`View`], and changes nothing.

pub mod completion;
mod cursor;
pub mod diagnostics;
mod documentation;
pub mod hover;
pub mod navigation;
pub mod structure;

use lsp_types::{Location, Range, Uri};
use smarty_syntax::{ColumnUnit, Span};

use super::index::{Index, Template};
use super::workspace::Workspace;

/// What the editor has said that it can do.
pub struct Client {
    /// What the columns of positions count.
    pub unit: ColumnUnit,
    pub hovers_markdown: bool,
    pub completes_markdown: bool,
    pub nests_symbols: bool,
    pub watches_files: bool,
}

/// The template that a request is about, with its project.
pub struct View<'a> {
    pub workspace: &'a Workspace,
    pub index: &'a Index,
    pub template: &'a Template,
    pub uri: &'a Uri,
}

impl View<'_> {
    pub fn unit(&self) -> ColumnUnit {
        self.workspace.client.unit
    }

    /// The range of a span in this template.
    fn range(&self, span: Span) -> Range {
        self.template.text.range(span, self.unit())
    }

    /// The location of a span in any template.
    fn location(&self, template: &Template, span: &Span) -> Location {
        self.workspace.location(&template.path, &template.text, span.clone())
    }
}
