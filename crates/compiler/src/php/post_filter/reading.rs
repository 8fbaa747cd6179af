//! Reading back what a post-filter has made of a rendering.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::statements::{self, Layout};
use super::{MARKER, NOCACHE, Rendering, ShownStatement};
use crate::bytecode::Constant;
use crate::error::Result;
use crate::ir::{Expr, Line, Name, Stmt};
use crate::literals::php_literal;
use crate::php::emitted::argument_at;
use crate::php::tokens::{Token, TokenKind, Tokens};
use crate::php::{expression, statements as plugin_output};
use crate::{Error, SyntaxError};

/// The variables, besides the template, that an expression has in scope wherever it runs.
const ALWAYS_IN_SCOPE: &str = "$_args $GLOBALS $_COOKIE $_ENV $_FILES $_GET $_POST $_REQUEST $_SERVER $_SESSION";

fn refusal(line: u32) -> Box<Error> {
    let message = "a post-filter edits the PHP of one of the template's own tags, beyond the expressions in it, which \
        smarty_native cannot follow.";
    Box::new(Error::Unsupported(SyntaxError { message: message.into(), line, offset: 0 }))
}

impl Rendering {
    pub fn read_back(&mut self, code: &[u8]) -> Result<Vec<Line>> {
        let echoes = std::mem::take(&mut self.echoes);
        self.read_one(code, echoes)
    }

    fn read_one(&mut self, code: &[u8], echoes: Vec<Option<ShownStatement>>) -> Result<Vec<Line>> {
        let [lines] = self.read_sections(code, echoes)?.try_into().map_err(|_| refusal(1))?;
        Ok(lines)
    }

    /// What lies between the bodies is dropped. Upstream has it among the declarations of a compiled file.
    pub fn read_bodies(&mut self, code: &[u8], count: usize) -> Result<Vec<Vec<Line>>> {
        let echoes = std::mem::take(&mut self.echoes);
        let sections = self.read_sections(code, echoes)?;
        if sections.len() != 2 * count + 1 {
            return Err(refusal(1));
        }
        Ok(sections.into_iter().skip(1).step_by(2).collect())
    }

    /// The statements before, between and after the markers that have no number.
    fn read_sections(&mut self, code: &[u8], echoes: Vec<Option<ShownStatement>>) -> Result<Vec<Vec<Line>>> {
        let tokens: Vec<_> = Tokens::of_file(code).collect();
        let mut prints = Prints::new(echoes, &tokens, self);
        let context = self.dialect.php_context().as_bytes();
        let mut reader = Reader { rendering: self, code, tokens: &tokens, context, plugins: Vec::new() };
        let (mut sections, mut section) = (Vec::new(), Section::new(context));
        // The statement whose marker has been passed.
        let (mut awaited, mut at) = (None::<ShownStatement>, 0);
        while at < tokens.len() || awaited.is_some() {
            crate::limits::checkpoint();
            let marker = reader.marker_at(at);
            let is_start =
                at == 0 || matches!(tokens[at - 1].text, b";" | b"{" | b"}") || tokens[at - 1].kind == TokenKind::Open;
            let found = match (&awaited, tokens.get(at)) {
                (Some(piece), _) if is_start && let Some(found) = reader.statement_at(at, piece)? => {
                    awaited = None;
                    Some(found)
                }
                (Some(piece), next) if marker.is_some() || next.is_none() => return Err(refusal(piece.line.0)),
                (_, Some(token)) if token.is("echo") && is_start => prints.read(at, &mut reader)?,
                _ => None,
            };
            if let Some((line, end)) = found {
                section.add_code(&mut reader, at)?;
                section.add(line, reader.context, end);
                at = end;
            } else if let Some((number, end)) = marker {
                section.add_code(&mut reader, at)?;
                match number {
                    Some(number) => {
                        awaited = Some(reader.rendering.numbered.get(number).cloned().ok_or_else(|| refusal(1))?)
                    }
                    None => sections.push(std::mem::replace(&mut section, Section::new(context)).finish(&mut reader)),
                }
                (section.next_token, at) = (end, end);
            } else {
                at += 1;
            }
        }
        section.add_code(&mut reader, at)?;
        sections.push(section.finish(&mut reader));
        Ok(sections)
    }
}

/// The statements read so far.
struct Section<'c> {
    lines: Vec<Line>,
    /// The first token that has yet to become a statement.
    next_token: usize,
    /// The variable in which PHP code has the template. Some filters rename it within a function.
    context: &'c [u8],
}

