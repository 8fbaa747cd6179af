//! Cuts a template into text and the tokens of its tags. The parser says which of the two comes next.

mod body;
mod text;

pub use text::{Chunk, Opening, Quoted};

use crate::Options;
use crate::bytecode::{BinaryOp, UnaryOp};

/// A token inside a tag. Most take the white space around them along, so a `Space` separates attributes.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Token<'s> {
    TagEnd,
    /// The left delimiter of a tag within the tag.
    TagStart,
    DoubleQuote,
    Backtick,
    /// What stands between single quotes.
    SingleQuoted(&'s [u8]),
    /// `$name`
    Variable(&'s [u8]),
    Dollar,
    Name(&'s [u8]),
    /// A name with backslashes.
    Namespaced(&'s [u8]),
    Digits(&'s [u8]),
    /// ` name=`
    Attribute(&'s [u8]),
    /// An operator that takes all the rest of the expression as its right side.
    Logical(Infix),
    /// An operator that takes one value as its right side.
    Arithmetic(BinaryOp),
    Sign {
        negative: bool,
    },
    Increment {
        decrement: bool,
    },
    Not,
    Cast(UnaryOp),
    /// `is even`, `is not div by` and so on.
    Is {
        negated: bool,
        test: Test,
        by: bool,
    },
    IsIn {
        negated: bool,
    },
    Matches,
    InstanceOf,
    As,
    To,
    Step,
    /// `array(`
    Array,
    Arrow,
    /// `?->`
    NullSafeArrow,
    DoubleArrow,
    DoubleColon,
    /// `|` or `|@`
    Pipe,
    /// One of `()[]=@#.,;:?`.
    Mark(u8),
    Space,
    Other,
    End,
}

/// An operator between two values.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Infix {
    Binary(BinaryOp),
    And,
    Or,
    Concat,
    Coalesce,
    Question,
    Colon,
    Elvis,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Test {
    Even,
    Odd,
    Divisible,
}

/// A position in a template. Copy it to look ahead.
#[derive(Clone, Copy)]
pub struct Lexer<'s> {
    pub source: &'s [u8],
    pub at: usize,
    options: &'s Options<'s>,
    /// The [`initial`] of the left and of the right delimiter, which rules most positions out at a glance.
    initials: [u8; 2],
}

/// PCRE's `\s`.
#[inline]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// A text's first byte, alike for both cases of a letter.
#[inline]
fn initial(text: &[u8]) -> u8 {
    text.first().map_or(0, |byte| byte | 0x20)
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s [u8], options: &'s Options<'s>) -> Self {
        const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
        let at = if source.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Self { source, at, options, initials: [options.left_delimiter, options.right_delimiter].map(initial) }
    }

    #[inline]
    fn rest(&self) -> &'s [u8] {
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
        let length = self.rest().iter().take_while(|byte| is_space(**byte)).count();
        (length > 0).then(|| self.at += length)
    }

    /// Skips a word and the white space that must follow it.
    #[inline]
    fn word(&mut self, word: &str) -> Option<()> {
        self.attempt(|lexer| lexer.skip(word.as_bytes()).and_then(|()| lexer.spaces()))
    }

    #[inline]
    fn name(&mut self) -> Option<&'s [u8]> {
        Some(self.take(crate::literals::name_length(self.rest()))).filter(|name| !name.is_empty())
    }

    /// Without `auto_literal`, white space may follow the delimiter.
    #[inline]
    fn left_delimiter(&mut self) -> Option<()> {
        self.skip(self.options.left_delimiter)?;
        if !self.options.auto_literal {
            self.spaces();
        }
        Some(())
    }

    #[inline]
    fn right_delimiter(&mut self) -> Option<()> {
        let delimiter = self.options.right_delimiter;
        if !is_space(*self.rest().first()?) {
            return self.skip(delimiter);
        }
        self.attempt(|lexer| {
            // The delimiter may itself begin with white space.
            let (start, _) = (lexer.at, lexer.spaces());
            let own = delimiter.iter().take_while(|byte| is_space(**byte)).count();
            lexer.at = lexer.at.checked_sub(own).filter(|&at| at >= start)?;
            lexer.skip(delimiter)
        })
    }
}
