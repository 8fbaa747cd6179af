//! PHP's operators.

use std::cmp::Ordering;

use super::no_php::{assert_may_run_php, running_php};
use super::raw::Zval;
use super::{Result, Str, Value, ValueKind, error};

/// The operators that evaluate both sides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Xor,
    Equal,
    NotEqual,
    Identical,
    NotIdentical,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

type Operator = unsafe extern "C" fn(result: *mut Zval, left: *const Value, right: *const Value) -> i32;

macro_rules! operators {
    ($($name:ident),*) => {
        unsafe extern "C" {
            $(fn $name(result: *mut Zval, left: *const Value, right: *const Value) -> i32;)*
        }
    };
}

running_php! {
    fn increment_function(value: *mut Value) -> i32;
    fn decrement_function(value: *mut Value) -> i32;
    fn zend_fetch_dimension_const(result: *mut Zval, container: *const Value, key: *const Value, mode: i32);
}

operators!(add_function, sub_function, mul_function, div_function, mod_function, pow_function);
operators!(bitwise_and_function, bitwise_or_function, bitwise_xor_function, shift_left_function, shift_right_function);

unsafe extern "C" {
    fn zend_compare(left: *const Value, right: *const Value) -> i32;
    fn zend_is_identical(left: *const Value, right: *const Value) -> bool;
}

const READ: i32 = 0;
const READ_QUIETLY: i32 = 3;

impl Value {
    /// `$self op $right`
    #[inline]
    pub fn binary(&self, op: BinaryOp, right: &Self) -> Result<Self> {
        if let Some(result) = self.plain_binary(op, right) {
            return Ok(result);
        }
        assert_may_run_php();
        self.binary_in_php(op, right)
    }

    /// `$self op $right`, for scalars and operators that can raise nothing.
    #[inline(always)]
    pub fn plain_binary(&self, op: BinaryOp, right: &Self) -> Option<Self> {
        match (self.as_int(), right.as_int()) {
            (Some(left), Some(right)) if let Some(result) = on_integers(op, left, right) => Some(result),
            _ => self.on_scalars(op, right),
        }
    }

    /// The truth of [`Value::plain_binary`] with an integer.
    #[inline(always)]
    pub fn plain_truth_of(&self, op: BinaryOp, right: i64) -> Option<bool> {
        let left = match (self.as_int(), self.as_str().map(Str::bytes)) {
            (Some(left), _) => left,
            // Databases give flags as text.
            (_, Some(&[digit @ b'0'..=b'9'])) if matches!(op, BinaryOp::Equal | BinaryOp::NotEqual) => {
                (digit - b'0').into()
            }
            _ => return self.other_truth_of(op, right),
        };
        Some(match op {
            BinaryOp::Equal | BinaryOp::Identical => left == right,
            BinaryOp::NotEqual | BinaryOp::NotIdentical => left != right,
            BinaryOp::Less => left < right,
            BinaryOp::LessOrEqual => left <= right,
            BinaryOp::Greater => left > right,
            BinaryOp::GreaterOrEqual => left >= right,
            BinaryOp::BitAnd => left & right != 0,
            _ => on_integers(op, left, right)?.plain_truth()?,
        })
    }

    /// Templates compare booleans and words with integers too.
    #[inline(never)]
    fn other_truth_of(&self, op: BinaryOp, right: i64) -> Option<bool> {
        let is_equal = match self.kind() {
            _ if !matches!(op, BinaryOp::Equal | BinaryOp::NotEqual) => None,
            ValueKind::Null | ValueKind::Bool(_) => Some(self.is_true() == (right != 0)),
            ValueKind::Str(text) if text.is_word() => Some(false),
            _ => None,
        };
        is_equal
            .map(|is_equal| is_equal == (op == BinaryOp::Equal))
            .or_else(|| self.on_scalars(op, &right.into()).map(|it| it.is_true()))
    }

    #[inline(never)]
    fn on_scalars(&self, op: BinaryOp, right: &Self) -> Option<Self> {
        use BinaryOp::*;
        if let Some(truth) = self.as_str().zip(right.as_str()).and_then(|(left, right)| on_strings(op, left, right)) {
            return Some(truth.into());
        }
        let are_numbers =
            || [self, right].iter().all(|side| matches!(side.kind(), ValueKind::Int(_) | ValueKind::Float(_)));
        let is_harmless = match op {
            Add | Subtract | Multiply => are_numbers(),
            Divide => are_numbers() && right.casts_silently() && right.is_true(),
            Equal | NotEqual | Identical | NotIdentical | Less | LessOrEqual | Greater | GreaterOrEqual => {
                self.casts_silently() && right.casts_silently()
            }
            _ => false,
        };
        is_harmless.then(|| self.binary_in_php(op, right).ok().filter(Self::casts_silently))?
    }