impl<'c> Section<'c> {
    fn new(context: &'c [u8]) -> Self {
        Self { lines: Vec::new(), next_token: 0, context }
    }

    fn add(&mut self, line: Line, context: &'c [u8], end: usize) {
        if std::mem::replace(&mut self.context, context) != context {
            self.lines.push(Line(line.0, Stmt::PhpContext(context.into())));
        }
        self.lines.push(line);
        self.next_token = end;
    }

    /// Adds the text and PHP up to a token, as a compiler plugin's output.
    fn add_code(&mut self, reader: &mut Reader, end: usize) -> Result<()> {
        let line = self.lines.iter().rev().map(|line| line.0).find(|line| *line > 0).unwrap_or(1);
        let inside = reader.php(self.next_token..end).ok_or_else(|| refusal(line))?;
        let starts_in_php = self.next_token > 0 && !matches!(reader.tokens[self.next_token - 1].kind, TokenKind::Close);
        let mut code = [if starts_in_php { &b"<?php "[..] } else { b"" }, &inside].concat();
        if Tokens::of_file(&code).last().is_some_and(|last| !matches!(last.kind, TokenKind::Text | TokenKind::Close)) {
            code.extend(b"\n?>");
        }
        match plugin_output(&code, &reader.rendering.printer.arguments, reader.rendering.dialect)
            .folded_text()
            .statement
        {
            Some(Stmt::Print(Expr::Literal(Constant::Text(text)))) if text.is_empty() => {}
            Some(Stmt::Print(Expr::Literal(Constant::Text(text)))) => self.lines.push(Line(0, Stmt::Text(text))),
            statement => self.lines.extend(statement.map(|statement| Line(line, statement))),
        }
        Ok(())
    }

    /// With statements in front that declare the plugins which edited code calls.
    fn finish(self, reader: &mut Reader) -> Vec<Line> {
        let declare = |(function, file): (Name, Option<Name>)| {
            let arguments = vec![Expr::text(function), file.map_or(Expr::NULL, Expr::text)];
            Line(1, Stmt::Evaluate(Expr::php(r"SmartyNative\declare_plugin", arguments)))
        };
        reader.plugins.drain(..).map(declare).chain(self.lines).collect()
    }
}

/// The template's prints, which have no markers, since filters look for them within their surroundings.
enum Prints {
    /// The code has as many `echo`s as it had, so each is known by the position of its token.
    ByPosition(FxHashMap<usize, ShownStatement>),
    /// Otherwise a print is known only while it is unchanged, by its tokens.
    ByCode(FxHashMap<Vec<u8>, VecDeque<ShownStatement>>),
}

impl Prints {
    fn new(echoes: Vec<Option<ShownStatement>>, tokens: &[Token], rendering: &Rendering) -> Self {
        let positions: Vec<_> = (0..tokens.len()).filter(|at| tokens[*at].is("echo")).collect();
        if positions.len() == echoes.len() {
            return Self::ByPosition(
                positions.into_iter().zip(echoes).filter_map(|(at, it)| Some((at, it?))).collect(),
            );
        }
        let mut by_code = FxHashMap::<_, VecDeque<_>>::default();
        for mut piece in echoes.into_iter().flatten() {
            let mut again = Repeater { code: Vec::new(), holes: piece.holes.iter() };
            statements::lay_out(&mut piece.line.1, rendering.dialect, &mut again);
            by_code.entry(key_of(Tokens::of_code(&again.code))).or_default().push_back(piece);
        }
        Self::ByCode(by_code)
    }

    /// The print that starts at a token, and the token after it.
    fn read(&mut self, at: usize, reader: &mut Reader) -> Result<Option<(Line, usize)>> {
        let piece = match self {
            Self::ByPosition(prints) => prints.remove(&at),
            Self::ByCode(prints) => {
                prints.get_mut(&key_of(reader.tokens[at..].iter().copied())).and_then(VecDeque::pop_front)
            }
        };
        piece.map_or(Ok(None), |piece| reader.statement_at(at, &piece))
    }
}

/// Whether a string that PHP interpolates names a variable which an expression does not have in scope.
fn has_local(string: &[u8], context: &str) -> bool {
    let starts = memchr::memchr_iter(b'$', string).filter(|at| string[at - 1] != b'\\');
    let mut variables =
        starts.filter_map(|at| Tokens::of_code(&string[at..]).next()).filter(|it| it.kind == TokenKind::Variable);
    variables.any(|it| !ALWAYS_IN_SCOPE.split(' ').chain([context]).any(|name| name.as_bytes() == it.text))
}

