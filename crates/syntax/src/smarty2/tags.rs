//! The inside of a tag, and its attributes.

use super::parser::Parser;
use crate::chars::{is_space, is_word, quoted_length, space_length};
use crate::{ErrorKind, Kind, Span, Symbol, TagForm, checkpoint};

impl Parser<'_> {
    /// Reads all that stands between the delimiters, which has no white space around it.
    pub fn tag_inside(&mut self) -> TagForm {
        let inside = self.tree.position()..self.source.len();
        let is_closing = self.accept("/", Symbol::Slash).is_some();
        let is_named = self.identifier(Kind::TagName).is_some();
        let has_member = is_named
            && self
                .attempt(|parser| parser.accept("->", Symbol::Arrow).and_then(|()| parser.identifier(Kind::Name)))
                .is_some();
        let name = &self.source[inside.start..self.tree.position()];
        let after_name = self.tree.snapshot();
        let is_read = if is_named {
            self.modifiers();
            true
        } else {
            !is_closing && self.value().is_some()
        };
        if !is_read || self.rest().first().is_some_and(|next| !is_space(*next)) {
            let message = [b"unrecognized tag: ", &self.source[inside.clone()]].concat();
            self.tree.error(ErrorKind::Unexpected, inside.clone(), inside.start, message);
        } else if is_named && (has_member || !is_closing) {
            self.spaces();
            match name {
                b"if" | b"elseif" => self.condition(inside.start..inside.start + name.len()),
                b"else" | b"foreachelse" | b"sectionelse" | b"ldelim" | b"rdelim" | b"strip" => {}
                b"include" => {
                    self.unnamed_file();
                    self.attributes();
                }
                _ => self.attributes(),
            }
        }
        if self.is_too_deep {
            self.tree.restore(after_name);
            self.tree.error(ErrorKind::TooDeep, inside.clone(), inside.start, "the expression is too deep");
        }
        // Whatever follows a value, or the name of a tag that takes no attributes, is ignored.
        self.skip_rest();
        match (is_closing, is_named) {
            (true, _) => TagForm::Closing,
            (_, true) => TagForm::Named,
            _ => TagForm::Value,
        }
    }

    /// A word that does not start with a digit.
    fn identifier(&mut self, kind: Kind) -> Option<()> {
        self.rest().first().filter(|first| !first.is_ascii_digit()).and_then(|_| self.word(kind))
    }

    /// The path in the first Smarty's `{include header.tpl}`.
    fn unnamed_file(&mut self) {
        self.node(Kind::Attribute, |parser| {
            let token = parser.next_token()?;
            let after = &parser.source[token.end..];
            let is_path = &parser.source[token.clone()] != b"=" && !after[space_length(after)..].starts_with(b"=");
            is_path.then(|| parser.attribute_value(token.end))
        });
    }

    /// Reads `name=value` pairs, up to the end or to the first error.
    pub fn attributes(&mut self) {
        while let Some(name) = self.next_token() {
            let start = self.tree.start();
            let outcome = self.attribute(name);
            let is_valid = outcome.is_ok();
            if let Err((span, message)) = outcome {
                self.tree.error(ErrorKind::InvalidAttributes, span.clone(), span.start, message);
            }
            self.tree.finish(start, Kind::Attribute);
            if !is_valid {
                return;
            }
        }
    }

    fn attribute(&mut self, name: Span) -> Result<(), (Span, Vec<u8>)> {
        let source = self.source;
        let about_name = |before: &[u8]| Err((name.clone(), [before, &source[name.clone()], b"'"].concat()));
        if !is_word(&source[name.clone()]) {
            return about_name(b"invalid attribute name: '");
        }
        self.tree.leaf(Kind::Name, name.end);
        if self.next_token().is_none_or(|token| &source[token] != b"=") {
            return about_name(b"expecting '=' after attribute name '");
        }
        self.accept("=", Symbol::Equals);
        match self.next_token() {
            None => Err((name.start..source.len(), "missing attribute value".into())),
            Some(value) if &source[value.clone()] == b"=" => Err((value, "'=' cannot be an attribute value".into())),
            Some(value) => {
                self.attribute_value(value.end);
                Ok(())
            }
        }
    }

    /// Passes over white space and stray quotes, and finds the next token without taking it. A token is an equals sign,
    /// or what runs up to one or to a space. Quotes and a method's arguments may hold both.
    fn next_token(&mut self) -> Option<Span> {
        loop {
            checkpoint();
            self.spaces();
            let (start, first) = (self.tree.position(), *self.rest().first()?);
            let (snapshot, mut end) = (self.tree.snapshot(), start);
            while let Some(length) = self.token_part_length(end) {
                end += length;
            }
            self.tree.restore(snapshot);
            if end > start || first == b'=' {
                return Some(start..end.max(start + 1));
            }
            self.tree.take(Kind::Skipped, 1);
        }
    }

    /// The length of the method call, quoted string or run of other characters at an offset. It may leave leaves behind.
    fn token_part_length(&mut self, at: usize) -> Option<usize> {
        let rest = &self.source[at..];
        if matches!(rest.first()?, b'\'' | b'"') {
            let is_stray = &mut self.has_stray_quote[usize::from(rest[0] == b'"')];
            let length = if *is_stray { None } else { quoted_length(rest) };
            *is_stray = length.is_none();
            return length;
        }
        let plain = rest.iter().take_while(|byte| !is_space(**byte) && !matches!(byte, b'\'' | b'"' | b'=')).count();
        if rest[0] == b'$' && rest[..plain].contains(&b'(') {
            self.tree.leaf(Kind::Skipped, at);
            if self.variable().is_some() && self.source[self.tree.position() - 1] == b')' {
                return Some(self.tree.position() - at);
            }
        }
        (plain > 0).then_some(plain)
    }

    /// Reads the token that ends at `end`. What is not a value is text, as if it were in double quotes.
    fn attribute_value(&mut self, end: usize) {
        self.up_to(end, |parser| {
            if parser.attempt(|parser| parser.value().filter(|()| parser.rest().is_empty())).is_none()
                && parser.node(Kind::Unquoted, |parser| parser.string_parts().then_some(())).is_none()
            {
                parser.tree.leaf(Kind::BareText, end);
            }
        });
    }
}
