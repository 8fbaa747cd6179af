//! Finding every error in a template, for tools.
//!
//! Compiling stops at the first error, as upstream does. Here the same lowering goes on after each faulty tag, and its
//! list of open tags is kept in step with the pairs that the template's author meant, so that one mistake gives one error.

use rustc_hash::FxHashSet;
use smarty_syntax::{ErrorKind, Kind, LineIndex, Node, Pairs, Span, Tag, Tree};

use crate::error::Result;
use crate::ir::Unit;
use crate::{Error, Limits, codegen};

/// An error in a template, and the text to mark for it. [`diagnose`](crate::diagnose) returns a list of these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What sort of error it is.
    pub kind: DiagnosticKind,
    /// The offending token; the name of a tag, modifier, function or attribute that is not accepted; or else the tag.
    pub span: Span,
    /// The outermost tag that the error lies in, if there is one.
    pub tag: Option<Span>,
    /// The message of the error that compiling would stop with. An unbalanced tag has plainer wording than upstream's.
    pub message: Vec<u8>,
}

/// The sorts of [`Diagnostic`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiagnosticKind {
    /// The source departs from the grammar.
    Syntax,
    /// A pair of tags is not closed, or a closing tag or an `{else}` has no opening tag.
    Unbalanced,
    /// The source is past one of the [limits](Limits).
    Limit,
    /// Upstream compiles this, and this compiler cannot.
    Unsupported,
    /// Any other error, such as an unknown tag or modifier, a missing attribute, or a refusal by the host.
    Other,
}

/// What a lowering tells about its errors beyond the [`Error`] itself, and the errors that it has gone on after.
pub(crate) struct ErrorLog<'s> {
    source: &'s [u8],
    /// `None` when compiling, which stops at the first error.
    diagnostics: Option<Vec<Diagnostic>>,
    /// The outermost tag that is being lowered.
    tag: Option<Span>,
    /// The text and the kind of the error that is being returned, where they are known.
    blamed: Option<Span>,
    kind: Option<DiagnosticKind>,
}

impl<'s> ErrorLog<'s> {
    pub fn new(source: &'s [u8]) -> Self {
        Self { source, diagnostics: None, tag: None, blamed: None, kind: None }
    }

    /// Notes the text that the current error is about. A text that is not a slice of the source is ignored.
    pub fn blame(&mut self, text: &[u8]) {
        let start = text.as_ptr().addr().wrapping_sub(self.source.as_ptr().addr());
        if start <= self.source.len() && text.len() <= self.source.len() - start {
            self.blamed = Some(start..start + text.len());
        }
    }

    /// Notes that the current error is the syntax error of a tree.
    pub fn blame_syntax(&mut self, tree: &Tree, error: &smarty_syntax::Error) {
        self.kind = Some(DiagnosticKind::Syntax);
        self.blame(&tree.source()[error.span.clone()]);
    }

    /// Notes that the current error is a tag that matches no open one.
    pub fn blame_pairing(&mut self) {
        self.kind = Some(DiagnosticKind::Unbalanced);
    }

    /// Returns an error about a name when compiling. For a tool it notes the error instead, and the tag goes on.
    pub fn tolerate(&mut self, name: &[u8], error: Box<Error>) -> Result<()> {
        if self.diagnostics.is_none() || matches!(*error, Error::Limit(_) | Error::Raised) {
            return Err(error);
        }
        self.blame(name);
        let diagnostic = self.describe(*error);
        self.add(diagnostic);
        Ok(())
    }

    fn describe(&mut self, error: Error) -> Diagnostic {
        let (blamed_kind, blamed) = (self.kind.take(), self.blamed.take());
        let kind = match error {
            Error::Limit(_) => DiagnosticKind::Limit,
            Error::Unsupported(_) => DiagnosticKind::Unsupported,
            _ => blamed_kind.unwrap_or(DiagnosticKind::Other),
        };
        let (message, line) = match error {
            Error::Syntax(error) | Error::Limit(error) | Error::Unsupported(error) => (error.message, error.line),
            Error::Php { message, line } => (message, line),
            Error::General(message) => (message, 1),
            Error::Raised => ("the host has raised an error".into(), 1),
        };
        let whole_line = || LineIndex::new(self.source).line_span((line as usize).saturating_sub(1)).unwrap_or(0..0);
        Diagnostic {
            kind,
            span: blamed.or(self.tag.clone()).unwrap_or_else(whole_line),
            tag: self.tag.clone(),
            message,
        }
    }

