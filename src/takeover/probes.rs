//! Telling code that needs a class from code that only asks whether the class exists.
//!
//! A *probe* is a call of `class_exists()` or its like. Applications probe for Smarty in order to load their own copy if it is
//! missing, or to choose between versions, and a yes from the extension would mislead them. Others probe only to stop with a
//! message, and those should get a yes. The caller's opcodes show which kind it is.

use zend::hooks::opcodes::{self, Instruction, Operation, instruction};

use crate::model::smarty2::USER_ERROR;

const PROBES: [&str; 10] = [
    "class_exists",
    "defined",
    "enum_exists",
    "interface_exists",
    "is_a",
    "is_callable",
    "is_subclass_of",
    "method_exists",
    "property_exists",
    "trait_exists",
];

/// Through how many instructions a probe's result is followed.
const MOST_STEPS: usize = 32;

/// Whether the class that PHP is looking for is wanted by a probe.
#[inline]
pub fn is_probing() -> bool {
    opcodes::running_function().is_some_and(|name| PROBES.iter().any(|probe| name == *probe))
}

/// Whether the code that probes would surely exit or throw if it were told no, without loading anything first.
pub fn caller_gives_up() -> bool {
    branch_for(false).zip(branch_for(true)).and_then(|(no, yes)| is_dead_end(no, yes)) == Some(true)
}

/// Where the caller goes if the probe has this result. It follows the code for as long as that result alone decides the way.
/// `None` if the caller does not branch on the result.
fn branch_for(mut truth: bool) -> Option<u32> {
    let call = opcodes::position_of_call()?;
    // `held` is the slot whose value is known to be `truth`.
    let (mut position, mut held, mut has_branched) = (call + 1, instruction(call)?.result.slot, false);
    for _ in 0..MOST_STEPS {
        let Instruction { operation, first, second, result, target, accepts_false, accepts_true, .. } =
            instruction(position)?;
        let is_held = |slot: Option<u32>| slot.is_some() && slot == held;
        let mut next = position + 1;
        match (operation, second.constant.and_then(|constant| constant.as_bool())) {
            (Operation::Nothing, _) => {}
            (Operation::Jump, _) => next = target?,
            (Operation::Assign, _) if first.is_variable && !second.is_variable && is_held(second.slot) => {
                held = result.slot.or(first.slot);
            }
            _ if !is_held(first.slot) => break,
            (Operation::JumpIfFalse | Operation::JumpIfTrue, _) => {
                let jumps = truth == (operation == Operation::JumpIfTrue);
                (next, held) = if jumps { (target?, result.slot) } else { (next, None) };
                has_branched = true;
            }
            (Operation::Copy, _) => held = result.slot,
            (Operation::Not, _) => (held, truth) = (result.slot, !truth),
            (Operation::CheckType, _) => {
                (held, truth) = (result.slot, if truth { accepts_true } else { accepts_false })
            }
            (Operation::Equal, Some(other)) => (held, truth) = (result.slot, truth == other),
            (Operation::NotEqual, Some(other)) => (held, truth) = (result.slot, truth != other),
            _ => break,
        }
        position = next;
    }
    has_branched.then_some(position)
}

/// Whether the straight run of code at `no` ends the program, loads nothing, and is not also reached from `yes`.
fn is_dead_end(no: u32, yes: u32) -> Option<bool> {
    let end = fatal_end_of_run(no)?;
    let mut may_load = false;
    for step in (no..end).filter_map(instruction) {
        if step.operation == Operation::Load || names(&step, Operation::StartCall, "class_alias") {
            return Some(false);
        }
        // A function that is called for its effect alone may well load Smarty.
        may_load |= step.operation == Operation::Call && step.result.slot.is_none();
    }
    // OPcache gives each of two branches its own copy of an `exit` that follows them both.
    if may_load && instruction(end)?.operation != Operation::Throw && fatal_end_of_run(yes).is_some() {
        return Some(false);
    }
    if (0..).map_while(instruction).filter_map(|step| step.target).any(|target| no < target && target <= end) {
        return Some(false);
    }
    // The code that runs after a yes must leave before it comes to this run.
    let before = instruction(no.checked_sub(1)?)?;
    let leaves = yes > end || yes < no && (ends_run(&before) || is_fatal(&before));
    Some(leaves && !(before.operation == Operation::Jump && before.target == Some(no)))
}

/// The position of the first [fatal](is_fatal) instruction from `start` on, unless the code jumps or returns before that.
fn fatal_end_of_run(start: u32) -> Option<u32> {
    let mut run = (start..).map_while(|position| Some((position, instruction(position)?)));
    run.find(|(_, step)| is_fatal(step) || ends_run(step)).filter(|(_, step)| is_fatal(step)).map(|(end, _)| end)
}

fn ends_run(step: &Instruction) -> bool {
    step.target.is_some() || step.operation == Operation::Return
}

/// Whether an instruction throws or ends the program, or belongs to a call that does: `exit()` or a fatal `trigger_error()`.
fn is_fatal(step: &Instruction) -> bool {
    let number = step.first.constant.as_ref().and_then(|constant| constant.as_int());
    matches!(step.operation, Operation::Throw | Operation::Exit)
        || step.operation == Operation::SendValue && step.argument_number == 2 && number == Some(USER_ERROR)
        || names(step, Operation::FetchConstant, "E_USER_ERROR")
        || names(step, Operation::StartCall, "exit")
        || names(step, Operation::StartCall, "die")
}

/// Whether an instruction does this with a function or constant of this name, in whichever namespace.
fn names(step: &Instruction, operation: Operation, name: &str) -> bool {
    let given = step.second.constant.as_ref().filter(|_| step.operation == operation).and_then(|name| name.as_str());
    given.is_some_and(|given| super::roles::short_name(given).eq_ignore_ascii_case(name.as_bytes()))
}
