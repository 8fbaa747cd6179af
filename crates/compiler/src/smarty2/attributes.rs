//! `name=value` pairs.

use rustc_hash::FxHashMap;
use smarty_syntax::{Attribute, Kind, Node, Parts};

use super::Smarty2Lowerer;
use super::tags::NamedTag;
use super::values::{self, float, single};
use crate::error::Result;
use crate::flat_expr::Pieces;
use crate::ir::{Entries, Expr};

/// A tag's attributes, in the order of first mention.
#[derive(Default)]
pub struct Attributes<'s>(pub Vec<(&'s [u8], Pieces)>);

impl Attributes<'_> {
    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(known, _)| *known == name.as_bytes())
    }
}

/// All that follows a tag's name.
pub fn attributes<'t>(lowerer: &mut Smarty2Lowerer, tag: &NamedTag<'t>) -> Result<Attributes<'t>> {
    if tag.attribute_text().is_empty() {
        lowerer.ask(|host| host.lacks_attributes())?;
    }
    pairs(lowerer, tag.rest.clone())
}

/// The attributes among a node's parts. All are checked before the first value is lowered.
pub fn pairs<'t>(lowerer: &mut Smarty2Lowerer, parts: Parts<'t>) -> Result<Attributes<'t>> {
    let (mut written, mut positions) = (Vec::<(&[u8], Node)>::new(), FxHashMap::default());
    for attribute in parts.filter_map(Attribute::cast) {
        crate::limits::checkpoint();
        lowerer.check_parts(attribute.node())?;
        let Some((name, value)) = attribute.name().map(Node::text).zip(attribute.value()) else { continue };
        let position = *positions.entry(name).or_insert(written.len());
        match written.get_mut(position) {
            Some(earlier) => earlier.1 = value,
            None => written.push((name, value)),
        }
    }
    let attribute = |(name, value)| Ok((name, attribute_value(lowerer, value)?));
    written.into_iter().map(attribute).collect::<Result<_>>().map(Attributes)
}

/// What is not a value is text, as if it were in double quotes.
pub fn attribute_value(lowerer: &mut Smarty2Lowerer, value: Node) -> Result<Pieces> {
    lowerer.depth = 0;
    match (value.kind(), value.text()) {
        (Kind::BareText, b"true" | b"yes" | b"on") => Ok(single(Expr::bool(true))),
        (Kind::BareText, b"false" | b"no" | b"off") => Ok(single(Expr::bool(false))),
        (Kind::BareText, b"null") => Ok(single(Expr::NULL)),
        (Kind::BareText, text) => Ok(single(float(text).map_or_else(|| Expr::Quoted(text.into()), Expr::Literal))),
        (Kind::Unquoted, _) => values::interpolated(lowerer, value, |text| text.into()),
        _ => values::value(lowerer, value),
    }
}

pub fn take(lowerer: &Smarty2Lowerer, attributes: &mut Attributes, name: &str) -> Result<Option<Expr>> {
    let position = attributes.0.iter().position(|(known, _)| *known == name.as_bytes());
    position.map(|position| lowerer.resolve(attributes.0.remove(position).1)).transpose()
}

pub fn entries(lowerer: &Smarty2Lowerer, attributes: Attributes) -> Result<Entries> {
    attributes.0.into_iter().map(|(name, value)| Ok((Some(Expr::text(name)), lowerer.resolve(value)?))).collect()
}
