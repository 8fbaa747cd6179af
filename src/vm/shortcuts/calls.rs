//! The fast path of calling PHP code: tags, modifiers, functions and methods.
//!
//! Shortcuts cannot call PHP, so they stop at such an instruction and hand over its [`PreparedCall`]. That reads all the operands
//! in one go, and copies a tag's attributes from an array that has their names and constant values in place already. The call
//! itself is the instruction's own code, in `vm/calls.rs`.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;
use smarty_compiler::bytecode::{BlockCall, CalleeId, Const, Entry, InstructionId, MethodCall, Op, Operand, TextRange};
use zend::{Arr, AsKey, Callable, Lasting, Method, Position, Result, Str, Value, output, without_php};

use super::Reader;
use super::inputs::{Held, Input};
use crate::debug::profiler;
use crate::vm::arguments::{Values, call_giving, call_with_copies};
use crate::vm::interpreter::Running;
use crate::vm::{RequestProgram, ResolvedCallee, smarty2, tag_stack};

/// The operands of an instruction that calls PHP.
pub struct PreparedCall {
    /// The position of the instruction.
    pub position: InstructionId,
    next: InstructionId,
    /// The arguments, and after them a method's object. For a tag, the attributes that are not plain constants. Each has its
    /// position among all of them.
    inputs: Box<[(u32, Input)]>,
    /// A tag's attributes, with null for those that vary. For the tag stack, the whole entry if none of them varies.
    array: OnceCell<Lasting<Value>>,
    /// A tag can be called from a lazy frame.
    ignores_template: bool,
    /// For a block tag that goes on to print its result, and to test whether to repeat: where that leads for false and for true.
    pub(super) after_test: Option<[InstructionId; 2]>,
    /// For a closing tag whose content is nothing but a text, as in `{t}Hello{/t}`: that text, which need not be captured.
    content: Option<Lasting<Str>>,
}

impl PreparedCall {
    /// `None` if the instruction calls nothing, or if only it can read its operands.
    pub(super) fn new(code: &RequestProgram, op: &Op, position: InstructionId, next: InstructionId) -> Option<Self> {
        let operands: Vec<_> = match op {
            Op::Call { callee, arguments, .. } | Op::CallOnEach { callee, arguments, .. } => {
                let callee = &code.shared.resolved_callees[*callee as usize];
                matches!(callee, ResolvedCallee::Registered { .. } | ResolvedCallee::Late).then_some(())?;
                (0..).zip(arguments.iter().map(|argument| argument.value)).collect()
            }
            Op::CallMethod(call) => {
                (0..).zip(call.arguments.iter().map(|argument| argument.value).chain([call.target])).collect()
            }
            Op::CallTag { attributes, .. } | Op::PushTagStack { attributes, .. } => varying(code, attributes)?,
            Op::CallBlock(call) => varying(code, &call.attributes)?,
            _ => return None,
        };
        let prepare = |(position, operand)| match operand {
            Operand::Const(index) => Some((position, Input::Held(Held::Constant(index)))),
            other => Some((position, Input::new(code, other)?)),
        };
        let inputs = operands.into_iter().map(prepare).collect::<Option<_>>()?;
        let (array, ignores_template) = (OnceCell::new(), code.is_tag_without_template(op));
        Some(Self { position, next, inputs, array, ignores_template, after_test: None, content: None })
    }

    /// Makes the call of a closing tag stand for the capture of its content too.
    pub(super) fn with_content(self, code: &RequestProgram, text: TextRange) -> Self {
        Self { content: Some(Lasting::text(code.page_text(text))), ..self }
    }
}

/// The attributes whose values are not plain constants. `None` unless all have names, and different ones. The prepared
/// array lasts as long as its program, so that must be a stored one.
fn varying(code: &RequestProgram, attributes: &[Entry]) -> Option<Vec<(u32, Operand)>> {
    let names: FxHashSet<_> = constant_parts(code, attributes).map(|(name, _)| name.bytes()).collect();
    let values = (0..).zip(attributes.iter().map(|entry| entry.value));
    (code.shared.is_stored() && names.len() == attributes.len())
        .then(|| values.filter(|(_, value)| plain_constant(code, *value).is_none()).collect())
}

fn plain_constant(code: &RequestProgram, operand: Operand) -> Option<&Value> {
    if let Operand::Const(index) = operand { code.scalar(index) } else { None }
}

/// The attributes that have a constant name, each with its value if that is a plain constant too.
fn constant_parts<'a>(
    code: &'a RequestProgram,
    attributes: &'a [Entry],
) -> impl Iterator<Item = (&'a Str, Option<&'a Value>)> {
    let name = |entry: &Entry| plain_constant(code, entry.key?)?.as_str()?.as_name();
    attributes.iter().filter_map(move |entry| Some((name(entry)?, plain_constant(code, entry.value))))
}

