//! The rarer actions of shortcuts: closures with all that is fixed worked out.

use std::cell::OnceCell;

use smarty_compiler::bytecode::Reg;
use zend::{BinaryOp, Buffer, NoPhp, Str, Value, Writable};

use super::roots::Root;
use super::{FrameView, Input, State, write};
use crate::builtins::modifiers::Prepared;
use crate::builtins::tags;
use crate::debug::profiler;
use crate::escaping::Transitions;
use crate::model::smarty2::Smarty2;
use crate::vm::code::Part;
use crate::vm::paths::VALUE_SLOT;
use crate::vm::{loops, tag_stack};

/// Returns the outcome of its test, if it is one, or `None` if it has done nothing.
pub type Other = Box<dyn for<'s> Fn(&FrameView<'s>, &mut State<'_, 's>) -> Option<bool>>;

/// An action that is no test.
fn perform(action: impl for<'s> Fn(&FrameView<'s>, &mut State<'_, 's>) -> Option<()> + 'static) -> Other {
    Box::new(move |view, state| action(view, state).map(|()| false))
}

/// Sets a register, unless what it holds could have a destructor.
fn fill(to: Reg, compute: impl for<'s> Fn(&FrameView<'s>, &mut State<'_, 's>) -> Option<Value> + 'static) -> Other {
    perform(move |view, state| {
        is_free(view, state.lookups.no_php, to)?;
        compute(view, state).map(|value| view.set(to, value))
    })
}

#[inline(always)]
fn is_free(view: &FrameView, no_php: NoPhp, register: Reg) -> Option<()> {
    no_php.content(&view.registers[register as usize]).is_scalar().then_some(())
}

/// A jump backwards is left to the instruction when PHP wants to interrupt.
pub fn unless_interrupted(test: Other) -> Other {
    Box::new(move |view, state| if zend::is_interrupted() { None } else { test(view, state) })
}

pub fn write_tracked(text: Str) -> Other {
    let transitions = Transitions::default();
    perform(move |view, state| view.tracker?.write_text(state.output, &text, &transitions))
}

pub fn print_tracked(input: Input, escapes: bool) -> Other {
    perform(move |view, State { lookups, output, .. }| {
        let value = input.read(view, lookups)?;
        view.tracker?
            .write_as_upstream(*output, value, escapes, || output.with_writer(|it| write(value, escapes, it)))?;
        input.finish(view);
        Some(())
    })
}

/// For an input that is no register.
pub fn copy(to: Reg, from: Input) -> Other {
    fill(to, move |view, state| from.read(view, &mut state.lookups).inspect(|it| state.note_sharing(view, it)).cloned())
}

pub fn is_set(to: Reg, input: Input) -> Other {
    fill(to, move |view, state| Some((!input.read(view, &mut state.lookups)?.is_null()).into()))
}

pub fn take_truth(to: Reg, input: Input, negates: bool) -> Other {
    fill(to, move |view, state| truth(&input, view, state).map(|truth| (truth != negates).into()))
}

pub fn test(input: Input) -> Other {
    Box::new(move |view, state| truth(&input, view, state))
}

#[inline(always)]
fn truth<'s>(input: &Input, view: &FrameView<'s>, state: &mut State<'_, 's>) -> Option<bool> {
    let value = input.read(view, &mut state.lookups)?;
    let truth = value.plain_truth().filter(|_| input.can_finish(value))?;
    input.finish(view);
    Some(truth)
}

pub fn begin_loop(from: Input, item: Str, key: Option<Str>) -> Other {
    perform(move |view, state| {
        let array = from.read(view, &mut state.lookups).filter(|value| from.can_finish(value))?.as_arr()?;
        state.loops.push(loops::begin_plain(view, state.lookups.no_php, array, &item, key.as_ref())?);
        from.finish(view);
        state.look_again(view);
        Some(())
    })
}

pub fn end_loop() -> Other {
    perform(|view, state| loops::end_plain(view, state.lookups.no_php, state.loops).map(|()| state.look_again(view)))
}

pub fn has_looped() -> Other {
    Box::new(|_, state| Some(state.loops.last()?.progress.has_looped))
}

pub fn combine(to: Reg, op: BinaryOp, left: Input, right: Input) -> Other {
    fill(to, move |view, state| operate(op, &left, &right, view, state))
}

pub fn compare(op: BinaryOp, left: Input, right: Input) -> Other {
    Box::new(move |view, state| operate(op, &left, &right, view, state).map(|result| result.is_true()))
}

#[inline(never)]
pub fn compare_scalars(left: &Value, op: BinaryOp, right: &Value) -> Option<bool> {
    left.plain_binary(op, right)?.as_bool()
}

