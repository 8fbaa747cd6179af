//! The bytecode's operators, as PHP's.

use smarty_compiler::bytecode::{self, UnaryOp};
use zend::{BinaryOp, Result, Value};

#[inline(always)]
pub fn binary_op(op: bytecode::BinaryOp) -> BinaryOp {
    match op {
        bytecode::BinaryOp::Add => BinaryOp::Add,
        bytecode::BinaryOp::Subtract => BinaryOp::Subtract,
        bytecode::BinaryOp::Multiply => BinaryOp::Multiply,
        bytecode::BinaryOp::Divide => BinaryOp::Divide,
        bytecode::BinaryOp::Modulo => BinaryOp::Modulo,
        bytecode::BinaryOp::Power => BinaryOp::Power,
        bytecode::BinaryOp::BitAnd => BinaryOp::BitAnd,
        bytecode::BinaryOp::BitOr => BinaryOp::BitOr,
        bytecode::BinaryOp::BitXor => BinaryOp::BitXor,
        bytecode::BinaryOp::ShiftLeft => BinaryOp::ShiftLeft,
        bytecode::BinaryOp::ShiftRight => BinaryOp::ShiftRight,
        bytecode::BinaryOp::Xor => BinaryOp::Xor,
        bytecode::BinaryOp::Equal => BinaryOp::Equal,
        bytecode::BinaryOp::NotEqual => BinaryOp::NotEqual,
        bytecode::BinaryOp::Identical => BinaryOp::Identical,
        bytecode::BinaryOp::NotIdentical => BinaryOp::NotIdentical,
        bytecode::BinaryOp::Less => BinaryOp::Less,
        bytecode::BinaryOp::LessOrEqual => BinaryOp::LessOrEqual,
        bytecode::BinaryOp::Greater => BinaryOp::Greater,
        bytecode::BinaryOp::GreaterOrEqual => BinaryOp::GreaterOrEqual,
    }
}

pub fn unary(op: UnaryOp, value: &Value) -> Result<Value> {
    Ok(match op {
        UnaryOp::Not => (!value.is_true()).into(),
        // PHP compiles a sign as a multiplication, and its messages say so.
        UnaryOp::Negate => value.binary(BinaryOp::Multiply, &(-1).into())?,
        UnaryOp::Plus => value.binary(BinaryOp::Multiply, &1.into())?,
        UnaryOp::BitNot => value.binary(BinaryOp::BitXor, &(-1).into())?,
        UnaryOp::ToBool => value.is_true().into(),
        UnaryOp::ToInt => value.to_int()?.into(),
        UnaryOp::ToFloat => value.to_float()?.into(),
        UnaryOp::ToString => value.to_str()?.into(),
        UnaryOp::ToArray => value.to_arr()?.into(),
        UnaryOp::ToObject => value.to_object(),
    })
}
