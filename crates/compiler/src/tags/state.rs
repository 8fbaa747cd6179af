//! What a template's tags have built so far.
//!
//! Upstream's tags become PHP between `<?php` and `?>`, and PHP drops one newline after a `?>`. So most tags
//! *swallow* a newline that follows them, and those that print do not.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::mentions::Mentions;
use crate::bytecode::{Block, Callee, Constant};
use crate::error::Result;
use crate::ir::{BlockCall, Deferred, Entries, Expr, Line, Name, Stmt, Unit};
use crate::lower::{Lowerer, Modifier};
use crate::php::Spellings;
use crate::{Options, Text};

#[derive(Default)]
pub struct State<'s> {
    pub unit: Unit,
    /// The body that statements are added to.
    pub output: Output,
    pub tag: CurrentTag,
    pub open: Vec<OpenTag<'s>>,
    /// For each open `{capture}`, whether it is nocache. Captures need not nest within other tags.
    pub captures: Vec<bool>,
    /// How many open tags are nocache.
    pub nocache_depth: usize,
    pub filters: Vec<Vec<Modifier<'s>>>,
    pub function_names: FxHashSet<Name>,
    /// Set if the template has blocks or a parent: whether it has a parent.
    pub is_child: Option<bool>,
    /// What runs after everything else.
    pub epilogue: Vec<Line>,
    pub needs_plugin_files: bool,
    /// What `$_args` stands for in the PHP of compiler plugins, which may keep an argument for a later tag.
    pub php_values: Vec<Expr>,
    /// A compiler plugin has switched caching off, until one switches it on again.
    pub is_plugin_nocache: bool,
    /// The names of the templates that upstream would have merged into this one so far.
    pub merged: Vec<Name>,
    pub mentions: OnceCell<Mentions>,
    is_stripping: bool,
}

/// A body under construction.
#[derive(Default)]
pub struct Output {
    lines: Vec<Line>,
    /// Text that is stripped, or not, as one piece.
    text: Vec<u8>,
    text_is_stripped: bool,
    swallows_newline: bool,
    /// Post-filters are to see the newlines that PHP drops.
    marks_newlines: bool,
}

/// The statements of one tag, and of the tags within it.
#[derive(Default)]
pub struct CurrentTag {
    pub lines: Vec<Line>,
    pub nocache: bool,
    /// It runs while a page is cached, even in a nocache section.
    pub is_never_deferred: bool,
    /// A modifier has switched automatic escaping off.
    pub is_raw: bool,
    /// It has an `|escape` of any kind, so its author has chosen how it is escaped.
    pub names_escape: bool,
    pub explicit_escape: ExplicitEscape,
    /// How many tags the one being lowered stands in.
    pub nesting: usize,
    /// How many tags have been begun and not finished, which includes those that are just values in a string.
    pub unfinished: usize,
    pub spellings: Spellings,
    swallows_newline: bool,
}

/// Where `|escape` does not escape twice, it is left to automatic escaping. That may then not happen.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum ExplicitEscape {
    #[default]
    None,
    /// A modifier has been left out.
    Postponed,
    /// And the value has been printed without it, so the tag must be read again.
    Lost,
    /// No modifier may be left out.
    Kept,
}

pub struct OpenTag<'s> {
    pub name: &'s [u8],
    /// Where the pair begins.
    pub start: usize,
    pub nocache: bool,
    pub opened: Opened,
}

/// What a closing tag needs to know.
pub enum Opened {
    Plain,
    /// An `if` that a compiler plugin has opened, in PHP.
    Emitted,
    Section(Name),
    Plugin(Box<BlockCall>),
    Block(Box<OpenBlock>),
    Function(Box<OpenFunction>),
}

pub struct OpenBlock {
    pub name: Expr,
    pub assign: Option<Expr>,
    pub block: Block,
    pub outer: Option<Output>,
}

pub struct OpenFunction {
    pub name: Name,
    pub defaults: Entries,
    pub line: u32,
    pub outer: Option<Output>,
    pub outer_needs_plugin_files: bool,
}

impl CurrentTag {
    /// Notes how a string was written, if that had an escape in it.
    #[inline]
    pub fn note_spelling(&mut self, text: &Text, written: &[u8], quote: &[u8]) {
        if written.contains(&b'\\') {
            self.spellings.push((Constant::Text(text.clone()), [quote, written, quote].concat()));
        }
    }
}

