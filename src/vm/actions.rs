//! What [shortcuts](super::shortcuts) do: for an instruction, a closure with all that is fixed worked out.

use smarty_compiler::bytecode::{
    Argument, Callee, Const, Instruction, Op, Operand, PluginKind, Reg, Special, Target, UnaryOp,
};
use zend::output::Direct;
use zend::{BinaryOp, Memo, Still, Str, Value};

use super::machine::Loop;
use super::operators::binary_op;
use super::readers::{Reader, with_reader};
use super::routes::{Route, Source};
use super::shortcuts::{Sight, Stretch};
use crate::builtins::{html, modifiers};
use crate::vm::Linked;

/// Returns the position to go on from, or `None` if it has done nothing.
pub type Action = Box<dyn for<'s> Fn(&Sight<'s>, &mut Stretch<'_, 's>) -> Option<Target>>;

/// An instruction in its body.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub program: &'a Linked,
    pub code: &'a [Instruction],
    pub position: Target,
}

/// The two ways out of a test.
#[derive(Clone, Copy)]
struct Fork {
    /// For false and for true.
    targets: [Target; 2],
    is_backward: bool,
}

impl<'a> Place<'a> {
    fn op(self, ahead: u32) -> Option<&'a Op> {
        self.code.get((self.position + ahead) as usize).map(|instruction| &instruction.op)
    }

    /// Where to go on after so many instructions.
    pub fn after(self, count: u32) -> Target {
        self.landing(self.position + count)
    }

    /// A position, or where a jump forwards leads from there.
    fn landing(self, position: Target) -> Target {
        match self.code.get(position as usize) {
            Some(&Instruction { op: Op::Jump(target), .. }) if target > position => target,
            _ => position,
        }
    }

    fn fork(self, when: bool, target: Target) -> Fork {
        let (jump, stay) = (self.landing(target), self.after(1));
        Fork { targets: if when { [stay, jump] } else { [jump, stay] }, is_backward: target <= self.position }
    }

    fn source(self, operand: Operand) -> Option<Source> {
        Source::new(self.program, operand)
    }

    fn text(self, text: Const) -> Option<Str> {
        self.program.scalar(text)?.as_str().cloned()
    }
}

impl Fork {
    /// A jump backwards is left to the instruction when PHP wants to interrupt.
    #[inline(always)]
    fn is_open(&self) -> Option<()> {
        (!self.is_backward || !zend::is_interrupted()).then_some(())
    }

    /// A branch and not an index, so that the processor can guess where it leads.
    #[inline(always)]
    fn take(&self, truth: bool) -> Option<Target> {
        if truth {
            std::hint::black_box(());
            return Some(self.targets[1]);
        }
        Some(self.targets[0])
    }
}

