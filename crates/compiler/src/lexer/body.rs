//! The tokens inside a tag.

use super::{Infix, Lexer, Test, Token, initial, is_space};
use crate::bytecode::{BinaryOp, UnaryOp};
use crate::literals;

const WORD_OPERATORS: [(&str, Infix); 13] = [
    ("eq", Infix::Binary(BinaryOp::Equal)),
    ("ne", Infix::Binary(BinaryOp::NotEqual)),
    ("neq", Infix::Binary(BinaryOp::NotEqual)),
    ("gt", Infix::Binary(BinaryOp::Greater)),
    ("ge", Infix::Binary(BinaryOp::GreaterOrEqual)),
    ("gte", Infix::Binary(BinaryOp::GreaterOrEqual)),
    ("lt", Infix::Binary(BinaryOp::Less)),
    ("le", Infix::Binary(BinaryOp::LessOrEqual)),
    ("lte", Infix::Binary(BinaryOp::LessOrEqual)),
    ("mod", Infix::Binary(BinaryOp::Modulo)),
    ("and", Infix::And),
    ("or", Infix::Or),
    ("xor", Infix::Binary(BinaryOp::Xor)),
];

const CASTS: [(&str, UnaryOp); 11] = [
    ("int", UnaryOp::ToInt),
    ("integer", UnaryOp::ToInt),
    ("bool", UnaryOp::ToBool),
    ("boolean", UnaryOp::ToBool),
    ("float", UnaryOp::ToFloat),
    ("double", UnaryOp::ToFloat),
    ("real", UnaryOp::ToFloat),
    ("string", UnaryOp::ToString),
    ("binary", UnaryOp::ToString),
    ("array", UnaryOp::ToArray),
    ("object", UnaryOp::ToObject),
];

