//! What [shortcuts](super::shortcuts) do: for an instruction, a closure with all that is fixed worked out.

use smarty_compiler::bytecode::{
    Argument, Callee, Const, Instruction, Op, Operand, PluginKind, Reg, Scope, Smarty2Op, Special, Target, UnaryOp,
};
use zend::output::Direct;
use zend::{AsKey, BinaryOp, Buffer, LookupCache, Name, NoPhp, Str, Value};

use super::machine::Loop;
use super::operators::binary_op;
use super::readers::{Reader, with_reader};
use super::resolved_paths::{Input, ResolvedPath};
use super::shortcuts::{FrameView, ShortcutState};
use crate::builtins::{html, modifiers};
use crate::escaping::Transitions;
use crate::model::Template;
use crate::model::smarty2::Smarty2;
use crate::vm::SharedProgram;

/// Returns the position to go on from, or `None` if it has done nothing.
pub type Action = Box<dyn for<'s> Fn(&FrameView<'s>, &mut ShortcutState<'_, 's>) -> Option<Target>>;

/// An instruction in its body.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub program: &'a SharedProgram,
    pub code: &'a [Instruction],
    pub position: Target,
    /// Output goes through a tracker.
    pub is_tracked: bool,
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

    fn input(self, operand: Operand) -> Option<Input> {
        Input::new(self.program, operand)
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
        Op::Text(text) if place.is_tracked => {
            let (text, transitions) = (place.text(text)?, Transitions::default());
            Box::new(move |view, ShortcutState { output, .. }| {
                view.tracker?.write_text(*output, &text, &transitions).map(|()| next)
            })
        }
        Op::Print(value) if place.is_tracked => {
            with_reader!(place.input(value)?, |it| print_tracked::<false>(it, next))
        }
        Op::PrintEscaped(value) | Op::PrintAutoEscaped { value, charset: None } if place.is_tracked => {
            with_reader!(place.input(value)?, |value| print_tracked::<true>(value, next))
        }
        Op::Text(text) => {
            let text = place.text(text)?;
            Box::new(move |_, ShortcutState { output, .. }| {
                output.write_str(&text);
                Some(next)
            })
        }
        Op::Print(value) => with_reader!(place.input(value)?, |value| print::<false>(value, next)),
        Op::PrintEscaped(value) | Op::PrintAutoEscaped { value, charset: None } => {
            with_reader!(place.input(value)?, |value| print::<true>(value, next))
        }
        // Three instructions that capture nothing but a text, as in `{t}Hello{/t}`.
        Op::BeginBuffer if !place.is_tracked => {
            let (&Op::Text(text), &Op::EndBuffer { to }) = (place.op(1)?, place.op(2)?) else { return None };
            let text = place.text(text)?;
            fill(to, place.after(3), move |_, _| Some((&text).into()))
        }
        Op::Special { to, special: Special::Config(Operand::Const(name)) } => {
            let name = place.text(name)?;
            fill(to, next, move |view, lookups| view.holder.config_in_place(lookups.no_php, &name)?.cloned())
        }
        Op::Move { to, from: from @ (Operand::Path(_) | Operand::Const(_)) } => {
            with_reader!(place.input(from)?, |from| fill(to, next, move |it, lookups| from.read(it, lookups).cloned()))
        }
        Op::Jump(target) => {
            let fork = place.fork(true, target);
            Box::new(move |_, _| fork.is_open().map(|()| fork.targets[1]))
        }
        Op::JumpIf { value, when, target } => {
            with_reader!(place.input(value)?, |value| test(value, place.fork(when, target)))
        }
        Op::JumpIfBinary { op, left, right, when, target } => {
            let (op, right, fork) = (binary_op(op), place.input(right)?, place.fork(when, target));
            let constant = if let Input::Constant(right) = &right { right.clone() } else { Value::NULL };
            match (constant.as_int(), constant.as_str().zip(equality(op))) {
                (Some(number), _) => with_reader!(place.input(left)?, |left| compare_with_int(op, left, number, fork)),
                (_, Some((word, wanted))) if word.is_word() => {
                    with_reader!(place.input(left)?, |left| compare_with_word(op, left, Name::new(word), wanted, fork))
                }
                _ => with_reader!(place.input(left)?, |left| compare(op, left, right, fork)),
            }
        }
        Op::JumpIfLooped(target) => {
            let fork = place.fork(true, target);
            Box::new(move |_, state| fork.is_open().and(fork.take(state.innermost.as_ref()?.has_looped())))
        }
        Op::Coalesce { to, value, or_blank, target } => {
            with_reader!(place.input(value)?, |value| coalesce(to, value, or_blank, place.fork(true, target)))
        }
        Op::Binary { op, to, left, right } => {
            let (op, left, right) = (binary_op(op), place.input(left)?, place.input(right)?);
            fill(to, next, move |view, lookups| combine(op, &left, &right, view, lookups))
        }
        Op::Unary { op: UnaryOp::Not, to, value } => {
            let value = place.input(value)?;
            fill(to, next, move |view, lookups| truth(&value, view, lookups).map(|truth| (!truth).into()))
        }
        Op::IsSet { to, path } => {
            let resolved = ResolvedPath::quiet(place.program, path)?;
            fill(to, next, move |view, lookups| Some((!resolved.follow(view, lookups)?.is_null()).into()))
        }
        Op::IsEmpty { to, path } => {
            let resolved = ResolvedPath::quiet(place.program, path)?;
            fill(to, next, move |view, lookups| Some((!resolved.follow(view, lookups)?.plain_truth()?).into()))
        }
        Op::Concat { to, ref parts } => {
            let parts = parts.iter().map(|&part| place.input(part)).collect::<Option<Vec<_>>>()?;
            fill(to, next, move |view, lookups| concat(&parts, view, lookups))
        }
        Op::Assign(ref tag) if tag.keys.is_empty() && tag.scope == Scope::Inherited && !tag.nocache => {
            let Operand::Const(name) = tag.name else { return None };
            assign(place.text(name)?.as_name()?.clone(), place.input(tag.value)?, next, Template::reassign_in_place)
        }
        Op::Smarty2 { op: Smarty2Op::Assign, ref operands } => {
            let [Operand::Const(name), value] = **operands else { return None };
            assign(place.text(name)?.as_name()?.clone(), place.input(value)?, next, Smarty2::reassign_in_place)
        }
        Op::Call { to, callee, ref arguments } | Op::CallOnEach { to, callee, ref arguments } => {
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

fn print<const ESCAPES: bool>(input: impl Reader, next: Target) -> Action {
    Box::new(move |view, ShortcutState { lookups, output, .. }| {
        write(input.read(view, lookups)?, ESCAPES, *output)?;
        input.finish(view);
        Some(next)
    })
}

fn print_tracked<const ESCAPES: bool>(input: impl Reader, next: Target) -> Action {
    Box::new(move |view, ShortcutState { lookups, output, .. }| {
        let value = input.read(view, lookups)?;
        view.tracker?.write_as_upstream(*output, value, ESCAPES, || write(value, ESCAPES, *output))?;
        input.finish(view);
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
    compute: impl for<'s> Fn(&FrameView<'s>, &mut LookupCache<'s>) -> Option<Value> + 'static,
) -> Action {
    Box::new(move |view, ShortcutState { lookups, .. }| {
        is_free(view, lookups.no_php, to)?;
        view.set(to, compute(view, lookups)?);
        Some(next)
    })
}

#[inline(always)]
fn is_free(view: &FrameView, no_php: NoPhp, register: Reg) -> Option<()> {
    no_php.content(&view.registers[register as usize]).is_scalar().then_some(())
}

fn test(input: impl Reader, fork: Fork) -> Action {
    Box::new(move |view, ShortcutState { lookups, .. }| {
        fork.is_open()?;
        fork.take(truth(&input, view, lookups)?)
    })
}

#[inline(always)]
fn truth<'s>(input: &impl Reader, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<bool> {
    let value = input.read(view, lookups)?;
    let truth = value.plain_truth().filter(|_| input.can_finish(value))?;
    input.finish(view);
    Some(truth)
}

fn compare(op: BinaryOp, left: impl Reader, right: Input, fork: Fork) -> Action {
    Box::new(move |view, ShortcutState { lookups, .. }| {
        fork.is_open()?;
        fork.take(combine(op, &left, &right, view, lookups)?.is_true())
    })
}

fn compare_with_int(op: BinaryOp, left: impl Reader, right: i64, fork: Fork) -> Action {
    Box::new(move |view, ShortcutState { lookups, .. }| {
        fork.is_open()?;
        let truth = left.read(view, lookups)?.plain_truth_of(op, right)?;
        left.finish(view);
        fork.take(truth)
    })
}

/// Whether an operator holds for equal sides, if equality is all that it asks about.
fn equality(op: BinaryOp) -> Option<bool> {
    match op {
        BinaryOp::Equal | BinaryOp::Identical => Some(true),
        BinaryOp::NotEqual | BinaryOp::NotIdentical => Some(false),
        _ => None,
    }
}

fn compare_with_word(op: BinaryOp, left: impl Reader, word: Name, wanted: bool, fork: Fork) -> Action {
    Box::new(move |view, ShortcutState { lookups, .. }| {
        fork.is_open()?;
        let value = left.read(view, lookups)?;
        let truth = match value.as_str() {
            Some(text) => word.is(text) == wanted,
            None => value.plain_binary(op, word.text().as_value())?.is_true(),
        };
        left.finish(view);
        fork.take(truth)
    })
}

#[inline(always)]
fn combine<'s>(
    op: BinaryOp,
    left: &impl Reader,
    right: &Input,
    view: &FrameView<'s>,
    lookups: &mut LookupCache<'s>,
) -> Option<Value> {
    let result = left.read(view, lookups)?.plain_binary(op, right.read(view, lookups)?)?;
    left.finish(view);
    right.finish(view);
    Some(result)
}

fn coalesce(to: Reg, input: impl Reader, or_blank: bool, fork: Fork) -> Action {
    Box::new(move |view, ShortcutState { lookups, .. }| {
        fork.is_open().and(is_free(view, lookups.no_php, to))?;
        let value = input.read(view, lookups).filter(|value| input.can_finish(value))?;
        let is_missing = value.is_null() || (or_blank && value.as_str().is_some_and(|text| text.is_empty()));
        let kept = (!is_missing).then(|| value.clone());
        input.finish(view);
        kept.into_iter().for_each(|value| view.set(to, value));
        fork.take(!is_missing)
    })
}

fn concat<'s>(parts: &[Input], view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<Value> {
    let mut joined = Buffer::new();
    for part in parts {
        let value = part.read(view, lookups)?;
        match value.as_str() {
            Some(text) => joined.push(text),
            None => joined.push_int(value.as_int()?),
        }
    }
    parts.iter().for_each(|part| part.finish(view));
    Some(joined.into())
}

/// With no template there is no variable to change, so a render in place never does.
fn assign(
    name: Str,
    input: Input,
    next: Target,
    reassign: impl Fn(&Template, NoPhp, &Str, &Value) -> Option<()> + 'static,
) -> Action {
    Box::new(move |view, ShortcutState { lookups, .. }| {
        let value = input.read(view, lookups).filter(|value| input.can_finish(value))?;
        reassign(view.template?, lookups.no_php, &name, value)?;
        input.finish(view);
        Some(next)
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
    let subject = place.input(subject.value)?;
    let is_result = |printed: &Operand| *printed == Operand::Take(to) && !place.is_tracked;
    let escapes = match place.op(1)? {
        Op::Print(value) if is_result(value) => false,
        Op::PrintEscaped(value) | Op::PrintAutoEscaped { value, charset: None } if is_result(value) => true,
        _ => {
            return Some(fill(to, place.after(1), move |view, lookups| {
                let modified = modifier(subject.read(view, lookups).filter(|it| it.casts_silently())?)?;
                subject.finish(view);
                Some(modified)
            }));
        }
    };
    let next = place.after(2);
    Some(with_reader!(subject, |subject| Box::new(move |view, ShortcutState { lookups, output, .. }| {
        write(&modifier(subject.read(view, lookups).filter(|it| it.casts_silently())?)?, escapes, *output)?;
        subject.finish(view);
        Some(next)
    })))
}

fn advance(fork: Fork) -> Action {
    Box::new(move |view, ShortcutState { lookups, innermost, .. }| {
        let no_php = lookups.no_php;
        let variables = || no_php.slot_array(view.holder, view.variables).filter(|all| all.as_value().is_unshared());
        fork.take(match innermost.as_mut().filter(|_| !zend::is_interrupted())? {
            Loop::Foreach(foreach) => foreach.advance_in_place(no_php, variables()?)?,
            Loop::Section(section) => section.advance_in_place(no_php, variables()?)?,
            Loop::Smarty2(smarty2) => smarty2.advance_in_place(no_php, Smarty2::in_place(view.template?, no_php)?)?,
        })
    })
}
