//! The words of an equation.

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Number(&'a [u8]),
    Name(&'a [u8]),
    Symbol(&'a [u8]),
}

impl<'a> Token<'a> {
    pub fn name(self) -> Option<&'a [u8]> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }
}

/// The operators of more than one character, longest first.
const COMPOUNDS: [&str; 12] = ["===", "!==", "**", "<=", ">=", "==", "!=", "<>", "<<", ">>", "&&", "||"];

pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x7f
}

/// Whether an equation without white space is plain arithmetic: operands with at most one operator between them, in
/// balanced parentheses. A sign is allowed only before a digit or pi, so `-x` and `-(1)` are refused.
pub fn is_well_formed(source: &[u8]) -> bool {
    let mut depth = 0_usize;
    for (at, &byte) in source.iter().enumerate() {
        let (before, after) = (&source[..at], &source[at + 1..]);
        let follows_operand = before.last().is_some_and(|&last| is_word_byte(last) || last == b')');
        let precedes_digit = after.first().is_some_and(u8::is_ascii_digit);
        let fits = match byte {
            b'(' => true,
            b')' => depth > 0,
            b'.' => precedes_digit && matches!(before, [.., b'0'..=b'9']) && !matches!(before, [.., b'.', _]),
            b'-' if !follows_operand => precedes_digit || after.starts_with(b"pi") || after.starts_with("π".as_bytes()),
            b',' | b'+' | b'-' | b'*' | b'/' | b'%' | b'^' => follows_operand && !matches!(after, [] | [b')', ..]),
            _ => is_word_byte(byte),
        };
        if !fits {
            return false;
        }
        depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
    }
    depth == 0 && !source.is_empty()
}

pub fn split(mut source: &[u8]) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    while let Some(&first) = source.first() {
        zend::checkpoint();
        let end = |start: usize, belongs: fn(u8) -> bool| {
            start + source[start..].iter().take_while(|&&byte| belongs(byte)).count()
        };
        let length = match source {
            [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => end(2, |byte| byte.is_ascii_hexdigit()),
            [b'0'..=b'9', ..] => match end(0, |byte| byte.is_ascii_digit()) {
                point if source.get(point) == Some(&b'.') => end(point + 1, |byte| byte.is_ascii_digit()),
                length => length,
            },
            [b'.', b'0'..=b'9', ..] => end(1, |byte| byte.is_ascii_digit()),
            _ if is_word_byte(first) => end(0, is_word_byte),
            _ => COMPOUNDS.iter().find(|symbol| source.starts_with(symbol.as_bytes())).map_or(1, |symbol| symbol.len()),
        };
        let text;
        (text, source) = source.split_at(length);
        tokens.push(match first {
            b'0'..=b'9' => Token::Number(text),
            b'.' if length > 1 => Token::Number(text),
            _ if is_space(first) => continue,
            _ if is_word_byte(first) => Token::Name(text),
            _ => Token::Symbol(text),
        });
    }
    tokens
}
