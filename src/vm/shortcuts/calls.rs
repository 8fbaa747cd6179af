//! The fast path of calling PHP code: tags, modifiers, functions and methods.
//!
//! Shortcuts cannot call PHP, so they stop at such an instruction and hand over its [`PreparedCall`]. That reads all the operands
//! in one go, and copies a tag's attributes from an array that has their names and constant values in place already. The call
//! itself is the instruction's own code, in `vm/calls.rs`.

use std::cell::OnceCell;

use smarty_compiler::bytecode::{Argument, BlockCall, CalleeId, Const, Entry, InstructionId, MethodCall, Op, Operand};
use zend::{Arr, AsKey, KnownMethod, Lasting, Method, Position, Result, Value, output, without_php};

use super::Reader;
use super::inputs::{Input, PreparedPath};
use crate::debug::profiler;
use crate::vm::arguments::{call_giving, call_with_copies};
use crate::vm::interpreter::Running;
use crate::vm::{self, RequestProgram, smarty2, tag_stack};

/// A call with more arguments than this, counting a method's object, is left to its instruction.
const MOST_ARGUMENTS: usize = 4;

/// The operands of an instruction that calls PHP, sorted by how they are read.
///
/// Each has its position among the call's arguments or attributes. A method's object comes after its arguments.
pub struct PreparedCall {
    /// These are read first, since reading one may decline.
    paths: Box<[(u32, PreparedPath)]>,
    /// Registers, and the constants that are not in `array`.
    others: Box<[(u32, Operand)]>,
    /// A tag's attributes, with null for those that vary. For the tag stack, the whole entry if none of them varies.
    array: OnceCell<Lasting<Value>>,
    pub(super) next: InstructionId,
    /// For a block tag that goes on to print its result, and to test whether to repeat: where that leads for false and for true.
    pub(super) after_test: Option<[InstructionId; 2]>,
}

impl PreparedCall {
    /// `None` if the instruction calls nothing, or if only it can read its operands.
    pub(super) fn new(code: &RequestProgram, op: &Op, next: InstructionId) -> Option<Self> {
        let operands: Vec<_> = match op {
            Op::Call { callee, arguments, .. } | Op::CallOnEach { callee, arguments, .. } => {
                let is_php = matches!(
                    code.shared.resolved_callees[*callee as usize],
                    vm::ResolvedCallee::Registered { .. } | vm::ResolvedCallee::Late
                );
                (is_php && arguments.len() <= MOST_ARGUMENTS).then(|| numbered(arguments).collect())?
            }
            Op::CallMethod(call) if call.arguments.len() < MOST_ARGUMENTS => {
                let object =
                    matches!(call.target, Operand::Path(_)).then_some((call.arguments.len() as u32, call.target));
                numbered(&call.arguments).chain(object).collect()
            }
            Op::CallTag { attributes, .. } | Op::PushTagStack { attributes, .. } => varying(code, attributes)?,
            Op::CallBlock(call) => varying(code, &call.attributes)?,
            _ => return None,
        };
        let (paths, others): (Vec<_>, Vec<_>) = operands.into_iter().partition(|it| matches!(it.1, Operand::Path(_)));
        let prepare = |(position, operand)| Some((position, Input::new(code, operand)?.into_path()?));
        let paths = paths.into_iter().map(prepare).collect::<Option<_>>()?;
        Some(Self { paths, others: others.into(), array: OnceCell::new(), next, after_test: None })
    }

    #[inline(always)]
    fn is_constant(&self) -> bool {
        self.paths.is_empty() && self.others.is_empty()
    }
}

fn numbered(arguments: &[Argument]) -> impl Iterator<Item = (u32, Operand)> {
    (0..).zip(arguments.iter().map(|argument| argument.value))
}

/// The attributes whose values are not plain constants. `None` unless all have names, and different ones. The prepared
/// array lasts as long as its program, so that must be a stored one.
fn varying(code: &RequestProgram, attributes: &[Entry]) -> Option<Vec<(u32, Operand)>> {
    let names =
        attributes.iter().map(|entry| plain_constant(code, entry.key?)?.as_str()?.as_name().map(|it| it.bytes()));
    let names: rustc_hash::FxHashSet<_> = names.collect::<Option<_>>()?;
    let values = (0..).zip(attributes.iter().map(|entry| entry.value));
    (code.shared.is_stored() && names.len() == attributes.len())
        .then(|| values.filter(|(_, value)| plain_constant(code, *value).is_none()).collect())
}

