//! `name=value` pairs.

use rustc_hash::FxHashMap;

use super::Compiler;
use super::scan::{is_space, is_word};
use super::syntax::{Access, Reader};
use super::values::{float, single};
use crate::error::Result;
use crate::ir::{Entries, Expr};
use crate::parser::Pieces;

/// A tag's attributes, in the order of first mention.
#[derive(Default)]
pub struct Attributes<'s>(pub Vec<(&'s [u8], Pieces)>);

impl Attributes<'_> {
    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(known, _)| *known == name.as_bytes())
    }
}

/// An equals sign, or what runs up to one or to a space. Quotes and a method's arguments may hold both.
pub fn next_token<'s>(reader: &mut Reader<'s>) -> Option<&'s [u8]> {
    let method_call = |reader: &mut Reader| {
        reader.variable().filter(|variable| matches!(variable.accesses.last(), Some((Access::Call(_), _)))).map(drop)
    };
    loop {
        crate::limits::checkpoint();
        let start = reader.rest;
        while reader.attempt(method_call).is_some()
            || reader.quoted().is_some()
            || reader.take_while(|byte| !is_space(byte) && !b"'\"=".contains(&byte)).is_some()
        {}
        match reader.since(start) {
            b"" if reader.take(1)? != b"=" => {}
            _ => return Some(reader.since(start)),
        }
    }
}

impl Compiler<'_> {
    /// All that follows a tag's name.
    pub fn attributes<'s>(&mut self, text: &'s [u8]) -> Result<Attributes<'s>> {
        if text.is_empty() {
            self.ask(|host| host.lacks_attributes())?;
        }
        self.pairs(text)
    }

    pub fn pairs<'s>(&mut self, text: &'s [u8]) -> Result<Attributes<'s>> {
        let (mut reader, mut written) = (Reader::new(text), Vec::<(&[u8], &[u8])>::new());
        let mut positions = FxHashMap::default();
        while let Some(name) = next_token(&mut reader) {
            crate::limits::checkpoint();
            if !is_word(name) {
                return Err(self.fault([b"invalid attribute name: '", name, b"'"].concat()));
            }
            if next_token(&mut reader) != Some(b"=") {
                return Err(self.fault([b"expecting '=' after attribute name '", name, b"'"].concat()));
            }
            let value = match next_token(&mut reader) {
                None => return Err(self.fault("missing attribute value")),
                Some(b"=") => return Err(self.fault("'=' cannot be an attribute value")),
                Some(value) => value,
            };
            let position = *positions.entry(name).or_insert(written.len());
            match written.get_mut(position) {
                Some(earlier) => earlier.1 = value,
                None => written.push((name, value)),
            }
        }
        let attribute = |(name, value)| Ok((name, self.attribute_value(value)?));
        written.into_iter().map(attribute).collect::<Result<_>>().map(Attributes)
    }

    /// What is not a value is text, as if it were in double quotes.
    pub fn attribute_value(&mut self, written: &[u8]) -> Result<Pieces> {
        self.depth = 0;
        let mut reader = Reader::new(written);
        match (written, reader.value()) {
            (b"true" | b"yes" | b"on", _) => Ok(single(Expr::bool(true))),
            (b"false" | b"no" | b"off", _) => Ok(single(Expr::bool(false))),
            (b"null", _) => Ok(single(Expr::NULL)),
            (_, Some(value)) if reader.rest.is_empty() => self.value(&value),
            _ => match float(written) {
                Some(number) => Ok(single(Expr::Literal(number))),
                None => self.interpolated(written, |text| text.into()),
            },
        }
    }

    pub fn take(&self, attributes: &mut Attributes, name: &str) -> Result<Option<Expr>> {
        let position = attributes.0.iter().position(|(known, _)| *known == name.as_bytes());
        position.map(|position| self.resolve(attributes.0.remove(position).1)).transpose()
    }

    pub fn entries(&self, attributes: Attributes) -> Result<Entries> {
        attributes.0.into_iter().map(|(name, value)| Ok((Some(Expr::text(name)), self.resolve(value)?))).collect()
    }
}
