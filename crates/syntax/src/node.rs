//! Walking a tree.

use std::fmt;

use crate::builder::Record;
use crate::{Error, Kind, Span, Tree};

/// A place in a [`Tree`]: a leaf, which is a piece of the source, or an inner node, which is a row of other nodes.
///
/// A node is two pointers, and is passed by value. Its [`Kind`] says what it is and which parts it has. An inner node
/// spans exactly its children, and starts with something other than white space. [`Tag`](crate::Tag) and the other
/// views name the parts of the nodes that tools need most.
///
/// ```
/// use smarty_syntax::{Grammar, Options, parse};
///
/// let tree = parse(b"{$a.b|upper}", &Options::new(Grammar::Smarty5));
/// let tag = tree.root().parts().next().unwrap();
/// assert_eq!(tag.dump(), "Tag(Value)[{ Modified[Variable[$a Key[. b]] Modifier[| upper]] }]");
/// ```
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    record: &'t Record,
}

impl<'t> Node<'t> {
    #[inline]
    pub(crate) fn new(tree: &'t Tree<'t>, record: &'t Record) -> Self {
        Self { tree, record }
    }

    /// The tree that the node belongs to.
    pub fn tree(self) -> &'t Tree<'t> {
        self.tree
    }

    /// What the node is.
    #[inline]
    pub fn kind(self) -> Kind {
        self.record.kind
    }

    /// Where the node lies in the source.
    #[inline]
    pub fn span(self) -> Span {
        self.record.start..self.record.end
    }

    /// The node's piece of the source.
    #[inline]
    pub fn text(self) -> &'t [u8] {
        &self.tree.source()[self.span()]
    }

    /// Whether the node has no children.
    #[inline]
    pub fn is_leaf(self) -> bool {
        self.record.count == 0
    }

    /// The error that a leaf of [`Kind::Error`] stands for.
    #[inline]
    pub fn error(self) -> Option<&'t Error> {
        (self.kind() == Kind::Error).then(|| &self.tree.errors()[self.record.first as usize])
    }

    /// Whether there is a syntax error anywhere within the node.
    pub fn has_error(self) -> bool {
        !self.tree.errors().is_empty() && self.descendants().any(|node| node.kind() == Kind::Error)
    }

    #[inline]
    fn child_records(self) -> &'t [Record] {
        if self.is_leaf() {
            &[]
        } else {
            &self.tree.records[self.record.first as usize..][..self.record.count as usize]
        }
    }

    /// The children, white space included.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        self.child_records().iter().map(move |record| Self::new(self.tree, record))
    }

    /// The children other than white space.
    #[inline]
    pub fn parts(self) -> Parts<'t> {
        Parts { tree: self.tree, records: self.child_records() }
    }

    /// The first child of a kind.
    pub fn part(self, kind: Kind) -> Option<Self> {
        self.parts().find(|part| part.kind() == kind)
    }

    /// The children that are [values](Kind::is_value): the operands of an operation, or the arguments in a list.
    pub fn values(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.parts().filter(|part| part.kind().is_value())
    }

    pub(crate) fn child_at(self, offset: usize) -> Option<Self> {
        let children = self.child_records();
        children.get(children.partition_point(|child| child.end <= offset)).map(|child| Self::new(self.tree, child))
    }

    /// The node and all below it, each before its children, in the order of the source.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let mut levels = vec![std::slice::from_ref(self.record).iter()];
        std::iter::from_fn(move || {
            loop {
                let Some(record) = levels.last_mut()?.next() else {
                    levels.pop();
                    continue;
                };
                let node = Self::new(self.tree, record);
                levels.extend((!node.is_leaf()).then(|| node.child_records().iter()));
                return Some(node);
            }
        })
    }

    /// The leaves within the node, in the order of the source.
    pub fn leaves(self) -> impl Iterator<Item = Self> {
        self.descendants().filter(|node| node.is_leaf())
    }

    fn index(self) -> usize {
        (std::ptr::from_ref(self.record).addr() - self.tree.records.as_ptr().addr()) / size_of::<Record>()
    }

    /// The node that this one is a child of; `None` for the root.
    pub fn parent(self) -> Option<Self> {
        self.tree.parent_of(self.index()).map(|record| Self::new(self.tree, record))
    }

    /// The node, its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    /// The parent's parts before this node, and those after it.
    fn neighbours(self) -> Option<[Parts<'t>; 2]> {
        let parent = self.parent()?;
        let (all, own) = (parent.child_records(), self.index() - parent.record.first as usize);
        Some([&all[..own], &all[own + 1..]].map(|records| Parts { tree: self.tree, records }))
    }

    /// The parent's next part, passing over white space.
    pub fn next_part(self) -> Option<Self> {
        self.neighbours().and_then(|[_, mut after]| after.next())
    }

    /// The parent's previous part, passing over white space.
    pub fn previous_part(self) -> Option<Self> {
        self.neighbours().and_then(|[mut before, _]| before.next_back())
    }

    /// The structure on one line, for tests and for learning the tree's shape. An inner node shows as its kind and its
    /// parts in brackets, a leaf as its text, an error as `!`, and skipped text as `Skipped[…]`.
    pub fn dump(self) -> String {
        let text = String::from_utf8_lossy(self.text());
        match self.kind() {
            Kind::Error => format!("!{text}"),
            Kind::Skipped => format!("Skipped[{text}]"),
            _ if self.is_leaf() => text.into_owned(),
            kind => format!("{kind:?}[{}]", Vec::from_iter(self.parts().map(Self::dump)).join(" ")),
        }
    }
}

/// Nodes are equal if they are the same place in the same tree.
impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.record, other.record)
    }
}

impl Eq for Node<'_> {}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:?}@{:?}", self.kind(), self.span())
    }
}

/// The children of a node other than white space, as an iterator that can look ahead.
#[derive(Clone)]
pub struct Parts<'t> {
    tree: &'t Tree<'t>,
    records: &'t [Record],
}

impl<'t> Parts<'t> {
    /// The next part, without taking it.
    #[inline]
    pub fn peek(&self) -> Option<Node<'t>> {
        self.clone().next()
    }

    /// Whether the next part is of a kind.
    #[inline]
    pub fn is_next(&self, kind: Kind) -> bool {
        self.peek().is_some_and(|part| part.kind() == kind)
    }

    /// Takes the next part if its kind is one that is wanted.
    #[inline]
    pub fn next_if(&mut self, is_wanted: impl FnOnce(Kind) -> bool) -> Option<Node<'t>> {
        let mut ahead = self.clone();
        ahead.next().filter(|part| is_wanted(part.kind())).inspect(|_| self.records = ahead.records)
    }

    /// Takes the next part if it is of a kind.
    #[inline]
    pub fn accept(&mut self, kind: Kind) -> Option<Node<'t>> {
        self.next_if(|next| next == kind)
    }
}

impl<'t> Iterator for Parts<'t> {
    type Item = Node<'t>;

    #[inline]
    fn next(&mut self) -> Option<Node<'t>> {
        loop {
            let record = self.records.split_off_first()?;
            if !matches!(record.kind, Kind::Whitespace) {
                return Some(Node::new(self.tree, record));
            }
        }
    }
}

impl DoubleEndedIterator for Parts<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        loop {
            let record = self.records.split_off_last()?;
            if !matches!(record.kind, Kind::Whitespace) {
                return Some(Node::new(self.tree, record));
            }
        }
    }
}
