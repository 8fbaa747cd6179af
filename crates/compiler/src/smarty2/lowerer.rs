//! The state of one compilation, and the steps that the lowering of every tag is made of.

use smarty_syntax::{Kind, Node, Span};

use super::plugins::Live;
use super::tags::Capture;
use super::text::Spacing;
use super::{Host, Options};
use crate::diagnostics::ErrorLog;
use crate::error::Result;
use crate::flat_expr::{Pieces, by_precedence};
use crate::host::{Answer, Refusal};
use crate::ir::{BlockCall, Expr, Line, Name, Stmt, Temporary};
use crate::{Error, SyntaxError, php};

/// One compilation of a template of Smarty 2.
///
/// The functions that lower tags and values all take this. It holds the settings, the host and the statements so far.
/// Every error has the line that its tag starts on.
pub struct Smarty2Lowerer<'c> {
    pub source: &'c [u8],
    pub log: ErrorLog<'c>,
    /// The text since the last tag. How it is written depends on what follows it.
    pub last_text: Span,
    pub options: &'c Options<'c>,
    pub host: &'c mut dyn Host,
    pub lines: Vec<Line>,
    /// The text since the last statement.
    pub pending: Vec<u8>,
    /// Of the current tag.
    pub line: u32,
    offset: usize,
    /// An upper bound on the depth of the current expression.
    pub depth: usize,
    temporaries: Temporary,
    pub open: Vec<OpenTag>,
    /// Captures need not nest within other tags.
    pub captures: Vec<Capture>,
    pub spacing: Spacing,
    /// As they would follow a value.
    pub default_modifiers: Vec<u8>,
    /// Inside a tag that is not cacheable.
    pub is_live: bool,
    pub spellings: php::Spellings,
}

pub struct OpenTag {
    pub name: Name,
    pub start: usize,
    /// The tag that began its current part: itself, or a kind of `{else}`.
    pub part: Name,
    pub line: u32,
    pub opened: Opened,
}

/// What later tags need to know of an open one.
pub enum Opened {
    Plain,
    /// A compiler function has opened it, in PHP.
    Emitted,
    Section(Name),
    Block(Box<BlockCall>, Live),
}

impl OpenTag {
    pub fn is_section(&self, name: &[u8]) -> bool {
        matches!(&self.opened, Opened::Section(own) if own == name)
    }
}

impl<'c> Smarty2Lowerer<'c> {
    pub fn new(source: &'c [u8], options: &'c Options<'c>, host: &'c mut dyn Host) -> Self {
        Self {
            source,
            log: ErrorLog::new(source),
            last_text: 0..0,
            options,
            host,
            lines: Vec::new(),
            pending: Vec::new(),
            line: 1,
            offset: 0,
            depth: 0,
            temporaries: 0,
            open: Vec::new(),
            captures: Vec::new(),
            spacing: Spacing::default(),
            default_modifiers: options.default_modifiers.iter().flat_map(|each| [&b"|"[..], each].concat()).collect(),
            is_live: false,
            spellings: Vec::new(),
        }
    }

    /// Moves on to the tag that starts at an offset.
    pub fn move_to(&mut self, offset: usize) {
        self.line += memchr::memchr_iter(b'\n', &self.source[self.offset..offset]).count() as u32;
        (self.offset, self.depth) = (offset, 0);
        self.spellings.clear();
        self.host.at(self.line);
    }

    pub fn emit(&mut self, statement: Stmt) {
        self.flush();
        self.lines.push(Line(self.line, statement));
    }

    pub fn flush(&mut self) {
        if !self.pending.is_empty() {
            self.lines.push(Line(self.line, Stmt::Text(self.pending.as_slice().into())));
            self.pending.clear();
        }
    }

    /// Adds text for the template to print.
    pub fn write(&mut self, text: &[u8]) {
        self.pending.extend_from_slice(text);
    }

    /// What PHP makes of a row of operands and operators.
    pub fn resolve(&self, pieces: Pieces) -> Result<Expr> {
        by_precedence(pieces).map_err(|message| self.php_error(message))
    }

