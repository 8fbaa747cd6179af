//! Goes through a template, and holds what its tags have built so far.

use smarty_syntax::{Context, ErrorKind, Kind, Node, Reader, Span, Tag};

use super::plugins::Live;
use super::tags::{Capture, Invocation};
use super::text::{Before, Newline, Spacing};
use super::trim::skip_spaces;
use super::{Host, Options};
use crate::diagnostics::{ErrorLog, Lowering};
use crate::error::Result;
use crate::host::{Answer, Refusal};
use crate::ir::{BlockCall, Expr, Line, Name, Stmt, Temporary, Unit};
use crate::{Dialect, Error, SyntaxError, php};

pub struct Compiler<'c> {
    source: &'c [u8],
    pub log: ErrorLog<'c>,
    /// The text since the last tag. How it is written depends on what follows it.
    last_text: Span,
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

    /// Parses and lowers the source one tag at a time, up to the first error.
    pub fn lower_source(&mut self, mut note_tag: impl FnMut(Span)) -> Result<()> {
        let mut reader = Reader::new(self.source, self.options.syntax());
        while let Some(piece) = reader.next_piece(self) {
            for item in piece.root().parts() {
                self.item(item)?;
                if matches!(item.kind(), Kind::Tag(_)) {
                    note_tag(item.span());
                }
            }
        }
        Ok(())
    }

    fn item(&mut self, item: Node) -> Result<()> {
        match item.kind() {
            Kind::Text => self.last_text = item.span(),
            Kind::Skipped => {}
            Kind::Error => return Err(self.syntax_error(item)),
            // Upstream has replaced each comment, `{literal}` and `{php}` with `{php}` by the time that it looks for tags.
            Kind::Tag(_)
                if let Some(interruption) =
                    item.parts().next_back().filter(|last| last.kind() != Kind::RightDelimiter) =>
            {
                let written =
                    &self.source[item.span().start + self.options.left_delimiter.len()..interruption.span().start];
                let seen = [skip_spaces(written), self.options.left_delimiter, b"php"].concat();
                let tree = smarty_syntax::smarty2::parse_tag(&seen);
                tree.root().parts().try_for_each(|tag| self.tag_after_text(tag, item.span()))?;
            }
            _ => self.tag_after_text(item, item.span())?,
        }
        Ok(())
    }

    /// Lowers the last text, and then the tag, comment, `{literal}` or `{php}` that follows it.
    fn tag_after_text(&mut self, node: Node, span: Span) -> Result<()> {
        let ends_strip = || Invocation::of(node).is_some_and(|tag| tag.written == b"/strip");
        let before = if self.spacing.strips > 0 && ends_strip() { Before::StripEnd } else { Before::Tag };
        let text = std::mem::replace(&mut self.last_text, span.end..span.end);
        self.text(&self.source[text], before);
        self.move_to(span.start);
        let content = |kind| node.part(kind).map_or(&[][..], Node::text);
        let newline = match node.kind() {
            Kind::Comment => Newline::Vanishes,
            Kind::LiteralBlock => {
                self.write(content(Kind::Text));
                Newline::Kept
            }
            Kind::PhpBlock => self.php_tag(content(Kind::Code))?,
            _ => {
                self.tag_start = Some(span.start);
                let newline = self.tag(node)?;
                self.keep_to(self.options.limits.check_open_tags(self.open.len()))?;
                self.tag_start = None;
                newline
            }
        };
        self.spacing.note(newline);
        Ok(())
    }

    fn move_to(&mut self, offset: usize) {
        self.line += memchr::memchr_iter(b'\n', &self.source[self.offset..offset]).count() as u32;
        (self.offset, self.depth) = (offset, 0);
        self.spellings.clear();
        self.host.at(self.line);
    }

    fn finish_lines(&mut self) -> Result<Vec<Line>> {
        self.text(&self.source[self.last_text.clone()], Before::End);
        self.move_to(self.last_text.start);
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
            return Ok(std::mem::take(&mut self.lines));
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
                let (mut printer, condition) = (php::Printer::new(&Dialect::SMARTY_2), self.condition(tag)?);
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
            self.log.blame_pairing();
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
        self.log.blame_pairing();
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

    /// The compiler's error for the leaf of a syntax error.
    #[cold]
    pub fn syntax_error(&mut self, leaf: Node) -> Box<Error> {
        let Some(error) = leaf.error() else { return self.fault("the tag is incomplete") };
        self.log.blame_syntax(leaf.tree(), error);
        let size = if error.kind == ErrorKind::TooLarge { self.source.len() } else { 0 };
        self.keep_to(self.options.limits.check_size(size)).err().unwrap_or_else(|| self.fault(error.message.clone()))
    }

    /// Gives the error of a node that has the leaf of one among its parts.
    pub fn check_parts(&mut self, node: Node) -> Result<()> {
        let leaf = if node.tree().errors().is_empty() { None } else { node.part(Kind::Error) };
        leaf.map_or(Ok(()), |leaf| Err(self.syntax_error(leaf)))
    }

    pub fn fault(&self, message: impl Into<Vec<u8>>) -> Box<Error> {
        Box::new(Error::Syntax(SyntaxError { message: message.into(), line: self.line, offset: self.offset }))
    }

    /// A fault that upstream leaves to PHP.
    pub fn php_fault(&self, message: &str) -> Box<Error> {
        Box::new(Error::Php { message: message.into(), line: self.line })
    }
}

/// Smarty 2's parser has no questions.
impl Context for Compiler<'_> {}

impl<'c> Lowering<'c> for Compiler<'c> {
    fn lower(&mut self, item: Node) -> Result<()> {
        self.item(item)
    }

    fn finish(&mut self) -> Result<Unit> {
        Ok(Unit { main: self.finish_lines()?, ..Unit::default() })
    }

    fn log(&mut self) -> &mut ErrorLog<'c> {
        &mut self.log
    }

    fn open_tags(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        self.open.iter().map(|tag| tag.start)
    }

    fn drop_open_tag(&mut self) {
        self.open.pop();
    }

    fn assume_open(&mut self, tag: Tag) {
        self.open(tag.name().map_or(&[][..], Node::text), Opened::Plain);
    }

    fn drop_current_tag(&mut self) {
        self.tag_start = None;
    }
}
