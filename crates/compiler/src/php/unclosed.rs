//! PHP that one tag opens and a later one closes. What stands between the two is part of that PHP, as it is in a compiled
//! file, and so is run and not printed.

use super::post_filter::escaped_text;
use super::statements;
use super::tokens::{TokenKind, Tokens};
use crate::error::Result;
use crate::ir::{Expr, Line, Stmt};
use crate::{Dialect, Error, SyntaxError};

/// What some code leaves open at its end.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Nothing,
    Code,
    Comment,
    String,
}

fn left_open(code: &[u8]) -> Open {
    // A word on a further line shows what it would be part of.
    let probe = [code, b"\nword"].concat();
    match Tokens::of_file(&probe).last().filter(|last| last.end() == probe.len()).map(|last| last.kind) {
        Some(TokenKind::Text) => Open::Nothing,
        Some(TokenKind::String) => Open::String,
        Some(_) => Open::Code,
        None => Open::Comment,
    }
}

/// Whether a plugin's answer ends within PHP.
pub fn is_unclosed(code: &[u8]) -> bool {
    left_open(code) != Open::Nothing
}

/// The plugin's PHP that a statement ends with, if it is not closed.
fn unclosed_php(Line(_, statement): &Line) -> Option<&[u8]> {
    match statement {
        Stmt::Php(php) => Some(php.code.as_slice()).filter(|code| is_unclosed(code)),
        Stmt::Deferred(tag) => tag.lines.last().and_then(unclosed_php),
        _ => None,
    }
}

/// Makes one statement of each piece of PHP that spans several. `values` are what `$_args` stands for.
pub fn join_unclosed(lines: &mut Vec<Line>, values: &[Expr], dialect: &Dialect) -> Result<()> {
    if lines.iter().all(|line| unclosed_php(line).is_none()) {
        return Ok(());
    }
    let mut rest = std::mem::take(lines).into_iter();
    while let Some(mut first) = rest.next() {
        if let Some(mut code) = unclosed_php(&first).map(Vec::from) {
            while let Some(next) = is_unclosed(&code).then(|| rest.next()).flatten() {
                crate::limits::checkpoint();
                append(&mut code, next)?;
            }
            let joined = statements(&code, values, dialect).statement.unwrap_or(Stmt::Text(Default::default()));
            match &mut first.1 {
                Stmt::Deferred(tag) => tag.lines.last_mut().into_iter().for_each(|last| last.1 = joined.clone()),
                statement => *statement = joined,
            }
        }
        lines.push(first);
    }
    Ok(())
}

fn append(code: &mut Vec<u8>, Line(line, statement): Line) -> Result<()> {
    match (statement, left_open(code)) {
        (Stmt::Text(text), _) => code.extend(escaped_text(&text)),
        (Stmt::Php(php), _) => code.extend(php.code),
        (Stmt::Print(ref value), _) if let Some(text) = value.as_text() => code.extend(escaped_text(text)),
        (Stmt::Deferred(tag), _) => return tag.lines.into_iter().try_for_each(|line| append(code, line)),
        (_, Open::Comment) => {}
        (_, Open::String) => {
            let message =
                "a tag stands within a PHP string that a plugin has opened, and smarty_native has no PHP for it.";
            return Err(Box::new(Error::Unsupported(SyntaxError { message: message.into(), line, offset: 0 })));
        }
        _ => {
            let message = "syntax error, a tag stands within PHP code that a plugin has not closed";
            return Err(Box::new(Error::Php { message: message.into(), line }));
        }
    }
    Ok(())
}
