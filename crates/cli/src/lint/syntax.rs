//! A dialect with its delimiters: running its parser, and the little that can be read of a tag that it has refused.

use smarty_compiler::{Dialect, Outline, smarty2};

use super::application::Application;
use super::settings::Settings;

pub struct Syntax<'a> {
    pub options: &'a Settings,
    pub dialect: &'static Dialect,
}

/// A tag as it is written.
pub struct Tag<'s> {
    pub is_closing: bool,
    /// With any `->member`. It is empty for an expression.
    pub name: &'s [u8],
}

fn find(text: &[u8], wanted: &[u8]) -> Option<usize> {
    memchr::memmem::find(text, wanted)
}

impl<'a> Syntax<'a> {
    pub fn new(options: &'a Settings, dialect: &'static Dialect) -> Self {
        Self { options, dialect }
    }

    /// Whether this is the dialect that the templates are to move to.
    pub fn is_upgraded(&self) -> bool {
        self.dialect != self.options.dialect
    }

    fn delimiters(&self) -> (&'a [u8], &'a [u8]) {
        (self.options.left_delimiter.as_bytes(), self.options.right_delimiter.as_bytes())
    }

    /// A fault about a name is placed at that name.
    pub fn outline(&self, source: &[u8], closed: &[Vec<u8>]) -> Outline {
        let (left_delimiter, right_delimiter) = self.delimiters();
        let mut application = Application { syntax: self, closed, refused: None };
        let mut outline = if self.dialect.state_is_in_smarty_object {
            let options = smarty2::Options { left_delimiter, right_delimiter, ..smarty2::Options::default() };
            smarty2::outline(source, &options, &mut application)
        } else {
            let (auto_literal, defaults) = (self.options.auto_literal, smarty_compiler::Options::new(self.dialect));
            let options = smarty_compiler::Options { left_delimiter, right_delimiter, auto_literal, ..defaults };
            smarty_compiler::outline(source, &options, &mut application)
        };
        if let (Some(fault), Some(name)) = (&mut outline.fault, application.refused) {
            let start = fault.tag.unwrap_or(fault.offset);
            let is_whole_word = |at: &usize| {
                let (before, after) = (source[..*at].last(), source.get(at + name.len()));
                !before.is_some_and(|byte| is_in_name(*byte) || b"$.".contains(byte))
                    && !after.is_some_and(|byte| is_in_name(*byte))
            };
            let mut places = memchr::memmem::find_iter(&source[start..], &name).map(|at| start + at);
            fault.offset = places.find(is_whole_word).unwrap_or(start);
        }
        outline
    }

    /// The names that closing tags have.
    pub fn closed_names(&self, source: &[u8]) -> Vec<Vec<u8>> {
        let tags = memchr::memmem::find_iter(source, self.delimiters().0).map(|start| self.tag_at(source, start));
        let mut names: Vec<_> = tags.filter(|tag| tag.is_closing).map(|tag| tag.name.to_vec()).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn tag_at<'s>(&self, source: &'s [u8], start: usize) -> Tag<'s> {
        let inside = source.get(start + self.delimiters().0.len()..).unwrap_or_default().trim_ascii_start();
        let rest = inside.strip_prefix(b"/").unwrap_or(inside);
        let word = |text: &[u8]| text.iter().take_while(|byte| is_in_name(**byte)).count();
        let member = rest[word(rest)..].strip_prefix(b"->").map_or(0, |member| 2 + word(member));
        Tag { is_closing: rest.len() < inside.len(), name: &rest[..word(rest) + member] }
    }

    /// Where a faulty tag most likely ends: at a right delimiter or before a left one, unless that is in quotes.
    pub fn end_of_tag(&self, source: &[u8], start: usize) -> usize {
        let (left, right) = self.delimiters();
        let mut at = start + left.len();
        while let Some(rest @ [first, others @ ..]) = source.get(at..) {
            if rest.starts_with(right) {
                return at + right.len();
            } else if rest.starts_with(left) {
                return at;
            }
            let line = || &others[..find(others, b"\n").unwrap_or(others.len())];
            let quoted = matches!(first, b'"' | b'\'').then(|| find(line(), &[*first])).flatten();
            at += quoted.map_or(1, |length| length + 2);
        }
        source.len()
    }

    /// The tag without its delimiters.
    pub fn inside<'s>(&self, tag: &'s [u8]) -> &'s [u8] {
        let (left, right) = self.delimiters();
        let rest = tag.strip_prefix(left).unwrap_or(tag);
        rest.strip_suffix(right).unwrap_or(rest)
    }

    pub fn delimited(&self, inside: &[u8]) -> Vec<u8> {
        let (left, right) = self.delimiters();
        [left, inside, right].concat()
    }
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
