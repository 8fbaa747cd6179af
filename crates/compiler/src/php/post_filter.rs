//! Post-filters, which expect to edit compiled PHP.
//!
//! They get a rendering of the statements: text and plugins' PHP in the clear, and each other tag as a numbered piece of
//! PHP that shows its literals. A piece that comes back with at most other literals is the statement again. Whatever
//! else comes back is treated as a compiler plugin's output.

use memchr::memmem;

use super::tokens::{Kind, Token, Tokens};
use super::{Printer, single_quoted, statements};
use crate::bytecode::Constant;
use crate::error::Result;
use crate::ir::{Expr, Line, Stmt, Unit};
use crate::literals::php_literal;
use crate::parser::Parser;
use crate::{Dialect, Text};

const MARK: &[u8] = b"<?php /*smarty:";
const SEPARATOR: &[u8] = b"<?php /*smarty-body*/ ?>\n";
/// What a tag that has no PHP form seems to call. The function throws.
const STAND_IN: &str = r"\SmartyNative\tag";

impl Parser<'_> {
    /// Like upstream, filters the template's own code and then that of its blocks and functions.
    pub fn post_filter(&mut self, unit: &mut Unit) -> Result<()> {
        self.filter_bodies(vec![&mut unit.main])?;
        let blocks = unit.blocks.iter_mut().map(|(_, lines)| lines);
        self.filter_bodies(blocks.chain(unit.functions.iter_mut().map(|function| &mut function.body)).collect())
    }

    fn filter_bodies(&mut self, mut bodies: Vec<&mut Vec<Line>>) -> Result<()> {
        let mut rendering = Rendering::new(self.dialect);
        let shown: Vec<_> = bodies.iter_mut().map(|lines| rendering.show(std::mem::take(lines))).collect();
        let shown = shown.join(SEPARATOR);
        if shown.is_empty() && !self.dialect.filters_empty_code {
            return Ok(());
        }
        let filtered = self.ask(|host| host.post_filter(&shown))?;
        let mut rest = filtered.as_slice();
        for lines in bodies {
            let end = memmem::find(rest, SEPARATOR).unwrap_or(rest.len());
            *lines = rendering.read_back(&rest[..end]);
            rest = rest.get(end + SEPARATOR.len()..).unwrap_or_default();
        }
        Ok(())
    }
}

/// Statements as a post-filter sees them.
pub struct Rendering {
    dialect: &'static Dialect,
    /// Each statement, and how it was shown.
    pieces: Vec<(Line, Vec<u8>)>,
    /// What `$_args` stands for in plugins' PHP.
    values: Vec<Expr>,
}

impl Rendering {
    pub fn new(dialect: &'static Dialect) -> Self {
        Self { dialect, pieces: Vec::new(), values: Vec::new() }
    }

    pub fn show(&mut self, lines: Vec<Line>) -> Vec<u8> {
        let mut code = Vec::new();
        for mut line in lines {
            let after_tag: &[u8] = if code.ends_with(b"?>") { b"\n" } else { b"" };
            match &mut line.1 {
                Stmt::Text(text) => show_text(text, after_tag, &mut code),
                Stmt::Php(php) => {
                    for (number, value) in &php.values {
                        self.values.resize(self.values.len().max(number + 1), Expr::NULL);
                        self.values[*number] = value.clone();
                    }
                    code.extend([if php.code.starts_with(b"\n") { after_tag } else { b"" }, &php.code].concat());
                    let is_open = Tokens::of_file(&php.code)
                        .last()
                        .is_some_and(|it| !matches!(it.kind, Kind::Text | Kind::Close));
                    code.extend(if is_open { &b"\n?>"[..] } else { b"" });
                }
                statement => {
                    let (number, inside) = (self.pieces.len().to_string(), self.code_of(statement));
                    let shown = [MARK, number.as_bytes(), b"*/ ", &inside, b";?>"].concat();
                    code.extend([&shown, b"\n".as_slice()].concat());
                    self.pieces.push((line, shown));
                }
            }
        }
        code
    }

    fn code_of(&self, statement: &mut Stmt) -> Vec<u8> {
        if let Stmt::Print(value) | Stmt::PrintTag(value, _) = statement {
            let mut printer = Printer::new(self.dialect);
            let source = printer.source(value);
            if printer.arguments.is_empty() {
                return [b"echo ", source.as_slice()].concat();
            }
        }
        let mut code = format!("{STAND_IN}({}", self.dialect.php_context()).into_bytes();
        statement.visit_literals(&mut |text| code.extend([b", ", &single_quoted(text)[..]].concat()));
        code.push(b')');
        code
    }

    pub fn read_back(&self, code: &[u8]) -> Vec<Line> {
        let (mut lines, mut start) = (Vec::<Line>::new(), 0);
        let mut context = self.dialect.php_context().as_bytes();
        let add_edited = |lines: &mut Vec<Line>, edited: &[u8]| {
            let line = lines.last().map_or(1, |last| last.0);
            lines.extend(
                statements(edited, &self.values, self.dialect).statement.map(|statement| Line(line, statement)),
            );
        };
        for at in memmem::find_iter(code, MARK) {
            let Some((line, length, variable)) = (at >= start).then(|| self.recognise(&code[at..])).flatten() else {
                continue;
            };
            add_edited(&mut lines, &code[start..at]);
            if let Some(variable) = variable.filter(|variable| *variable != context) {
                context = variable;
                lines.push(Line(line.0, Stmt::PhpContext(variable.into())));
            }
            lines.push(line);
            start = at + length;
        }
        add_edited(&mut lines, &code[start..]);
        lines
    }

    /// The statement that some code starts with, the length of its piece, and what that now calls its context.
    fn recognise<'c>(&self, code: &'c [u8]) -> Option<(Line, usize, Option<&'c [u8]>)> {
        let digits = &code[MARK.len()..];
        let number: usize = str::from_utf8(&digits[..memchr::memchr(b'*', digits)?]).ok()?.parse().ok()?;
        let (line, shown) = self.pieces.get(number)?;
        let (mut line, mut found, mut length, mut context) = (line.clone(), Tokens::of_file(code), 0, None);
        let mut edits = Vec::new();
        for before in Tokens::of_file(shown) {
            let after = found.next().filter(|after| after.kind == before.kind)?;
            match before.kind {
                Kind::Variable if before.text == self.dialect.php_context().as_bytes() => context = Some(after.text),
                Kind::String if before.text != after.text => edits.push((text_of(before)?, text_of(after)?, false)),
                Kind::Close => {}
                _ => (before.text == after.text).then_some(())?,
            }
            length = after.end();
        }
        line.1.visit_literals(&mut |text| {
            let original = text.clone();
            for (_, new, is_made) in edits.iter_mut().filter(|(old, ..)| *old == original) {
                (*text, *is_made) = (new.clone(), true);
            }
        });
        edits.iter().all(|(.., is_made)| *is_made).then_some((line, length, context))
    }
}

fn text_of(literal: Token) -> Option<Text> {
    if let Constant::Text(text) = php_literal(literal.text)? { Some(text) } else { None }
}

/// `after_tag` is a newline for PHP to drop in the place of the text's own.
fn show_text(text: &[u8], after_tag: &[u8], code: &mut Vec<u8>) {
    code.extend(if text.starts_with(b"\n") || text.starts_with(b"\r") { after_tag } else { b"" });
    let mut start = 0;
    for at in memmem::find_iter(text, b"<?") {
        code.extend([&text[start..at], b"<?php echo '<?'; ?>\n"].concat());
        start = at + 2;
    }
    code.extend(&text[start..]);
}
