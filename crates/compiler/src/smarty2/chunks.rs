//! Cuts a template into text and tags. A tag ends at the first right delimiter, even one in quotes.

use std::borrow::Cow;

use memchr::memmem;

use super::Options;
use super::scan::{skip_spaces, without_spaces_around};

pub enum Chunk<'s> {
    /// Without its delimiters, and the spaces inside them.
    Tag(Cow<'s, [u8]>),
    Comment,
    Literal(&'s [u8]),
    Php(&'s [u8]),
    End,
}

/// The chunks whose content has no tags.
#[derive(Clone, Copy)]
enum Verbatim {
    Comment,
    Literal,
    Php,
}

pub struct Chunks<'s> {
    source: &'s [u8],
    left: &'s [u8],
    right: &'s [u8],
    at: usize,
    /// The kinds that have no end in the rest of the source, which is then not searched again.
    is_exhausted: [bool; 3],
}

impl<'s> Chunks<'s> {
    pub fn new(source: &'s [u8], options: &Options<'s>) -> Self {
        Self { source, left: options.left_delimiter, right: options.right_delimiter, at: 0, is_exhausted: [false; 3] }
    }

    /// Some text, which may be empty, then the position of what follows it, and that.
    pub fn next(&mut self) -> (&'s [u8], usize, Chunk<'s>) {
        let (source, from) = (self.source, self.at);
        let found = self.find(self.left, from).and_then(|start| Some((start, self.chunk_at(start)?)));
        let (start, (chunk, end)) = found.unwrap_or((source.len(), (Chunk::End, source.len())));
        self.at = end;
        (&source[from..start], start, chunk)
    }

    /// The end of the last chunk.
    pub fn position(&self) -> usize {
        self.at
    }

    fn find(&self, needle: &[u8], from: usize) -> Option<usize> {
        let rest = self.source.get(from..)?;
        let found = if let [byte] = needle { memchr::memchr(*byte, rest) } else { memmem::find(rest, needle) };
        found.map(|offset| from + offset)
    }

    /// A chunk and its end.
    fn chunk_at(&mut self, start: usize) -> Option<(Chunk<'s>, usize)> {
        if let Some(verbatim) = self.verbatim_at(start) {
            return Some(verbatim);
        }
        let (source, inside) = (self.source, start + self.left.len());
        let end = self.find(self.right, inside)?;
        // Upstream has replaced each verbatim chunk with `{php}` by now, so one of them ends an unfinished tag.
        for inner in memmem::find_iter(&source[inside..end], self.left).map(|offset| inside + offset) {
            if let Some((_, end)) = self.verbatim_at(inner) {
                let tag = [skip_spaces(&source[inside..inner]), self.left, b"php"].concat();
                return Some((Chunk::Tag(tag.into()), end));
            }
        }
        Some((Chunk::Tag(without_spaces_around(&source[inside..end]).into()), end + self.right.len()))
    }

    fn verbatim_at(&mut self, start: usize) -> Option<(Chunk<'s>, usize)> {
        let inside = start + self.left.len();
        let (kind, from) = match self.source.get(inside) {
            Some(b'*') => (Verbatim::Comment, inside + 1),
            _ => (self.after_tag(inside, b"literal").map(|end| (Verbatim::Literal, end)))
                .or_else(|| Some((Verbatim::Php, self.after_tag(inside, b"php")?)))?,
        };
        if self.is_exhausted[kind as usize] {
            return None;
        }
        let found = match kind {
            Verbatim::Comment => {
                let closing = [b"*", self.right].concat();
                self.find(&closing, from).map(|end| (Chunk::Comment, end + closing.len()))
            }
            Verbatim::Literal => self.up_to(from, b"/literal").map(|(content, end)| (Chunk::Literal(content), end)),
            Verbatim::Php => self.up_to(from, b"/php").map(|(content, end)| (Chunk::Php(content), end)),
        };
        self.is_exhausted[kind as usize] = found.is_none();
        found
    }

    /// The end of a tag whose inside starts here, if it is just this word.
    fn after_tag(&self, inside: usize, word: &[u8]) -> Option<usize> {
        let rest = skip_spaces(skip_spaces(&self.source[inside..]).strip_prefix(word)?).strip_prefix(self.right)?;
        Some(self.source.len() - rest.len())
    }

    /// The content before a closing tag, and that tag's end.
    fn up_to(&self, from: usize, word: &[u8]) -> Option<(&'s [u8], usize)> {
        let mut at = from;
        loop {
            at = self.find(self.left, at)?;
            if let Some(end) = self.after_tag(at + self.left.len(), word) {
                return Some((&self.source[from..at], end));
            }
            at += 1;
        }
    }
}