/// The tokens of a statement, without what lies between them.
fn key_of<'t>(tokens: impl Iterator<Item = Token<'t>>) -> Vec<u8> {
    let statement = tokens.take_while(|token| !token.is(";") && token.kind != TokenKind::Close);
    statement.flat_map(|token| [token.text, b" "].concat()).collect()
}

/// Lays a statement out as it was shown.
struct Repeater<'p> {
    code: Vec<u8>,
    holes: std::slice::Iter<'p, Vec<u8>>,
}

impl Layout for Repeater<'_> {
    fn fixed(&mut self, code: &[u8]) {
        self.code.extend(code);
    }

    fn hole(&mut self, _: &mut Expr) {
        self.code.extend(self.holes.next().into_iter().flatten());
    }
}

struct Reader<'r, 'c> {
    rendering: &'r mut Rendering,
    code: &'c [u8],
    tokens: &'r [Token<'c>],
    /// What the latest statement calls the template.
    context: &'c [u8],
    /// The plugins that edited code calls.
    plugins: Vec<(Name, Option<Name>)>,
}

impl<'c> Reader<'_, 'c> {
    /// The number of the marker that starts at a token, if it has one, and the token after the marker.
    fn marker_at(&mut self, at: usize) -> Option<(Option<usize>, usize)> {
        match self.tokens.get(at..)? {
            [name, ..] if !name.is(MARKER) => None,
            [_, _, close, end, ..] if close.is(")") && end.is(";") => Some((None, at + 4)),
            [_, _, context, comma, number, _, end, ..] if comma.is(",") && end.is(";") => {
                self.context = context.text;
                Some((Some(str::from_utf8(number.text).ok()?.parse().ok()?), at + 7))
            }
            _ => None,
        }
    }

    /// The statement, with its expressions as they are now, if it starts at a token; and the token after it.
    fn statement_at(&mut self, at: usize, piece: &ShownStatement) -> Result<Option<(Line, usize)>> {
        let mut line = piece.line.clone();
        if let Stmt::Deferred(tag) = &mut line.1 {
            let [echo, literal, end, ..] = &self.tokens[at..] else { return Ok(None) };
            let Some(Constant::Text(text)) = php_literal(literal.text).filter(|_| echo.is("echo") && end.is(";"))
            else {
                return Ok(None);
            };
            let Some(inside) = text.strip_prefix(NOCACHE[0]).and_then(|rest| rest.strip_suffix(NOCACHE[1])) else {
                return Ok(None);
            };
            tag.lines = self.rendering.read_one(inside, piece.echoes.clone())?;
            return Ok(Some((line, at + 3)));
        }
        let (dialect, context) = (self.rendering.dialect, self.context);
        let mut matcher = Matcher { reader: self, at: Some(at), holes: piece.holes.iter() };
        statements::lay_out(&mut line.1, dialect, &mut matcher);
        let end = matcher.at;
        if end.is_none() {
            self.context = context;
        }
        Ok(end.map(|end| (line, end)))
    }

    /// Whether some code starts at a token, and where it ends. The template may be in another variable now.
    fn matches(&mut self, mut at: usize, code: &[u8]) -> Option<usize> {
        let mut context = self.context;
        for expected in Tokens::of_code(code) {
            let found = self.tokens.get(at)?;
            if expected.text == self.rendering.dialect.php_context().as_bytes() && found.kind == TokenKind::Variable {
                context = found.text;
            } else if expected.is(";") && found.kind == TokenKind::Close {
                continue;
            } else if expected.text != found.text {
                return None;
            }
            at += 1;
        }
        self.context = context;
        Some(at)
    }

    /// Reads the expression that starts at a token into `value`, which was shown as `shown`. Returns the token after it.
    fn expression_at(&mut self, at: usize, shown: &[u8], value: &mut Expr) -> Option<usize> {
        let mut depth = 0_usize;
        let length = self.tokens[at..].iter().position(|token| {
            let is_end = depth == 0
                && (matches!(token.text, b"," | b";" | b"=>" | b")" | b"]" | b"}") || token.kind == TokenKind::Close);
            match token.text {
                b"(" | b"[" | b"{" => depth += 1,
                b")" | b"]" | b"}" => depth = depth.saturating_sub(1),
                _ => {}
            }
            is_end
        });
        let (end, context) = (at + length.filter(|length| *length > 0)?, self.context);
        if self.matches(at, shown) != Some(end) {
            self.context = context;
            *value = self.edited_expression(at, end)?;
        }
        Some(end)
    }

    /// `None` for PHP that needs variables of the code around it, since an expression runs in a function of its own.
    fn edited_expression(&mut self, start: usize, end: usize) -> Option<Expr> {
        let source = self.php(start..end)?;
        let tokens: Vec<_> = Tokens::of_code(&source).collect();
        let (own_context, values) = (self.rendering.dialect.php_context(), &self.rendering.printer.arguments);
        if let (Some(number), 4) = (argument_at(&tokens), tokens.len()) {
            return values.get(number).cloned();
        }
        if tokens.iter().any(|token| {
            token.kind == TokenKind::String && token.text[0] != b'\'' && has_local(token.text, own_context)
        }) {
            return None;
        }
        let is_assigned = |name: &[u8]| tokens.windows(2).any(|pair| pair[0].text == name && pair[1].is("="));
        let (mut code, mut arguments, mut copied) = (Vec::new(), Vec::new(), 0);
        for (position, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == TokenKind::Variable) {
            let (replacement, last) = match argument_at(&tokens[position..]) {
                Some(number) => {
                    arguments.push(values.get(number)?.clone());
                    (format!("$_args[{}]", arguments.len() - 1), tokens[position + 3])
                }
                None if token.text == self.context => (own_context.into(), *token),
                None if position > 0 && tokens[position - 1].is("::") => continue,
                None if ALWAYS_IN_SCOPE.split(' ').any(|name| name.as_bytes() == token.text) => continue,
                None if is_assigned(token.text) => continue,
                None => return None,
            };
            code.extend([&source[copied..token.start], replacement.as_bytes()].concat());
            copied = last.end();
        }
        code.extend(&source[copied..]);
        Some(expression(code.trim_ascii().to_vec(), &[], Vec::new(), arguments))
    }

    /// The code of some tokens, in which each expression that has no PHP form has become one of `$_args`.
    fn php(&mut self, range: std::ops::Range<usize>) -> Option<Vec<u8>> {
        let end_of = |at: usize| at.checked_sub(1).map_or(0, |last| self.tokens[last].end());
        let (mut code, mut copied, mut at) = (Vec::new(), end_of(range.start), range.start);
        let end = self.tokens.get(range.end).map_or(self.code.len(), |next| next.start);
        while at < range.end {
            crate::limits::checkpoint();
            let token = self.tokens[at];
            at += 1;
            if token.is(MARKER) {
                let (value, after) = self.part_at(at)?;
                let values = &mut self.rendering.printer.arguments;
                code.extend([&self.code[copied..token.start], format!("$_args[{}]", values.len()).as_bytes()].concat());
                values.push(value);
                (at, copied) = (after, self.tokens[after - 1].end());
            } else if token.kind == TokenKind::Name && !self.plugins.iter().any(|(function, _)| function == token.text)
            {
                let known =
                    self.rendering.printer.notes.as_ref().and_then(|notes| notes.plugins.get_key_value(token.text));
                self.plugins.extend(known.map(|(function, file)| (function.clone(), file.clone())));
            }
        }
        code.extend(self.code.get(copied..end)?);
        Some(code)
    }

    /// An expression that has no PHP form, given the token after the name of its marker; and the token after it.
    fn part_at(&mut self, at: usize) -> Option<(Expr, usize)> {
        let (number, printer) = (argument_at(self.tokens.get(at + 1..)?)?, &self.rendering.printer);
        let (mut value, holes) =
            (printer.arguments.get(number)?.clone(), printer.notes.as_ref()?.holes.get(&number)?.clone());
        let mut at = at + 5;
        for (child, shown) in value.children().into_iter().zip(holes) {
            at = self.matches(at, b",").and_then(|at| self.expression_at(at, &shown, child))?;
        }
        self.matches(at, b")").map(|end| (value, end))
    }
}

/// Follows a statement's layout through the tokens.
struct Matcher<'m, 'r, 'c> {
    reader: &'m mut Reader<'r, 'c>,
    /// The next token. `None` once the code has turned out to be something else.
    at: Option<usize>,
    holes: std::slice::Iter<'m, Vec<u8>>,
}

impl Layout for Matcher<'_, '_, '_> {
    fn fixed(&mut self, code: &[u8]) {
        self.at = self.at.and_then(|at| self.reader.matches(at, code));
    }

    fn hole(&mut self, value: &mut Expr) {
        self.at = self.at.zip(self.holes.next()).and_then(|(at, shown)| self.reader.expression_at(at, shown, value));
    }
}
