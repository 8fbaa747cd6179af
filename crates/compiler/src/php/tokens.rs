//! PHP's tokens, without comments and white space. It takes any input, and a string is one token whatever it holds.

use memchr::{memchr, memchr2, memchr3, memmem};

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// What lies outside PHP's tags.
    Text,
    /// `<?php`
    Open,
    /// `<?=`
    OpenEcho,
    /// `?>`, with the line end that PHP drops after it.
    Close,
    /// A word or a number, with any backslashes in it.
    Name,
    /// `$name`
    Variable,
    /// In quotes or backticks, or a heredoc.
    String,
    /// An operator or punctuation.
    Symbol,
}

/// A piece of PHP source.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    /// What the token is.
    pub kind: TokenKind,
    /// The token's piece of the source.
    pub text: &'a [u8],
    /// The offset of its first byte.
    pub start: usize,
}

impl Token<'_> {
    /// Whether it is this symbol, or this word in any case.
    pub fn is(&self, text: &str) -> bool {
        matches!(self.kind, TokenKind::Name | TokenKind::Symbol) && self.text.eq_ignore_ascii_case(text.as_bytes())
    }

    /// The offset after its last byte.
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// An iterator over the tokens of PHP source. It is enough to find names, strings and tags, and does not check the code.
pub struct Tokens<'a> {
    source: &'a [u8],
    position: usize,
    is_in_php: bool,
}

impl<'a> Tokens<'a> {
    /// For what starts as text, as a file does.
    pub fn of_file(source: &'a [u8]) -> Self {
        Self { source, position: 0, is_in_php: false }
    }

    /// For what starts as code, without `<?php`.
    pub fn of_code(source: &'a [u8]) -> Self {
        Self { source, position: 0, is_in_php: true }
    }

    fn text_or_tag(rest: &[u8]) -> (TokenKind, usize) {
        let is_tag = |at: &usize| match &rest[at + 2..] {
            [b'=', ..] => true,
            [a, b, c, after @ ..] => {
                [*a, *b, *c].eq_ignore_ascii_case(b"php") && after.first().is_none_or(u8::is_ascii_whitespace)
            }
            _ => false,
        };
        match memmem::find_iter(rest, b"<?").find(is_tag) {
            Some(0) if rest[2] == b'=' => (TokenKind::OpenEcho, 3),
            Some(0) => (TokenKind::Open, 5),
            found => (TokenKind::Text, found.unwrap_or(rest.len())),
        }
    }

    /// The kind is `None` for a comment or white space.
    fn code(rest: &[u8]) -> (Option<TokenKind>, usize) {
        let (kind, length) = match rest {
            [b' ' | b'\t' | b'\r' | b'\n', ..] => return (None, rest.len() - rest.trim_ascii_start().len()),
            [b'/', b'*', inside @ ..] => return (None, memmem::find(inside, b"*/").map_or(rest.len(), |end| end + 4)),
            [b'#', b'[', ..] => (TokenKind::Symbol, 2),
            [b'/', b'/', ..] | [b'#', ..] => return (None, line_comment_length(rest)),
            [b'?', b'>', b'\r', b'\n', ..] => (TokenKind::Close, 4),
            [b'?', b'>', b'\r' | b'\n', ..] => (TokenKind::Close, 3),
            [b'?', b'>', ..] => (TokenKind::Close, 2),
            [b'\'' | b'"' | b'`', ..] => (TokenKind::String, string_length(rest)),
            [b'<', b'<', b'<', ..] => (TokenKind::String, heredoc_length(rest)),
            [b'$', name @ ..] if word_length(name) > 0 => (TokenKind::Variable, 1 + word_length(name)),
            [first, ..] if is_in_word(*first) => (TokenKind::Name, word_length(rest)),
            _ => (TokenKind::Symbol, symbol_length(rest)),
        };
        (Some(kind), length)
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let (start, rest) = (self.position, self.source.get(self.position..).filter(|rest| !rest.is_empty())?);
            let (kind, length) = if self.is_in_php {
                Self::code(rest)
            } else {
                let (kind, length) = Self::text_or_tag(rest);
                (Some(kind), length)
            };
            self.position += length;
            if let Some(kind) = kind {
                self.is_in_php = !matches!(kind, TokenKind::Text | TokenKind::Close);
                return Some(Token { kind, text: &rest[..length], start });
            }
        }
    }
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\\' | 0x80..)
}

fn word_length(text: &[u8]) -> usize {
    text.iter().position(|byte| !is_in_word(*byte)).unwrap_or(text.len())
}

fn line_comment_length(text: &[u8]) -> usize {
    let line = &text[..memchr2(b'\n', b'\r', text).unwrap_or(text.len())];
    memmem::find(line, b"?>").unwrap_or(line.len())
}

fn symbol_length(text: &[u8]) -> usize {
    const LONG: [&[u8; 3]; 9] = [b"===", b"!==", b"<=>", b"**=", b"...", b"<<=", b">>=", b"??=", b"?->"];
    match *text {
        [a, b, c, ..] if LONG.contains(&&[a, b, c]) => 3,
        [b'=' | b'!' | b'<' | b'>' | b'+' | b'-' | b'*' | b'/' | b'.' | b'%' | b'&' | b'|' | b'^', b'=', ..] => 2,
        [b'-' | b'=' | b'<', b'>', ..] => 2,
        [a @ (b'+' | b'-' | b'*' | b'&' | b'|' | b'<' | b'>' | b':' | b'?'), b, ..] if a == b => 2,
        _ => 1,
    }
}

/// Within `{$…}`, a string in double quotes may hold further strings.
fn string_length(text: &[u8]) -> usize {
    // What would close each of the strings and braces that are open.
    let (mut open, mut at) = (smallvec::SmallVec::<[u8; 8]>::from_slice(&text[..1]), 1);
    while let (Some(&closer), Some(rest)) = (open.last(), text.get(at..)) {
        let is_code = closer == b'}';
        at += if is_code { 0 } else { memchr3(closer, b'\\', b'{', rest).unwrap_or(rest.len()) };
        match text[at..] {
            [] => break,
            [byte, ..] if byte == closer => drop(open.pop()),
            [b'\\', ..] if !is_code => at += 1,
            [b'{', b'$', ..] if closer != b'\'' => open.push(b'}'),
            [b'{', ..] if is_code => open.push(b'}'),
            [quote @ (b'\'' | b'"'), ..] if is_code => open.push(quote),
            _ => {}
        }
        at += 1;
    }
    at.min(text.len())
}

fn heredoc_length(text: &[u8]) -> usize {
    let label = text[3..].trim_ascii_start();
    let label = label.strip_prefix(b"'").or(label.strip_prefix(b"\"")).unwrap_or(label);
    let (label, mut rest) = label.split_at(word_length(label));
    while let Some(line_end) = memchr(b'\n', rest) {
        rest = rest[line_end..].trim_ascii_start();
        if let Some(after) = rest.strip_prefix(label).filter(|after| word_length(after) == 0) {
            return text.len() - after.len();
        }
    }
    text.len()
}
