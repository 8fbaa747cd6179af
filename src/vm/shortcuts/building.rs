//! Choosing the shortcut for an instruction, or for a few that belong together.

use smarty_compiler::bytecode::{
    Argument, BodyId, Callee, Const, Instruction, InstructionId, Op, Operand, PluginKind, Reg, Scope, Smarty2Op,
    Special,
};
use zend::native::diagnostics::is_internal_function;
use zend::{AsKey, BinaryOp, Name, Str};

use super::inputs::Held;
use super::roots::{Lookup, Root};
use super::{Action, Input, Lead, PreparedCall, Shortcut, Use, Words, actions, tracked};
use crate::builtins::modifiers;
use crate::model::Field;
use crate::vm::RequestProgram;
use crate::vm::operators::binary_op;

/// A shortcut's action and targets.
type Plan = (Action, [InstructionId; 2]);

/// Plans the shortcut of one instruction in its body.
#[derive(Clone, Copy)]
struct Planner<'a> {
    program: &'a RequestProgram,
    body: BodyId,
    code: &'a [Instruction],
    position: InstructionId,
    /// Output goes through a tracker.
    is_tracked: bool,
}

pub fn shortcut<L: Lead>(program: &RequestProgram, body: BodyId, position: InstructionId) -> Shortcut<L> {
    let code = &program.program().bodies[body as usize].code;
    let start = Planner { program, body, code, position, is_tracked: L::IS_TRACKED };
    let (lead, planner) = match start.op(0) {
        Some(&Op::Text(range)) => (L::new(range, position), Planner { position: start.after(1), ..start }),
        _ => (L::default(), start),
    };
    let stop = || (planner.call().map_or(Action::Decline, |call| Action::Call(Box::new(call))), [0; 2]);
    let (action, targets) = planner.plan().unwrap_or_else(stop);
    let failing = if let Action::Call(call) = &action { call.position } else { planner.position };
    Shortcut { lead, action, targets, position: planner.position, line: code[failing as usize].line }
}

