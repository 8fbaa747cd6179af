//! The conditions of `{if}` and `{elseif}`. Smarty 2 only cuts them into tokens, and leaves their structure to PHP.

use super::parser::Parser;
use super::values::{fraction_length, number_length};
use crate::chars::{is_space, word_length};
use crate::{Error, ErrorKind, Kind, Operator, Span, Symbol};

/// The symbol that a text starts with, and its length.
fn symbol(text: &[u8]) -> Option<(Kind, usize)> {
    use Operator::*;
    let (operator, length) = match text {
        [b'(', ..] => return Some((Kind::Symbol(Symbol::OpenParen), 1)),
        [b')', ..] => return Some((Kind::Symbol(Symbol::CloseParen), 1)),
        [b',', ..] => return Some((Kind::Symbol(Symbol::Comma), 1)),
        [b'!', b'=', b'=', ..] => (NotIdentical, 3),
        [b'=', b'=', b'=', ..] => (Identical, 3),
        [b'=', b'=', ..] => (Equal, 2),
        [b'!', b'=', ..] | [b'<', b'>', ..] => (NotEqual, 2),
        [b'<', b'<', ..] => (ShiftLeft, 2),
        [b'>', b'>', ..] => (ShiftRight, 2),
        [b'<', b'=', ..] => (LessOrEqual, 2),
        [b'>', b'=', ..] => (GreaterOrEqual, 2),
        [b'&', b'&', ..] => (And, 2),
        [b'|', b'|', ..] => (Or, 2),
        [b'!', ..] => (Not, 1),
        [b'^', ..] => (BitXor, 1),
        [b'&', ..] => (BitAnd, 1),
        [b'~', ..] => (BitNot, 1),
        [b'<', ..] => (Less, 1),
        [b'>', ..] => (Greater, 1),
        [b'|', ..] => (BitOr, 1),
        [b'%', ..] => (Modulo, 1),
        [b'+', ..] => (Plus, 1),
        [b'-', ..] => (Minus, 1),
        [b'/', ..] => (Divide, 1),
        [b'*', ..] => (Multiply, 1),
        [b'@', ..] => (Silence, 1),
        _ => return None,
    };
    Some((Kind::Operator(operator), length))
}

const WORD_OPERATORS: [(&str, Operator); 13] = [
    ("not", Operator::Not),
    ("and", Operator::And),
    ("or", Operator::Or),
    ("eq", Operator::Equal),
    ("ne", Operator::NotEqual),
    ("neq", Operator::NotEqual),
    ("lt", Operator::Less),
    ("le", Operator::LessOrEqual),
    ("lte", Operator::LessOrEqual),
    ("gt", Operator::Greater),
    ("ge", Operator::GreaterOrEqual),
    ("gte", Operator::GreaterOrEqual),
    ("mod", Operator::Modulo),
];

impl Parser<'_> {
    /// Reads all that is left as the condition of the tag with this name. An error of the whole condition is its last part.
    pub fn condition(&mut self, tag_name: Span) {
        let (start, span) = (self.tree.start(), self.tree.position()..self.source.len());
        let (mut opened, mut closed, mut turns) = (0, 0, 0);
        while !self.rest().is_empty() && self.may_go_on(&mut turns) {
            self.condition_token();
            opened += usize::from(self.tree.last_kind() == Some(Kind::Symbol(Symbol::OpenParen)));
            closed += usize::from(self.tree.last_kind() == Some(Kind::Symbol(Symbol::CloseParen)));
            self.spaces();
        }
        if span.is_empty() {
            let message = [b"'", &self.source[tag_name.clone()], b"' statement requires arguments"].concat();
            self.tree.error(ErrorKind::Unexpected, tag_name, span.start, message);
        } else if opened > 0 && opened != closed {
            self.tree.error(ErrorKind::Unexpected, span.clone(), span.start, "unbalanced parenthesis in if statement");
        }
        self.tree.finish(start, Kind::Condition);
    }

    fn condition_token(&mut self) {
        let rest = self.rest();
        if self.take(Kind::Number, number_length(rest).max(fraction_length(rest))).or_else(|| self.value()).is_some() {
            return;
        }
        if let Some((kind, length)) = symbol(rest) {
            return self.tree.take(kind, length);
        }
        let word = &rest[..word_length(rest)];
        let operator = WORD_OPERATORS.iter().find(|(known, _)| word.eq_ignore_ascii_case(known.as_bytes()));
        if self.word(operator.map_or(Kind::Word, |(_, operator)| Kind::Operator(*operator))).is_some() {
            return;
        }
        let length = if rest.starts_with(b"=") { 1 } else { rest.iter().take_while(|byte| !is_space(**byte)).count() };
        let (start, message) = (self.tree.position(), [b"unidentified token '", &rest[..length], b"'"].concat());
        let error = Error { kind: ErrorKind::Unexpected, span: start..start + length, message, reported_at: start };
        self.tree.error_over(length, error);
    }
}