/// `None` if the instruction has no shortcut.
pub fn of(place: Place) -> Option<Action> {
    let next = place.after(1);
    Some(match *place.op(0)? {
        Op::Text(text) => {
            let text = place.text(text)?;
            Box::new(move |_, Stretch { output, .. }| {
                output.write_str(&text);
                Some(next)
            })
        }
        Op::Print(value) => with_reader!(place.source(value)?, |value| print::<false>(value, next)),
        Op::PrintEscaped(value) => with_reader!(place.source(value)?, |value| print::<true>(value, next)),
        // Three instructions that divert nothing but a text, as in `{t}Hello{/t}`.
        Op::BeginBuffer => {
            let (&Op::Text(text), &Op::EndBuffer { to }) = (place.op(1)?, place.op(2)?) else { return None };
            let text = place.text(text)?;
            fill(to, place.after(3), move |_, _| Some((&text).into()))
        }
        Op::Special { to, special: Special::Config(Operand::Const(name)) } => {
            let name = place.text(name)?;
            fill(to, next, move |sight, memo| sight.holder.config_in_place(memo.still, &name)?.cloned())
        }
        Op::Move { to, from: from @ (Operand::Path(_) | Operand::Const(_)) } => {
            with_reader!(place.source(from)?, |from| fill(to, next, move |it, memo| from.read(it, memo).cloned()))
        }
        Op::Jump(target) => {
            let fork = place.fork(true, target);
            Box::new(move |_, _| fork.is_open().map(|()| fork.targets[1]))
        }
        Op::JumpIf { value, when, target } => {
            with_reader!(place.source(value)?, |value| test(value, place.fork(when, target)))
        }
        Op::JumpIfBinary { op, left, right, when, target } => {
            let (op, right, fork) = (binary_op(op), place.source(right)?, place.fork(when, target));
            match if let Source::Constant(right) = &right { right.as_int() } else { None } {
                Some(number) => with_reader!(place.source(left)?, |left| compare_with_int(op, left, number, fork)),
                None => with_reader!(place.source(left)?, |left| compare(op, left, right, fork)),
            }
        }
        Op::JumpIfLooped(target) => {
            let fork = place.fork(true, target);
            Box::new(move |_, stretch| fork.is_open().and(fork.take(stretch.innermost.as_ref()?.has_looped())))
        }
        Op::Coalesce { to, value, or_blank, target } => {
            with_reader!(place.source(value)?, |value| coalesce(to, value, or_blank, place.fork(true, target)))
        }
        Op::Binary { op, to, left, right } => {
            let (op, left, right) = (binary_op(op), place.source(left)?, place.source(right)?);
            fill(to, next, move |sight, memo| combine(op, &left, &right, sight, memo))
        }
        Op::Unary { op: UnaryOp::Not, to, value } => {
            let value = place.source(value)?;
            fill(to, next, move |sight, memo| truth(&value, sight, memo).map(|truth| (!truth).into()))
        }
        Op::IsSet { to, path } => {
            let route = Route::quiet(place.program, path)?;
            fill(to, next, move |sight, memo| Some((!route.follow(sight, memo)?.is_null()).into()))
        }
        Op::IsEmpty { to, path } => {
            let route = Route::quiet(place.program, path)?;
            fill(to, next, move |sight, memo| Some((!route.follow(sight, memo)?.plain_truth()?).into()))
        }
        Op::Call { to, callee, ref arguments } => {
            return modify(place, to, &place.program.program.callees[callee as usize], arguments);
        }
        // A loop that advances in place has made sure of its item.
        Op::RestoreItem => return of(Place { position: place.position + 1, ..place }).filter(|_| is_next(place.op(1))),
        Op::Next { body } => advance(place.fork(true, body)),
        _ => return None,
    })
}

fn is_next(op: Option<&Op>) -> bool {
    matches!(op, Some(Op::Next { .. }))
}

fn print<const ESCAPES: bool>(source: impl Reader, next: Target) -> Action {
    Box::new(move |sight, Stretch { memo, output, .. }| {
        write(source.read(sight, memo)?, ESCAPES, *output)?;
        source.finish(sight);
        Some(next)
    })
}

#[inline(always)]
fn write(value: &Value, escapes: bool, output: Direct) -> Option<()> {
    match value.as_str() {
        Some(text) if !escapes || html::is_plain(text) => output.write_str(text),
        Some(text) => html::escape_into(text, |piece| output.write(piece)),
        None => match (value.as_int(), value.as_bool()) {
            (Some(number), _) => output.write_int(number),
            (_, Some(true)) => output.write_int(1),
            (_, None) if !value.is_null() => return None,
            _ => {}
        },
    }
    Some(())
}

/// Sets a register, unless what it holds could have a destructor.
fn fill(
    to: Reg,
    next: Target,
    compute: impl for<'s> Fn(&Sight<'s>, &mut Memo<'s>) -> Option<Value> + 'static,
) -> Action {
    Box::new(move |sight, Stretch { memo, .. }| {
        is_free(sight, memo.still, to)?;
        sight.set(to, compute(sight, memo)?);
        Some(next)
    })
}

#[inline(always)]
fn is_free(sight: &Sight, still: Still, register: Reg) -> Option<()> {
    still.content(&sight.registers[register as usize]).is_scalar().then_some(())
}