impl<'s> Lexer<'s> {
    /// Reads a token. Of a [`Token::TagStart`] nothing is read, so that [`Lexer::opening`] can follow.
    pub fn token(&mut self) -> Token<'s> {
        let Some(&first) = self.rest().first() else { return Token::End };
        let (is_spaced, [left, right]) = (is_space(first), self.initials);
        if (is_spaced || initial(&[first]) == right) && self.right_delimiter().is_some() {
            return Token::TagEnd;
        }
        if initial(&[first]) == left && { *self }.left_delimiter().is_some() {
            return Token::TagStart;
        }
        if is_spaced { self.spaced_token() } else { self.tight_token() }
    }

    /// Apart from [`Lexer::token`] to keep that lean.
    #[inline(never)]
    fn spaced_token(&mut self) -> Token<'s> {
        self.spaces();
        let word = if self.rest().first().is_some_and(u8::is_ascii_alphabetic) { self.word_operator() } else { None };
        word.or_else(|| self.operator()).or_else(|| self.attempt(Self::attribute)).unwrap_or(Token::Space)
    }

    /// A token with no white space before it.
    fn tight_token(&mut self) -> Token<'s> {
        let (length, token) = match self.rest() {
            [] => return Token::End,
            [b'$', ..] => {
                self.at += 1;
                return self.name().map_or(Token::Dollar, Token::Variable);
            }
            [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'\\', ..] => return self.wordlike(),
            quoted @ [b'\'', ..] => match literals::quoted_length(quoted) {
                Some(length) => (length, Token::SingleQuoted(&quoted[1..length - 1])),
                None => (1, Token::Other),
            },
            [b'"', ..] => (1, Token::DoubleQuote),
            [b'`', ..] => (1, Token::Backtick),
            [mark @ (b'.' | b'@' | b'#'), ..] => (1, Token::Mark(*mark)),
            [b':', b':', ..] => (2, Token::DoubleColon),
            [b'+' | b'-', second @ (b'+' | b'-'), ..] => (2, Token::Increment { decrement: *second == b'-' }),
            [b'|', b'@', ..] => (2, Token::Pipe),
            [b'|', next @ ..] if !next.starts_with(b"|") => (1, Token::Pipe),
            [b'[', ..] => return self.padded(1, Token::Mark(b'[')),
            [b'!', next @ ..] if !next.starts_with(b"=") => return self.padded(1, Token::Not),
            _ => match self.attempt(Self::cast).or_else(|| self.operator()) {
                Some(token) => return token,
                None => (1, Token::Other),
            },
        };
        self.at += length;
        token
    }

    /// Takes a token and the white space after it.
    fn padded(&mut self, length: usize, token: Token<'s>) -> Token<'s> {
        self.at += length;
        self.spaces();
        token
    }

    /// A symbol that white space may precede.
    #[inline(never)]
    fn operator(&mut self) -> Option<Token<'s>> {
        let comparison = |op| Token::Logical(Infix::Binary(op));
        let (length, token) = match self.rest() {
            [b'=', b'=', b'=', ..] => (3, comparison(BinaryOp::Identical)),
            [b'!', b'=', b'=', ..] => (3, comparison(BinaryOp::NotIdentical)),
            [b'=', b'=', ..] => (2, comparison(BinaryOp::Equal)),
            [b'!', b'=', ..] | [b'<', b'>', ..] => (2, comparison(BinaryOp::NotEqual)),
            [b'<', b'=', ..] => (2, comparison(BinaryOp::LessOrEqual)),
            [b'>', b'=', ..] => (2, comparison(BinaryOp::GreaterOrEqual)),
            [b'<', ..] => (1, comparison(BinaryOp::Less)),
            [b'>', ..] => (1, comparison(BinaryOp::Greater)),
            [b'&', b'&', ..] => (2, Token::Logical(Infix::And)),
            [b'|', b'|', ..] => (2, Token::Logical(Infix::Or)),
            [b')' | b']', ..] => return Some(Token::Mark(self.take(1)[0])),
            [b'-', b'>', ..] => (2, Token::Arrow),
            [b'?', b'-', b'>', ..] => (3, Token::NullSafeArrow),
            [b'=', b'>', ..] => (2, Token::DoubleArrow),
            [sign @ (b'+' | b'-'), ..] => (1, Token::Sign { negative: *sign == b'-' }),
            [b'*', b'*', ..] => (2, Token::Arithmetic(BinaryOp::Power)),
            [b'*', ..] => (1, Token::Arithmetic(BinaryOp::Multiply)),
            [b'/', ..] => (1, Token::Arithmetic(BinaryOp::Divide)),
            [b'%', ..] => (1, Token::Arithmetic(BinaryOp::Modulo)),
            [b'^', ..] => (1, Token::Arithmetic(BinaryOp::BitXor)),
            [b'&', ..] => (1, Token::Arithmetic(BinaryOp::BitAnd)),
            [mark @ (b'(' | b'=' | b',' | b';' | b':' | b'?'), ..] => (1, Token::Mark(*mark)),
            _ => return None,
        };
        Some(self.padded(length, token))
    }

    fn word_operator(&mut self) -> Option<Token<'s>> {
        if let Some(test) = self.attempt(Self::test) {
            return Some(test);
        }
        self.attempt(|lexer| {
            let word = lexer.name()?;
            lexer.spaces()?;
            let is = |known: &str| word.eq_ignore_ascii_case(known.as_bytes());
            let keywords =
                [("as", Token::As), ("to", Token::To), ("step", Token::Step), ("instanceof", Token::InstanceOf)];
            let operators = WORD_OPERATORS.iter().map(|&(word, infix)| (word, Token::Logical(infix)));
            let newer = lexer.options.dialect.has_newer_operators.then_some(("matches", Token::Matches));
            keywords.into_iter().chain(operators).chain(newer).find_map(|(known, token)| is(known).then_some(token))
        })
    }

    /// `is …`
    fn test(&mut self) -> Option<Token<'s>> {
        self.word("is")?;
        let negated = self.word("not").is_some();
        if self.word("in").is_some() {
            return (!negated || self.options.dialect.has_newer_operators).then_some(Token::IsIn { negated });
        }
        if self.options.accepts_older_forms && self.word("mod").is_some() {
            return Some(Token::Is { negated, test: Test::Divisible, by: true });
        }
        let tests = [("even", Test::Even), ("odd", Test::Odd), ("div", Test::Divisible)];
        let (_, test) = tests.into_iter().find(|(word, _)| self.skip(word.as_bytes()).is_some())?;
        let by = self.attempt(|lexer| lexer.spaces().and_then(|()| lexer.word("by"))).is_some();
        (by || test != Test::Divisible).then_some(Token::Is { negated, test, by })
    }

    #[inline(never)]
    fn cast(&mut self) -> Option<Token<'s>> {
        self.skip(b"(")?;
        let name = self.name()?;
        let (_, op) = CASTS.iter().find(|(known, _)| name.eq_ignore_ascii_case(known.as_bytes()))?;
        self.skip(b")").map(|()| self.padded(0, Token::Cast(*op)))
    }

    fn attribute(&mut self) -> Option<Token<'s>> {
        { *self }.name()?;
        let length =
            self.rest().iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"_-:".contains(byte)).count();
        let name = self.take(length);
        self.spaces();
        // A right delimiter may begin with the equals sign.
        if self.rest().starts_with(self.options.right_delimiter) {
            return None;
        }
        self.skip(b"=").map(|()| self.padded(0, Token::Attribute(name)))
    }

    fn wordlike(&mut self) -> Token<'s> {
        let start = self.at;
        let name = self.name();
        match name {
            Some(name) if name.eq_ignore_ascii_case(b"not") && self.spaces().is_some() => return Token::Not,
            Some(name)
                if name.eq_ignore_ascii_case(b"array")
                    && self.attempt(|lexer| (lexer.spaces(), lexer.skip(b"(")).1).is_some() =>
            {
                return self.padded(0, Token::Array);
            }
            _ => {}
        }
        let name_end = self.at;
        while self.attempt(|lexer| lexer.skip(b"\\").and_then(|()| lexer.name())).is_some() {}
        if self.at > name_end {
            return Token::Namespaced(&self.source[start..self.at]);
        }
        name.map(Token::Name).unwrap_or_else(|| {
            match self.rest().iter().take_while(|byte| byte.is_ascii_digit()).count() {
                0 => self.padded(1, Token::Other),
                length => Token::Digits(self.take(length)),
            }
        })
    }
}
