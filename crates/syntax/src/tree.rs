//! A parsed template.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::builder::{Builder, Record};
use crate::{Error, Grammar, Node, Pairs};

/// A parsed template: its source, its [nodes](Node) and its syntax [errors](Error).
///
/// The tree is lossless. Its leaves, in order, are the source, whatever the bytes and however many errors they have. So
/// a tool changes a template by replacing the [spans](Node::span) of nodes, and all else stays as it was written. Line
/// ends are not normalised. A tree borrows its source until [`Tree::into_owned`] is called.
///
/// ```
/// use smarty_syntax::{Grammar, Kind, Options, parse};
///
/// let tree = parse(b"{include file='a.tpl' title=$page.}", &Options::new(Grammar::Smarty5));
/// assert_eq!(tree.errors().len(), 1);
///
/// // What is being typed at the cursor?
/// let dot = tree.leaf_before(34).unwrap();
/// assert_eq!(dot.parent().unwrap().kind(), Kind::Key);
/// assert!(dot.enclosing_tag().unwrap().is("include"));
/// ```
#[derive(Clone, Debug)]
pub struct Tree<'s> {
    source: Cow<'s, [u8]>,
    grammar: Grammar,
    /// The root is the last.
    pub(crate) records: Vec<Record>,
    errors: Vec<Error>,
    /// The index of each node's parent. The compiler never asks, so the list is made on demand.
    parents: OnceLock<Vec<u32>>,
}

impl<'s> Tree<'s> {
    /// A tree that has no nodes until [`Tree::fill`] is called.
    pub(crate) fn new(source: &'s [u8], grammar: Grammar) -> Self {
        Self { source: source.into(), grammar, records: Vec::new(), errors: Vec::new(), parents: OnceLock::new() }
    }

    /// Replaces the nodes with those of a builder, which gets the old lists to use again.
    pub(crate) fn fill(&mut self, builder: &mut Builder) {
        builder.finish_root();
        self.records.clear();
        self.errors.clear();
        self.parents.take();
        std::mem::swap(&mut self.records, &mut builder.records);
        std::mem::swap(&mut self.errors, &mut builder.errors);
    }

    /// The same tree with its own copy of the source.
    pub fn into_owned(self) -> Tree<'static> {
        let Self { source, grammar, records, errors, parents } = self;
        Tree { source: source.into_owned().into(), grammar, records, errors, parents }
    }

    /// The text that was parsed.
    #[inline]
    pub fn source(&self) -> &[u8] {
        &self.source
    }

    /// The grammar that it was parsed by.
    pub fn grammar(&self) -> Grammar {
        self.grammar
    }

    /// The node that holds all others.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node::new(self, &self.records[self.records.len() - 1])
    }

    /// Every syntax error, in the order of the source. A tag of Smarty 3.1 or later has at most one.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The texts of the leaves, joined. That is the source.
    pub fn print(&self) -> Vec<u8> {
        self.root().leaves().flat_map(Node::text).copied().collect()
    }

    /// The leaf that holds the byte at an offset; `None` at or past the end of the source.
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_>> {
        let mut node = Some(self.root()).filter(|root| root.span().contains(&offset))?;
        while let Some(child) = node.child_at(offset) {
            node = child;
        }
        Some(node)
    }

    /// The leaf that holds the byte before an offset, which is what has just been typed at a cursor.
    pub fn leaf_before(&self, offset: usize) -> Option<Node<'_>> {
        self.leaf_at(offset.checked_sub(1)?)
    }

    /// Matches the opening and closing tags. This walks the whole tree, so keep the result.
    pub fn pairs(&self) -> Pairs<'_> {
        Pairs::of(self)
    }

    pub(crate) fn parent_of(&self, index: usize) -> Option<&Record> {
        let parents = self.parents.get_or_init(|| {
            let mut parents = vec![u32::MAX; self.records.len()];
            for (parent, record) in self.records.iter().enumerate().filter(|(_, record)| record.count > 0) {
                parents[record.first as usize..][..record.count as usize].fill(parent as u32);
            }
            parents
        });
        self.records.get(parents[index] as usize)
    }
}
