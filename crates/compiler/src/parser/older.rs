//! The first Smarty's forms, where [`Options::accepts_older_forms`](crate::Options). Otherwise they are errors.

use super::{Attribute, Parser};
use crate::error::Result;
use crate::ir::{Expr, Step};
use crate::lexer::is_space;
use crate::literals::name_length;

impl<'s> Parser<'s> {
    fn skip_to(&mut self, rest: &[u8]) {
        (self.ahead, self.lexer.at) = (None, self.source().len() - rest.len());
    }

    /// The path in `{include parts/header.tpl}`.
    pub(super) fn unquoted_file(&mut self) -> Option<Attribute<'s>> {
        let written = self.source()[self.lexer.at..].trim_ascii_start();
        let length = written.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"_./-".contains(byte)).count();
        let (path, rest) = written.split_at(length);
        let is_whole = rest.first().copied().is_some_and(is_space) || rest.starts_with(self.options.right_delimiter);
        (is_whole && path.contains(&b'.') && path.iter().any(u8::is_ascii_alphabetic)).then(|| {
            self.skip_to(rest);
            Attribute { name: None, value: Expr::text(path).into() }
        })
    }

    /// `%section.property%`, where a value is expected.
    pub(super) fn percent_property(&mut self) -> Result<Expr> {
        let written = self.source()[self.lexer.at..].trim_ascii_start();
        let word = |text: &'s [u8], mark: &[u8]| text.strip_prefix(mark).map(|text| text.split_at(name_length(text)));
        if self.options.accepts_older_forms
            && let Some((section @ [_, ..], rest)) = word(written, b"%")
            && let Some((property @ [_, ..], [b'%', rest @ ..])) = word(rest, b".")
        {
            self.skip_to(rest);
            return self
                .special_variable([b"section", section, property].map(|key| Step::Index(Expr::text(key))).into());
        }
        Err(self.unexpected())
    }

    /// The rest of `$outer/inner/name`, which inside those sections is `$name[outer][inner]`.
    pub(super) fn variable_of_sections(&mut self, mut name: Expr) -> Result<(Expr, Vec<Step>)> {
        let mut indexes = Vec::new();
        while let Some(section) = name.as_text().filter(|name| self.state.is_in_section(name))
            && let Some(written) = self.source()[self.lexer.at..].strip_prefix(b"/")
            && let (next @ [first, ..], rest) = written.split_at(name_length(written))
            && !(first.is_ascii_digit() || rest.starts_with(b"(") || rest.starts_with(b"::"))
            && !self.host.is_constant(next)
        {
            self.deepen(1)?;
            let keys = [b"section", section, b"index"].map(|key| Step::Index(Expr::text(key)));
            indexes.push(Step::Index(self.special_variable(keys.into())?));
            self.skip_to(rest);
            name = Expr::text(next);
        }
        Ok((name, indexes))
    }
}