fn test(source: impl Reader, fork: Fork) -> Action {
    Box::new(move |sight, Stretch { memo, .. }| {
        fork.is_open()?;
        fork.take(truth(&source, sight, memo)?)
    })
}

#[inline(always)]
fn truth<'s>(source: &impl Reader, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<bool> {
    let value = source.read(sight, memo)?;
    let truth = value.plain_truth().filter(|_| source.can_finish(value))?;
    source.finish(sight);
    Some(truth)
}

fn compare(op: BinaryOp, left: impl Reader, right: Source, fork: Fork) -> Action {
    Box::new(move |sight, Stretch { memo, .. }| {
        fork.is_open()?;
        fork.take(combine(op, &left, &right, sight, memo)?.is_true())
    })
}

fn compare_with_int(op: BinaryOp, left: impl Reader, right: i64, fork: Fork) -> Action {
    Box::new(move |sight, Stretch { memo, .. }| {
        fork.is_open()?;
        let truth = left.read(sight, memo)?.plain_truth_of(op, right)?;
        left.finish(sight);
        fork.take(truth)
    })
}

#[inline(always)]
fn combine<'s>(
    op: BinaryOp,
    left: &impl Reader,
    right: &Source,
    sight: &Sight<'s>,
    memo: &mut Memo<'s>,
) -> Option<Value> {
    let result = left.read(sight, memo)?.plain_binary(op, right.read(sight, memo)?)?;
    left.finish(sight);
    right.finish(sight);
    Some(result)
}

fn coalesce(to: Reg, source: impl Reader, or_blank: bool, fork: Fork) -> Action {
    Box::new(move |sight, Stretch { memo, .. }| {
        fork.is_open().and(is_free(sight, memo.still, to))?;
        let value = source.read(sight, memo).filter(|value| source.can_finish(value))?;
        let is_missing = value.is_null() || (or_blank && value.as_str().is_some_and(|text| text.is_empty()));
        let kept = (!is_missing).then(|| value.clone());
        source.finish(sight);
        kept.into_iter().for_each(|value| sight.set(to, value));
        fork.take(!is_missing)
    })
}

/// A built-in modifier whose further arguments are constants, with the instruction that prints its result.
fn modify(place: Place, to: Reg, callee: &Callee, arguments: &[Argument]) -> Option<Action> {
    let Callee::Builtin { kind: PluginKind::Modifier, name } = callee else { return None };
    let (subject, options) = arguments.split_first()?;
    let constant = |option: &Argument| match option.value {
        Operand::Const(index) => place.program.scalar(index).cloned(),
        _ => None,
    };
    let modifier = modifiers::prepare(name.as_bytes(), &options.iter().map(constant).collect::<Option<Vec<_>>>()?)?;
    let subject = place.source(subject.value)?;
    let escapes = match place.op(1)? {
        Op::Print(printed) if *printed == Operand::Take(to) => false,
        Op::PrintEscaped(printed) if *printed == Operand::Take(to) => true,
        _ => {
            return Some(fill(to, place.after(1), move |sight, memo| {
                let modified = modifier(subject.read(sight, memo).filter(|value| value.is_scalar())?)?;
                subject.finish(sight);
                Some(modified)
            }));
        }
    };
    let next = place.after(2);
    Some(with_reader!(subject, |subject| Box::new(move |sight, Stretch { memo, output, .. }| {
        write(&modifier(subject.read(sight, memo).filter(|value| value.is_scalar())?)?, escapes, *output)?;
        subject.finish(sight);
        Some(next)
    })))
}

fn advance(fork: Fork) -> Action {
    Box::new(move |sight, Stretch { memo, innermost, .. }| {
        let variables = memo.still.slot_array(sight.holder, sight.variables)?;
        if zend::is_interrupted() || !variables.as_value().is_unshared() {
            return None;
        }
        fork.take(match innermost.as_mut()? {
            Loop::Foreach(foreach) => foreach.advance_in_place(memo.still, variables)?,
            Loop::Section(section) => section.advance_in_place(memo.still, variables)?,
            Loop::Classic(_) => return None,
        })
    })
}