impl Output {
    fn flush(&mut self) {
        if self.text.is_empty() {
            return;
        }
        if self.text_is_stripped {
            self.text = crate::strip::strip(&self.text);
        }
        let is_swallowed = !self.text.is_empty() && std::mem::take(&mut self.swallows_newline) && self.text[0] == b'\n';
        let text = &self.text[usize::from(is_swallowed)..];
        if is_swallowed && self.marks_newlines {
            self.lines.push(Line(0, Stmt::Text(Text::default())));
        }
        if !text.is_empty() {
            self.lines.push(Line(0, Stmt::Text(text.into())));
        }
        self.text.clear();
    }

    pub fn finish(mut self) -> Vec<Line> {
        self.flush();
        self.lines
    }
}

impl<'s> State<'s> {
    /// Has a faulty tag count as open. No program will be generated, so what the tag would have built does not matter.
    pub fn assume_open(&mut self, name: &'s [u8], start: usize) {
        let block = Block { body: 0, hide: false, append: false, prepend: false, calls_child: false };
        let opened = match name {
            b"block" => Opened::Block(Box::new(OpenBlock { name: Expr::NULL, assign: None, block, outer: None })),
            _ => Opened::Plain,
        };
        self.open.push(OpenTag { name, start, nocache: false, opened });
    }

    pub fn text(&mut self, text: &[u8], may_be_stripped: bool) {
        let is_stripped = may_be_stripped && self.is_stripping;
        if is_stripped != self.output.text_is_stripped && !text.is_empty() {
            self.output.flush();
            self.output.text_is_stripped = is_stripped;
        }
        self.output.text.extend_from_slice(text);
    }

    pub fn set_stripping(&mut self, is_stripping: bool) {
        self.is_stripping = is_stripping;
    }

    pub fn open_tags(&self) -> usize {
        self.open.len()
    }

    pub fn innermost_tag(&self) -> Option<&[u8]> {
        self.open.last().map(|tag| tag.name)
    }

    pub fn is_in_section(&self, name: &[u8]) -> bool {
        self.open.iter().any(|tag| matches!(&tag.opened, Opened::Section(own) if own == name))
    }

    pub fn is_nocache(&self) -> bool {
        self.tag.nocache || self.nocache_depth > 0 || self.is_plugin_nocache
    }

    pub fn note_callee(&mut self, callee: &Callee) {
        self.needs_plugin_files |= matches!(callee, Callee::Builtin { .. } | Callee::Function { file: Some(_), .. });
    }
}

impl<'s> Lowerer<'s> {
    /// Adds a statement to the current tag.
    pub fn emit(&mut self, statement: Stmt) {
        self.emit_at(self.state.tag.lines.len(), statement);
        self.state.tag.swallows_newline = false;
    }

    /// Adds the last statement of a tag that swallows a newline.
    pub fn emit_swallowing(&mut self, statement: Stmt) {
        self.emit(statement);
        self.state.tag.swallows_newline = true;
    }

    pub fn emit_at(&mut self, position: usize, statement: Stmt) {
        let line = self.line();
        self.state.tag.lines.insert(position, Line(line, statement));
    }

    /// Ends a [`Stmt::BeginBuffer`], and yields the text.
    pub fn end_buffer(&mut self) -> Expr {
        let text = self.new_temporary();
        self.emit(Stmt::EndBuffer(text));
        Expr::Temporary(text)
    }

    /// Evaluates a value before the rest of the tag.
    pub fn ahead_of_tag(&mut self, value: Expr) -> Expr {
        let kept = self.new_temporary();
        self.emit(Stmt::Evaluate(Expr::Keep(kept, Box::new(value))));
        Expr::Temporary(kept)
    }

    /// Moves the current tag's statements to the body.
    pub fn finish_tag(&mut self) {
        let is_deferred = self.options.caching && self.state.is_nocache() && !self.state.tag.is_never_deferred;
        let State { tag, output, .. } = &mut self.state;
        if let Some(&Line(line, _)) = tag.lines.first() {
            output.flush();
            output.swallows_newline = tag.swallows_newline && !is_deferred;
            if is_deferred {
                let lines = std::mem::take(&mut tag.lines);
                let deferred = Deferred { depth: self.depth, lines, swallows_newline: tag.swallows_newline };
                output.lines.push(Line(line, Stmt::Deferred(deferred)));
            }
            output.lines.append(&mut tag.lines);
            output.marks_newlines = self.options.has_post_filters;
            if output.marks_newlines && !output.swallows_newline {
                output.lines.push(Line(0, Stmt::Text(Text::default())));
            }
        }
        *tag =
            CurrentTag { lines: std::mem::take(&mut tag.lines), unfinished: tag.unfinished, ..CurrentTag::default() };
    }

