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
}

impl<'p> Parser<'p> {
    pub fn new(source: &'p [u8], tree: &'p mut Builder) -> Self {
        Self { source, tree, calls: DEEPEST_CALL }
    }

    #[inline]
    pub fn rest(&self) -> &'p [u8] {
        &self.source[self.tree.position()..]
    }

    /// A parser for the text from here up to `end`.
    pub fn up_to(&mut self, end: usize) -> Parser<'_> {
        Parser::new(&self.source[..end], self.tree)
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