fn plain_constant(code: &RequestProgram, operand: Operand) -> Option<&Value> {
    if let Operand::Const(index) = operand { code.scalar(index) } else { None }
}

/// A tag's attributes, with null for those that vary.
fn constant_attributes(code: &RequestProgram, attributes: &[Entry]) -> Arr {
    let attribute =
        |entry: &Entry| Some((plain_constant(code, entry.key?)?.as_str()?, plain_constant(code, entry.value)));
    attributes.iter().filter_map(attribute).collect()
}

impl Running<'_> {
    /// Carries out the instruction that a call was prepared for. Returns where to go on, or `None` if it has done nothing.
    #[inline(always)]
    pub fn call_prepared(&mut self, prepared: &PreparedCall, op: &Op) -> Option<Result<InstructionId>> {
        (!profiler::is_on()).then_some(())?;
        let (to, outcome) = match op {
            Op::CallMethod(call) if let ([(_, object)], []) = (&*prepared.paths, &*call.arguments) => {
                (call.to, self.call_getter(object, call)?)
            }
            Op::CallMethod(call) => (call.to, self.call_known_method(prepared, call)?),
            Op::Call { to, callee, arguments } => {
                (*to, self.call_known_function(prepared, *callee, arguments.len(), false)?)
            }
            Op::CallOnEach { to, callee, arguments } => {
                (*to, self.call_known_function(prepared, *callee, arguments.len(), true)?)
            }
            // The rest hand PHP the template.
            _ if self.frame.lazy.is_some() => return None,
            Op::CallTag { to, callee, attributes } => (*to, self.call_prepared_tag(prepared, *callee, attributes)?),
            Op::CallBlock(call) => return self.call_prepared_block(prepared, call),
            Op::PushTagStack { name, attributes } => return self.push_prepared_tag(prepared, *name, attributes),
            _ => return None,
        };
        Some(outcome.map(|value| {
            self.set(to, value);
            prepared.next
        }))
    }

    #[inline(always)]
    fn read_paths(&self, prepared: &PreparedCall, mut put: impl FnMut(u32, Value)) -> Option<()> {
        without_php(|no_php| {
            let reader = Reader::new(no_php, &self.view, &self.stacks.locals);
            prepared
                .paths
                .iter()
                .try_for_each(|(position, path)| path.read(&reader).map(|it| put(*position, it.clone())))
        })
    }

    /// This empties registers, so there is no declining after it.
    #[inline(always)]
    fn read_others(&self, prepared: &PreparedCall, mut put: impl FnMut(u32, Value)) {
        for &(position, operand) in &prepared.others {
            let value = match operand {
                Operand::Const(index) => self.code.constant(index).clone(),
                Operand::Take(register) => self.view.registers[register as usize].take(),
                Operand::Copy(register) => self.view.registers[register as usize].get(),
                Operand::Path(_) => continue,
            };
            put(position, value);
        }
    }

    /// The method, if it has been called here before on an object of the same class.
    #[inline(always)]
    fn known_method<'o>(&self, object: &'o Value, call: &MethodCall) -> Option<KnownMethod<'o>> {
        let Operand::Const(name) = call.name else { return None };
        Method::known(object.as_obj()?, self.code.text(name), &self.code.caches[call.site as usize])
    }

    /// `$path->name()`, which is most calls of methods.
    #[inline(always)]
    fn call_getter(&self, object: &PreparedPath, call: &MethodCall) -> Option<Result<Value>> {
        let object = without_php(
            #[inline(always)]
            |no_php| object.read(&Reader::new(no_php, &self.view, &self.stacks.locals)).cloned(),
        )?;
        Some(self.known_method(&object, call)?.call(&[]))
    }

    /// A known method that takes no references.
    #[inline(never)]
    fn call_known_method(&self, prepared: &PreparedCall, call: &MethodCall) -> Option<Result<Value>> {
        let mut values = [Value::NULL; MOST_ARGUMENTS];
        self.read_paths(prepared, |position, value| values[position as usize] = value)?;
        let (object, arguments) = values[..=call.arguments.len()].split_last_mut()?;
        if let Operand::Take(register) | Operand::Copy(register) = call.target {
            *object = self.view.registers[register as usize].get();
        }
        let method = self.known_method(object, call).filter(|method| !method.takes_references())?;
        if let Operand::Take(register) = call.target {
            self.view.registers[register as usize].take().release_without_collecting();
        }
        self.read_others(prepared, |position, value| arguments[position as usize] = value);
        Some(method.call(arguments))
    }

    /// A modifier or a function that has been looked up already, and that takes no references.
    #[inline(never)]
    fn call_known_function(
        &mut self,
        prepared: &PreparedCall,
        callee: CalleeId,
        count: usize,
        is_on_each: bool,
    ) -> Option<Result<Value>> {
        let code = self.code;
        let plugin;
        let (callable, plugin_name) = match code.shared.resolved_callees[callee as usize] {
            vm::ResolvedCallee::Registered { kind, name } => {
                plugin = self.known_plugin(callee, kind, name).filter(|plugin| !plugin.takes_references())?;
                (&*plugin, Some(name))
            }
            _ => (code.plain_function(callee as usize)?, None),
        };
        let mut values = [Value::NULL; MOST_ARGUMENTS];
        self.read_paths(prepared, |position, value| values[position as usize] = value)?;
        self.read_others(prepared, |position, value| values[position as usize] = value);
        let outcome = match &mut values[..count] {
            all if is_on_each && all.first().is_some_and(|subject| subject.as_arr().is_some()) => {
                smarty2::on_each(all, |values| call_with_copies(callable, values))
            }
            [value] => call_giving(callable, [std::mem::take(value)]),
            [value, option] => call_giving(callable, [std::mem::take(value), std::mem::take(option)]),
            all => callable.call(all),
        };
        Some(outcome.map_err(|thrown| plugin_name.map_or(thrown, |name| self.modifier_error(thrown, name))))
    }

    #[inline(always)]
    fn prepared_attributes(&self, prepared: &PreparedCall, entries: &[Entry]) -> Option<Arr> {
        if entries.is_empty() {
            return Some(Arr::new());
        }
        let constants = self.prepared_array(prepared, || constant_attributes(self.code, entries).into());
        let mut attributes = constants.as_arr()?.clone();
        if !prepared.is_constant() {
            attributes.separate();
            let mut put =
                |position, value| drop(attributes.entry_at(Position::after(position)).map(|mut it| it.replace(value)));
            self.read_paths(prepared, &mut put)?;
            self.read_others(prepared, put);
        }
        Some(attributes)
    }

    #[inline(always)]
    fn prepared_array<'p>(&self, prepared: &'p PreparedCall, make: impl FnOnce() -> Value) -> &'p Value {
        prepared.array.get_or_init(|| self.code.shared.keep(&make()))
    }

    #[inline(never)]
    fn call_prepared_tag(
        &mut self,
        prepared: &PreparedCall,
        callee: CalleeId,
        entries: &[Entry],
    ) -> Option<Result<Value>> {
        self.prepared_attributes(prepared, entries).map(|attributes| self.invoke_tag(callee, attributes))
    }

    #[inline(never)]
    fn call_prepared_block(&mut self, prepared: &PreparedCall, call: &BlockCall) -> Option<Result<InstructionId>> {
        let attributes = match self.rules.is_smarty2 {
            true => tag_stack::peek_attributes(self.template)?,
            false => self.prepared_attributes(prepared, &call.attributes)?,
        };
        Some(self.invoke_block(call, attributes).map(|result| {
            let repeats = self.view.registers[call.repeat as usize].get().as_bool();
            match prepared.after_test.zip(repeats) {
                Some((targets, repeats))
                    if result.is_null() || result.as_str().inspect(|it| output::write(it)).is_some() =>
                {
                    targets[usize::from(repeats)]
                }
                _ => {
                    self.set(call.to, result);
                    prepared.next
                }
            }
        }))
    }

    #[inline(never)]
    fn push_prepared_tag(
        &self,
        prepared: &PreparedCall,
        name: Const,
        entries: &[Entry],
    ) -> Option<Result<InstructionId>> {
        let entry = match prepared.is_constant() {
            true => {
                self.prepared_array(prepared, || self.tag_entry(name, constant_attributes(self.code, entries))).clone()
            }
            false => self.tag_entry(name, self.prepared_attributes(prepared, entries)?),
        };
        let is_pushed = without_php(|mut no_php| tag_stack::try_push(self.template, &mut no_php, &entry)).is_some();
        if !is_pushed {
            return Some(tag_stack::push(self.template, entry).map(|()| prepared.next));
        }
        entry.release_without_collecting();
        Some(Ok(prepared.next))
    }
}