    fn add(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.get_or_insert_default().push(diagnostic);
    }
}

/// What finding every error needs of the lowering of either grammar. An open tag is known by where it starts.
pub(crate) trait Lowering<'s> {
    /// Lowers a child of a tree's root.
    fn lower(&mut self, item: Node) -> Result<()>;

    /// Ends the template.
    fn finish(&mut self) -> Result<Unit>;

    fn log(&mut self) -> &mut ErrorLog<'s>;

    /// The start of each open tag, from the outermost.
    fn open_tags(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator;

    /// Drops the innermost open tag without ending it.
    fn drop_open_tag(&mut self);

    /// Has a faulty tag count as open, so that the tags within its pair find it.
    fn assume_open(&mut self, tag: Tag);

    /// Drops what a faulty tag has built.
    fn drop_current_tag(&mut self);
}

/// Lowers a whole tree, and returns every error in the order of the source.
pub(crate) fn collect<'s>(tree: &Tree, lowering: impl Lowering<'s>, limits: &Limits) -> Vec<Diagnostic> {
    let mut walk = Walk { tree, pairs: tree.pairs(), lowering, excused: FxHashSet::default() };
    walk.lowering.log().diagnostics = Some(Vec::new());
    let is_whole = tree.root().parts().all(|item| {
        walk.item(item);
        walk.lowering.open_tags().len() <= limits.tag_depth
    });
    // A comment or a literal without an end hides the closing tags after it.
    let hides_rest =
        |error: &smarty_syntax::Error| matches!(error.kind, ErrorKind::Unclosed | ErrorKind::UnclosedPhpBlock);
    if is_whole && !tree.errors().last().is_some_and(hides_rest) {
        walk.report_unclosed(None);
    }
    let mut lowering = walk.lowering;
    lowering.log().tag = None;
    if lowering.log().diagnostics.as_ref().is_some_and(Vec::is_empty)
        && let Err(error) = lowering.finish().map_err(|error| *error).and_then(|unit| codegen::generate(&unit))
    {
        let diagnostic = lowering.log().describe(error);
        lowering.log().add(diagnostic);
    }
    let mut diagnostics = lowering.log().diagnostics.take().unwrap_or_default();
    diagnostics.sort_by(|a, b| (a.span.start, a.span.end, &a.message).cmp(&(b.span.start, b.span.end, &b.message)));
    diagnostics.dedup();
    diagnostics
}

struct Walk<'t, L> {
    tree: &'t Tree<'t>,
    pairs: Pairs<'t>,
    lowering: L,
    /// The starts of the opening tags that have had their error. The other tags of their pairs get none for that.
    excused: FxHashSet<usize>,
}

impl<'t, 's, L: Lowering<'s>> Walk<'t, L> {
    fn item(&mut self, item: Node<'t>) {
        let tag = Tag::cast(item);
        if let Some(tag) = tag
            && let Some(opening) = self.opening_of(tag)
        {
            let is_open = self.is_open(opening);
            if is_open {
                self.report_unclosed(Some(opening));
            }
            if self.excused.contains(&opening) && (tag.is_closing() || !is_open) {
                self.add_syntax_errors(item, None);
                return self.drop_open_from(if is_open { opening } else { usize::MAX });
            }
        }
        self.lowering.log().tag = span_if_tag(item);
        if let Err(error) = self.lowering.lower(item) {
            self.report(item, *error);
            self.lowering.drop_current_tag();
            if let Some(tag) = tag {
                self.mend_pairs(tag);
            }
        }
    }

    /// The start of the tag that opens the pair which a tag divides or closes.
    fn opening_of(&self, tag: Tag) -> Option<usize> {
        self.pairs.of_tag(tag).map(|pair| pair.opening.span().start).filter(|start| *start != tag.span().start)
    }

