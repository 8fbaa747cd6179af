//! Tags and their attributes.

use super::{Modifier, Variable, view};
use crate::{Grammar, Kind, Node, Span, Symbol, TagForm};

/// A tag: anything between delimiters other than a comment.
///
/// ```
/// use smarty_syntax::{Grammar, Options, parse};
///
/// let tree = parse(br#"{include "head.tpl" title=$title nocache}"#, &Options::new(Grammar::Smarty5));
/// let tag = tree.root().tags().next().unwrap();
/// assert!(tag.is("include") && tag.has_flag("nocache"));
/// assert_eq!(tag.argument("file", 0).unwrap().literal_text().unwrap(), b"head.tpl");
/// assert_eq!(tag.attribute("title").unwrap().value().unwrap().text(), b"$title");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag<'t>(Node<'t>);

view!(Tag, Kind::Tag(_));

impl<'t> Tag<'t> {
    /// Which rule of the grammar the tag follows.
    #[inline]
    pub fn form(self) -> TagForm {
        if let Kind::Tag(form) = self.0.kind() { form } else { TagForm::Value }
    }

    /// Whether the tag starts with a slash.
    pub fn is_closing(self) -> bool {
        matches!(self.form(), TagForm::Closing | TagForm::SimpleClosing)
    }

    /// The name, without any slash or member; `None` for a tag that starts with a value.
    pub fn name(self) -> Option<Node<'t>> {
        self.0.parts().take(3).find(|part| part.kind() == Kind::TagName)
    }

    /// Whether this is an opening or a closing tag of a name. As for the language's own tags, the case matters only in
    /// Smarty 2, and `{else if …}` is `elseif`.
    pub fn is(self, name: &str) -> bool {
        self.name().is_some_and(|own| match self.form() {
            TagForm::ElseIf => name == "elseif",
            _ if self.0.tree().grammar() == Grammar::Smarty2 => own.text() == name.as_bytes(),
            _ => own.text().eq_ignore_ascii_case(name.as_bytes()),
        })
    }

    /// The name of the pair that this tag divides, if it is `{else}`, `{elseif}` or one of their like.
    pub fn divides(self) -> Option<&'static str> {
        const BRANCHES: [(&str, &str); 5] = [
            ("else", "if"),
            ("elseif", "if"),
            ("foreachelse", "foreach"),
            ("sectionelse", "section"),
            ("forelse", "for"),
        ];
        BRANCHES.iter().find(|(name, _)| self.is(name) && !self.is_closing()).map(|(_, pair)| *pair)
    }

    /// The `member` of `{object->member}`.
    pub fn member(self) -> Option<Node<'t>> {
        self.0.part(Kind::Name)
    }

    /// The modifiers of the tag itself, as in `{fetch|upper file=$a}` and `{setfilter}`. Those of a printed value are
    /// parts of that value.
    pub fn modifiers(self) -> impl Iterator<Item = Modifier<'t>> {
        self.0.parts().filter_map(Modifier::cast)
    }

    /// The attributes and flags, in order. The `$list` of `{foreach $list as $item}` is the first.
    pub fn attributes(self) -> impl DoubleEndedIterator<Item = Attribute<'t>> {
        self.0.parts().filter_map(Attribute::cast)
    }

    /// The attribute of a name. If the name is repeated, the last one counts.
    pub fn attribute(self, name: &str) -> Option<Attribute<'t>> {
        self.attributes().rfind(|attribute| attribute.name().is_some_and(|own| own.text() == name.as_bytes()))
    }

    /// The value of an attribute that may also be given without its name, at a position from 0.
    pub fn argument(self, name: &str, position: usize) -> Option<Node<'t>> {
        let positional = || self.attributes().nth(position).filter(|attribute| attribute.name().is_none());
        self.attribute(name).or_else(positional)?.value()
    }

    /// Whether a word stands among the attributes without a name, as `nofilter` does.
    pub fn has_flag(self, flag: &str) -> bool {
        let mut unnamed = self.attributes().filter(|attribute| attribute.name().is_none());
        unnamed.any(|attribute| attribute.value().and_then(Node::literal_text) == Some(flag.as_bytes()))
    }

    /// The value of a tag such as `{$a|upper}`, with its modifiers; `None` for an assignment and for a tag with a name.
    pub fn printed_value(self) -> Option<Node<'t>> {
        self.0.values().next().filter(|_| matches!(self.form(), TagForm::Value | TagForm::BlockRelative))
    }

    /// What `{if}`, `{elseif}` or `{while}` tests: a value or an `Assignment`, or in Smarty 2 a `Condition`.
    pub fn condition(self) -> Option<Node<'t>> {
        match self.form() {
            TagForm::If | TagForm::ElseIf | TagForm::While => {
                self.0.parts().find(|part| part.kind().is_value() || part.kind() == Kind::Assignment)
            }
            _ => self.0.part(Kind::Condition),
        }
    }

    /// The variables that the tag's grammar writes to: those of `{$a = 1}`, `{if $a = 1}`, `{for $i = …}` and
    /// `{foreach … as $key => $item}`. Variables that an attribute names, as in `{assign var=a}`, are not among them.
    pub fn targets(self) -> impl Iterator<Item = Variable<'t>> {
        let target = |part: Node<'t>| if part.kind() == Kind::Assignment { part.parts().next() } else { Some(part) };
        self.0.parts().filter_map(target).filter_map(Variable::cast).filter(|variable| variable.is_assigned())
    }

    /// Whether the tag ends with its right delimiter.
    pub fn is_terminated(self) -> bool {
        self.0.parts().next_back().is_some_and(|last| last.kind() == Kind::RightDelimiter)
    }

    /// What stands between the delimiters, white space included.
    pub fn inside(self) -> Span {
        let mut parts = self.0.parts();
        let start = parts.accept(Kind::LeftDelimiter).map_or(self.span().start, |left| left.span().end);
        let right = parts.next_back().filter(|last| last.kind() == Kind::RightDelimiter);
        start..right.map_or(self.span().end, |right| right.span().start)
    }

    /// The white space after the left delimiter, which makes text of the tag where `auto_literal` is on.
    pub fn leading_space(self) -> Option<Node<'t>> {
        self.0.children().nth(1).filter(|child| child.kind() == Kind::Whitespace)
    }

    /// The white space before the right delimiter.
    pub fn trailing_space(self) -> Option<Node<'t>> {
        self.0.children().nth_back(1).filter(|child| child.kind() == Kind::Whitespace && self.is_terminated())
    }
}

/// `name=value`, or a value or flag by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute<'t>(Node<'t>);

view!(Attribute, Kind::Attribute);

impl<'t> Attribute<'t> {
    /// The name; `None` for a flag or a positional attribute.
    #[inline]
    pub fn name(self) -> Option<Node<'t>> {
        self.0.parts().accept(Kind::Name)
    }

    /// The equals sign.
    pub fn equals(self) -> Option<Node<'t>> {
        self.0.part(Kind::Symbol(Symbol::Equals))
    }

    /// The value, or the flag's word.
    #[inline]
    pub fn value(self) -> Option<Node<'t>> {
        self.0.values().next_back()
    }
}
