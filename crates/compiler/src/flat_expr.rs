//! Upstream pastes an expression's pieces into PHP source, without parentheses. So Smarty's grammar decides only
//! what the pieces are, and PHP's precedence what they mean.

use std::iter::Peekable;

use smallvec::{SmallVec, smallvec};
use smarty_syntax::Operator;

use crate::bytecode::{BinaryOp, Constant, UnaryOp};
use crate::ir::Expr;

/// An operator between two values.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Infix {
    Binary(BinaryOp),
    And,
    Or,
    Concat,
    Coalesce,
    Question,
    Colon,
    Elvis,
}

impl Infix {
    /// What an operator of the syntax tree does between two values, if that is all there is to it.
    pub fn of(operator: Operator) -> Option<Self> {
        Some(Self::Binary(match operator {
            Operator::And => return Some(Self::And),
            Operator::Or => return Some(Self::Or),
            Operator::Plus => BinaryOp::Add,
            Operator::Minus => BinaryOp::Subtract,
            Operator::Xor => BinaryOp::Xor,
            Operator::Equal => BinaryOp::Equal,
            Operator::NotEqual => BinaryOp::NotEqual,
            Operator::Identical => BinaryOp::Identical,
            Operator::NotIdentical => BinaryOp::NotIdentical,
            Operator::Less => BinaryOp::Less,
            Operator::LessOrEqual => BinaryOp::LessOrEqual,
            Operator::Greater => BinaryOp::Greater,
            Operator::GreaterOrEqual => BinaryOp::GreaterOrEqual,
            Operator::Multiply => BinaryOp::Multiply,
            Operator::Divide => BinaryOp::Divide,
            Operator::Modulo => BinaryOp::Modulo,
            Operator::Power => BinaryOp::Power,
            Operator::BitAnd => BinaryOp::BitAnd,
            Operator::BitOr => BinaryOp::BitOr,
            Operator::BitXor => BinaryOp::BitXor,
            Operator::ShiftLeft => BinaryOp::ShiftLeft,
            Operator::ShiftRight => BinaryOp::ShiftRight,
            _ => return None,
        }))
    }
}

/// A value or an operator in a [`FlatExpr`].
#[derive(Clone)]
pub enum Piece {
    Value(Expr),
    Prefix(UnaryOp),
    Silence,
    Infix(Infix),
}

pub type Pieces = SmallVec<[Piece; 1]>;

/// Which rule of Smarty's grammar an expression matches. Some rules treat the simpler ones differently.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Variable,
    ConfigVariable,
    Value,
    Compound,
}

/// Values and operators in a row, not yet grouped by precedence.
///
/// An expression stays flat for as long as upstream would still paste more text to it. For example, `$a|cat:$b` is
/// `($a).($b)` without parentheses around the whole, so an operator next to it may bind to just one of the two.
#[derive(Clone)]
pub struct FlatExpr {
    pieces: Pieces,
    pub shape: Shape,
}

impl From<Expr> for FlatExpr {
    fn from(value: Expr) -> Self {
        Self { pieces: smallvec![Piece::Value(value)], shape: Shape::Value }
    }
}

impl FlatExpr {
    pub fn shaped(mut self, shape: Shape) -> Self {
        self.shape = shape;
        self
    }

    pub fn prefixed(self, op: UnaryOp) -> Self {
        self.preceded_by(Piece::Prefix(op))
    }

    /// With `@` in front.
    pub fn silenced(self) -> Self {
        self.preceded_by(Piece::Silence)
    }

    fn preceded_by(mut self, piece: Piece) -> Self {
        self.pieces.insert(0, piece);
        self.shaped(Shape::Value)
    }

    pub fn joined(mut self, infix: Infix, right: impl Into<Self>) -> Self {
        crate::limits::checkpoint();
        self.pieces.push(Piece::Infix(infix));
        self.pieces.extend(right.into().pieces);
        self.shaped(Shape::Compound)
    }

    pub fn with(self, op: BinaryOp, right: impl Into<Self>) -> Self {
        self.joined(Infix::Binary(op), right)
    }

    /// Keeps what comes before the first `xor`, and returns what comes after.
    pub fn split_off_xor(&mut self) -> Option<Self> {
        let mut open_ternaries = 0;
        let at = self.pieces.iter().position(|piece| {
            open_ternaries += i32::from(matches!(piece, Piece::Infix(Infix::Question)));
            open_ternaries -= i32::from(matches!(piece, Piece::Infix(Infix::Colon)));
            open_ternaries == 0 && matches!(piece, Piece::Infix(Infix::Binary(BinaryOp::Xor)))
        })?;
        Some(Self { pieces: self.pieces.drain(at..).skip(1).collect(), shape: Shape::Compound })
    }