impl<'a> Planner<'a> {
    fn op(self, ahead: u32) -> Option<&'a Op> {
        self.code.get((self.position + ahead) as usize).map(|instruction| &instruction.op)
    }

    fn following(self) -> Self {
        Self { position: self.position + 1, ..self }
    }

    /// Where to go on after so many instructions.
    fn after(self, count: u32) -> InstructionId {
        self.landing(self.position + count)
    }

    /// A position, or where a few jumps forwards lead from there.
    fn landing(self, position: InstructionId) -> InstructionId {
        (0..4).fold(position, |position, _| match self.code.get(position as usize) {
            Some(&Instruction { op: Op::Jump(target), .. }) if target > position => target,
            _ => position,
        })
    }

    fn fork(self, when: bool, target: InstructionId) -> [InstructionId; 2] {
        let (jump, stay) = (self.landing(target), self.after(1));
        if when { [stay, jump] } else { [jump, stay] }
    }

    fn input(self, operand: Operand) -> Option<Input> {
        Input::new(self.program, operand)
    }

    fn text(self, text: Const) -> Option<&'a Str> {
        self.program.scalar(text)?.as_str()
    }

    /// The constant itself, if it is a text that is plainly no integer's.
    fn name(self, name: Const) -> Option<Const> {
        self.text(name)?.as_name().map(|_| name)
    }

    /// For an action that stands for so many instructions, and goes on after them.
    fn step(self, count: u32, action: actions::Other) -> Plan {
        (Action::Other(action), [self.after(count); 2])
    }

    /// For a test that jumps if its outcome is `when`.
    fn branch(self, test: actions::Other, when: bool, target: InstructionId) -> Plan {
        let test = if target <= self.position { actions::unless_interrupted(test) } else { test };
        (Action::Other(test), self.fork(when, target))
    }

    fn plan(self) -> Option<Plan> {
        let root = |lookup| Some(Input::of_root(Root::unnumbered(lookup)));
        match *self.op(0)? {
            // It becomes the lead of the next shortcut.
            Op::Text(_) => Some((Action::Proceed, [self.position; 2])),
            Op::Print(value) | Op::PrintEscaped(value) | Op::PrintAutoEscaped { value, .. } => {
                self.consume(self.input(value)?)
            }
            Op::JumpIf { value, .. } | Op::JumpIfBinary { left: value, .. } => self.consume(self.input(value)?),
            Op::Special { to, special } => self.pass(to, || match special {
                Special::Config(Operand::Const(name)) => root(Lookup::Config(name)),
                Special::Constant(name) | Special::ConstantOrNull(Operand::Const(name)) => root(Lookup::Constant(name)),
                _ => None,
            }),
            Op::Move { to, from: from @ (Operand::Path(_) | Operand::Const(_)) } => self.pass(to, || self.input(from)),
            Op::IsSet { to, path } => self.probe(to, Input::quiet(self.program, path)?, false),
            Op::IsEmpty { to, path } => self.probe(to, Input::quiet(self.program, path)?, true),
            Op::Jump(target) => Some(self.branch(actions::jump(), true, target)),
            Op::Coalesce { to, value, or_blank, target } => {
                Some(self.branch(actions::coalesce(to, self.input(value)?, or_blank), true, target))
            }
            Op::Binary { op, to, left, right } => {
                Some(self.step(1, actions::combine(to, binary_op(op), self.input(left)?, self.input(right)?)))
            }
            Op::Concat { to, ref parts } => {
                let parts = parts.iter().map(|&part| self.input(part)).collect::<Option<_>>()?;
                Some(self.step(1, actions::concat(to, parts)))
            }
            Op::Assign(ref tag) if tag.keys.is_empty() && tag.scope == Scope::Inherited && !tag.nocache => {
                let Operand::Const(name) = tag.name else { return None };
                let variable = Root::of_variable(self.program, name, Field::Value)?;
                Some(self.step(1, actions::assign(variable, name, self.input(tag.value)?)))
            }
            Op::Smarty2 { op: Smarty2Op::Assign, ref operands } => {
                let [Operand::Const(name), value] = **operands else { return None };
                Some(self.step(1, actions::assign_in_smarty2(self.name(name)?, self.input(value)?)))
            }
            Op::Call { to, callee, ref arguments } => self.modify(to, callee, arguments, true),
            Op::CallOnEach { to, callee, ref arguments } => self.modify(to, callee, arguments, false),
            Op::PopTagStack => Some(self.step(1, actions::pop_tag())),
            // A loop that advances by a shortcut has made sure of its item.
            Op::RestoreItem if matches!(self.op(1), Some(Op::Next { .. })) => self.following().plan(),
            Op::Next { body } => Some((Action::Advance, self.fork(true, body))),
            _ => None,
        }
    }

    /// An instruction that calls PHP, or the capture of a text that leads up to one.
    fn call(self) -> Option<PreparedCall> {
        if let (Op::BeginBuffer, false) = (self.op(0)?, self.is_tracked)
            && let (&Op::Text(text), &Op::EndBuffer { to }, Op::CallBlock(block)) =
                (self.op(1)?, self.op(2)?, self.op(3)?)
            && block.content == Some(Operand::Take(to))
        {
            let closing_tag = Self { position: self.position + 3, ..self };
            return closing_tag.call().map(|call| call.with_content(self.program, text));
        }
        let mut call = PreparedCall::new(self.program, self.op(0)?, self.position, self.after(1))?;
        if let Op::CallBlock(block) = self.op(0)?
            && !self.is_tracked
            && self.op(1) == Some(&Op::Print(Operand::Take(block.to)))
            && let test = (Self { position: self.after(2), ..self })
            && let Some(&Op::JumpIf { value, when, target }) = test.op(0)
            && value == Operand::Copy(block.repeat)
        {
            call.after_test = Some(test.fork(when, target));
        }
        Some(call)
    }

    /// The operand that [`Planner::consume`] would stand in for.
    fn consumed(self) -> Option<Operand> {
        match *self.op(0)? {
            Op::Print(value) | Op::PrintEscaped(value) | Op::PrintAutoEscaped { value, .. } => Some(value),
            Op::JumpIf { value, .. } | Op::JumpIfBinary { left: value, .. } => Some(value),
            _ => None,
        }
    }

    /// An instruction that prints or tests a value.
    fn consume(self, input: Input) -> Option<Plan> {
        match *self.op(0)? {
            Op::Print(_) => self.print(input, false),
            Op::PrintEscaped(_) | Op::PrintAutoEscaped { charset: None, .. } => self.print(input, true),
            Op::JumpIf { when, target, .. } if target > self.position => {
                Some((Action::using(input, Use::IsTrue), self.fork(when, target)))
            }
            Op::JumpIf { when, target, .. } => Some(self.branch(actions::test(input), when, target)),
            Op::JumpIfBinary { op, right, when, target, .. } => {
                self.compare(binary_op(op), input, self.input(right)?, when, target)
            }
            _ => None,
        }
    }

    fn print(self, input: Input, escapes: bool) -> Option<Plan> {
        if self.is_tracked {
            let tag = self.program.program().print_at(self.body, self.position);
            let print = Use::PrintTracked(Box::new(tracked::Print::new(escapes, tag)?));
            return Some((Action::using(input, print), [self.after(1); 2]));
        }
        Some((Action::using(input, if escapes { Use::PrintEscaped } else { Use::Print }), [self.after(1); 2]))
    }

    fn compare(self, op: BinaryOp, left: Input, right: Input, when: bool, target: InstructionId) -> Option<Plan> {
        if let Input::Held(Held::Constant(index)) = right
            && target > self.position
        {
            if let Some(number) = self.program.constant(index).as_int() {
                return Some((Action::using(left, Use::CompareWithInt(op, number)), self.fork(when, target)));
            }
            if let Some((op, word, targets)) = self.word_test() {
                return Some((
                    Action::using(left, Use::IsWord(op, index, Box::new(self.words(word, targets[0])))),
                    targets,
                ));
            }
        }
        Some(self.branch(actions::compare(op, left, right), when, target))
    }

    /// For a jump forwards that compares with a text that is no number: `==` or `===`, the text, and where to go on if
    /// that is false and if it is true.
    fn word_test(self) -> Option<(BinaryOp, Name, [InstructionId; 2])> {
        let Op::JumpIfBinary { op, right: Operand::Const(word), when, target, .. } = *self.op(0)? else { return None };
        let (op, when) = match binary_op(op) {
            op @ (BinaryOp::Equal | BinaryOp::Identical) => (op, when),
            BinaryOp::NotEqual => (BinaryOp::Equal, !when),
            BinaryOp::NotIdentical => (BinaryOp::Identical, !when),
            _ => return None,
        };
        let word = self.text(word).filter(|text| text.is_word() && target > self.position)?;
        Some((op, Name::new(word)?, self.fork(when, target)))
    }

    /// Follows the tests that come after this one has failed, for as long as they compare the same path with a text.
    fn words(self, first: Name, mut otherwise: InstructionId) -> Words {
        const MOST: usize = 16;
        let mut further = Vec::new();
        while let next = (Self { position: otherwise, ..self })
            && further.len() < MOST
            && matches!(self.consumed(), path @ Some(Operand::Path(_)) if next.consumed() == path)
            && let Some((_, word, [differs, agrees])) = next.word_test()
        {
            further.push((word, agrees));
            otherwise = differs;
        }
        Words { first, further: further.into(), otherwise }
    }

    /// A value on its way to a register, which it skips if the next instruction takes it.
    fn pass(self, to: Reg, input: impl Fn() -> Option<Input>) -> Option<Plan> {
        let next = self.following();
        let fused =
            next.consumed().filter(|operand| *operand == Operand::Take(to)).and_then(|_| next.consume(input()?));
        fused.or_else(|| Some(self.step(1, actions::copy(to, input()?))))
    }

    /// `isset()`, or `empty()`.
    fn probe(self, to: Reg, input: Input, is_empty: bool) -> Option<Plan> {
        let next = self.following();
        Some(match *next.op(0)? {
            Op::JumpIf { value, when, target } if value == Operand::Take(to) && target > next.position => (
                Action::using(input, if is_empty { Use::IsTrue } else { Use::IsSet }),
                next.fork(when != is_empty, target),
            ),
            _ if is_empty => self.step(1, actions::is_empty(to, input)),
            _ => self.step(1, actions::is_set(to, input)),
        })
    }

    /// A built-in modifier whose further arguments are constants, with the instruction that prints its result.
    fn modify(self, to: Reg, callee: u32, arguments: &[Argument], takes_arrays: bool) -> Option<Plan> {
        let (subject, options) = arguments.split_first()?;
        let constant = |option: &Argument| match option.value {
            Operand::Const(index) => self.program.scalar(index).filter(|it| it.casts_silently()).cloned(),
            _ => None,
        };
        let options = options.iter().map(constant).collect::<Option<Vec<_>>>()?;
        let subject = self.input(subject.value)?;
        let is_printed = self.following().consumed() == Some(Operand::Take(to)) && !self.is_tracked;
        let modifier = match &self.program.program().callees[callee as usize] {
            Callee::Builtin { kind: PluginKind::Modifier, name }
                if is_printed && matches!(self.op(1)?, Op::Print(_)) && modifiers::escapes_bytes(name, &options) =>
            {
                return Some((Action::using(subject, Use::PrintEscapedBytes), [self.after(2); 2]));
            }
            Callee::Builtin { kind: PluginKind::Modifier, name } => modifiers::prepare(name.as_bytes(), &options)?,
            Callee::Function { name, file: None } if options.is_empty() && is_internal_function(name) => {
                modifiers::prepare_function(name)?
            }
            _ => return None,
        };
        let modification = actions::Modification { subject, modifier, takes_arrays };
        Some(match self.op(1)? {
            Op::Print(_) if is_printed => self.step(2, modification.print(false)),
            Op::PrintEscaped(_) | Op::PrintAutoEscaped { charset: None, .. } if is_printed => {
                self.step(2, modification.print(true))
            }
            _ => self.step(1, modification.fill(to)),
        })
    }
}
