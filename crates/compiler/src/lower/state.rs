//! What a template's tags have built so far.
//!
//! Upstream's tags become PHP between `<?php` and `?>`, and PHP drops one newline after a `?>`. So most tags
//! *swallow* a newline that follows them, and those that print do not.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::ModifierCall;
use crate::Text;
use crate::bytecode::{Block, Callee, Constant};
use crate::ir::{BlockCall, Entries, Expr, Line, Name, Stmt, Unit};
use crate::php::Spellings;
use crate::tags::mentions::Mentions;

/// What the tags of a template have built so far, and what later tags need to know of earlier ones.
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
    pub filters: Vec<Vec<ModifierCall<'s>>>,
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
    pub lines: Vec<Line>,
    /// Text that is stripped, or not, as one piece.
    text: Vec<u8>,
    text_is_stripped: bool,
    pub swallows_newline: bool,
    /// Post-filters are to see the newlines that PHP drops.
    pub marks_newlines: bool,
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
    pub swallows_newline: bool,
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
    pub fn flush(&mut self) {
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
