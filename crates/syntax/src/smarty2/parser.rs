//! The parser's state, and the steps that all its rules are made of.
//!
//! A rule returns `None` if the text is not what it reads. [`Parser::attempt`] then takes back what the rule has added.

use crate::builder::Builder;
use crate::chars::{space_length, word_length};
use crate::{Kind, Symbol, checkpoint};

/// How deep method calls may stand in each other's arguments.
const DEEPEST_CALL: usize = 8;

/// Reads from the end of the tree's last leaf.
pub struct Parser<'p> {
    /// The source, up to the end of the text that is being read.
    pub source: &'p [u8],
    pub tree: &'p mut Builder,
    /// How many more calls may open.
    pub calls: usize,
    /// How many operators, steps or modifiers may stand in a row.
    pub longest_row: usize,
    /// A row has been longer. Every row then ends at once, and the tag is refused.
    pub is_too_deep: bool,
    /// Whether a single and a double quote have been found unclosed among the attributes. Later ones then are too.
    pub has_stray_quote: [bool; 2],
}

impl<'p> Parser<'p> {
    pub fn new(source: &'p [u8], tree: &'p mut Builder) -> Self {
        Self {
            source,
            tree,
            calls: DEEPEST_CALL,
            longest_row: usize::MAX,
            is_too_deep: false,
            has_stray_quote: [false; 2],
        }
    }

    #[inline]
    pub fn rest(&self) -> &'p [u8] {
        &self.source[self.tree.position()..]
    }

    /// Runs a rule on just the text from here up to `end`.
    pub fn up_to<T>(&mut self, end: usize, rule: impl FnOnce(&mut Self) -> T) -> T {
        let (source, calls) = (self.source, self.calls);
        self.source = &source[..end];
        let outcome = rule(self);
        (self.source, self.calls) = (source, calls);
        outcome
    }

    /// Counts one more turn of the loop that reads a row, and returns whether the row may go on.
    #[inline]
    pub fn may_go_on(&mut self, turns: &mut usize) -> bool {
        checkpoint();
        self.is_too_deep |= *turns > self.longest_row;
        *turns += 1;
        !self.is_too_deep
    }

    /// Reads something, or else stays where it is.
    #[inline]
    pub fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        checkpoint();
        let (snapshot, calls) = (self.tree.snapshot(), self.calls);
        let outcome = rule(self);
        if outcome.is_none() {
            self.tree.restore(snapshot);
            self.calls = calls;
        }
        outcome
    }

    /// Makes a node of what a rule reads, or else stays where it is.
    #[inline]
    pub fn node(&mut self, kind: Kind, rule: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let start = self.tree.start();
        self.attempt(rule).map(|()| self.tree.finish(start, kind))
    }

    /// Takes a leaf of at least one byte.
    #[inline]
    pub fn take(&mut self, kind: Kind, length: usize) -> Option<()> {
        (length > 0).then(|| self.tree.take(kind, length))
    }

    #[inline]
    pub fn accept(&mut self, text: &str, symbol: Symbol) -> Option<()> {
        self.rest().starts_with(text.as_bytes()).then(|| self.tree.take(Kind::Symbol(symbol), text.len()))
    }

    #[inline]
    pub fn spaces(&mut self) {
        self.tree.take(Kind::Whitespace, space_length(self.rest()));
    }

    #[inline]
    pub fn word(&mut self, kind: Kind) -> Option<()> {
        self.take(kind, word_length(self.rest()))
    }

    /// Passes over all that is left.
    pub fn skip_rest(&mut self) {
        self.spaces();
        self.tree.leaf(Kind::Skipped, self.source.len());
    }
}
