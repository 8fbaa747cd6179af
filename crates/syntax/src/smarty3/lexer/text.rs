//! What lies outside tags and inside double quotes, and how tags begin.

use memchr::memmem;

use super::{Lexer, initial};
use crate::{Grammar, TagForm};

/// A piece of a template.
pub enum Chunk {
    Text,
    /// A whole `{literal}`, whose closing tag starts at this offset.
    Literal(usize),
    /// Without the line end that a comment takes with it.
    Comment,
    /// Nothing of the tag has been read yet.
    Tag,
    /// Nothing of the comment has been read.
    UnclosedComment,
    /// The opening tag has been read.
    UnclosedLiteral,
    StrayLiteralEnd,
    End,
}

/// How a tag begins.
#[derive(Clone, Copy, PartialEq)]
pub enum Opening {
    /// A word with a grammar of its own: `if`, `foreach` and the like.
    Keyword(TagForm),
    /// A whole tag without attributes: `{name}` or `{name nocache}`.
    Simple,
    /// A whole `{/name}`.
    SimpleClosing,
    /// A whole `{$smarty.block.child}` or `{$smarty.block.parent}`.
    BlockRelative,
    /// `{/`
    Closing,
    Plain,
}

/// A piece of a string in double quotes.
pub enum Quoted {
    Text,
    Variable,
    /// An expression in backticks follows.
    Backtick,
    /// Nothing of the tag has been read yet.
    Tag,
    Close,
    End,
}

impl Lexer<'_> {
    pub fn chunk(&mut self) -> Chunk {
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
            return Chunk::Text;
        }
        if self.attempt(|lexer| lexer.left_delimiter().and_then(|()| lexer.skip(b"*"))).is_some() {
            return self.comment(start);
        }
        if self.literal_delimiter().is_some() {
            return Chunk::Text;
        }
        match self.literal_tag() {
            Some(true) => self.literal(),
            Some(false) => Chunk::StrayLiteralEnd,
            None if { *self }.left_delimiter().is_some() => Chunk::Tag,
            None => self.text(),
        }
    }

    fn text(&mut self) -> Chunk {
        self.at += self.next_delimiter(1).unwrap_or(self.rest().len());
        Chunk::Text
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

    /// The star that opens a comment may also close it.
    fn comment(&mut self, start: usize) -> Chunk {
        let closing = [b"*", self.options.right_delimiter].concat();
        let Some(distance) = memmem::find(&self.source[start..], &closing) else {
            self.at = start;
            return Chunk::UnclosedComment;
        };
        self.at = start + distance + closing.len();
        Chunk::Comment
    }

    /// Skips the one line end that a comment takes with it.
    pub fn line_end(&mut self) {
        self.skip(b"\r");
        self.skip(b"\n");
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

    fn literal(&mut self) -> Chunk {
        let (start, mut depth) = (self.at, 1);
        while let Some(distance) = self.next_delimiter(0) {
            self.at += distance;
            let end = self.at;
            match self.literal_tag() {
                Some(true) => depth += 1,
                Some(false) if depth == 1 => return Chunk::Literal(end),
                Some(false) => depth -= 1,
                None => self.at += 1,
            }
        }
        self.at = start;
        Chunk::UnclosedLiteral
    }

    /// Reads the left delimiter, and whatever says at once what kind of tag this is.
    pub fn opening(&mut self) -> Opening {
        self.left_delimiter();
        match self.rest().first() {
            Some(b'$') => self.attempt(Self::block_relative).unwrap_or(Opening::Plain),
            Some(b'/') => {
                self.at += 1;
                let simple = self.attempt(|lexer| lexer.name().filter(|_| lexer.right_delimiter().is_some()));
                simple.map_or(Opening::Closing, |_| Opening::SimpleClosing)
            }
            _ => self.keyword().or_else(|| self.attempt(Self::simple_tag)).unwrap_or(Opening::Plain),
        }
    }

    fn keyword(&mut self) -> Option<Opening> {
        let mut after = *self;
        let name = after.name()?;
        after.spaces()?;
        let is = |word: &str| name.eq_ignore_ascii_case(word.as_bytes());
        if is("else") {
            return self.word("else if").map(|()| Opening::Keyword(TagForm::ElseIf));
        }
        const KEYWORDS: [(&str, TagForm); 7] = [
            ("if", TagForm::If),
            ("foreach", TagForm::Foreach),
            ("elseif", TagForm::ElseIf),
            ("while", TagForm::While),
            ("for", TagForm::For),
            ("setfilter", TagForm::SetFilter),
            ("make_nocache", TagForm::MakeNocache),
        ];
        let &(word, form) = KEYWORDS.iter().find(|(word, _)| is(word))?;
        if form == TagForm::MakeNocache && self.options.grammar == Grammar::Smarty5 {
            return None;
        }
        // The white space after `foreach` begins its first attribute.
        self.at = if form == TagForm::Foreach { self.at + word.len() } else { after.at };
        Some(Opening::Keyword(form))
    }

    fn simple_tag(&mut self) -> Option<Opening> {
        self.name()?;
        self.attempt(|lexer| lexer.spaces().and_then(|()| lexer.skip(b"nocache")));
        self.right_delimiter().map(|()| Opening::Simple)
    }

    fn block_relative(&mut self) -> Option<Opening> {
        self.skip(b"$smarty.block.")?;
        self.skip(b"child").or_else(|| self.skip(b"parent"))?;
        self.right_delimiter().map(|()| Opening::BlockRelative)
    }

    pub fn quoted(&mut self) -> Quoted {
        if self.literal_delimiter().is_some() || self.literal_tag().is_some() {
            return Quoted::Text;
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
                return self.name().map_or(Quoted::Text, |_| Quoted::Variable);
            }
            _ => return self.quoted_text(),
        };
        self.at += 1;
        piece
    }

    fn quoted_text(&mut self) -> Quoted {
        loop {
            self.at += if matches!(self.rest(), [b'\\', _, ..]) { 2 } else { 1 };
            let rest = self.rest();
            if matches!(rest, [] | [b'"' | b'$', ..] | [b'`', b'$', ..])
                || rest.starts_with(self.options.left_delimiter)
                || self.options.literals.iter().any(|literal| rest.starts_with(literal))
            {
                return Quoted::Text;
            }
        }
    }
}
