//! Goes through a template, and holds what its tags have built so far.

use std::ops::Range;

use super::chunks::{Chunk, Chunks};
use super::plugins::Live;
use super::tags::{Capture, Invocation};
use super::text::{Before, Newline, Spacing};
use super::{Host, Options};
use crate::error::Result;
use crate::host::{Answer, Refusal};
use crate::ir::{BlockCall, Expr, Line, Name, Stmt, Temporary};
use crate::{Dialect, Error, SyntaxError, php};

pub struct Compiler<'c> {
    pub options: &'c Options<'c>,
    host: &'c mut dyn Host,
    pub lines: Vec<Line>,
    /// The text since the last statement.
    pub pending: Vec<u8>,
    /// Of the current tag.
    pub line: u32,
    offset: usize,
    /// Where the tag begins, while one is being read.
    pub tag_start: Option<usize>,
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
    part: Name,
    line: u32,
    opened: Opened,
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

impl<'c> Compiler<'c> {
    pub fn new(options: &'c Options<'c>, host: &'c mut dyn Host) -> Self {
        Self {
            options,
            host,
            lines: Vec::new(),
            pending: Vec::new(),
            line: 1,
            offset: 0,
            tag_start: None,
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

    /// Reads the whole source, and says where each tag was.
    pub fn read(&mut self, source: &'c [u8], mut note_tag: impl FnMut(Range<usize>)) -> Result<()> {
        self.keep_to(self.options.limits.check_size(source.len()))?;
        if self.options.left_delimiter.is_empty() || self.options.right_delimiter.is_empty() {
            return Err(self.fault("the delimiters must not be empty"));
        }
        if let Some(encoding) = crate::wide_encoding(source) {
            return Err(self.fault(format!("the template is encoded as {encoding}; save it as UTF-8")));
        }
        let mut chunks = Chunks::new(source, self.options);
        loop {
            crate::limits::checkpoint();
            let (text, offset, chunk) = chunks.next();
            let before = match &chunk {
                Chunk::End => Before::End,
                Chunk::Tag(tag) if self.spacing.strips > 0 && ends_strip(tag) => Before::StripEnd,
                _ => Before::Tag,
            };
            self.text(text, before)?;
            if before != Before::End {
                self.move_to(source, offset);
            }
            let newline = match chunk {
                Chunk::Tag(tag) => {
                    self.tag_start = Some(offset);
                    let newline = self.tag(&tag)?;
                    self.keep_to(self.options.limits.check_open_tags(self.open.len()))?;
                    self.tag_start = None;
                    note_tag(offset..chunks.position());
                    newline
                }
                Chunk::Comment => Newline::Vanishes,
                Chunk::Literal(text) => {
                    self.write(text);
                    Newline::Kept
                }
                Chunk::Php(code) => self.php_tag(code)?,
                Chunk::End => {
                    self.move_to(source, offset - text.len());
                    return Ok(());
                }
            };
            self.spacing.note(newline);
        }
    }

    fn move_to(&mut self, source: &[u8], offset: usize) {
        self.line += memchr::memchr_iter(b'\n', &source[self.offset..offset]).count() as u32;
        (self.offset, self.depth) = (offset, 0);
        self.spellings.clear();
        self.host.at(self.line);
    }

    pub fn finish(mut self) -> Result<Vec<Line>> {
        if let Some(OpenTag { part, line, .. }) = self.open.last() {
            let opened = format!("}} (opened line {line}).");
            return Err(self.fault([b"unclosed tag \\{", &part[..], opened.as_bytes()].concat()));
        }
        while self.captures.pop().is_some() {
            let content = self.end_buffer();
            self.emit(Stmt::Print(content));
        }
        self.flush();
        php::join_unclosed(&mut self.lines, &[], &Dialect::SMARTY_2)?;
        if !self.options.has_post_filters && !self.ask(|host| host.has_gained_post_filters())? {
            return Ok(self.lines);
        }
        let mut rendering = php::Rendering::new(&Dialect::SMARTY_2);
        let shown = rendering.show(&self.lines);
        let mut lines = rendering.read_back(&self.ask(|host| host.post_filter(&shown))?)?;
        super::plugins::renew_live_programs(&mut lines).map(|()| lines)
    }

    /// A compiler function may open an `if` or a `foreach` for the language's own tags to go on with.
    pub fn follow_plugins_tags(&mut self) {
        let mut theirs = self.host.plugins_tags();
        theirs.retain(|name| name == b"if" || name == b"foreach");
        let ours = self.open.iter().filter(|tag| matches!(tag.opened, Opened::Emitted)).count();
        match theirs.last() {
            Some(name) if theirs.len() > ours => self.open(name, Opened::Emitted),
            _ => drop(self.open.pop_if(|tag| theirs.len() < ours && matches!(tag.opened, Opened::Emitted))),
        }
    }

    /// Writes a later tag of such a pair as PHP, in the form that the function expects. Returns false for any other tag.
    pub fn continue_emitted(&mut self, tag: &Invocation) -> Result<bool> {
        let Some(open) = self.open.last_mut().filter(|tag| matches!(tag.opened, Opened::Emitted)) else {
            return Ok(false);
        };
        let code: Vec<u8> = match (&open.name[..], tag.written) {
            (b"if", b"else") => "else:".into(),
            (b"if", b"elseif") => {
                let (mut printer, condition) =
                    (php::Printer::new(&Dialect::SMARTY_2), self.condition("elseif", tag.attributes)?);
                let code = [b"<?php elseif (", &printer.source(&condition)[..], b"): ?>"].concat();
                php::statements(&code, &printer.arguments, &Dialect::SMARTY_2)
                    .statement
                    .into_iter()
                    .for_each(|it| self.emit(it));
                return Ok(true);
            }
            (b"foreach", b"foreachelse") => {
                open.part = tag.written.into();
                "endforeach; else:".into()
            }
            (b"foreach", b"/foreach") if open.part == b"foreach" => "endforeach; endif;".into(),
            (b"if", b"/if") | (b"foreach", b"/foreach") => "endif;".into(),
            _ => return Ok(false),
        };
        if tag.closing {
            self.open.pop();
            self.host.close_plugins_tag();
        }
        self.bare_php(&code);
        Ok(true)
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
            return Err(self.fault(format!("unexpected {{{part}}}")));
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
        Err(self.fault([b"mismatched tag {/", name, b"}.", &expected].concat()))
    }

    /// The current tag does something that upstream compiles and we cannot. `reason` is a sentence.
    pub fn unsupported(&self, reason: impl Into<Vec<u8>>) -> Box<Error> {
        Box::new(Error::Unsupported(SyntaxError { message: reason.into(), line: self.line, offset: self.offset }))
    }

    pub fn deepen(&mut self, cost: usize) -> Result<()> {
        self.depth += cost;
        self.keep_to(self.options.limits.check_tree(self.depth))
    }

    /// Refuses the current tag if a limit has been passed.
    fn keep_to(&self, limit: std::result::Result<(), String>) -> Result<()> {
        limit.map_err(|message| {
            Box::new(Error::Limit(SyntaxError { message: message.into(), line: self.line, offset: self.offset }))
        })
    }

    pub fn ask<T>(&mut self, question: impl FnOnce(&mut dyn Host) -> Answer<T>) -> Result<T> {
        question(self.host).map_err(|refusal| match refusal {
            Refusal::Message(message) => self.fault(message),
            Refusal::Raised => Box::new(Error::Raised),
        })
    }

    pub fn warn(&mut self, message: &str) -> Result<()> {
        self.ask(|host| host.warn(message.as_bytes()))
    }

    pub fn fault(&self, message: impl Into<Vec<u8>>) -> Box<Error> {
        Box::new(Error::Syntax(SyntaxError { message: message.into(), line: self.line, offset: self.offset }))
    }

    /// A fault that upstream leaves to PHP.
    pub fn php_fault(&self, message: &str) -> Box<Error> {
        Box::new(Error::Php { message: message.into(), line: self.line })
    }
}

fn ends_strip(tag: &[u8]) -> bool {
    Invocation::read(tag).is_some_and(|tag| tag.written == b"/strip")
}