    pub fn new_temporary(&mut self) -> Temporary {
        self.temporaries += 1;
        self.temporaries
    }

    /// Ends a [`Stmt::BeginBuffer`], and yields the text.
    pub fn end_buffer(&mut self) -> Expr {
        let text = self.new_temporary();
        self.emit(Stmt::EndBuffer(text));
        Expr::Temporary(text)
    }

    pub fn open(&mut self, name: &[u8], opened: Opened) {
        self.open.push(OpenTag { name: name.into(), start: self.offset, part: name.into(), line: self.line, opened });
    }

    /// Goes on to the next part of the innermost pair, as `{else}` does.
    pub fn begin_part(&mut self, part: &str, after: &[&str], statement: Stmt) -> Result<()> {
        let Some(tag) = self.open.last_mut().filter(|tag| after.iter().any(|name| tag.part == name.as_bytes())) else {
            self.log.blame_pairing();
            return Err(self.error(format!("unexpected {{{part}}}")));
        };
        if tag.part != part.as_bytes() {
            (tag.part, tag.line) = (part.into(), self.line);
        }
        self.emit(statement);
        Ok(())
    }

    pub fn close(&mut self, name: &[u8]) -> Result<Opened> {
        if let Some(tag) = self.open.pop_if(|tag| tag.name == name) {
            return Ok(tag.opened);
        }
        let expected = match self.open.last() {
            Some(OpenTag { name, line, .. }) => {
                [b" expected {/", &name[..], format!("}} (opened line {line}).").as_bytes()].concat()
            }
            None => Vec::new(),
        };
        self.log.blame_pairing();
        Err(self.error([b"mismatched tag {/", name, b"}.", &expected].concat()))
    }

    /// The current tag does something that upstream compiles and we cannot. `reason` is a sentence.
    pub fn unsupported(&self, reason: impl Into<Vec<u8>>) -> Box<Error> {
        Box::new(Error::Unsupported(SyntaxError { message: reason.into(), line: self.line, offset: self.offset }))
    }

    pub fn deepen(&mut self, cost: usize) -> Result<()> {
        self.depth += cost;
        self.enforce(self.options.limits.check_tree(self.depth))
    }

    /// Refuses the current tag if a limit has been passed.
    pub fn enforce(&self, limit: std::result::Result<(), String>) -> Result<()> {
        limit.map_err(|message| {
            Box::new(Error::Limit(SyntaxError { message: message.into(), line: self.line, offset: self.offset }))
        })
    }

    pub fn ask<T>(&mut self, question: impl FnOnce(&mut dyn Host) -> Answer<T>) -> Result<T> {
        question(self.host).map_err(|refusal| match refusal {
            Refusal::Message(message) => self.error(message),
            Refusal::Raised => Box::new(Error::Raised),
        })
    }

    pub fn warn(&mut self, message: &str) -> Result<()> {
        self.ask(|host| host.warn(message.as_bytes()))
    }

    /// The compiler's error for the leaf of a syntax error.
    #[cold]
    pub fn syntax_error(&mut self, leaf: Node) -> Box<Error> {
        let Some(error) = leaf.error() else { return self.error("the tag is incomplete") };
        self.log.blame_syntax(leaf.tree(), error);
        self.enforce(self.options.limits.check_syntax(error)).err().unwrap_or_else(|| self.error(error.message.clone()))
    }

    /// Gives the error of a node that has the leaf of one among its parts.
    pub fn check_parts(&mut self, node: Node) -> Result<()> {
        let leaf = if node.tree().errors().is_empty() { None } else { node.part(Kind::Error) };
        leaf.map_or(Ok(()), |leaf| Err(self.syntax_error(leaf)))
    }

    pub fn error(&self, message: impl Into<Vec<u8>>) -> Box<Error> {
        Box::new(Error::Syntax(SyntaxError { message: message.into(), line: self.line, offset: self.offset }))
    }

    /// An error that upstream leaves to PHP.
    pub fn php_error(&self, message: &str) -> Box<Error> {
        Box::new(Error::Php { message: message.into(), line: self.line })
    }
}
