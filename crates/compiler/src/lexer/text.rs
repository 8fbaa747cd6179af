//! What lies outside tags and inside double quotes, and how tags begin.

use memchr::memmem;

use super::{Lexer, initial};

/// A piece of a template.
pub enum Chunk<'s> {
    Text(&'s [u8]),
    /// The content of a `{literal}`.
    Literal(&'s [u8]),
    Comment,
    /// Nothing of the tag has been read yet.
    Tag,
    UnclosedComment,
    UnclosedLiteral,
    StrayLiteralEnd,
    End,
}

/// How a tag begins.
#[derive(Clone, Copy, PartialEq)]
pub enum Opening<'s> {
    /// A word with a grammar of its own: `if`, `foreach` and the like.
    Keyword(&'static str),
    /// A whole tag without attributes: `{name}` or `{name nocache}`.
    Simple {
        name: &'s [u8],
        nocache: bool,
    },
    /// A whole `{/name}`.
    SimpleClosing(&'s [u8]),
    /// A whole `{$smarty.block.child}` or `{$smarty.block.parent}`.
    BlockRelative {
        child: bool,
    },
    /// `{/`
    Closing,
    Plain,
}

/// A piece of a string in double quotes.
pub enum Quoted<'s> {
    Text(&'s [u8]),
    Variable(&'s [u8]),
    /// An expression in backticks follows.
    Backtick,
    /// Nothing of the tag has been read yet.
    Tag,
    Close,
    End,
}

impl<'s> Lexer<'s> {
    pub fn chunk(&mut self) -> Chunk<'s> {
        let start = self.at;
        match (self.rest(), self.options.left_delimiter) {
            ([], _) => return Chunk::End,
            // The application's literals may be anything; without them, most chunks are plain from their start.
            _ if !self.options.literals.is_empty() => {}
            ([b'{', b'}', ..], _) => {}
            (rest, _) if initial(rest) != self.initials[0] => return self.text(),
            (_, [b'$', ..]) => {}
            (_, left) if { *self }.skip(left).is_some() && self.rest().get(left.len()) == Some(&b'$') => {
                return Chunk::Tag;
            }
            _ => {}
        }
        if self.skip(b"{}").is_some() {
            return Chunk::Text(b"{}");
        }
        if self.attempt(|lexer| lexer.left_delimiter().and_then(|()| lexer.skip(b"*"))).is_some() {
            return self.comment(start);
        }
        if self.literal_delimiter().is_some() {
            return Chunk::Text(&self.source[start..self.at]);
        }
        match self.literal_tag() {
            Some(true) => self.literal(),
            Some(false) => Chunk::StrayLiteralEnd,
            None if { *self }.left_delimiter().is_some() => Chunk::Tag,
            None => self.text(),
        }
    }

    fn text(&mut self) -> Chunk<'s> {
        Chunk::Text(self.take(self.next_delimiter(1).unwrap_or(self.rest().len())))
    }

    /// How far the next left delimiter is, at least `from` bytes on.
    fn next_delimiter(&self, from: usize) -> Option<usize> {
        let (rest, delimiter) = (self.rest().get(from..)?, self.options.left_delimiter);
        // A longer delimiter tends to start with `<`, which HTML is full of.
        let rare = delimiter.iter().position(|byte| *byte == b'{').unwrap_or(delimiter.len() - 1);
        memchr::memchr_iter(delimiter[rare], rest.get(rare..)?)
            .find(|&start| delimiter.len() == 1 || rest[start..].starts_with(delimiter))
            .map(|distance| distance + from)
    }

    /// The star that opens a comment may also close it. A comment takes one newline with it.
    fn comment(&mut self, start: usize) -> Chunk<'s> {
        let closing = [b"*", self.options.right_delimiter].concat();
        let Some(distance) = memmem::find(&self.source[start..], &closing) else {
            self.at = start;
            return Chunk::UnclosedComment;
        };
        self.at = start + distance + closing.len();
        self.skip(b"\n");
        Chunk::Comment
    }

    /// Skips delimiters that white space makes literal, or one of the application's literals.
    fn literal_delimiter(&mut self) -> Option<()> {
        // A longer run is looked at again from its next delimiter, so limit the work for each.
        const LONGEST_RUN: usize = 256;
        let options = self.options;
        let automatic = self.attempt(|lexer| {
            let count = (0..LONGEST_RUN).take_while(|_| lexer.skip(options.left_delimiter).is_some()).count();
            (count > 0 && options.auto_literal).then(|| lexer.spaces())?
        });
        automatic.or_else(|| {
            options.literals.iter().filter(|literal| !literal.is_empty()).find_map(|literal| self.skip(literal))
        })
    }

    /// Skips `{literal}` (true) or `{/literal}` (false).
    fn literal_tag(&mut self) -> Option<bool> {
        self.attempt(|lexer| {
            lexer.left_delimiter()?;
            let opens = lexer.skip(b"/").is_none();
            lexer.skip(b"literal")?;
            lexer.right_delimiter().map(|()| opens)
        })
    }

    fn literal(&mut self) -> Chunk<'s> {
        let (start, mut depth) = (self.at, 1);
        while let Some(distance) = self.next_delimiter(0) {
            self.at += distance;
            let end = self.at;
            match self.literal_tag() {
                Some(true) => depth += 1,
                Some(false) if depth == 1 => return Chunk::Literal(&self.source[start..end]),
                Some(false) => depth -= 1,
                None => self.at += 1,
            }
        }
        self.at = start;
        Chunk::UnclosedLiteral
    }

    /// Reads the left delimiter, and whatever says at once what kind of tag this is.
    pub fn opening(&mut self) -> Opening<'s> {
        self.left_delimiter();
        match self.rest().first() {
            Some(b'$') => self.attempt(Self::block_relative).unwrap_or(Opening::Plain),
            Some(b'/') => {
                self.at += 1;
                let simple = self.attempt(|lexer| lexer.name().filter(|_| lexer.right_delimiter().is_some()));
                simple.map_or(Opening::Closing, Opening::SimpleClosing)
            }
            _ => self.keyword().or_else(|| self.attempt(Self::simple_tag)).unwrap_or(Opening::Plain),
        }
    }

    fn keyword(&mut self) -> Option<Opening<'s>> {
        let mut after = *self;
        let name = after.name()?;
        after.spaces()?;
        let is = |word: &str| name.eq_ignore_ascii_case(word.as_bytes());
        if is("else") {
            return self.word("else if").map(|()| Opening::Keyword("elseif"));
        }
        let words = ["if", "foreach", "elseif", "while", "for", "setfilter", "make_nocache"];
        let known = if self.options.dialect.has_older_tags { &words[..] } else { &words[..6] };
        let word = *known.iter().find(|word| is(word))?;
        // The white space after `foreach` begins its first attribute.
        self.at = if word == "foreach" { self.at + word.len() } else { after.at };
        Some(Opening::Keyword(word))
    }

    fn simple_tag(&mut self) -> Option<Opening<'s>> {
        let name = self.name()?;
        let nocache = self.attempt(|lexer| lexer.spaces().and_then(|()| lexer.skip(b"nocache"))).is_some();
        self.right_delimiter().map(|()| Opening::Simple { name, nocache })
    }

    fn block_relative(&mut self) -> Option<Opening<'s>> {
        self.skip(b"$smarty.block.")?;
        let child = self.skip(b"child").is_some() || self.skip(b"parent").map(|()| false)?;
        self.right_delimiter().map(|()| Opening::BlockRelative { child })
    }

    pub fn quoted(&mut self) -> Quoted<'s> {
        let start = self.at;
        if self.literal_delimiter().is_some() || self.literal_tag().is_some() {
            return Quoted::Text(&self.source[start..self.at]);
        }
        if { *self }.left_delimiter().is_some() {
            return Quoted::Tag;
        }
        let piece = match self.rest() {
            [] => return Quoted::End,
            [b'"', ..] => Quoted::Close,
            [b'`', b'$', ..] => Quoted::Backtick,
            [b'$', ..] => {
                self.at += 1;
                return self.name().map_or(Quoted::Text(b"$"), Quoted::Variable);
            }
            _ => return Quoted::Text(self.quoted_text()),
        };
        self.at += 1;
        piece
    }

    fn quoted_text(&mut self) -> &'s [u8] {
        let start = self.at;
        loop {
            self.at += if matches!(self.rest(), [b'\\', _, ..]) { 2 } else { 1 };
            let rest = self.rest();
            if matches!(rest, [] | [b'"' | b'$', ..] | [b'`', b'$', ..])
                || rest.starts_with(self.options.left_delimiter)
                || self.options.literals.iter().any(|literal| rest.starts_with(literal))
            {
                return &self.source[start..self.at];
            }
        }
    }
}
