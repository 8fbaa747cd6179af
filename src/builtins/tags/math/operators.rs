//! The operators between operands, with PHP's meanings and precedence: `^` is exclusive or.

use zend::BinaryOp;

use super::tokens::Token;

/// The strength of a sign or cast, which only `**` exceeds.
pub const UNARY: u8 = 12;

#[derive(Clone, Copy)]
pub enum Operator {
    Binary(BinaryOp),
    And,
    Or,
    Conditional,
}

/// The operator with its strength.
pub fn operator(token: &Token) -> Option<(Operator, u8)> {
    let Token::Symbol(symbol) = *token else { return None };
    let (operator, strength) = match symbol {
        b"?" => return Some((Operator::Conditional, 1)),
        b"||" => return Some((Operator::Or, 2)),
        b"&&" => return Some((Operator::And, 3)),
        b"|" => (BinaryOp::BitOr, 4),
        b"^" => (BinaryOp::BitXor, 5),
        b"&" => (BinaryOp::BitAnd, 6),
        b"==" => (BinaryOp::Equal, 7),
        b"!=" | b"<>" => (BinaryOp::NotEqual, 7),
        b"===" => (BinaryOp::Identical, 7),
        b"!==" => (BinaryOp::NotIdentical, 7),
        b"<" => (BinaryOp::Less, 8),
        b"<=" => (BinaryOp::LessOrEqual, 8),
        b">" => (BinaryOp::Greater, 8),
        b">=" => (BinaryOp::GreaterOrEqual, 8),
        b"<<" => (BinaryOp::ShiftLeft, 9),
        b">>" => (BinaryOp::ShiftRight, 9),
        b"+" => (BinaryOp::Add, 10),
        b"-" => (BinaryOp::Subtract, 10),
        b"*" => (BinaryOp::Multiply, 11),
        b"/" => (BinaryOp::Divide, 11),
        b"%" => (BinaryOp::Modulo, 11),
        b"**" => (BinaryOp::Power, UNARY + 1),
        _ => return None,
    };
    Some((Operator::Binary(operator), strength))
}
