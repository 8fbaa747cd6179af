//! Errors, at the lines where upstream reports them.

use smarty_syntax::{ErrorKind, NESTING_COST, Tree, smarty3};

use super::Lowerer;
use crate::error::Result;
use crate::host::{Answer, Host, Permission, Refusal};
pub(super) use crate::limits::OPERATOR_COST;
use crate::{Error, SyntaxError};

/// What a modifier, a member or a test counts for: generating a call takes more stack than an operator does.
pub const CALL_COST: usize = 2 * OPERATOR_COST;

/// Where lowering has got to in the source, which is where upstream's lexer would stand. Errors and the host get their
/// lines from here.
pub struct Location<'s> {
    source: &'s [u8],
    /// The end of the last token that has been lowered.
    pub offset: usize,
    /// Where the last tag that has been begun starts, even if that is within another tag and has ended.
    pub tag_start: usize,
    /// Where the outermost tag starts, while it is being lowered.
    pub outer_tag: Option<usize>,
    /// The tag is one token, so upstream has read the next token by the time that it finds an error in the tag.
    pub is_after_simple_tag: bool,
    /// Where the line that was last asked for starts, and its number.
    counted: (usize, u32),
    /// Where that line ends, or an earlier position.
    line_end: usize,
    /// The start of a tag, and its line.
    tag_line: (usize, u32),
}

impl<'s> Location<'s> {
    pub fn new(source: &'s [u8]) -> Self {
        Self {
            source,
            offset: 0,
            tag_start: 0,
            outer_tag: None,
            is_after_simple_tag: false,
            counted: (0, 1),
            line_end: 0,
            tag_line: (0, 1),
        }
    }

    #[inline]
    pub fn line_at(&mut self, offset: usize) -> u32 {
        if !(self.counted.0..=self.line_end).contains(&offset) {
            self.count_lines_to(offset);
        }
        self.counted.1
    }

    fn count_lines_to(&mut self, offset: usize) {
        let source = self.source;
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
    pub fn tag_line(&mut self) -> u32 {
        // Counted once for each tag: going back for it at every variable would make a long tag quadratic.
        if self.tag_line.0 != self.tag_start {
            self.tag_line = (self.tag_start, self.line_at(self.tag_start));
        }
        self.tag_line.1
    }
}

impl Lowerer<'_> {
    /// The line that the current tag starts on.
    #[inline]
    pub fn line(&mut self) -> u32 {
        self.location.tag_line()
    }

    /// Where upstream's lexer stands, and where the last tag that it has seen begins.
    fn positions(&mut self) -> (usize, usize) {
        let Location { offset, tag_start, is_after_simple_tag, .. } = self.location;
        if !is_after_simple_tag {
            return (offset, tag_start);
        }
        let (position, next_tag) = smarty3::look_past_tag(self.source, offset, &self.options.syntax());
        (position, next_tag.unwrap_or(tag_start))
    }

    fn on_line_of(&mut self, position: usize, message: Vec<u8>) -> SyntaxError {
        SyntaxError { message, line: self.location.line_at(position), offset: self.location.tag_start }
    }

    /// The compiler's error for a syntax error that lowering has reached.
    #[cold]
    pub fn syntax_error(&mut self, tree: &Tree, error: &smarty_syntax::Error) -> Box<Error> {
        self.log.blame_syntax(tree, error);
        let limits = self.options.limits;
        let passed = match error.kind {
            ErrorKind::TooLarge => self.keep_to(limits.check_size(self.source.len())),
            ErrorKind::TooDeep => self.keep_to(limits.check_tree(limits.deepest_tree().saturating_add(1))),
            ErrorKind::UnclosedPhpBlock => Err(self.tag_fault(error.message.clone())),
            _ => Ok(()),
        };
        passed.err().unwrap_or_else(|| {
            let line = self.location.line_at(error.reported_at);
            Box::new(Error::Syntax(SyntaxError { message: error.message.clone(), line, offset: error.span.start }))
        })
    }

    /// A fault that upstream reports where its lexer stands.
    pub fn fault(&mut self, message: impl Into<Vec<u8>>) -> Box<Error> {
        let (position, _) = self.positions();
        Box::new(Error::Syntax(self.on_line_of(position, message.into())))
    }

    /// A fault that upstream finds only once it has looked at the next token, and reports where that ends.
    pub fn fault_after_next_token(&mut self, message: impl Into<Vec<u8>>) -> Box<Error> {
        let position = smarty3::end_of_token(self.source, self.location.offset, &self.options.syntax());
        Box::new(Error::Syntax(self.on_line_of(position, message.into())))
    }

    /// A fault that upstream reports at the tag's first line.
    pub fn tag_fault(&mut self, message: impl Into<Vec<u8>>) -> Box<Error> {
        let (_, tag) = self.positions();
        Box::new(Error::Syntax(self.on_line_of(tag, message.into())))
    }

    /// [`Lowerer::tag_fault`], with a name in single quotes between two texts.
    pub fn fault_about(&mut self, before: &str, name: &[u8], after: &str) -> Box<Error> {
        self.log.blame(name);
        self.tag_fault([before.as_bytes(), b"'", name, b"'", after.as_bytes()].concat())
    }

    /// The current tag does something that upstream compiles and we cannot. `reason` is a sentence.
    pub fn unsupported(&mut self, reason: impl Into<Vec<u8>>) -> Box<Error> {
        let (_, tag) = self.positions();
        Box::new(Error::Unsupported(self.on_line_of(tag, reason.into())))
    }

    /// A fault that PHP finds in upstream's compiled code.
    pub fn php_fault(&mut self, message: &str) -> Box<Error> {
        Box::new(Error::Php { message: message.into(), line: self.line() })
    }

    /// Asks the host.
    pub fn ask<T>(&mut self, question: impl FnOnce(&mut dyn Host) -> Answer<T>) -> Result<T> {
        let lines = (self.line(), self.location.line_at(self.location.offset));
        self.host.at(lines.0, lines.1);
        question(self.host).map_err(|refusal| match refusal {
            Refusal::Message(message) => self.tag_fault(message),
            Refusal::Raised => Box::new(Error::Raised),
        })
    }

    pub fn permit(&mut self, permission: Permission) -> Result<()> {
        if self.options.policy.is_some() { self.ask(|host| host.permit(permission)) } else { Ok(()) }
    }

    /// Counts one more level of the current expression.
    pub fn deepen(&mut self, levels: usize) -> Result<()> {
        self.depth += levels;
        self.keep_to(self.options.limits.check_tree(self.depth))
    }

    /// Refuses the current tag if a limit has been passed.
    #[inline]
    pub fn keep_to(&mut self, limit: std::result::Result<(), String>) -> Result<()> {
        limit.map_err(|message| Box::new(Error::Limit(self.on_line_of(self.location.tag_start, message.into()))))
    }

    /// Lowers something that may contain itself.
    pub fn nested<T>(&mut self, lower: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.deepen(NESTING_COST)?;
        let lowered = lower(self)?;
        self.depth -= NESTING_COST - 1;
        Ok(lowered)
    }

    pub fn nested_if<T>(&mut self, is_nested: bool, lower: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if is_nested { self.nested(lower) } else { lower(self) }
    }

    /// Lowers elements that stand side by side, and so are only as deep as the deepest, until one returns `false`.
    pub fn siblings(&mut self, mut element: impl FnMut(&mut Self) -> Result<bool>) -> Result<()> {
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
