//! The children of the tree's root: texts, tags, comments, and blocks of literal text and of PHP.

use smarty_syntax::{Context, ErrorKind, Kind, Node, Reader, Span, Tag};

use super::lowerer::OpenTag;
use super::tags::{self, NamedTag};
use super::text::{self, Before, Newline};
use super::trim::skip_spaces;
use super::{Opened, Smarty2Lowerer, plugins};
use crate::diagnostics::{ErrorLog, Lowering};
use crate::error::Result;
use crate::ir::{Line, Stmt, Unit};
use crate::{Dialect, php};

/// Parses and lowers the source one tag at a time, up to the first error.
pub fn lower_source(lowerer: &mut Smarty2Lowerer) -> Result<Unit> {
    let mut reader = Reader::new(lowerer.source, lowerer.options.syntax());
    while let Some(piece) = reader.next_piece(lowerer) {
        piece.root().parts().try_for_each(|item| lower_item(lowerer, item))?;
    }
    lowerer.finish()
}

fn lower_item(lowerer: &mut Smarty2Lowerer, item: Node) -> Result<()> {
    match item.kind() {
        Kind::Text => lowerer.last_text = item.span(),
        Kind::Skipped => {}
        Kind::Error => return Err(lowerer.syntax_error(item)),
        Kind::Tag(_) if is_too_deep(item) => tag_after_text(lowerer, item, item.span())?,
        // Upstream has replaced each comment, `{literal}` and `{php}` with `{php}` by the time that it looks for tags.
        Kind::Tag(_)
            if let Some(interruption) = item.parts().next_back().filter(|last| last.kind() != Kind::RightDelimiter) =>
        {
            let written =
                &lowerer.source[item.span().start + lowerer.options.left_delimiter.len()..interruption.span().start];
            let seen = [skip_spaces(written), lowerer.options.left_delimiter, b"php"].concat();
            let tree = smarty_syntax::smarty2::parse_tag(&seen);
            tree.root().parts().try_for_each(|tag| tag_after_text(lowerer, tag, item.span()))?;
        }
        _ => tag_after_text(lowerer, item, item.span())?,
    }
    Ok(())
}

fn is_too_deep(tag: Node) -> bool {
    let error = if tag.tree().errors().is_empty() { None } else { tag.part(Kind::Error).and_then(Node::error) };
    error.is_some_and(|error| error.kind == ErrorKind::TooDeep)
}

/// Lowers the last text, and then the tag, comment, `{literal}` or `{php}` that follows it.
fn tag_after_text(lowerer: &mut Smarty2Lowerer, node: Node, span: Span) -> Result<()> {
    let ends_strip = || NamedTag::of(node).is_some_and(|tag| tag.written == b"/strip");
    let before = if lowerer.spacing.strips > 0 && ends_strip() { Before::StripEnd } else { Before::Tag };
    let text = std::mem::replace(&mut lowerer.last_text, span.end..span.end);
    text::text(lowerer, &lowerer.source[text], before);
    lowerer.move_to(span.start);
    let content = |kind| node.part(kind).map_or(&[][..], Node::text);
    let newline = match node.kind() {
        Kind::Comment => Newline::Vanishes,
        Kind::LiteralBlock => {
            lowerer.write(content(Kind::Text));
            Newline::Kept
        }
        Kind::PhpBlock => plugins::php_tag(lowerer, content(Kind::Code))?,
        _ => {
            let newline = tags::tag(lowerer, node)?;
            lowerer.enforce(lowerer.options.limits.check_open_tags(lowerer.open.len()))?;
            newline
        }
    };
    lowerer.spacing.note(newline);
    Ok(())
}

fn finish_lines(lowerer: &mut Smarty2Lowerer) -> Result<Vec<Line>> {
    text::text(lowerer, &lowerer.source[lowerer.last_text.clone()], Before::End);
    lowerer.move_to(lowerer.last_text.start);
    if let Some(OpenTag { part, line, .. }) = lowerer.open.last() {
        let opened = format!("}} (opened line {line}).");
        return Err(lowerer.error([b"unclosed tag \\{", &part[..], opened.as_bytes()].concat()));
    }
    while lowerer.captures.pop().is_some() {
        let content = lowerer.end_buffer();
        lowerer.emit(Stmt::Print(content));
    }
    lowerer.flush();
    php::join_unclosed(&mut lowerer.lines, &[], &Dialect::SMARTY_2)?;
    if !lowerer.options.has_post_filters && !lowerer.ask(|host| host.has_gained_post_filters())? {
        return Ok(std::mem::take(&mut lowerer.lines));
    }
    let mut rendering = php::Rendering::new(&Dialect::SMARTY_2);
    let shown = rendering.show(&lowerer.lines);
    let mut lines = rendering.read_back(&lowerer.ask(|host| host.post_filter(&shown))?)?;
    plugins::renew_live_programs(&mut lines).map(|()| lines)
}

/// Smarty 2's parser has no questions.
impl Context for Smarty2Lowerer<'_> {}

impl<'c> Lowering<'c> for Smarty2Lowerer<'c> {
    fn lower(&mut self, item: Node) -> Result<()> {
        lower_item(self, item)
    }

    fn finish(&mut self) -> Result<Unit> {
        Ok(Unit { main: finish_lines(self)?, ..Unit::default() })
    }

    fn log(&mut self) -> &mut ErrorLog<'c> {
        &mut self.log
    }

    fn open_tags(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        self.open.iter().map(|tag| tag.start)
    }

    fn drop_open_tag(&mut self) {
        self.open.pop();
    }

    fn assume_open(&mut self, tag: Tag) {
        self.open(tag.name().map_or(&[][..], Node::text), Opened::Plain);
    }

    /// Each tag adds its statements directly, so nothing is left over from a faulty one.
    fn drop_current_tag(&mut self) {}
}
