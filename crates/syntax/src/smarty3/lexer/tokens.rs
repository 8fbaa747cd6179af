//! The tokens inside a tag.

use super::{Lexer, Token, initial};
use crate::chars::{digit_length, is_space, quoted_length};
use crate::{Cast, Grammar, Operator, Symbol, Test};

const WORD_OPERATORS: [(&str, Operator); 13] = [
    ("eq", Operator::Equal),
    ("ne", Operator::NotEqual),
    ("neq", Operator::NotEqual),
    ("gt", Operator::Greater),
    ("ge", Operator::GreaterOrEqual),
    ("gte", Operator::GreaterOrEqual),
    ("lt", Operator::Less),
    ("le", Operator::LessOrEqual),
    ("lte", Operator::LessOrEqual),
    ("mod", Operator::Modulo),
    ("and", Operator::And),
    ("or", Operator::Or),
    ("xor", Operator::Xor),
];

const CASTS: [(&str, Cast); 11] = [
    ("int", Cast::Int),
    ("integer", Cast::Int),
    ("bool", Cast::Bool),
    ("boolean", Cast::Bool),
    ("float", Cast::Float),
    ("double", Cast::Float),
    ("real", Cast::Float),
    ("string", Cast::String),
    ("binary", Cast::String),
    ("array", Cast::Array),
    ("object", Cast::Object),
];

