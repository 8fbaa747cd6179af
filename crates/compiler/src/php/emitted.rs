//! The PHP that a plugin has emitted. What is plain enough is folded into the program, and the rest kept as a
//! fragment for PHP to run.

use memchr::memmem;

use super::tokens::{Token, TokenKind, Tokens};
use super::unclosed::is_unclosed;
use crate::Dialect;
use crate::bytecode::{Callee, Constant};
use crate::ir::{Expr, Php, Stmt};
use crate::literals::{name_length, php_literal};

/// Words that look like functions, but cannot be called as such.
const CONSTRUCTS: [&str; 16] = [
    "assert",
    "new",
    "isset",
    "empty",
    "array",
    "list",
    "print",
    "eval",
    "exit",
    "die",
    "clone",
    "include",
    "require",
    "include_once",
    "require_once",
    "compact",
];

/// A modifier compiler's answer. `sources` is what it was given for `values`, and `arguments` is their `$_args`.
pub fn expression(code: Vec<u8>, sources: &[Vec<u8>], values: Vec<Expr>, arguments: Vec<Expr>) -> Expr {
    php_literal(&code)
        .map(Expr::Literal)
        .or_else(|| plain_call(&code, sources, &values))
        .unwrap_or_else(|| Expr::Call(Box::new(Callee::PhpExpression(code)), arguments))
}

/// A call of a function with nothing but the plugin's own arguments.
fn plain_call(code: &[u8], sources: &[Vec<u8>], values: &[Expr]) -> Option<Expr> {
    let (name, rest) = code.split_at(name_length(code));
    let mut rest = rest.strip_prefix(b"(")?.strip_suffix(b")")?;
    if name.is_empty() || CONSTRUCTS.iter().any(|word| name.eq_ignore_ascii_case(word.as_bytes())) {
        return None;
    }
    let mut arguments = Vec::new();
    while !rest.is_empty() {
        let (after, value) = sources.iter().zip(values).find_map(|(source, value)| {
            let after = rest.strip_prefix(source.as_slice())?;
            Some((after.strip_prefix(b",").or(after.is_empty().then_some(after))?, value))
        })?;
        arguments.push(value.clone());
        rest = after.trim_ascii_start();
    }
    Some(Expr::Call(Box::new(Callee::Function { name: name.into(), file: None }), arguments))
}

/// What a compiler plugin's answer does.
pub struct Emission {
    pub statement: Option<Stmt>,
    pub swallows_newline: bool,
}

impl Emission {
    /// With code that only prints literals as that text.
    pub fn folded_text(self) -> Self {
        let Some(Stmt::Php(php)) = &self.statement else { return self };
        let text = plain_text(&Tokens::of_file(&php.code).collect::<Vec<_>>()).filter(|_| !is_unclosed(&php.code));
        Self { statement: text.map(|text| Stmt::Print(Expr::text(text))).or(self.statement), ..self }
    }

    /// With a plain `echo` too as a statement of the program's own. Neither is for post-filters, which expect the PHP.
    pub fn folded(self) -> Self {
        let emission = self.folded_text();
        let Some(Stmt::Php(php)) = &emission.statement else { return emission };
        let printed = php.printed().filter(|_| !is_unclosed(&php.code));
        Self { statement: printed.map(Stmt::Print).or(emission.statement), ..emission }
    }
}

/// A compiler plugin's answer: text with PHP tags in it. `values` are what `$_args` stands for.
pub fn statements(code: &[u8], values: &[Expr], dialect: &Dialect) -> Emission {
    let tokens: Vec<_> = Tokens::of_file(code).collect();
    let used = (0..tokens.len()).filter_map(|at| argument_at(&tokens[at..]));
    let values = used.filter_map(|number| Some((number, values.get(number)?.clone()))).collect();
    let php = Php { code: code.into(), values, context: dialect.php_context().into() };
    Emission {
        statement: (!code.is_empty()).then(|| Stmt::Php(Box::new(php))),
        swallows_newline: code.ends_with(b"?>"),
    }
}

/// The number in `$_args[N]`.
pub(super) fn argument_at(tokens: &[Token]) -> Option<usize> {
    let [name, open, number, close, ..] = tokens else { return None };
    (name.text == b"$_args" && open.is("[") && close.is("]")).then(|| str::from_utf8(number.text).ok()?.parse().ok())?
}

/// What the code prints, if it does nothing but print literals.
fn plain_text(mut tokens: &[Token]) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    while let [first, rest @ ..] = tokens {
        tokens = match (first.kind, rest) {
            (TokenKind::Text, _) => {
                text.extend(first.text);
                rest
            }
            (TokenKind::Open | TokenKind::Close, _) => rest,
            _ if first.is(";") => rest,
            (_, [literal, after @ ..]) if first.kind == TokenKind::OpenEcho || first.is("echo") => {
                let Constant::Text(literal) = php_literal(literal.text)? else { return None };
                text.extend_from_slice(&literal);
                after.first().is_none_or(|end| end.is(";") || end.kind == TokenKind::Close).then_some(after)?
            }
            _ => return None,
        };
    }
    Some(text)
}

/// Literals and calls of functions on them, joined by dots. Returns the tokens after that too.
fn joined<'t, 's>(mut tokens: &'t [Token<'s>], depth: u8) -> Option<(Expr, &'t [Token<'s>])> {
    let mut parts = Vec::new();
    loop {
        let (part, rest) = match tokens {
            [name, open, rest @ ..] if name.kind == TokenKind::Name && open.is("(") => {
                call(name, rest, depth.checked_sub(1)?)?
            }
            [text, rest @ ..] if text.kind == TokenKind::String => (Expr::Literal(php_literal(text.text)?), rest),
            _ => return None,
        };
        parts.push(part);
        match rest {
            [dot, rest @ ..] if dot.is(".") => tokens = rest,
            _ => return Some((if parts.len() == 1 { parts.remove(0) } else { Expr::Concat(parts) }, rest)),
        }
    }
}

