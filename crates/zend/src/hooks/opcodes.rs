//! Reading the opcodes of the PHP code that has called the running function, to learn what it will do with the result.
//!
//! Instructions go by their position in the caller's function or file. The shim hides what differs between PHP's versions.

use std::mem::MaybeUninit;
use std::ptr::NonNull;

use crate::{Str, Value, raw};

/// What the shim gives for a position or a slot that does not exist.
const NONE: u32 = u32::MAX;

unsafe extern "C" {
    safe fn sn_running_function() -> *mut raw::String;
    safe fn sn_position_of_call() -> u32;
    fn sn_read_instruction(position: u32, result: *mut RawInstruction) -> bool;
    safe fn sn_isset_is_for_reading() -> bool;
}

/// What an instruction does. Several of PHP's opcodes can stand for the same operation. The order is that of `opcodes.c`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub enum Operation {
    /// Anything that is not listed here. It may have a target all the same.
    Other,
    /// It changes no value, and goes on to the next instruction.
    Nothing,
    Jump,
    /// It jumps if the first operand is false. A result, if it has one, is that operand's truth.
    JumpIfFalse,
    JumpIfTrue,
    /// It assigns the second operand to the first.
    Assign,
    /// The result is the first operand, or its truth.
    Copy,
    Not,
    /// `is_bool()` and its like, and also `=== true` and `=== false`.
    CheckType,
    /// `==` or `===`
    Equal,
    /// `!=` or `!==`
    NotEqual,
    /// The second operand is the constant's name.
    FetchConstant,
    /// It prepares the call of a function, whose name is the second operand.
    StartCall,
    /// It passes the first operand to the call that is being prepared.
    SendValue,
    /// It makes a call that may be to PHP code.
    Call,
    /// It includes a file, evaluates code, or declares a class.
    Load,
    Return,
    Throw,
    /// `exit` before PHP 8.4. From then on, `exit` is a function.
    Exit,
}

/// Where an instruction takes a value from, or puts it.
pub struct Operand {
    /// A literal, unless it is an array.
    pub constant: Option<Value>,
    /// The place of a variable or a temporary value in the caller's frame.
    pub slot: Option<u32>,
    /// Whether the slot is a variable's.
    pub is_variable: bool,
}

/// One of the caller's opcodes, with its operands.
pub struct Instruction {
    pub operation: Operation,
    pub first: Operand,
    pub second: Operand,
    pub result: Operand,
    /// The position that it may jump to.
    pub target: Option<u32>,
    /// For [`Operation::SendValue`]: the argument's position from 1, or 0 for a named argument.
    pub argument_number: u32,
    /// For [`Operation::CheckType`]: whether false passes the check.
    pub accepts_false: bool,
    /// For [`Operation::CheckType`]: whether true passes the check.
    pub accepts_true: bool,
}

#[repr(C)]
struct RawOperand {
    constant: *const Value,
    slot: u32,
    is_variable: bool,
}

#[repr(C)]
struct RawInstruction {
    operands: [RawOperand; 3],
    operation: Operation,
    target: u32,
    argument_number: u32,
    accepts_false: bool,
    accepts_true: bool,
}

fn unless_none(number: u32) -> Option<u32> {
    Some(number).filter(|number| *number != NONE)
}

/// The name of the function of PHP's, or of an extension's, that is running. `None` in PHP code, and in a method.
#[inline]
pub fn running_function() -> Option<Str> {
    // SAFETY: the shim returns null or a live string.
    NonNull::new(sn_running_function()).map(|name| unsafe { Str::share(name.as_ptr()) })
}

/// The position of the instruction that has called the running function. `None` if the caller is not written in PHP.
pub fn position_of_call() -> Option<u32> {
    unless_none(sn_position_of_call())
}

/// The caller's instruction at a position. `None` past its last one.
pub fn instruction(position: u32) -> Option<Instruction> {
    let mut raw = MaybeUninit::uninit();
    // SAFETY: the shim checks the position, and has written every field when it returns true.
    let raw = unsafe { sn_read_instruction(position, raw.as_mut_ptr()).then(|| raw.assume_init()) }?;
    let RawInstruction { operands, operation, target, argument_number, accepts_false, accepts_true } = raw;
    let [first, second, result] = operands.map(|RawOperand { constant, slot, is_variable }| {
        // SAFETY: the pointer is null, or leads to a literal of code that is running. That is copied at once.
        Operand { constant: unsafe { constant.as_ref() }.cloned(), slot: unless_none(slot), is_variable }
    });
    let target = unless_none(target);
    Some(Instruction { operation, first, second, result, target, argument_number, accepts_false, accepts_true })
}

/// For a function that an `__isset()` calls: whether that method runs for `??`, and not for `isset()` or `empty()`.
pub fn isset_is_for_reading() -> bool {
    sn_isset_is_for_reading()
}