#[inline(always)]
fn operate<'s>(
    op: BinaryOp,
    left: &Input,
    right: &Input,
    view: &FrameView<'s>,
    State { lookups, .. }: &mut State<'_, 's>,
) -> Option<Value> {
    let result = left.read(view, lookups)?.plain_binary(op, right.read(view, lookups)?)?;
    left.finish(view);
    right.finish(view);
    Some(result)
}

pub fn coalesce(to: Reg, input: Input, or_blank: bool) -> Other {
    Box::new(move |view, state| {
        is_free(view, state.lookups.no_php, to)?;
        let value = input.read(view, &mut state.lookups).filter(|value| input.can_finish(value))?;
        let is_missing = value.is_null() || (or_blank && value.as_str().is_some_and(|text| text.is_empty()));
        state.note_sharing(view, value);
        let kept = (!is_missing).then(|| value.clone());
        input.finish(view);
        kept.into_iter().for_each(|value| view.set(to, value));
        Some(!is_missing)
    })
}

pub fn concat(to: Reg, parts: Box<[Input]>) -> Other {
    fill(to, move |view, State { lookups, .. }| {
        let mut joined = Buffer::with_capacity(0);
        for part in &parts {
            let value = part.read(view, lookups)?;
            match value.as_str() {
                Some(text) => joined.push(text),
                None => joined.push_int(value.as_int()?),
            }
        }
        parts.iter().for_each(|part| part.finish(view));
        Some(joined.into())
    })
}

pub fn assign(variable: Root, input: Input) -> Other {
    store(input, move |view, State { lookups, .. }| {
        lookups.no_php.writable_slot(variable.read(view, lookups)?.as_obj()?, VALUE_SLOT)
    })
}

pub fn assign_in_smarty2(name: Str, input: Input) -> Other {
    store(input, move |view, State { lookups, .. }| {
        Smarty2::in_place(view.template?, lookups.no_php)?.assignable(lookups.no_php, &name)
    })
}

fn store(
    input: Input,
    find: impl for<'s> Fn(&FrameView<'s>, &mut State<'_, 's>) -> Option<Writable<'s>> + 'static,
) -> Other {
    perform(move |view, state| {
        // The copy comes first, since the value may be the very table that holds the variable.
        let value = input.read(view, &mut state.lookups).filter(|value| input.can_finish(value))?.clone();
        state.note_sharing(view, &value);
        let Some(target) = find(view, state).filter(|target| target.get().drops_quietly()) else {
            value.release_without_collecting();
            return None;
        };
        state.note_sharing(view, target.get());
        input.finish(view);
        target.replace(value);
        Some(())
    })
}

/// For a block whose entry the instruction has found to be a constant.
pub fn push_tag(name: Part) -> Other {
    let entry = OnceCell::new();
    perform(move |view, state| {
        if entry.get().is_none() {
            entry.set(view.code.shared.known(name)?).ok()?;
        }
        tag_stack::push_in_place(view.template?, state.lookups.no_php, entry.get()?)
    })
}

pub fn pop_tag() -> Other {
    perform(|view, state| tag_stack::pop_in_place(view.template?, state.lookups.no_php))
}

pub fn cycle(to: Reg, values: Str) -> Other {
    fill(to, move |view, _| {
        let (position, item) = (!profiler::is_on()).then(|| tags::repeat_cycle(&values))??;
        view.locals.inspect(|locals| locals.first_cycle_position.update(|first| first.or(Some(position))));
        Some(item)
    })
}

/// A modifier, and what it is applied to.
pub struct Modification {
    pub subject: Input,
    pub modifier: Prepared,
    /// An array is one value to it, and not a list of values to modify.
    pub takes_arrays: bool,
}

impl Modification {
    #[inline(always)]
    fn apply<'s>(&self, view: &FrameView<'s>, state: &mut State<'_, 's>) -> Option<Value> {
        let value = self.subject.read(view, &mut state.lookups)?;
        let is_array = || self.takes_arrays && value.as_arr().is_some() && self.subject.can_finish(value);
        (value.casts_silently() || is_array()).then(|| (self.modifier)(value))?
    }

    pub fn fill(self, to: Reg) -> Other {
        fill(to, move |view, state| self.apply(view, state).inspect(|_| self.subject.finish(view)))
    }

    pub fn print(self, escapes: bool) -> Other {
        perform(move |view, state| {
            let modified = self.apply(view, state)?;
            state.output.with_writer(|writer| write(&modified, escapes, writer)).map(|()| self.subject.finish(view))
        })
    }
}