impl Lexer<'_> {
    /// Reads a token. Of a [`Token::TagStart`] nothing is read, so that [`Lexer::opening`] can follow.
    pub fn token(&mut self) -> Token {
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
    fn spaced_token(&mut self) -> Token {
        self.spaces();
        let word = if self.rest().first().is_some_and(u8::is_ascii_alphabetic) { self.word_operator() } else { None };
        word.or_else(|| self.operator()).or_else(|| self.attempt(Self::attribute)).unwrap_or(Token::Space)
    }

    /// A token with no white space before it.
    fn tight_token(&mut self) -> Token {
        let (length, token) = match self.rest() {
            [] => return Token::End,
            [b'$', ..] => {
                self.at += 1;
                return self.name().map_or(Token::Dollar, |_| Token::Variable);
            }
            [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'\\', ..] => return self.wordlike(),
            quoted @ [b'\'', ..] => match quoted_length(quoted) {
                Some(length) => (length, Token::SingleQuoted),
                None => (1, Token::Other),
            },
            [b'"', ..] => (1, Token::Symbol(Symbol::DoubleQuote)),
            [b'`', ..] => (1, Token::Symbol(Symbol::Backtick)),
            [b'.', ..] => (1, Token::Symbol(Symbol::Dot)),
            [b'@', ..] => (1, Token::Symbol(Symbol::At)),
            [b'#', ..] => (1, Token::Symbol(Symbol::Hash)),
            [b':', b':', ..] => (2, Token::Symbol(Symbol::DoubleColon)),
            [b'+' | b'-', b'+', ..] => (2, Token::Increment(Operator::Increment)),
            [b'+' | b'-', b'-', ..] => (2, Token::Increment(Operator::Decrement)),
            [b'|', b'@', ..] => (2, Token::Symbol(Symbol::Pipe)),
            [b'|', next @ ..] if !next.starts_with(b"|") => (1, Token::Symbol(Symbol::Pipe)),
            [b'[', ..] => return self.padded(1, Token::Symbol(Symbol::OpenBracket)),
            [b'!', next @ ..] if !next.starts_with(b"=") => return self.padded(1, Token::Prefix(Operator::Not)),
            _ => match self.attempt(Self::cast).or_else(|| self.operator()) {
                Some(token) => return token,
                None => (1, Token::Other),
            },
        };
        self.at += length;
        token
    }

    /// Takes a token and the white space after it.
    fn padded(&mut self, length: usize, token: Token) -> Token {
        self.at += length;
        self.spaces();
        token
    }

    /// A symbol that white space may precede.
    #[inline(never)]
    fn operator(&mut self) -> Option<Token> {
        let (length, token) = match self.rest() {
            [b'=', b'=', b'=', ..] => (3, Token::Logical(Operator::Identical)),
            [b'!', b'=', b'=', ..] => (3, Token::Logical(Operator::NotIdentical)),
            [b'=', b'=', ..] => (2, Token::Logical(Operator::Equal)),
            [b'!', b'=', ..] | [b'<', b'>', ..] => (2, Token::Logical(Operator::NotEqual)),
            [b'<', b'=', ..] => (2, Token::Logical(Operator::LessOrEqual)),
            [b'>', b'=', ..] => (2, Token::Logical(Operator::GreaterOrEqual)),
            [b'<', ..] => (1, Token::Logical(Operator::Less)),
            [b'>', ..] => (1, Token::Logical(Operator::Greater)),
            [b'&', b'&', ..] => (2, Token::Logical(Operator::And)),
            [b'|', b'|', ..] => (2, Token::Logical(Operator::Or)),
            [b')', ..] => return self.skip(b")").map(|()| Token::Symbol(Symbol::CloseParen)),
            [b']', ..] => return self.skip(b"]").map(|()| Token::Symbol(Symbol::CloseBracket)),
            [b'-', b'>', ..] => (2, Token::Symbol(Symbol::Arrow)),
            [b'?', b'-', b'>', ..] => (3, Token::Symbol(Symbol::NullSafeArrow)),
            [b'=', b'>', ..] => (2, Token::Symbol(Symbol::DoubleArrow)),
            [b'+', ..] => (1, Token::Sign(Operator::Plus)),
            [b'-', ..] => (1, Token::Sign(Operator::Minus)),
            [b'*', b'*', ..] => (2, Token::Arithmetic(Operator::Power)),
            [b'*', ..] => (1, Token::Arithmetic(Operator::Multiply)),
            [b'/', ..] => (1, Token::Arithmetic(Operator::Divide)),
            [b'%', ..] => (1, Token::Arithmetic(Operator::Modulo)),
            [b'^', ..] => (1, Token::Arithmetic(Operator::BitXor)),
            [b'&', ..] => (1, Token::Arithmetic(Operator::BitAnd)),
            [b'(', ..] => (1, Token::Symbol(Symbol::OpenParen)),
            [b'=', ..] => (1, Token::Symbol(Symbol::Equals)),
            [b',', ..] => (1, Token::Symbol(Symbol::Comma)),
            [b';', ..] => (1, Token::Symbol(Symbol::Semicolon)),
            [b':', ..] => (1, Token::Symbol(Symbol::Colon)),
            [b'?', ..] => (1, Token::Question),
            _ => return None,
        };
        Some(self.padded(length, token))
    }

    fn word_operator(&mut self) -> Option<Token> {
        if let Some(test) = self.attempt(Self::test) {
            return Some(test);
        }
        self.attempt(|lexer| {
            let word = lexer.name()?;
            lexer.spaces()?;
            let is = |known: &str| word.eq_ignore_ascii_case(known.as_bytes());
            let keywords = [
                ("as", Token::Symbol(Symbol::As)),
                ("to", Token::Symbol(Symbol::To)),
                ("step", Token::Symbol(Symbol::Step)),
                ("instanceof", Token::InstanceOf),
            ];
            let operators = WORD_OPERATORS.iter().map(|&(word, operator)| (word, Token::Logical(operator)));
            let newer = (lexer.options.grammar == Grammar::Smarty5)
                .then_some(("matches", Token::Arithmetic(Operator::Matches)));
            keywords.into_iter().chain(operators).chain(newer).find_map(|(known, token)| is(known).then_some(token))
        })
    }

    /// `is …`
    fn test(&mut self) -> Option<Token> {
        self.word("is")?;
        let negated = self.word("not").is_some();
        if self.word("in").is_some() {
            return (!negated || self.options.grammar == Grammar::Smarty5)
                .then_some(Token::Arithmetic(Operator::IsIn { negated }));
        }
        if self.options.accepts_older_forms && self.word("mod").is_some() {
            return Some(Token::Arithmetic(Operator::Is { negated, test: Test::Divisible, by: true }));
        }
        let tests = [("even", Test::Even), ("odd", Test::Odd), ("div", Test::Divisible)];
        let (_, test) = tests.into_iter().find(|(word, _)| self.skip(word.as_bytes()).is_some())?;
        let by = self.attempt(|lexer| lexer.spaces().and_then(|()| lexer.word("by"))).is_some();
        (by || test != Test::Divisible).then_some(Token::Arithmetic(Operator::Is { negated, test, by }))
    }

    #[inline(never)]
    fn cast(&mut self) -> Option<Token> {
        self.skip(b"(")?;
        let name = self.name()?;
        let (_, cast) = CASTS.iter().find(|(known, _)| name.eq_ignore_ascii_case(known.as_bytes()))?;
        self.skip(b")").map(|()| self.padded(0, Token::Prefix(Operator::Cast(*cast))))
    }

    fn attribute(&mut self) -> Option<Token> {
        { *self }.name()?;
        self.at += attribute_name_length(self.rest());
        self.spaces();
        // A right delimiter may begin with the equals sign.
        if self.rest().starts_with(self.options.right_delimiter) {
            return None;
        }
        self.skip(b"=").map(|()| self.padded(0, Token::Attribute))
    }

    fn wordlike(&mut self) -> Token {
        let name = self.name();
        match name {
            Some(name) if name.eq_ignore_ascii_case(b"not") && self.spaces().is_some() => {
                return Token::Prefix(Operator::Not);
            }
            Some(name)
                if name.eq_ignore_ascii_case(b"array")
                    && self.attempt(|lexer| (lexer.spaces(), lexer.skip(b"(")).1).is_some() =>
            {
                return self.padded(0, Token::Symbol(Symbol::OpenArray));
            }
            _ => {}
        }
        let name_end = self.at;
        while self.attempt(|lexer| lexer.skip(b"\\").and_then(|()| lexer.name())).is_some() {}
        if self.at > name_end {
            return Token::Namespaced;
        }
        if name.is_some() {
            return Token::Name;
        }
        match digit_length(self.rest()) {
            0 => self.padded(1, Token::Other),
            length => {
                self.at += length;
                Token::Digits
            }
        }
    }
}

/// An attribute's name may also hold hyphens and colons.
pub fn attribute_name_length(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b':')).count()
}
