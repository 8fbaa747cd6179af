//! What lies between tags, and where to go on after a faulty tag.

use super::lexer::{Chunk, Opening};
use super::parser::Parser;
use crate::builder::Builder;
use crate::{Context, ErrorKind, Grammar, Kind, Options, TagForm, checkpoint};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Reads from the end of the tree's last leaf to the end of the next tag, or of the source.
pub fn read_piece(source: &[u8], options: &Options, context: &mut dyn Context, tree: &mut Builder) {
    if tree.position() == 0 && source.starts_with(BYTE_ORDER_MARK) {
        tree.take(Kind::ByteOrderMark, BYTE_ORDER_MARK.len());
    }
    let mut parser = Parser::new(source, options, context, tree);
    while parser.chunk() {
        checkpoint();
    }
}

impl Parser<'_> {
    /// Reads one chunk, and returns whether the piece goes on after it.
    fn chunk(&mut self) -> bool {
        let (start, node) = (self.lexer.at, self.tree.start());
        self.previous = start;
        match self.lexer.chunk() {
            Chunk::Text => return self.text(start),
            Chunk::Comment => {
                self.tree.leaf(Kind::Comment, self.lexer.at);
                self.lexer.line_end();
                self.tree.leaf(Kind::Whitespace, self.lexer.at);
            }
            Chunk::Literal(closing) => {
                let end = self.lexer.at;
                self.verbatim_tag(TagForm::Simple, "literal");
                self.tree.leaf(Kind::Text, closing);
                self.verbatim_tag(TagForm::SimpleClosing, "literal");
                debug_assert_eq!(self.tree.position(), end);
                self.tree.finish(node, Kind::LiteralBlock);
            }
            Chunk::Tag if self.options.grammar == Grammar::Smarty3 && self.php_block() => {}
            Chunk::Tag => {
                let (form, parsed) = self.tag_parts();
                if parsed.is_err() {
                    self.recover();
                }
                self.tree.finish(node, Kind::Tag(form));
            }
            Chunk::UnclosedComment => {
                let message = [b"missing or misspelled comment closing tag '", self.options.right_delimiter, b"'"];
                let opening = start..start + self.options.left_delimiter.len() + 1;
                self.tree.error(ErrorKind::Unclosed, opening, start, message.concat());
                self.tree.leaf(Kind::Comment, self.lexer.source.len());
            }
            Chunk::UnclosedLiteral => {
                let end = self.lexer.at;
                self.verbatim_tag(TagForm::Simple, "literal");
                self.tree.error(ErrorKind::Unclosed, start..end, end, "missing or misspelled literal closing tag");
                self.tree.leaf(Kind::Text, self.lexer.source.len());
                self.tree.finish(node, Kind::LiteralBlock);
            }
            Chunk::StrayLiteralEnd => {
                _ = self.unexpected_last(None);
                self.tree.leaf(Kind::Skipped, self.lexer.at);
            }
            Chunk::End => {}
        }
        false
    }

    /// Adds the text that has just been read, and returns whether the piece goes on. In Smarty 3.1, code that starts in
    /// the text runs on to its own end.
    fn text(&mut self, start: usize) -> bool {
        let (source, end) = (self.lexer.source, self.lexer.at);
        let code = (self.options.grammar == Grammar::Smarty3).then(|| self.context.code_start(&source[start..end]));
        let Some(code) = code.flatten().map(|offset| start + offset) else {
            self.tree.text(end);
            return true;
        };
        self.tree.text(code);
        let length = self.context.code_length(&source[code..]);
        if length.is_none() {
            self.tree.error(ErrorKind::Unclosed, code..end, end, "missing closing tag '?>'");
        }
        self.tree.leaf(Kind::Code, length.map_or(source.len(), |length| code + length));
        false
    }

    /// Adds a tag of `{literal}` or `{php}` that is known to follow the last leaf.
    fn verbatim_tag(&mut self, form: TagForm, name: &str) {
        let start = self.tree.start();
        self.resume();
        self.lexer.left_delimiter();
        self.left_delimiter();
        self.lexer.at += usize::from(form == TagForm::SimpleClosing) + name.len();
        self.tree.leaf(Kind::Symbol(crate::Symbol::Slash), self.lexer.at - name.len());
        self.tree.leaf(Kind::TagName, self.lexer.at);
        self.lexer.right_delimiter();
        self.right_delimiter(self.lexer.at);
        self.tree.finish(start, Kind::Tag(form));
    }

    /// Reads a whole `{php}…{/php}`, if that is what comes next.
    fn php_block(&mut self) -> bool {
        let (mut name, mut after) = (self.lexer, self.lexer);
        name.left_delimiter();
        let is_php = name.rest().starts_with(b"php") && crate::chars::word_length(name.rest()) == "php".len();
        if !is_php || after.opening() != Opening::Simple {
            return false;
        }
        let (node, opening) = (self.tree.start(), self.lexer.at..after.at);
        _ = self.tag();
        let (left, right) = (self.options.left_delimiter, self.options.right_delimiter);
        let closing_tag = [left, b"/php", right].concat();
        if let Some(length) = self.context.php_block_length(after.rest(), &closing_tag) {
            self.tree.take(Kind::Code, length);
            let closing = self.tree.start();
            self.tree.take(Kind::LeftDelimiter, left.len());
            self.tree.take(Kind::Symbol(crate::Symbol::Slash), 1);
            self.tree.take(Kind::TagName, "php".len());
            self.tree.take(Kind::RightDelimiter, right.len());
            self.tree.finish(closing, Kind::Tag(TagForm::SimpleClosing));
        } else {
            let message = [b"missing closing tag '", &closing_tag[..], b"'"].concat();
            self.tree.error(ErrorKind::UnclosedPhpBlock, opening.clone(), opening.start, message);
            self.tree.leaf(Kind::Code, after.source.len());
        }
        self.tree.finish(node, Kind::PhpBlock);
        true
    }

    /// Passes over the rest of a faulty tag. The tag most likely ends at a right delimiter or before a left one, unless
    /// that stands between quotes on one line.
    fn recover(&mut self) {
        let (left, right) = (self.options.left_delimiter, self.options.right_delimiter);
        let (source, mut at) = (self.lexer.source, self.tree.position());
        while let rest @ [first, others @ ..] = &source[at..]
            && !rest.starts_with(right)
            && !rest.starts_with(left)
        {
            checkpoint();
            let closing_quote = || memchr::memchr2(*first, b'\n', others).filter(|end| others[*end] == *first);
            at += matches!(first, b'"' | b'\'').then(closing_quote).flatten().map_or(1, |length| length + 2);
        }
        let spaces = crate::chars::trailing_space_length(&source[self.tree.position()..at]);
        self.tree.leaf(Kind::Skipped, at - spaces);
        if source[at..].starts_with(right) {
            self.right_delimiter(at + right.len());
        }
    }
}