fn call<'t, 's>(name: &Token, mut tokens: &'t [Token<'s>], depth: u8) -> Option<(Expr, &'t [Token<'s>])> {
    if name_length(name.text) != name.text.len() || CONSTRUCTS.iter().any(|word| name.is(word)) {
        return None;
    }
    let mut arguments = Vec::new();
    while !tokens.first()?.is(")") {
        let (argument, rest) = joined(tokens, depth)?;
        arguments.push(argument);
        tokens = if rest.first()?.is(",") { &rest[1..] } else { rest.first()?.is(")").then_some(rest)? };
    }
    Some((Expr::Call(Box::new(Callee::Function { name: name.text.into(), file: None }), arguments), &tokens[1..]))
}

impl Php {
    /// What it prints, if it is one `echo` of literals and calls, such as plugins for translation emit.
    fn printed(&self) -> Option<Expr> {
        const DEEPEST: u8 = 4;
        let tokens: Vec<_> = Tokens::of_file(&self.code).collect();
        let (value, rest) = match &tokens[..] {
            [open, echo, rest @ ..] if open.kind == TokenKind::Open && echo.is("echo") => joined(rest, DEEPEST)?,
            [open, rest @ ..] if open.kind == TokenKind::OpenEcho => joined(rest, DEEPEST)?,
            _ => return None,
        };
        (rest.iter().all(|end| end.is(";") || end.kind == TokenKind::Close) && self.stands_alone()).then_some(value)
    }

    /// Whether it means the same in a function of its own: it is whole, goes on to what follows, and shares no variable.
    pub fn stands_alone(&self) -> bool {
        const BINDING: &str = "break case catch compact continue default else elseif endfor endforeach endif endswitch \
            endwhile eval extract finally func_get_args get_defined_vars goto include include_once require require_once \
            return yield do declare";
        let (mut depth, mut previous) = (0_usize, None::<Token>);
        for token in Tokens::of_file(&self.code) {
            let is_member = previous.is_some_and(|it| it.is("->") || it.is("::") || it.is("?->"));
            let is_bound = match (token.kind, token.text) {
                (TokenKind::Variable, name) => !is_member && name != self.context,
                (TokenKind::String, [b'"' | b'<' | b'`', inside @ ..]) => inside.contains(&b'$'),
                (TokenKind::Name, _) => !is_member && BINDING.split_whitespace().any(|word| token.is(word)),
                (TokenKind::Symbol, b"(" | b"[" | b"{" | b"#[") => {
                    depth += 1;
                    false
                }
                (TokenKind::Symbol, b")" | b"]" | b"}") => depth.checked_sub(1).map(|less| depth = less).is_none(),
                (TokenKind::Symbol, symbol) => symbol == b"$" || (symbol == b":" && depth == 0),
                _ => false,
            };
            if is_bound {
                return false;
            }
            previous = Some(token);
        }
        depth == 0
    }

    pub fn declares_function(&self) -> bool {
        Tokens::of_file(&self.code).any(|token| token.is("function") || token.is("fn"))
    }

    /// Adds it to PHP code, without its tags. `value` gives the code for an `$_args[N]`.
    pub fn append_to(&self, code: &mut Vec<u8>, mut value: impl FnMut(usize) -> Option<Vec<u8>>) {
        let tokens: Vec<_> = Tokens::of_file(&self.code).collect();
        let (mut at, mut copied) = (0, None);
        while let Some(token) = tokens.get(at) {
            let replacement = argument_at(&tokens[at..]).and_then(&mut value);
            let last = tokens[at + if replacement.is_some() { 3 } else { 0 }];
            at += if replacement.is_some() { 4 } else { 1 };
            match token.kind {
                TokenKind::Text => {
                    end_statement(code);
                    code.extend([b"echo ", &super::single_quoted(token.text)[..], b";"].concat());
                }
                TokenKind::OpenEcho => {
                    end_statement(code);
                    code.extend(b"echo ");
                }
                TokenKind::Open | TokenKind::Close => {}
                _ => {
                    let continues = ["else", "elseif", "catch", "finally", "while"].iter().any(|word| token.is(word));
                    match copied {
                        Some(end) => code.extend(&self.code[end..token.start]),
                        None if code.ends_with(b"echo ") || (continues && code.trim_ascii_end().ends_with(b"}")) => {}
                        None => end_statement(code),
                    }
                    code.extend(replacement.as_deref().unwrap_or(token.text));
                }
            }
            copied =
                (!matches!(token.kind, TokenKind::Text | TokenKind::Open | TokenKind::OpenEcho | TokenKind::Close))
                    .then_some(last.end());
        }
    }
}

/// What `?>` does. A second semicolon would be one too many between `switch` and `case`.
pub fn end_statement(code: &mut Vec<u8>) {
    if !matches!(code.trim_ascii_end().last(), None | Some(b';' | b'{' | b':')) {
        code.push(b';');
    }
}

pub fn opening_tag(text: &[u8]) -> Option<usize> {
    memmem::find_iter(text, b"<?").find(|&at| text[at + 2..].starts_with(b"php") || text[at + 2..].starts_with(b"="))
}
