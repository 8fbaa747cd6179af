//! What a rule reads.

use smarty_syntax::{Call, Kind, Modifier, Node, Pairs, Span, Tag, Tree, Variable};

use crate::lint::names::name_of;
use crate::lint::{Edit, Settings};

/// A parsed template and its settings, as the rules of an upgrade see them. Its iterators leave out the tags that have a syntax
/// error, so a rule can count on every node having all its parts.
pub struct Template<'t> {
    pub tree: &'t Tree<'t>,
    pub settings: &'t Settings,
    pub pairs: Pairs<'t>,
    nodes: Vec<Node<'t>>,
}

/// A modifier or a call of a function, which are the same thing in Smarty 5.
#[derive(Clone, Copy)]
pub struct FunctionUse<'t> {
    pub name: &'t str,
    pub name_node: Node<'t>,
    /// The `Modifier` or the `Call`.
    pub node: Node<'t>,
}

impl<'t> FunctionUse<'t> {
    pub fn is_call(self) -> bool {
        self.node.kind() == Kind::Call
    }

    /// The values in the parentheses, or after the colons.
    pub fn arguments(self) -> Vec<Node<'t>> {
        self.node.part(Kind::Arguments).unwrap_or(self.node).values().collect()
    }
}

impl<'t> Template<'t> {
    /// `is_wanted` may leave out further children of the root.
    pub fn new(tree: &'t Tree<'t>, settings: &'t Settings, is_wanted: impl Fn(Node) -> bool) -> Self {
        let items = tree.root().parts().filter(|item| !item.has_error() && is_wanted(*item));
        Self { tree, settings, pairs: tree.pairs(), nodes: items.flat_map(Node::descendants).collect() }
    }

    pub fn source(&self) -> &'t [u8] {
        self.tree.source()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node<'t>> {
        self.nodes.iter().copied()
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = Node<'t>> {
        self.nodes().filter(move |node| node.kind() == kind)
    }

    /// The tags that are not closing tags.
    pub fn tags(&self) -> impl Iterator<Item = Tag<'t>> {
        self.nodes().filter_map(Tag::cast).filter(|tag| !tag.is_closing())
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable<'t>> {
        self.nodes().filter_map(Variable::cast)
    }

    pub fn function_uses(&self) -> impl Iterator<Item = FunctionUse<'t>> {
        self.nodes().filter_map(|node| {
            let name_node = match node.kind() {
                Kind::Modifier => Modifier::cast(node)?.name()?,
                Kind::Call => Call::cast(node)?.name(),
                _ => return None,
            };
            Some(FunctionUse { name: name_of(name_node), name_node, node })
        })
    }

    pub fn modifiers(&self) -> impl Iterator<Item = FunctionUse<'t>> {
        self.function_uses().filter(|function| !function.is_call())
    }

    /// A text between the application's delimiters.
    pub fn delimited(&self, inside: &str) -> String {
        format!("{}{inside}{}", self.settings.left_delimiter, self.settings.right_delimiter)
    }

    /// A tag that prints nothing. In every version, it keeps what stands before it from acting on the white space after it.
    pub fn separator(&self) -> String {
        self.delimited("''")
    }
}

/// The span of the root's child that holds an offset.
pub fn item_at(tree: &Tree, offset: usize) -> Option<Span> {
    tree.leaf_at(offset)?.ancestors().find(|node| node.parent() == Some(tree.root())).map(Node::span)
}

pub fn parent_kind(node: Node) -> Option<Kind> {
    node.parent().map(Node::kind)
}

/// The name of the attribute that a node is the value of.
pub fn attribute_name(value: Node<'_>) -> Option<&str> {
    smarty_syntax::Attribute::cast(value.parent()?)?.name().map(name_of)
}

/// Deletes a node along with the white space before it.
pub fn delete_with_space(node: Node) -> Edit {
    Edit::delete(node.previous_part().map_or(node.span().start, |before| before.span().end)..node.span().end)
}

/// The length of the line end that a text starts with; 0 if there is none.
pub fn line_end_length(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}
