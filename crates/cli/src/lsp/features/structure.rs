//! The outline, folding, matching tags, and the search for blocks and functions.

use lsp_types::{
    BaseSymbolInformation, DocumentHighlight, DocumentHighlightKind, DocumentSymbol, FoldingRange, FoldingRangeKind,
    Location, SymbolInformation, SymbolKind,
};
use smarty_syntax::{Kind, Span};

use super::View;
use crate::lsp::index::{LinkKind, Role};
use crate::lsp::workspace::Workspace;

/// Symbols that lie deeper are listed at this depth, since editors' JSON parsers limit nesting.
const DEEPEST_SYMBOL: usize = 30;
/// No list of symbols or folds is longer than this.
const MOST_ITEMS: usize = 10_000;

/// An entry of the outline.
struct Entry<'a> {
    name: &'a str,
    /// The tag's name.
    detail: &'a str,
    kind: SymbolKind,
    span: Span,
    name_span: Span,
}

/// The blocks, functions, captures, includes and parents of a template, in the order of the source.
fn entries<'a>(view: &View<'a>) -> Vec<Entry<'a>> {
    let (template, tree) = (view.template, view.template.tree());
    let pairs = tree.pairs();
    let entries = tree.root().tags().filter(|tag| !tag.is_closing()).filter_map(|tag| {
        let (kind, attribute) = match LinkKind::of(tag) {
            Some(_) => (SymbolKind::File, "file"),
            None if tag.is("block") => (SymbolKind::Namespace, "name"),
            None if tag.is("function") => (SymbolKind::Function, "name"),
            None if tag.is("capture") => (SymbolKind::Variable, "name"),
            None => return None,
        };
        let value = tag.argument(attribute, 0).or_else(|| tag.attribute("assign")?.value());
        let written = value.map(|value| value.literal_span().unwrap_or(value.span()));
        // Editors refuse a symbol whose name is blank.
        let name_span =
            written.filter(|span| !template.slice(span.clone()).trim().is_empty()).unwrap_or(tag.name()?.span());
        let span = pairs.of_tag(tag).map_or(tag.span(), |pair| pair.span.start..pair.span.end.max(tag.span().end));
        Some(Entry {
            name: template.slice(name_span.clone()),
            detail: template.slice(tag.name()?.span()),
            kind,
            span,
            name_span,
        })
    });
    entries.take(MOST_ITEMS).collect()
}

pub fn outline(view: &View) -> Vec<DocumentSymbol> {
    let mut entries = entries(view).into_iter().peekable();
    nest(view, &mut entries, usize::MAX, 0)
}

/// Takes the entries that end by an offset, each with those within it as its children.
#[expect(deprecated, reason = "the type has no default for its deprecated field")]
fn nest<'a>(
    view: &View,
    entries: &mut std::iter::Peekable<impl Iterator<Item = Entry<'a>>>,
    end: usize,
    depth: usize,
) -> Vec<DocumentSymbol> {
    let mut symbols = Vec::new();
    while let Some(entry) = entries.next_if(|entry| entry.span.end <= end) {
        let children = (depth < DEEPEST_SYMBOL).then(|| nest(view, entries, entry.span.end, depth + 1));
        symbols.push(DocumentSymbol {
            name: entry.name.into(),
            detail: Some(entry.detail.into()),
            kind: entry.kind,
            range: view.range(entry.span),
            selection_range: view.range(entry.name_span),
            children,
            tags: None,
            deprecated: None,
        });
    }
    symbols
}

/// The outline for an editor that cannot show nested symbols.
pub fn flat_outline(view: &View) -> Vec<SymbolInformation> {
    let locate = |span| Location { uri: view.uri.clone(), range: view.range(span) };
    entries(view).into_iter().map(|entry| flat_symbol(entry.name, entry.kind, locate(entry.span))).collect()
}

#[expect(deprecated, reason = "the type has no default for its deprecated field")]
fn flat_symbol(name: &str, kind: SymbolKind, location: Location) -> SymbolInformation {
    let base_symbol_information = BaseSymbolInformation { name: name.into(), kind, tags: None, container_name: None };
    SymbolInformation { base_symbol_information, location, deprecated: None }
}

/// The blocks and functions of all projects whose names hold a text, in any case.
pub fn search(workspace: &Workspace, query: &str) -> Vec<SymbolInformation> {
    let query = &query.to_lowercase();
    let symbols = workspace.indexes().flat_map(|index| index.templates()).flat_map(|template| {
        template.mentions.iter().filter_map(move |mention| {
            let kind = match mention.role {
                Role::Block => SymbolKind::Namespace,
                Role::Function => SymbolKind::Function,
                _ => return None,
            };
            let location = || workspace.location(&template.path, &template.text, mention.span.clone());
            mention.name.to_lowercase().contains(query).then(|| flat_symbol(&mention.name, kind, location()))
        })
    });
    symbols.take(MOST_ITEMS).collect()
}

/// A fold for each comment, and for each branch of a pair of tags. The tag that ends a branch stays visible.
pub fn folds(view: &View) -> Vec<FoldingRange> {
    let (text, tree) = (&view.template.text, view.template.tree());
    let mut folds = Vec::new();
    let mut add = |start_line: u32, end_line: u32, kind| {
        folds.extend((start_line < end_line).then(|| FoldingRange {
            start_line,
            end_line,
            kind,
            ..FoldingRange::default()
        }));
    };
    for pair in tree.pairs().all() {
        for (tag, next) in pair.tags().zip(pair.tags().skip(1)) {
            add(text.line(tag.span().start), text.line(next.span().start).saturating_sub(1), None);
        }
    }
    for comment in tree.root().parts().filter(|part| part.kind() == Kind::Comment) {
        add(text.line(comment.span().start), text.line(comment.span().end - 1), Some(FoldingRangeKind::Comment));
    }
    folds.sort_by_key(|fold| fold.start_line);
    folds.truncate(MOST_ITEMS);
    folds
}

/// The names of the tags that open, divide and close the pair whose tag a cursor is in.
pub fn matching_tags(view: &View, offset: usize) -> Vec<DocumentHighlight> {
    let tree = view.template.tree();
    let pairs = tree.pairs();
    let mut leaves = tree.leaf_at(offset).into_iter().chain(tree.leaf_before(offset));
    let pair = leaves.find_map(|leaf| pairs.of_tag(leaf.enclosing_tag()?));
    let names = pair.into_iter().flat_map(|pair| pair.tags()).filter_map(|tag| tag.name());
    names
        .map(|name| DocumentHighlight { range: view.range(name.span()), kind: Some(DocumentHighlightKind::Text) })
        .collect()
}
