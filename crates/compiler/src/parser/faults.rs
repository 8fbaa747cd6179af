//! Errors, at the lines where upstream reports them.

use super::Parser;
use crate::error::Result;
use crate::host::{Answer, Host, Permission, Refusal};
use crate::lexer::{Chunk, Token};
pub(super) use crate::limits::OPERATOR_COST;
use crate::{Error, SyntaxError};

/// What a level of brackets counts for, since the parser recurses there too.
const NESTING_COST: usize = 4 * OPERATOR_COST;
/// What a modifier, a member or a test counts for: generating a call takes more stack than an operator does.
pub(super) const CALL_COST: usize = 2 * OPERATOR_COST;

impl Parser<'_> {
    #[inline]
    pub fn line_at(&mut self, offset: usize) -> u32 {
        if !(self.counted.0..=self.line_end).contains(&offset) {
            self.count_lines_to(offset);
        }
        self.counted.1
    }

    fn count_lines_to(&mut self, offset: usize) {
        let source = self.lexer.source;
        if offset < self.counted.0 {
            let before = &source[..self.counted.0];
            let start = memchr::memrchr(b'\n', &before[..offset]).map_or(0, |end| end + 1);
            self.counted = (start, self.counted.1 - memchr::memchr_iter(b'\n', &before[offset..]).count() as u32);
            self.line_end = offset;
        }
        loop {
            let rest = &source[self.line_end..];
            self.line_end += memchr::memchr(b'\n', rest).unwrap_or(rest.len());
            if self.line_end >= offset {
                return;
            }
            self.line_end += 1;
            self.counted = (self.line_end, self.counted.1 + 1);
        }
    }

    /// The line that the current tag starts on.
    #[inline]
    pub fn line(&mut self) -> u32 {
        // Counted once for each tag: going back for it at every variable would make a long tag quadratic.
        if self.tag_line.0 != self.tag_start {
            self.tag_line = (self.tag_start, self.line_at(self.tag_start));
        }
        self.tag_line.1
    }

    /// Where upstream's lexer stands, and where the last tag that it has seen begins.
    fn positions(&mut self) -> (usize, usize) {
        let mut lexer = self.lexer;
        if !self.tag_is_simple {
            return (self.ahead.map_or(lexer.at, |(_, end)| end), self.tag_start);
        }
        loop {
            let start = lexer.at;
            match lexer.chunk() {
                Chunk::Comment => {}
                Chunk::Tag => return ((lexer.opening(), lexer.at).1, start),
                Chunk::Text(_) | Chunk::End => return (lexer.at, self.tag_start),
                _ => return (start, self.tag_start),
            }
        }
    }

    fn fault_at(&mut self, line_of: usize, offset: usize, message: Vec<u8>) -> Box<Error> {
        Box::new(Error::Syntax(SyntaxError { message, line: self.line_at(line_of), offset }))
    }

    /// A fault that upstream reports where its lexer stands.
    pub fn fault(&mut self, message: impl Into<Vec<u8>>) -> Box<Error> {
        let (position, _) = self.positions();
        self.fault_at(position, self.previous, message.into())
    }

    /// A fault that upstream reports at the tag's first line.
    pub fn tag_fault(&mut self, message: impl Into<Vec<u8>>) -> Box<Error> {
        let (_, tag) = self.positions();
        self.fault_at(tag, self.tag_start, message.into())
    }

    /// [`Parser::tag_fault`], with a name in single quotes between two texts.
    pub fn fault_about(&mut self, before: &str, name: &[u8], after: &str) -> Box<Error> {
        self.tag_fault([before.as_bytes(), b"'", name, b"'", after.as_bytes()].concat())
    }

    /// The current tag does something that upstream compiles and we cannot. `reason` is a sentence.
    pub fn unsupported(&mut self, reason: impl Into<Vec<u8>>) -> Box<Error> {
        let (_, tag) = self.positions();
        Box::new(Error::Unsupported(SyntaxError {
            message: reason.into(),
            line: self.line_at(tag),
            offset: self.tag_start,
        }))
    }

    /// A fault that PHP finds in upstream's compiled code.
    pub fn php_fault(&mut self, message: &str) -> Box<Error> {
        Box::new(Error::Php { message: message.into(), line: self.line() })
    }

    pub(super) fn unexpected(&mut self) -> Box<Error> {
        self.unexpected_instead_of("")
    }

    pub(super) fn unexpected_instead_of(&mut self, expected: &str) -> Box<Error> {
        if self.next() == Token::TagStart {
            self.lexer.opening();
        }
        self.unexpected_last(expected)
    }

    pub(super) fn unexpected_last(&mut self, expected: &str) -> Box<Error> {
        self.tag_is_simple = false;
        let token = &self.lexer.source[self.previous.min(self.lexer.at)..self.lexer.at];
        self.fault([b" - Unexpected \"", token, b"\"", expected.as_bytes()].concat())
    }

    /// Asks the host.
    pub fn ask<T>(&mut self, question: impl FnOnce(&mut dyn Host) -> Answer<T>) -> Result<T> {
        let lines = (self.line(), self.line_at(self.lexer.at));
        self.host.at(lines.0, lines.1);
        question(self.host).map_err(|refusal| match refusal {
            Refusal::Message(message) => self.tag_fault(message),
            Refusal::Raised => Box::new(Error::Raised),
        })
    }

    pub fn permit(&mut self, permission: Permission) -> Result<()> {
        if self.options.policy.is_some() { self.ask(|host| host.permit(permission)) } else { Ok(()) }
    }

    /// Counts one more level of the syntax tree.
    pub(super) fn deepen(&mut self, levels: usize) -> Result<()> {
        self.depth += levels;
        self.keep_to(self.options.limits.check_tree(self.depth))
    }

    /// Refuses the current tag if a limit has been passed.
    #[inline]
    pub(super) fn keep_to(&mut self, limit: std::result::Result<(), String>) -> Result<()> {
        limit.map_err(|message| {
            Box::new(Error::Limit(SyntaxError { message: message.into(), line: self.line(), offset: self.tag_start }))
        })
    }

    /// Parses something that may contain itself.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.deepen(NESTING_COST)?;
        let parsed = parse(self)?;
        self.depth -= NESTING_COST - 1;
        Ok(parsed)
    }

    /// Parses elements that stand side by side, and so are only as deep as the deepest, until one returns `false`.
    pub(super) fn siblings(&mut self, mut element: impl FnMut(&mut Self) -> Result<bool>) -> Result<()> {
        let (start, mut deepest) = (self.depth, self.depth);
        loop {
            crate::limits::checkpoint();
            let continues = element(self)?;
            deepest = deepest.max(std::mem::replace(&mut self.depth, start));
            if !continues {
                self.depth = deepest;
                return Ok(());
            }
        }
    }
}
