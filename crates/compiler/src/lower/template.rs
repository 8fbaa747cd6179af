//! The children of the tree's root: texts, tags and blocks of PHP.

use smarty_syntax::{Context, Kind, Node, Reader, Tag};

use super::Lowerer;
use crate::diagnostics::{ErrorLog, Lowering};
use crate::error::Result;
use crate::ir::Unit;
use crate::php::tokens::{Kind as PhpKind, Tokens};
use crate::smarty2::PhpHandling;

impl<'s> Lowerer<'s> {
    /// Parses and lowers the source one tag at a time, up to the first error.
    pub fn lower_source(&mut self, mut note_tag: impl FnMut(smarty_syntax::Span)) -> Result<()> {
        let mut reader = Reader::new(self.source, self.options.syntax());
        while let Some(piece) = reader.next_piece(self) {
            for item in piece.root().parts() {
                self.item(item)?;
                if matches!(item.kind(), Kind::Tag(_) | Kind::PhpBlock) {
                    note_tag(item.span());
                }
            }
        }
        Ok(())
    }

    fn item(&mut self, item: Node) -> Result<()> {
        self.location.is_after_simple_tag = false;
        match item.kind() {
            Kind::Text if self.dialect.has_php_tags => self.text_with_php_marks(item.text()),
            Kind::Text => self.state.text(item.text(), true),
            Kind::Tag(_) | Kind::PhpBlock => {
                (self.depth, self.location.outer_tag) = (0, Some(item.span().start));
                if item.kind() == Kind::PhpBlock { self.php_block(item) } else { self.tag(item) }?;
                self.finish_tag();
                self.keep_to(self.options.limits.check_open_tags(self.state.open_tags()))?;
                self.location.outer_tag = None;
            }
            Kind::LiteralBlock => {
                let mut parts = item.parts();
                while let Some(part) = self.next_part(&mut parts)? {
                    self.state.text(if part.kind() == Kind::Text { part.text() } else { b"" }, false);
                }
            }
            Kind::Code => self.php_in_text(item)?,
            _ if let Some(error) = item.error() => return Err(self.syntax_error(item.tree(), error)),
            _ => {}
        }
        Ok(())
    }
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
                .is_some_and(|token| token.kind == PhpKind::String && token.start < at && token.end() < rest.len())
        })
    }

    fn code_start(&mut self, text: &[u8]) -> Option<usize> {
        let is_code = matches!(self.options.php_handling, PhpHandling::Run | PhpHandling::Remove);
        is_code.then(|| crate::php::opening_tag(text)).flatten()
    }

    fn code_length(&mut self, rest: &[u8]) -> Option<usize> {
        Tokens::of_file(rest).find(|token| token.kind == PhpKind::Close).map(|close| close.start + "?>".len())
    }
}

impl<'s> Lowering<'s> for Lowerer<'s> {
    fn lower(&mut self, item: Node) -> Result<()> {
        self.item(item)
    }

    fn finish(&mut self) -> Result<Unit> {
        self.finish_template()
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
