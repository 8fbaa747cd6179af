//! As much of CSS's lexer as tells code from strings, comments and URLs.

use crate::word::Word;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Token {
    #[default]
    Code,
    Slash,
    String(u8),
    UrlStart,
    /// In a `url()` without quotes.
    Url,
    Comment,
    CommentStar,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Style {
    pub token: Token,
    /// A backslash is waiting for its character.
    pub is_escaping: bool,
    /// As much as has been read of `url(`.
    word: Word,
}

impl Style {
    pub fn step(&mut self, byte: u8) {
        use Token::*;
        if std::mem::take(&mut self.is_escaping) {
            return;
        }
        self.word.push_lower(byte);
        let starts_url = self.word.is("url(");
        if starts_url || !self.word.begins_any(&["url("]) {
            self.word = Word::EMPTY;
        }
        self.token = match (self.token, byte) {
            (Comment | CommentStar, b'*') => CommentStar,
            (CommentStar, b'/') => Code,
            (Comment | CommentStar, _) | (Slash, b'*') => Comment,
            (token, b'\\') => {
                self.is_escaping = true;
                if token == UrlStart { Url } else { token }
            }
            (Code | Slash | UrlStart, b'"' | b'\'') => String(byte),
            (Code | Slash, b'/') => Slash,
            (Code, _) if starts_url => UrlStart,
            (Code | Slash, _) | (UrlStart | Url, b')') | (String(_), b'\n' | b'\r' | 0x0c) => Code,
            (String(quote), _) if byte == quote => Code,
            (UrlStart, _) if !byte.is_ascii_whitespace() => Url,
            (token, _) => token,
        };
    }
}
