//! The children of the tree's root: texts, tags and blocks of PHP.

use smarty_syntax::{Context, Kind, Node, Reader, Tag};

use super::state::State;
use super::{Lowerer, tag};
use crate::Options;
use crate::diagnostics::{ErrorLog, Lowering};
use crate::error::Result;
use crate::ir::{Line, Stmt, Unit};
use crate::php::Rendering;
use crate::php::tokens::{TokenKind, Tokens};
use crate::smarty2::PhpHandling;
use crate::tags::emitted;

/// Parses and lowers the source one tag at a time, up to the first error.
pub fn lower_source(lowerer: &mut Lowerer) -> Result<Unit> {
    let mut reader = Reader::new(lowerer.source, lowerer.options.syntax());
    while let Some(piece) = reader.next_piece(lowerer) {
        piece.root().parts().try_for_each(|item| lower_item(lowerer, item))?;
    }
    finish_template(lowerer)
}

fn lower_item(lowerer: &mut Lowerer, item: Node) -> Result<()> {
    lowerer.location.is_after_simple_tag = false;
    match item.kind() {
        Kind::Text if lowerer.dialect.has_php_tags => emitted::text_with_php_marks(lowerer, item.text()),
        Kind::Text => lowerer.state.text(item.text(), true),
        Kind::Tag(_) | Kind::PhpBlock => {
            (lowerer.depth, lowerer.location.outer_tag) = (0, Some(item.span().start));
            let lower = if item.kind() == Kind::PhpBlock { emitted::php_block } else { tag::lower_tag };
            lower(lowerer, item)?;
            lowerer.finish_tag();
            lowerer.enforce(lowerer.options.limits.check_open_tags(lowerer.state.open_tags()))?;
            lowerer.location.outer_tag = None;
        }
        Kind::LiteralBlock => {
            let mut parts = item.parts();
            while let Some(part) = lowerer.next_part(&mut parts)? {
                lowerer.state.text(if part.kind() == Kind::Text { part.text() } else { b"" }, false);
            }
        }
        Kind::Code => emitted::php_in_text(lowerer, item)?,
        _ if let Some(error) = item.error() => return Err(lowerer.syntax_error(item.tree(), error)),
        _ => {}
    }
    Ok(())
}

/// Ends the template, once all of its source has been lowered.
fn finish_template(lowerer: &mut Lowerer) -> Result<Unit> {
    (lowerer.location.offset, lowerer.location.is_after_simple_tag) = (lowerer.source.len(), false);
    if let Some(tag) = lowerer.state.open.pop() {
        let Options { left_delimiter, right_delimiter, .. } = lowerer.options;
        return Err(lowerer.error_here([b"unclosed ", *left_delimiter, tag.name, right_delimiter, b" tag"].concat()));
    }
    let State { mut unit, output, is_child, epilogue, needs_plugin_files, php_values, .. } =
        std::mem::take(&mut lowerer.state);
    (unit.main, unit.variables_are_calls) = (output.finish(), lowerer.dialect.variables_are_values);
    if let Some(child) = is_child {
        unit.main.insert(0, Line(1, Stmt::BeginInheritance { child }));
    }
    // The template's first newline follows a `?>` too, unless upstream has put something before it.
    let has_prologue = lowerer.options.caching || (needs_plugin_files && lowerer.dialect.plugin_files_keep_newline);
    if let Some(Line(_, Stmt::Text(text))) = unit.main.first_mut()
        && !has_prologue
        && text.starts_with(b"\n")
    {
        *text = text[1..].into();
        unit.has_lost_newline = true;
    }
    let blocks = unit.blocks.iter_mut().map(|(_, lines)| lines);
    for lines in blocks.chain(unit.functions.iter_mut().map(|function| &mut function.body)).chain([&mut unit.main]) {
        crate::php::join_unclosed(lines, &php_values, lowerer.dialect)?;
    }
    unit.main.extend(epilogue);
    if lowerer.options.has_post_filters || lowerer.ask(|host| host.has_gained_post_filters())? {
        post_filter(lowerer, &mut unit)?;
    }
    Ok(unit)
}

