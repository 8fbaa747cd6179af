//! Cuts a template into text and tags.

use memchr::memmem;

use super::parser::Parser;
use crate::builder::Builder;
use crate::chars::{space_length, trailing_space_length};
use crate::{Kind, Options, Span, Symbol, TagForm, checkpoint};

/// The constructs whose content has no tags.
#[derive(Clone, Copy)]
enum Verbatim {
    Comment,
    Literal,
    Php,
}

/// For each [`Verbatim`], whether it has no end in the rest of the source, which is then not searched again.
#[derive(Default)]
pub struct MissingEnds([bool; 3]);

/// A whole comment, `{literal}` or `{php}`.
struct Found {
    verbatim: Verbatim,
    content: Span,
    end: usize,
}

struct Cutter<'c> {
    source: &'c [u8],
    left: &'c [u8],
    right: &'c [u8],
    max_depth: usize,
    missing_ends: &'c mut MissingEnds,
    tree: &'c mut Builder,
}

/// Reads from the end of the tree's last leaf to the end of the next tag, or of the source.
pub fn read_piece(source: &[u8], options: &Options, missing_ends: &mut MissingEnds, tree: &mut Builder) {
    checkpoint();
    let mut cutter = Cutter {
        source,
        left: options.left_delimiter,
        right: options.right_delimiter,
        max_depth: options.max_depth,
        missing_ends,
        tree,
    };
    if cutter.text_and_tag().is_none() {
        cutter.tree.leaf(Kind::Text, source.len());
    }
}

impl Cutter<'_> {
    /// Adds nothing, and returns `None`, if no whole tag is left.
    fn text_and_tag(&mut self) -> Option<()> {
        let start = self.find(self.left, self.tree.position())?;
        if let Some(found) = self.verbatim_at(start) {
            self.tree.leaf(Kind::Text, start);
            self.add_verbatim(found);
            return Some(());
        }
        let (source, left, inside) = (self.source, self.left, start + self.left.len());
        let end = self.find(self.right, inside)?;
        self.tree.leaf(Kind::Text, start);
        // Smarty has replaced each verbatim construct with `{php}` by now, so one of them ends an unfinished tag.
        let has_inner = source[inside..end].contains(&left[0]);
        let interruption = has_inner.then(|| {
            let mut inner_starts = memmem::find_iter(&source[inside..end], left).map(|offset| inside + offset);
            inner_starts.find_map(|inner| Some((inner, self.verbatim_at(inner)?)))
        });
        let interruption = interruption.flatten();
        let text = &source[inside..interruption.as_ref().map_or(end, |(inner, _)| *inner)];
        let leading = space_length(text);
        let trimmed = &text[leading..text.len() - trailing_space_length(&text[leading..])];
        if interruption.is_none() && trimmed.starts_with(b"*") && trimmed.ends_with(b"*") {
            self.tree.leaf(Kind::Comment, end + self.right.len());
            return Some(());
        }
        let node = self.tree.start();
        self.tree.leaf(Kind::LeftDelimiter, inside);
        self.tree.take(Kind::Whitespace, leading);
        let parser = Parser::new(&source[..inside + leading + trimmed.len()], self.tree);
        let form = Parser { longest_row: self.max_depth, ..parser }.tag_inside();
        self.tree.leaf(Kind::Whitespace, inside + text.len());
        match interruption {
            Some((_, found)) => self.add_verbatim(found),
            None => self.tree.take(Kind::RightDelimiter, self.right.len()),
        }
        self.tree.finish(node, Kind::Tag(form));
        Some(())
    }

    fn add_verbatim(&mut self, Found { verbatim, content, end }: Found) {
        let (kind, content_kind) = match verbatim {
            Verbatim::Comment => return self.tree.leaf(Kind::Comment, end),
            Verbatim::Literal => (Kind::LiteralBlock, Kind::Text),
            Verbatim::Php => (Kind::PhpBlock, Kind::Code),
        };
        let node = self.tree.start();
        self.add_verbatim_tag(TagForm::Named, content.start);
        self.tree.leaf(content_kind, content.end);
        self.add_verbatim_tag(TagForm::Closing, end);
        self.tree.finish(node, kind);
    }

    /// Adds a tag that is just a word, and that ends at `end`.
    fn add_verbatim_tag(&mut self, form: TagForm, end: usize) {
        let node = self.tree.start();
        self.tree.take(Kind::LeftDelimiter, self.left.len());
        let mut parser = Parser::new(&self.source[..end - self.right.len()], self.tree);
        parser.spaces();
        parser.accept("/", Symbol::Slash);
        parser.word(Kind::TagName);
        parser.spaces();
        self.tree.leaf(Kind::RightDelimiter, end);
        self.tree.finish(node, Kind::Tag(form));
    }

    fn find(&self, needle: &[u8], from: usize) -> Option<usize> {
        let rest = self.source.get(from..)?;
        let found = if let [byte] = needle { memchr::memchr(*byte, rest) } else { memmem::find(rest, needle) };
        found.map(|offset| from + offset)
    }

    /// The verbatim construct whose left delimiter starts here, if there is one and it has an end.
    fn verbatim_at(&mut self, start: usize) -> Option<Found> {
        checkpoint();
        let inside = start + self.left.len();
        let (verbatim, from) = match self.source.get(inside) {
            Some(b'*') => (Verbatim::Comment, inside + 1),
            _ => (self.after_tag(inside, b"literal").map(|end| (Verbatim::Literal, end)))
                .or_else(|| Some((Verbatim::Php, self.after_tag(inside, b"php")?)))?,
        };
        if self.missing_ends.0[verbatim as usize] {
            return None;
        }
        let closing = match verbatim {
            Verbatim::Comment => {
                let closing = [b"*", self.right].concat();
                self.find(&closing, from).map(|start| start..start + closing.len())
            }
            Verbatim::Literal => self.closing_tag(from, b"/literal"),
            Verbatim::Php => self.closing_tag(from, b"/php"),
        };
        self.missing_ends.0[verbatim as usize] = closing.is_none();
        closing.map(|closing| Found { verbatim, content: from..closing.start, end: closing.end })
    }

    /// The end of a tag whose inside starts here, if it is just this word.
    fn after_tag(&self, inside: usize, word: &[u8]) -> Option<usize> {
        let rest = &self.source[inside..];
        let rest = rest[space_length(rest)..].strip_prefix(word)?;
        let rest = rest[space_length(rest)..].strip_prefix(self.right)?;
        Some(self.source.len() - rest.len())
    }

    /// The next tag that is just this word.
    fn closing_tag(&self, mut at: usize, word: &[u8]) -> Option<Span> {
        loop {
            at = self.find(self.left, at)?;
            if let Some(end) = self.after_tag(at + self.left.len(), word) {
                return Some(at..end);
            }
            at += 1;
        }
    }
}
