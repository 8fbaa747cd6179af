//! The PHP that a plugin has emitted. What is plain enough is folded into the program, and the rest kept as a
//! fragment for PHP to run.

use memchr::memmem;

use crate::bytecode::{Callee, Constant};
use crate::ir::{Expr, Stmt};
use crate::literals::{name_length, php_literal, quoted_length};

/// Words that look like functions, but cannot be called as such.
const CONSTRUCTS: [&str; 14] = [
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

/// A compiler plugin's answer: text with PHP tags in it. `None` if its control structures are not complete.
pub fn statements(code: &[u8], arguments: Vec<Expr>) -> Option<Emission> {
    let (mut folded, mut rest, mut depth, mut is_open) = (Some(Vec::new()), code, 0_i32, false);
    while let Some(start) = opening_tag(rest) {
        let (text, tag) = rest.split_at(start);
        let (echoes, inside) = tag.strip_prefix(b"<?=").map_or_else(|| (false, &tag[5..]), |inside| (true, inside));
        let length = scan(inside, &mut depth)?;
        let segment = inside[..length].trim_ascii();
        let statement = segment.strip_suffix(b";").unwrap_or(segment).trim_ascii_end();
        if start == 0 && length + 7 >= code.trim_ascii_end().len() && matches!(statement, b"break" | b"continue") {
            return Some(Emission {
                statement: Some(Stmt::Break { levels: 1, continues: statement == b"continue" }),
                swallows_newline: true,
            });
        }
        depth += i32::from(segment.ends_with(b":") && !segment.starts_with(b"else"));
        depth -= i32::from([&b"endif"[..], b"endforeach", b"endfor", b"endwhile"].contains(&statement));
        let echoed = if echoes { Some(statement) } else { statement.strip_prefix(b"echo") };
        folded = folded.and_then(|mut folded| {
            folded.extend(text);
            match echoed.and_then(php_literal) {
                Some(Constant::Text(literal)) => folded.extend_from_slice(&literal),
                _ => statement.is_empty().then_some(())?,
            }
            Some(folded)
        });
        is_open = length == inside.len();
        rest = inside.get(length + 2..).unwrap_or_default();
        rest = rest.strip_prefix(b"\n").unwrap_or(rest);
    }
    let statement = match folded {
        _ if code.is_empty() => None,
        Some(text) => Some(Stmt::Print(Expr::text([&text, rest].concat()))),
        None => {
            let fragment = [b"?>\n".as_slice(), code, if is_open { b"" } else { b"<?php " }].concat();
            Some(Stmt::Evaluate(Expr::Call(Box::new(Callee::PhpStatements(fragment)), arguments)))
        }
    };
    (depth == 0).then(|| Emission { statement, swallows_newline: code.ends_with(b"?>") })
}

pub fn opening_tag(text: &[u8]) -> Option<usize> {
    memmem::find_iter(text, b"<?").find(|&at| text[at + 2..].starts_with(b"php") || text[at + 2..].starts_with(b"="))
}

/// The length of PHP code up to its closing tag. Counts its braces, and gives `None` for one too many.
fn scan(code: &[u8], depth: &mut i32) -> Option<usize> {
    let mut at = 0;
    loop {
        let rest = &code[at..];
        at += match rest {
            [] | [b'?', b'>', ..] => return Some(at),
            [b'\'' | b'"', ..] => quoted_length(rest).unwrap_or(rest.len()),
            [b'/', b'*', ..] => memmem::find(rest, b"*/").map_or(rest.len(), |end| end + 2),
            [b'/', b'/', ..] | [b'#', ..] => {
                (1..rest.len()).find(|&end| rest[end] == b'\n' || rest[end..].starts_with(b"?>")).unwrap_or(rest.len())
            }
            [brace @ (b'{' | b'}'), ..] => {
                *depth += if *brace == b'{' { 1 } else { -1 };
                (*depth >= 0).then_some(1)?
            }
            _ => 1,
        };
    }
}
