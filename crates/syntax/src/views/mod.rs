//! Typed views of nodes, which name their parts. Each works for both grammars. A part that a faulty tag lacks is `None`.

mod tag;
mod values;

pub use tag::{Attribute, Tag};
pub use values::{Call, Modifier, Variable};

use crate::{Kind, Node};

/// Gives a view its conversions from and to [`Node`].
macro_rules! view {
    ($view:ident, $kinds:pat) => {
        impl<'t> $view<'t> {
            /// The view of a node, if the node is of the right kind.
            #[inline]
            pub fn cast(node: Node<'t>) -> Option<Self> {
                matches!(node.kind(), $kinds).then_some(Self(node))
            }

            /// The node that is viewed.
            #[inline]
            pub fn node(self) -> Node<'t> {
                self.0
            }

            /// Where the node lies in the source.
            #[inline]
            pub fn span(self) -> crate::Span {
                self.0.span()
            }
        }
    };
}
use view;

impl<'t> Node<'t> {
    /// The tags at or below this node, in the order of the source. That includes tags within tags and strings, and
    /// those of `{literal}` and `{php}`.
    pub fn tags(self) -> impl Iterator<Item = Tag<'t>> {
        self.descendants().filter_map(Tag::cast)
    }

    /// The modifiers at or below this node, in the order of the source.
    pub fn modifiers(self) -> impl Iterator<Item = Modifier<'t>> {
        self.descendants().filter_map(Modifier::cast)
    }

    /// The variables at or below this node, in the order of the source.
    pub fn variables(self) -> impl Iterator<Item = Variable<'t>> {
        self.descendants().filter_map(Variable::cast)
    }

    /// The calls of functions at or below this node, in the order of the source.
    pub fn calls(self) -> impl Iterator<Item = Call<'t>> {
        self.descendants().filter_map(Call::cast)
    }

    /// The innermost tag that this node is, or lies in.
    pub fn enclosing_tag(self) -> Option<Tag<'t>> {
        self.ancestors().find_map(Tag::cast)
    }

    /// Where the text of a value lies, without any quotes, if the value is a word, a number, or a string without
    /// variables or tags. A string that lacks its closing quote counts too.
    pub fn literal_span(self) -> Option<crate::Span> {
        let span = self.span();
        match self.kind() {
            Kind::Word | Kind::BareText | Kind::Number => Some(span),
            Kind::SingleQuoted => Some(span.start + 1..span.end - 1),
            Kind::DoubleQuoted => {
                self.parts().try_fold(span.start + 1..span.start + 1, |text, part| match part.kind() {
                    Kind::StringText => Some(text.start..part.span().end),
                    Kind::Symbol(_) | Kind::Error => Some(text),
                    _ => None,
                })
            }
            _ => None,
        }
    }

    /// The text at [`Node::literal_span`], as it is written: backslashes are not resolved.
    pub fn literal_text(self) -> Option<&'t [u8]> {
        self.literal_span().map(|span| &self.tree().source()[span])
    }
}