    /// Adds a statement that runs while the page is cached, ahead of the current tag.
    pub fn emit_undeferred(&mut self, statement: Stmt) {
        let line = self.line();
        self.state.output.flush();
        self.state.output.lines.push(Line(line, statement));
    }

    /// Starts the body of a `{block}` or `{function}`, and returns the one that it interrupts. Within another tag,
    /// upstream leaves the content to that tag, and the body stays empty.
    pub fn begin_body(&mut self) -> Option<Output> {
        (self.state.tag.nesting == 0).then(|| std::mem::take(&mut self.state.output))
    }

    pub fn end_body(&mut self, outer: Option<Output>) -> Vec<Line> {
        outer.map(|outer| std::mem::replace(&mut self.state.output, outer).finish()).unwrap_or_default()
    }

    /// Opens a pair of tags. If the current tag is nocache, so is everything up to the closing one.
    pub fn open(&mut self, name: &'s [u8], opened: Opened) {
        let nocache = self.state.tag.nocache;
        self.state.nocache_depth += usize::from(nocache);
        self.state.open.push(OpenTag { name, start: self.location.outer_tag.unwrap_or(0), nocache, opened });
    }

    /// Closes the innermost pair, which must have one of these names.
    pub fn close(&mut self, names: &[&[u8]]) -> Result<OpenTag<'s>> {
        let Some(tag) = self.state.open.pop_if(|tag| names.contains(&tag.name)) else {
            if let Some(name) = self.host.plugins_tags().pop().filter(|name| names.contains(&name.as_slice())) {
                let reason = b"} that a plugin has opened is closed by the language's own tag, which smarty_native does not offer.";
                return Err(self.unsupported([b"a {", &name[..], reason].concat()));
            }
            self.log.blame_pairing();
            let Options { left_delimiter, right_delimiter, .. } = self.options;
            return Err(match self.state.open.last().map(|tag| tag.name) {
                Some(name) => self.fault([b"unclosed '", *left_delimiter, name, right_delimiter, b"' tag"].concat()),
                None => self.tag_fault("unexpected closing tag"),
            });
        };
        self.state.nocache_depth -= usize::from(tag.nocache);
        self.state.tag.nocache = tag.nocache;
        Ok(tag)
    }

    /// Goes on to the next part of the innermost pair, as `{else}` does.
    pub fn reopen(&mut self, names: &[&[u8]], name: &'s [u8]) -> Result<()> {
        let tag = self.close(names)?;
        self.state.nocache_depth += usize::from(tag.nocache);
        self.state.open.push(OpenTag { name, ..tag });
        Ok(())
    }

    pub fn finish_template(&mut self) -> Result<Unit> {
        (self.location.offset, self.location.is_after_simple_tag) = (self.source.len(), false);
        if let Some(tag) = self.state.open.pop() {
            let Options { left_delimiter, right_delimiter, .. } = self.options;
            return Err(self.fault([b"unclosed ", *left_delimiter, tag.name, right_delimiter, b" tag"].concat()));
        }
        let State { mut unit, output, is_child, epilogue, needs_plugin_files, php_values, .. } =
            std::mem::take(&mut self.state);
        (unit.main, unit.variables_are_calls) = (output.finish(), self.dialect.variables_are_values);
        if let Some(child) = is_child {
            unit.main.insert(0, Line(1, Stmt::BeginInheritance { child }));
        }
        // The template's first newline follows a `?>` too, unless upstream has put something before it.
        let has_prologue = self.options.caching || (needs_plugin_files && self.dialect.plugin_files_keep_newline);
        if let Some(Line(_, Stmt::Text(text))) = unit.main.first_mut()
            && !has_prologue
            && text.starts_with(b"\n")
        {
            *text = text[1..].into();
            unit.has_lost_newline = true;
        }
        let blocks = unit.blocks.iter_mut().map(|(_, lines)| lines);
        for lines in blocks.chain(unit.functions.iter_mut().map(|function| &mut function.body)).chain([&mut unit.main])
        {
            crate::php::join_unclosed(lines, &php_values, self.dialect)?;
        }
        unit.main.extend(epilogue);
        if self.options.has_post_filters || self.ask(|host| host.has_gained_post_filters())? {
            self.post_filter(&mut unit)?;
        }
        Ok(unit)
    }
}
