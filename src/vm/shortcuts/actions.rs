//! The rarer actions of shortcuts: closures with all that is fixed worked out.

use smarty_compiler::bytecode::{Const, Reg};
use zend::output::Direct;
use zend::{BinaryOp, Buffer, Value};

use super::roots::Root;
use super::{Input, Reader, ShortcutState, write};
use crate::builtins::modifiers::Prepared;
use crate::model::smarty2::Smarty2;
use crate::vm::tag_stack;

/// Returns the outcome of its test, if it is one, or `None` if it has done nothing.
pub type Other = Box<dyn Fn(&mut ShortcutState, &mut Direct) -> Option<bool> + Send>;

/// An action that is a test, and writes nothing.
fn decide(action: impl Fn(&mut ShortcutState) -> Option<bool> + Send + 'static) -> Other {
    Box::new(move |state, _| action(state))
}

/// An action that is no test.
fn perform(action: impl Fn(&mut ShortcutState, &mut Direct) -> Option<()> + Send + 'static) -> Other {
    Box::new(move |state, output| action(state, output).map(|()| false))
}

/// Sets a register, unless what it holds could have a destructor.
fn fill(to: Reg, compute: impl Fn(&mut ShortcutState) -> Option<Value> + Send + 'static) -> Other {
    perform(move |state, _| {
        state.reader.register(to).is_scalar().then_some(())?;
        compute(state).map(|value| state.reader.set(to, value))
    })
}

pub fn jump() -> Other {
    decide(|_| Some(true))
}

/// A jump backwards is left to the instruction when PHP wants to interrupt.
pub fn unless_interrupted(test: Other) -> Other {
    Box::new(move |state, output| if zend::is_interrupted() { None } else { test(state, output) })
}

/// For an input that is no register.
pub fn copy(to: Reg, from: Input) -> Other {
    fill(to, move |state| from.read(&state.reader).cloned().inspect(|value| state.note_sharing(value)))
}

pub fn is_set(to: Reg, input: Input) -> Other {
    fill(to, move |state| Some((!input.read_by_call(&state.reader)?.is_null()).into()))
}

pub fn is_empty(to: Reg, input: Input) -> Other {
    fill(to, move |state| truth(&input, &mut state.reader).map(|truth| (!truth).into()))
}

pub fn test(input: Input) -> Other {
    decide(move |state| truth(&input, &mut state.reader))
}

#[inline(always)]
fn truth(input: &Input, reader: &mut Reader) -> Option<bool> {
    let value = input.read_by_call(reader)?;
    let truth = value.plain_truth().filter(|_| input.can_finish(value))?;
    input.finish(reader);
    Some(truth)
}

pub fn combine(to: Reg, op: BinaryOp, left: Input, right: Input) -> Other {
    fill(to, move |state| operate(op, &left, &right, &mut state.reader))
}

pub fn compare(op: BinaryOp, left: Input, right: Input) -> Other {
    decide(move |state| operate(op, &left, &right, &mut state.reader).map(|result| result.is_true()))
}

#[inline(never)]
pub fn compare_scalars(left: &Value, op: BinaryOp, right: &Value) -> Option<bool> {
    left.plain_binary(op, right)?.as_bool()
}

#[inline(always)]
fn operate(op: BinaryOp, left: &Input, right: &Input, reader: &mut Reader) -> Option<Value> {
    let result = left.read(reader)?.plain_binary(op, right.read(reader)?)?;
    left.finish(reader);
    right.finish(reader);
    Some(result)
}

pub fn coalesce(to: Reg, input: Input, or_blank: bool) -> Other {
    decide(move |state| {
        state.reader.register(to).is_scalar().then_some(())?;
        let value = input.read(&state.reader).filter(|value| input.can_finish(value))?;
        let is_missing = value.is_null() || (or_blank && value.as_str().is_some_and(|text| text.is_empty()));
        let kept = (!is_missing).then(|| value.clone());
        input.finish(&mut state.reader);
        if let Some(value) = kept {
            state.note_sharing(&value);
            state.reader.set(to, value);
        }
        Some(!is_missing)
    })
}

pub fn concat(to: Reg, parts: Box<[Input]>) -> Other {
    fill(to, move |ShortcutState { reader, .. }| {
        let mut joined = Buffer::with_capacity(0);
        for part in &parts {
            let value = part.read(reader)?;
            match value.as_str() {
                Some(text) => joined.push(text),
                None => joined.push_int(value.as_int()?),
            }
        }
        parts.iter().for_each(|part| part.finish(reader));
        Some(joined.into())
    })
}

pub fn assign(variable: Root, name: Const, input: Input) -> Other {
    store(input, move |ShortcutState { reader: Reader { no_php, view, locals, .. }, assignable, .. }, value| {
        let find = || match view.lazy {
            Some(lazy) => {
                Some(locals.find(lazy.first_local, view.code.text(name)).filter(|own| !own.is_filled)?.value().place())
            }
            None => view.template.assignable(no_php, view.code.text(name)),
        };
        let place = assignable.get(variable.number).or_else(find).filter(|place| no_php.get(*place).drops_quietly())?;
        assignable.keep(variable.number, place);
        Some(no_php.replace(place, std::mem::take(value)))
    })
}

pub fn assign_in_smarty2(name: Const, input: Input) -> Other {
    store(input, move |ShortcutState { reader: Reader { no_php, view, .. }, .. }, value| {
        let variables = Smarty2::peek(view.template, no_php)?.assignable_variables(no_php)?;
        no_php.change_array(variables, |variables| {
            let mut entry = variables.entry_at(variables.position_of(view.code.text(name))?)?;
            entry.get().drops_quietly().then(|| entry.replace(std::mem::take(value)))
        })?
    })
}

/// `exchange` moves the value into its variable and returns the old one, which must drop quietly, or else does nothing.
fn store(input: Input, exchange: impl Fn(&mut ShortcutState, &mut Value) -> Option<Value> + Send + 'static) -> Other {
    perform(move |state, _| {
        // The copy comes first, since the value may be the very table that holds the variable.
        let mut value = input.read(&state.reader).filter(|value| input.can_finish(value))?.clone();
        state.note_sharing(&value);
        let Some(old) = exchange(state, &mut value) else {
            value.release_without_collecting();
            return None;
        };
        state.note_sharing(&old);
        input.finish(&mut state.reader);
        Some(())
    })
}

pub fn pop_tag() -> Other {
    perform(|ShortcutState { reader: Reader { no_php, view, .. }, .. }, _| tag_stack::try_pop(view.template, no_php))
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
    fn apply(&self, reader: &Reader) -> Option<Value> {
        let value = self.subject.read(reader)?;
        let is_array = || self.takes_arrays && value.as_arr().is_some() && self.subject.can_finish(value);
        (value.casts_silently() || is_array()).then(|| (self.modifier)(value))?
    }

    pub fn fill(self, to: Reg) -> Other {
        fill(to, move |ShortcutState { reader, .. }| self.apply(reader).inspect(|_| self.subject.finish(reader)))
    }

    pub fn print(self, escapes: bool) -> Other {
        perform(move |ShortcutState { reader, .. }, output| {
            let modified = self.apply(reader)?;
            output.with_writer(|writer| write(&modified, escapes, writer)).map(|()| self.subject.finish(reader))
        })
    }
}