    /// What PHP makes of the pieces, or else PHP's error.
    #[inline]
    pub fn into_expr(mut self) -> Result<Expr, &'static str> {
        if self.pieces.len() == 1
            && let Some(Piece::Value(value)) = self.pieces.pop()
        {
            return Ok(value);
        }
        climb(&mut self.pieces.into_iter().peekable(), 1)
    }

    /// The value, if it is the only piece.
    pub fn single(&self) -> Option<&Expr> {
        match self.pieces.as_slice() {
            [Piece::Value(value)] => Some(value),
            _ => None,
        }
    }

    /// The number that it is, with any minus sign.
    pub fn as_number(&self) -> Option<i64> {
        let whole = |value: &Expr| match value {
            Expr::Literal(Constant::Int(number)) => Some(*number),
            Expr::Literal(Constant::Float(number)) => Some(*number as i64),
            _ => None,
        };
        match self.pieces.as_slice() {
            [Piece::Value(value)] | [Piece::Prefix(UnaryOp::Plus), Piece::Value(value)] => whole(value),
            [Piece::Prefix(UnaryOp::Negate), Piece::Value(value)] => whole(value)?.checked_neg(),
            _ => None,
        }
    }
}

const TERNARY: u8 = 2;
const NOT: u8 = 15;
const PREFIX: u8 = 16;

#[derive(PartialEq)]
enum Associativity {
    Left,
    Right,
    None,
}

fn precedence(infix: Infix) -> (u8, Associativity) {
    use BinaryOp::*;
    match infix {
        Infix::Colon => (0, Associativity::None),
        Infix::Binary(Xor) => (1, Associativity::Left),
        Infix::Question | Infix::Elvis => (TERNARY, Associativity::Left),
        Infix::Coalesce => (3, Associativity::Right),
        Infix::Or => (4, Associativity::Left),
        Infix::And => (5, Associativity::Left),
        Infix::Binary(BitOr) => (6, Associativity::Left),
        Infix::Binary(BitXor) => (7, Associativity::Left),
        Infix::Binary(BitAnd) => (8, Associativity::Left),
        Infix::Binary(Equal | NotEqual | Identical | NotIdentical) => (9, Associativity::None),
        Infix::Binary(Less | LessOrEqual | Greater | GreaterOrEqual) => (10, Associativity::None),
        Infix::Concat => (11, Associativity::Left),
        Infix::Binary(ShiftLeft | ShiftRight) => (12, Associativity::Left),
        Infix::Binary(Add | Subtract) => (13, Associativity::Left),
        Infix::Binary(Multiply | Divide | Modulo) => (14, Associativity::Left),
        Infix::Binary(Power) => (17, Associativity::Right),
    }
}

type Remaining = Peekable<smallvec::IntoIter<[Piece; 1]>>;

/// What PHP makes of pieces that may not be an expression at all.
pub fn by_precedence(pieces: Pieces) -> Result<Expr, &'static str> {
    let mut remaining = pieces.into_iter().peekable();
    let value = climb(&mut remaining, 1)?;
    remaining.peek().map_or(Ok(value), |_| Err("syntax error, an operator is missing"))
}

/// Reads an expression whose operators bind at least this tightly.
fn climb(pieces: &mut Remaining, loosest: u8) -> Result<Expr, &'static str> {
    const MALFORMED: &str = "syntax error, incomplete expression";
    let mut left = match pieces.next().ok_or(MALFORMED)? {
        Piece::Value(value) => value,
        Piece::Prefix(op) => prefix(op, climb(pieces, if op == UnaryOp::Not { NOT } else { PREFIX })?),
        Piece::Silence => Expr::Silenced(Box::new(climb(pieces, PREFIX)?)),
        Piece::Infix(_) => return Err(MALFORMED),
    };
    let mut previous = None;
    while let Some(&Piece::Infix(infix)) = pieces.peek() {
        crate::limits::checkpoint();
        let (level, associativity) = precedence(infix);
        if level < loosest {
            break;
        }
        match previous.replace((level, infix)) {
            Some((same, _)) if same == level && associativity == Associativity::None => {
                return Err("syntax error, comparisons cannot be chained without parentheses");
            }
            Some((TERNARY, earlier)) if level == TERNARY && (earlier, infix) != (Infix::Elvis, Infix::Elvis) => {
                return Err(
                    "Unparenthesized `a ? b : c ? d : e` is not supported. Use either `(a ? b : c) ? d : e` or `a ? b : (c ? d : e)`",
                );
            }
            _ => {}
        }
        pieces.next();
        if infix == Infix::Question {
            let chosen = climb(pieces, 1)?;
            pieces.next();
            left = Expr::Ternary(Box::new([left, chosen, climb(pieces, level + 1)?]));
            continue;
        }
        let right = climb(pieces, if associativity == Associativity::Right { level } else { level + 1 })?;
        left = match (infix, left) {
            (Infix::Concat, Expr::Concat(mut parts)) => {
                parts.push(right);
                Expr::Concat(parts)
            }
            (Infix::Concat, left) => Expr::Concat(vec![left, right]),
            (Infix::Binary(op), left) => Expr::binary(op, left, right),
            (Infix::And, left) => Expr::And(Box::new([left, right])),
            (Infix::Or, left) => Expr::Or(Box::new([left, right])),
            (Infix::Coalesce, left) => Expr::Coalesce(Box::new([left, right])),
            (_, left) => Expr::Elvis(Box::new([left, right])),
        };
    }
    Ok(left)
}

fn prefix(op: UnaryOp, value: Expr) -> Expr {
    match (op, value) {
        (UnaryOp::Negate, Expr::Literal(Constant::Int(number))) => Expr::int(number.wrapping_neg()),
        (UnaryOp::Negate, Expr::Literal(Constant::Float(number))) => Expr::Literal(Constant::Float(-number)),
        (op, value) => Expr::unary(op, value),
    }
}
