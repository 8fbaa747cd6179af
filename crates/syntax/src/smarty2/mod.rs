//! Smarty 2's grammar.
//!
//! A template is first cut into text and tags, and a tag ends at the first right delimiter, even one in quotes. The
//! inside of each tag is then read by trial, because what is not a value is often taken as text instead.
//!
//! Smarty 2 also reads its language from texts that are not templates, and the functions here parse those. The root of
//! such a tree has the parts that they describe.

mod conditions;
mod parser;
mod tags;
mod template;
mod values;

pub(crate) use template::{MissingEnds, read_piece};

use crate::builder::Builder;
use crate::{Grammar, Kind, Tree};
use parser::Parser;

/// Parses what would stand between a tag's delimiters, into one `Tag` without delimiters.
pub fn parse_tag(text: &[u8]) -> Tree<'_> {
    parse_by(text, |parser| {
        let (start, form) = (parser.tree.start(), parser.tag_inside());
        parser.tree.finish(start, Kind::Tag(form));
    })
}

/// Parses what would follow a tag's name, into `Attribute`s. Compiler functions ask for this.
pub fn parse_attributes(text: &[u8]) -> Tree<'_> {
    parse_by(text, |parser| parser.attributes())
}

/// Parses `|a|b:c`, into `Modifier`s. An application gives its default modifiers so.
pub fn parse_modifiers(text: &[u8]) -> Tree<'_> {
    parse_by(text, |parser| _ = parser.modifiers())
}

fn parse_by(text: &[u8], rule: impl FnOnce(&mut Parser)) -> Tree<'_> {
    let (mut builder, mut tree) = (Builder::default(), Tree::new(text, Grammar::Smarty2));
    rule(&mut Parser::new(text, &mut builder));
    builder.leaf(Kind::Skipped, text.len());
    tree.fill(&mut builder);
    tree
}