    fn is_open(&self, opening: usize) -> bool {
        self.lowering.open_tags().rev().find(|start| *start <= opening) == Some(opening)
    }

    fn innermost_open(&self) -> Option<usize> {
        self.lowering.open_tags().next_back()
    }

    /// Drops the open tags that start at or after an offset.
    fn drop_open_from(&mut self, offset: usize) {
        while self.innermost_open().is_some_and(|start| start >= offset) {
            self.lowering.drop_open_tag();
        }
    }

    /// Reports and drops the tags that are open within the one that starts at `outer`, or else all that are open.
    fn report_unclosed(&mut self, outer: Option<usize>) {
        while let Some(start) = self.innermost_open().filter(|start| Some(*start) > outer) {
            self.lowering.drop_open_tag();
            self.excused.insert(start);
            if let Some(tag) = self.tree.leaf_at(start).and_then(Node::enclosing_tag) {
                let message = [b"unclosed ", &spelled(tag, &full_name(tag))[..], b" tag"].concat();
                let diagnostic =
                    Diagnostic { kind: DiagnosticKind::Unbalanced, span: tag.span(), tag: Some(tag.span()), message };
                self.lowering.log().add(diagnostic);
            }
        }
    }

    fn report(&mut self, item: Node, error: Error) {
        let mut diagnostic = self.lowering.log().describe(error);
        if diagnostic.kind == DiagnosticKind::Unbalanced
            && let Some(tag) = Tag::cast(item).filter(|tag| self.pairs.of_tag(*tag).is_none())
            && let Some(opening) = if tag.is_closing() { Some(full_name(tag)) } else { tag.divides().map(Vec::from) }
        {
            let own = [if tag.is_closing() { &b"/"[..] } else { b"" }, &full_name(tag)].concat();
            diagnostic.message = [&spelled(tag, &own)[..], b" has no opening ", &spelled(tag, &opening)].concat();
        }
        if diagnostic.kind != DiagnosticKind::Limit {
            self.add_syntax_errors(item, Some(&diagnostic.message));
        }
        self.lowering.log().add(diagnostic);
    }

    /// Adds the syntax errors that lowering has not reached, which are those without the message that it has `found`.
    fn add_syntax_errors(&mut self, item: Node, found: Option<&[u8]>) {
        // Only a plugin knows whether its attributes must be pairs.
        let is_certain = |error: &&smarty_syntax::Error| error.kind != ErrorKind::InvalidAttributes;
        for error in item.descendants().filter_map(Node::error).filter(is_certain) {
            if found != Some(&error.message) {
                let (span, message) = (error.span.clone(), error.message.clone());
                self.lowering.log().add(Diagnostic {
                    kind: DiagnosticKind::Syntax,
                    span,
                    tag: span_if_tag(item),
                    message,
                });
            }
        }
    }

    /// Leaves those tags open that would be if a faulty tag had been correct.
    fn mend_pairs(&mut self, faulty: Tag<'t>) {
        self.drop_open_from(faulty.span().start);
        // A half-typed tag may have taken in the tags after it.
        for tag in faulty.node().tags() {
            self.excused.insert(tag.span().start);
            if let Some(opening) = self.opening_of(tag).filter(|opening| tag.is_closing() && self.is_open(*opening)) {
                self.drop_open_from(opening);
            }
        }
        if self.pairs.of_tag(faulty).is_some_and(|pair| pair.opening == faulty && pair.must_nest()) {
            self.lowering.assume_open(faulty);
        }
    }
}

fn span_if_tag(item: Node) -> Option<Span> {
    matches!(item.kind(), Kind::Tag(_) | Kind::PhpBlock).then(|| item.span())
}

/// A tag's name, with any member.
fn full_name(tag: Tag) -> Vec<u8> {
    let member = tag.member().map(|member| [b"->", member.text()].concat()).unwrap_or_default();
    [tag.name().map_or(&[][..], Node::text), &member].concat()
}

/// A text between the delimiters that a tag has.
fn spelled(tag: Tag, inside: &[u8]) -> Vec<u8> {
    let (source, whole, own) = (tag.node().tree().source(), tag.span(), tag.inside());
    [&source[whole.start..own.start], inside, &source[own.end..whole.end]].concat()
}