impl Running<'_> {
    /// Carries out the instruction that a call was prepared for. Returns where to go on, or `None` if it has done nothing.
    #[inline(always)]
    pub fn call_prepared(&mut self, prepared: &PreparedCall, op: &Op) -> Option<Result<InstructionId>> {
        (!profiler::is_on()).then_some(())?;
        let (to, outcome) = match op {
            Op::CallMethod(call) => (call.to, self.call_known_method(prepared, call)?),
            Op::Call { to, callee, .. } => (*to, self.call_known_function(prepared, *callee, false)?),
            Op::CallOnEach { to, callee, .. } => (*to, self.call_known_function(prepared, *callee, true)?),
            _ if self.frame.lazy.is_some() && !prepared.ignores_template => return None,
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

    /// A copy of an input's value. A register keeps its own until the call is [sure to be made](Running::release).
    #[inline(always)]
    fn copy_of(&self, input: &Input) -> Option<Value> {
        match input {
            Input::Held(Held::Constant(index)) => Some(self.code.constant(*index).clone()),
            Input::Held(Held::Register { number, .. }) => Some(self.view.registers[*number as usize].get()),
            Input::Path(path) => without_php(
                #[inline(always)]
                |no_php| path.read(&Reader::new(no_php, &self.view, &self.stacks.locals)).cloned(),
            ),
        }
    }

    /// Empties the register of an input that has been copied, so there is no declining after this.
    #[inline(always)]
    fn release(&self, input: &Input) {
        if let Input::Held(Held::Register { number, is_taken: true }) = input {
            self.view.registers[*number as usize].take().release_without_collecting();
        }
    }

    /// [`Running::copy_of`] and [`Running::release`] for all inputs.
    #[inline(never)]
    fn take_all(&self, inputs: &[(u32, Input)]) -> Option<Values> {
        let mut values = Values::new();
        for (_, input) in inputs {
            values.push(self.copy_of(input)?);
        }
        inputs.iter().for_each(|(_, input)| self.release(input));
        Some(values)
    }

    /// A method that has been called here before on an object of the same class, and that takes no references.
    #[inline(always)]
    fn call_known_method(&self, prepared: &PreparedCall, call: &MethodCall) -> Option<Result<Value>> {
        let (((_, target), arguments), Operand::Const(name)) = (prepared.inputs.split_last()?, call.name) else {
            return None;
        };
        let object = self.copy_of(target)?;
        let method = Method::known(object.as_obj()?, self.code.text(name), &self.code.caches[call.site as usize])?;
        if arguments.is_empty() {
            self.release(target);
            return Some(method.call(&[]));
        }
        let arguments = (!method.takes_references()).then(|| self.take_all(arguments))??;
        self.release(target);
        Some(method.call(&arguments))
    }

    /// A modifier or a function that has been looked up already, and that takes no references.
    #[inline(never)]
    fn call_known_function(
        &mut self,
        prepared: &PreparedCall,
        callee: CalleeId,
        is_on_each: bool,
    ) -> Option<Result<Value>> {
        let code = self.code;
        let ResolvedCallee::Registered { kind, name } = code.shared.resolved_callees[callee as usize] else {
            return self.call_with_inputs(code.plain_function(callee as usize)?, &prepared.inputs, is_on_each);
        };
        let plugin = self.known_plugin(callee, kind, name).filter(|plugin| !plugin.takes_references())?;
        let outcome = self.call_with_inputs(&plugin, &prepared.inputs, is_on_each)?;
        Some(outcome.map_err(|thrown| self.modifier_error(thrown, name)))
    }

    #[inline(always)]
    fn call_with_inputs(
        &self,
        callable: &Callable,
        inputs: &[(u32, Input)],
        is_on_each: bool,
    ) -> Option<Result<Value>> {
        let is_list = |subject: &Value| is_on_each && subject.as_arr().is_some();
        if let [(_, subject), options @ ..] = inputs
            && options.len() < 2
            && let value = self.copy_of(subject)?
            && !is_list(&value)
        {
            let [(_, option)] = options else {
                self.release(subject);
                return Some(call_giving(callable, [value]));
            };
            let values = [value, self.copy_of(option)?];
            [subject, option].into_iter().for_each(|input| self.release(input));
            return Some(call_giving(callable, values));
        }
        let mut values = self.take_all(inputs)?;
        Some(match values.first() {
            Some(subject) if is_list(subject) => smarty2::on_each(&mut values, |each| call_with_copies(callable, each)),
            _ => callable.call(&values),
        })
    }

    #[inline(always)]
    fn prepared_attributes(&self, prepared: &PreparedCall, entries: &[Entry]) -> Option<Arr> {
        if entries.is_empty() {
            return Some(Arr::new());
        }
        let attributes = self.prepared_array(prepared, || self.constant_attributes(entries).into()).as_arr()?.clone();
        if prepared.inputs.is_empty() { Some(attributes) } else { self.fill_in(attributes, &prepared.inputs) }
    }

    #[inline(never)]
    fn fill_in(&self, mut attributes: Arr, inputs: &[(u32, Input)]) -> Option<Arr> {
        attributes.separate();
        for (position, input) in inputs {
            attributes.entry_at(Position::after(*position))?.replace(self.copy_of(input)?);
        }
        inputs.iter().for_each(|(_, input)| self.release(input));
        Some(attributes)
    }

    /// A tag's attributes, with null for those that vary.
    #[cold]
    fn constant_attributes(&self, entries: &[Entry]) -> Arr {
        constant_parts(self.code, entries).collect()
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
        let content = match (&prepared.content, call.content) {
            (Some(text), _) => Ok(Some(Value::from(&**text))),
            (None, content) => content.map(|content| self.read(content)).transpose(),
        };
        Some(content.and_then(|content| self.invoke_block(call, attributes, content)).map(|(result, repeats)| {
            let target =
                prepared.after_test.zip(repeats.as_bool()).map(|(targets, repeats)| targets[usize::from(repeats)]);
            self.set(call.repeat, repeats);
            match (target, result.as_str()) {
                (Some(target), Some(text)) => {
                    output::write(text);
                    target
                }
                (Some(target), None) if result.is_null() => target,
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
        let entry = match prepared.inputs.is_empty() {
            true => self.prepared_array(prepared, || self.tag_entry(name, self.constant_attributes(entries))).clone(),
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