/// Like upstream, filters the template's own code and then that of its blocks and functions.
fn post_filter(lowerer: &mut Lowerer, unit: &mut Unit) -> Result<()> {
    let mut rendering = Rendering::new(lowerer.dialect);
    let shown = rendering.show(&unit.main);
    if !shown.is_empty() || lowerer.dialect.filters_empty_code {
        let filtered = lowerer.ask(|host| host.post_filter(&shown))?;
        unit.main = rendering.read_back(&filtered)?;
    }

    for function in &mut unit.functions {
        function.body.insert(0, Line(function.line, Stmt::Defaults(std::mem::take(&mut function.defaults))));
    }
    let blocks = unit.blocks.iter_mut().map(|(_, lines)| lines);
    let bodies: Vec<_> = blocks.chain(unit.functions.iter_mut().map(|function| &mut function.body)).collect();
    let mut rendering = Rendering::new(lowerer.dialect);
    let shown = rendering.show_bodies(&bodies);
    if !shown.is_empty() || lowerer.dialect.filters_empty_code {
        let filtered = lowerer.ask(|host| host.post_filter(&shown))?;
        let read = rendering.read_bodies(&filtered, bodies.len())?;
        bodies.into_iter().zip(read).for_each(|(body, lines)| *body = lines);
    }
    for function in &mut unit.functions {
        function.body.retain_mut(|Line(_, statement)| {
            let Stmt::Defaults(defaults) = statement else { return true };
            function.defaults = std::mem::take(defaults);
            false
        });
    }
    Ok(())
}

impl Context for Lowerer<'_> {
    fn is_section_path(&mut self, section: &[u8], name: &[u8]) -> bool {
        self.state.is_in_section(section) && !self.host.is_constant(name)
    }

    /// A closing tag in one of PHP's strings does not count, unless the string has no end.
    fn php_block_length(&mut self, rest: &[u8], closing_tag: &[u8]) -> Option<usize> {
        let mut tokens = Tokens::of_code(rest).peekable();
        memchr::memmem::find_iter(rest, closing_tag).find(|&at| {
            while tokens.next_if(|token| token.end() <= at).is_some() {}
            !tokens
                .peek()
                .is_some_and(|token| token.kind == TokenKind::String && token.start < at && token.end() < rest.len())
        })
    }

    fn code_start(&mut self, text: &[u8]) -> Option<usize> {
        let is_code = matches!(self.options.php_handling, PhpHandling::Run | PhpHandling::Remove);
        is_code.then(|| crate::php::opening_tag(text)).flatten()
    }

    fn code_length(&mut self, rest: &[u8]) -> Option<usize> {
        Tokens::of_file(rest).find(|token| token.kind == TokenKind::Close).map(|close| close.start + "?>".len())
    }
}

impl<'s> Lowering<'s> for Lowerer<'s> {
    fn lower(&mut self, item: Node) -> Result<()> {
        lower_item(self, item)
    }

    fn finish(&mut self) -> Result<Unit> {
        finish_template(self)
    }

    fn log(&mut self) -> &mut ErrorLog<'s> {
        &mut self.log
    }

    fn open_tags(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        self.state.open.iter().map(|tag| tag.start)
    }

    fn drop_open_tag(&mut self) {
        self.state.nocache_depth -= usize::from(self.state.open.pop().is_some_and(|tag| tag.nocache));
    }

    fn assume_open(&mut self, tag: Tag) {
        let name = self.arena.alloc_slice_copy(tag.name().map_or(&[][..], Node::text));
        name.make_ascii_lowercase();
        self.state.assume_open(name, tag.span().start);
    }

    fn drop_current_tag(&mut self) {
        (self.state.tag, self.location.outer_tag) = Default::default();
    }
}
