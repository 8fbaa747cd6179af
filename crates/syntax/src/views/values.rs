//! Modifiers, variables and calls.

use super::view;
use crate::{Kind, Node, Symbol};

/// `|name:argument:argument`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modifier<'t>(Node<'t>);

view!(Modifier, Kind::Modifier);

impl<'t> Modifier<'t> {
    /// The name.
    #[inline]
    pub fn name(self) -> Option<Node<'t>> {
        self.0.part(Kind::Name)
    }

    /// The `@` before the name. Without it, Smarty 2 modifies each element of an array; later versions ignore it.
    pub fn at_sign(self) -> Option<Node<'t>> {
        self.0.part(Kind::Symbol(Symbol::At))
    }

    /// The values after the colons.
    pub fn arguments(self) -> impl DoubleEndedIterator<Item = Node<'t>> + Clone {
        self.0.values()
    }

    /// The value that the first modifier of this chain is applied to; `None` for the modifiers of a tag itself.
    pub fn subject(self) -> Option<Node<'t>> {
        self.0.parent().filter(|parent| parent.kind() == Kind::Modified)?.parts().next()
    }
}

/// A variable, with the keys, indexes and members below it.
///
/// ```
/// use smarty_syntax::{Grammar, Options, parse};
///
/// let tree = parse(b"{$smarty.config.title}", &Options::new(Grammar::Smarty2));
/// let variable = tree.root().variables().next().unwrap();
/// assert_eq!(variable.name().unwrap(), b"smarty");
/// assert!(variable.keys().map(|key| key.text()).eq([&b"config"[..], b"title"]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable<'t>(Node<'t>);

view!(Variable, Kind::Variable | Kind::Target);

impl<'t> Variable<'t> {
    /// The leaf `$name`.
    pub fn name_node(self) -> Option<Node<'t>> {
        self.0.parts().accept(Kind::VariableName)
    }

    /// The name without its `$`; `None` if the name is missing, or is put together as in `$name_{$index}`.
    pub fn name(self) -> Option<&'t [u8]> {
        let mut parts = self.0.parts();
        let written = parts.accept(Kind::VariableName).filter(|_| !parts.is_next(Kind::Embedded))?.text();
        Some(written.strip_prefix(b"$").unwrap_or(written)).filter(|name| !name.is_empty())
    }

    /// Whether the variable is a [`Kind::Target`], which is written to and not read.
    pub fn is_assigned(self) -> bool {
        self.0.kind() == Kind::Target
    }

    /// The [steps](Kind::is_step) after the name.
    pub fn steps(self) -> impl DoubleEndedIterator<Item = Node<'t>> + Clone {
        self.0.parts().filter(|part| part.kind().is_step())
    }

    /// The names in the leading `.name` steps, up to the first step of another sort.
    pub fn keys(self) -> impl Iterator<Item = Node<'t>> {
        self.steps().map_while(|step| step.part(Kind::Name).filter(|_| step.kind() == Kind::Key))
    }
}

/// A call of a function: a [`Kind::Call`], or in a Smarty 2 condition a [`Kind::Word`] before a parenthesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call<'t>(Node<'t>);

impl<'t> Call<'t> {
    /// The view of a node, if the node is a call. In Smarty 2 that node is the function's name.
    pub fn cast(node: Node<'t>) -> Option<Self> {
        let is_called_word = || {
            node.next_part().is_some_and(|next| next.kind() == Kind::Symbol(Symbol::OpenParen))
                && ![&b"xor"[..], b"by"].iter().any(|word| node.text().eq_ignore_ascii_case(word))
        };
        (node.kind() == Kind::Call || node.kind() == Kind::Word && is_called_word()).then_some(Self(node))
    }

    /// The node that is viewed.
    pub fn node(self) -> Node<'t> {
        self.0
    }

    /// The function's name.
    pub fn name(self) -> Node<'t> {
        self.0.parts().next().unwrap_or(self.0)
    }

    /// The arguments; `None` in Smarty 2, whose conditions are flat rows of tokens.
    pub fn arguments(self) -> Option<impl DoubleEndedIterator<Item = Node<'t>> + Clone> {
        self.0.part(Kind::Arguments).map(Node::values)
    }
}
