//! Cuts a template into text and the tokens of its tags. The parser says which of the two comes next.

mod text;
mod tokens;

pub use text::{Chunk, Opening, Quoted};
pub use tokens::attribute_name_length;

use crate::chars::{is_space, name_length, space_length};
use crate::{Operator, Options, Symbol};

/// A token inside a tag. Most take the white space around them along, so a `Space` separates attributes.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Token {
    TagEnd,
    /// The left delimiter of a tag within the tag.
    TagStart,
    SingleQuoted,
    /// `$name`
    Variable,
    /// A `$` without a name.
    Dollar,
    Name,
    /// A name with backslashes.
    Namespaced,
    Digits,
    /// ` name=`
    Attribute,
    /// An operator that takes a whole term as its right side.
    Logical(Operator),
    /// An operator that takes one value as its right side, or none.
    Arithmetic(Operator),
    /// `+` or `-`, before a value or between two.
    Sign(Operator),
    /// A negation or a cast.
    Prefix(Operator),
    /// `++` or `--`
    Increment(Operator),
    Question,
    InstanceOf,
    /// The pipe may have an `@` after it.
    Symbol(Symbol),
    Space,
    Other,
    End,
}

/// A position in a template. Copy it to look ahead.
#[derive(Clone, Copy)]
pub struct Lexer<'s> {
    pub source: &'s [u8],
    pub at: usize,
    pub options: &'s Options<'s>,
    /// The [`initial`] of the left and of the right delimiter, which rules most positions out at a glance.
    initials: [u8; 2],
}

/// A text's first byte, alike for both cases of a letter.
#[inline]
fn initial(text: &[u8]) -> u8 {
    text.first().map_or(0, |byte| byte | 0x20)
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s [u8], at: usize, options: &'s Options<'s>) -> Self {
        Self { source, at, options, initials: [options.left_delimiter, options.right_delimiter].map(initial) }
    }

    #[inline]
    pub fn rest(&self) -> &'s [u8] {
        &self.source[self.at..]
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'s [u8] {
        self.at += length;
        &self.source[self.at - length..self.at]
    }

    /// Runs a sequence of steps, and goes back to its start if one fails.
    #[inline]
    fn attempt<T>(&mut self, steps: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let outcome = steps(self);
        if outcome.is_none() {
            self.at = start;
        }
        outcome
    }

    /// Skips a text, in any case.
    #[inline]
    fn skip(&mut self, expected: &[u8]) -> Option<()> {
        let found = self.rest().get(..expected.len())?;
        let is_alike = |(found, expected): (&u8, &u8)| found == expected || found.eq_ignore_ascii_case(expected);
        found.iter().zip(expected).all(is_alike).then(|| self.at += expected.len())
    }

    /// Skips white space; `None` if there was none.
    #[inline]
    fn spaces(&mut self) -> Option<()> {
        let length = space_length(self.rest());
        (length > 0).then(|| self.at += length)
    }

    /// Skips a word and the white space that must follow it.
    #[inline]
    fn word(&mut self, word: &str) -> Option<()> {
        self.attempt(|lexer| lexer.skip(word.as_bytes()).and_then(|()| lexer.spaces()))
    }

    #[inline]
    fn name(&mut self) -> Option<&'s [u8]> {
        Some(self.take(name_length(self.rest()))).filter(|name| !name.is_empty())
    }

    /// Without `auto_literal`, white space may follow the delimiter.
    #[inline]
    pub fn left_delimiter(&mut self) -> Option<()> {
        self.skip(self.options.left_delimiter)?;
        if !self.options.auto_literal {
            self.spaces();
        }
        Some(())
    }

    #[inline]
    pub fn right_delimiter(&mut self) -> Option<()> {
        let delimiter = self.options.right_delimiter;
        if !is_space(*self.rest().first()?) {
            return self.skip(delimiter);
        }
        self.attempt(|lexer| {
            // The delimiter may itself begin with white space.
            let (start, _) = (lexer.at, lexer.spaces());
            let own = space_length(delimiter);
            lexer.at = lexer.at.checked_sub(own).filter(|&at| at >= start)?;
            lexer.skip(delimiter)
        })
    }
}
