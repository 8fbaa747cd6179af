//! The words of an equation, which has no white space left in it.

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Number(&'a [u8]),
    Name(&'a [u8]),
    Symbol(u8),
}

impl<'a> Token<'a> {
    pub fn name(self) -> Option<&'a [u8]> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x7f
}

/// Whether upstream lets the equation through: operands with at most one operator between them, in balanced
/// parentheses. A sign is allowed only before a digit or pi, so `-x` and `-(1)` are refused.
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
        let end = |start: usize, belongs: fn(u8) -> bool| {
            start + source[start..].iter().take_while(|&&byte| belongs(byte)).count()
        };
        let length = match source {
            [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => end(2, |byte| byte.is_ascii_hexdigit()),
            [b'0'..=b'9', ..] => match end(0, |byte| byte.is_ascii_digit()) {
                point if source.get(point) == Some(&b'.') => end(point + 1, |byte| byte.is_ascii_digit()),
                length => length,
            },
            _ => end(0, is_word_byte).max(1),
        };
        let text;
        (text, source) = source.split_at(length);
        tokens.push(match first {
            b'0'..=b'9' => Token::Number(text),
            _ if is_word_byte(first) => Token::Name(text),
            _ => Token::Symbol(first),
        });
    }
    tokens
}