    fn binary_in_php(&self, op: BinaryOp, right: &Self) -> Result<Self> {
        let operator: Operator = match op {
            BinaryOp::Add => add_function,
            BinaryOp::Subtract => sub_function,
            BinaryOp::Multiply => mul_function,
            BinaryOp::Divide => div_function,
            BinaryOp::Modulo => mod_function,
            BinaryOp::Power => pow_function,
            BinaryOp::BitAnd => bitwise_and_function,
            BinaryOp::BitOr => bitwise_or_function,
            BinaryOp::BitXor => bitwise_xor_function,
            BinaryOp::ShiftLeft => shift_left_function,
            BinaryOp::ShiftRight => shift_right_function,
            BinaryOp::Xor => return Ok((self.is_true() != right.is_true()).into()),
            BinaryOp::Identical => return Ok(self.is_identical(right).into()),
            BinaryOp::NotIdentical => return Ok((!self.is_identical(right)).into()),
            BinaryOp::Equal => return Ok(self.compare(right)?.is_eq().into()),
            BinaryOp::NotEqual => return Ok(self.compare(right)?.is_ne().into()),
            BinaryOp::Less => return Ok(self.compare(right)?.is_lt().into()),
            BinaryOp::LessOrEqual => return Ok(self.compare(right)?.is_le().into()),
            // PHP swaps the sides, which matters for values that have no order.
            BinaryOp::Greater => return Ok(right.compare(self)?.is_lt().into()),
            BinaryOp::GreaterOrEqual => return Ok(right.compare(self)?.is_le().into()),
        };
        let mut result = Zval::undefined();
        // SAFETY: with a separate result, PHP only reads the operands.
        unsafe { operator(&raw mut result, self, right) };
        let result = Self::adopt(result).unwrap_or_default();
        error::check().map(|()| result)
    }

    /// `<=>`. Values that have no order give `Greater`.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        if [self, other].iter().any(|side| matches!(side.kind(), ValueKind::Float(real) if real.is_nan()))
            && [self, other].iter().all(|side| matches!(side.kind(), ValueKind::Float(_) | ValueKind::Int(_)))
        {
            return Ok(Ordering::Greater);
        }
        if !self.casts_silently() || !other.casts_silently() {
            assert_may_run_php();
        }
        // SAFETY: PHP only reads the operands.
        let order = unsafe { zend_compare(self, other) };
        error::check().map(|()| order.cmp(&0))
    }

    /// `===`
    #[inline]
    pub fn is_identical(&self, other: &Self) -> bool {
        // PHP throws for arrays that hold themselves.
        if self.as_arr().is_some() {
            assert_may_run_php();
        }
        // SAFETY: PHP only reads the operands.
        unsafe { zend_is_identical(self, other) }
    }

    /// The value after `++`, or after `--`.
    pub fn stepped(&self, down: bool) -> Result<Self> {
        let mut copy = self.dereferenced();
        // SAFETY: the copy is ours to change.
        unsafe { if down { decrement_function(&raw mut copy) } else { increment_function(&raw mut copy) } };
        error::check().map(|()| copy)
    }

    /// `$self[$key]` on any type; with `quiet`, as on the left of `??`.
    pub fn element(&self, key: &Self, quiet: bool) -> Result<Self> {
        let mode = if quiet { READ_QUIETLY } else { READ };
        // SAFETY: PHP only reads the operands.
        Self::produced_by(|result| unsafe { zend_fetch_dimension_const(result, self, key, mode) })
    }
}

impl Str {
    /// Whether its first byte shows that it is not a number, so that `==` compares it with other text byte by byte.
    #[inline(always)]
    pub fn is_word(&self) -> bool {
        self.first().is_none_or(|&first| first > b'9')
    }
}

fn on_strings(op: BinaryOp, left: &Str, right: &Str) -> Option<bool> {
    let are_words = left.is_word() || right.is_word();
    match op {
        BinaryOp::Identical => Some(left == right),
        BinaryOp::NotIdentical => Some(left != right),
        BinaryOp::Equal if are_words => Some(left == right),
        BinaryOp::NotEqual if are_words => Some(left != right),
        _ => None,
    }
}

#[inline(always)]
fn on_integers(op: BinaryOp, left: i64, right: i64) -> Option<Value> {
    Some(match op {
        BinaryOp::Add => left.checked_add(right)?.into(),
        BinaryOp::Subtract => left.checked_sub(right)?.into(),
        BinaryOp::Multiply => left.checked_mul(right)?.into(),
        BinaryOp::Modulo => left.checked_rem(right)?.into(),
        BinaryOp::BitAnd => (left & right).into(),
        BinaryOp::Equal | BinaryOp::Identical => (left == right).into(),
        BinaryOp::NotEqual | BinaryOp::NotIdentical => (left != right).into(),
        BinaryOp::Less => (left < right).into(),
        BinaryOp::LessOrEqual => (left <= right).into(),
        BinaryOp::Greater => (left > right).into(),
        BinaryOp::GreaterOrEqual => (left >= right).into(),
        _ => return None,
    })
}
