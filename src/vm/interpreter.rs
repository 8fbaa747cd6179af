//! The instruction loop.

use smarty_compiler::bytecode::{BinaryOp, Entry, InstructionId, Op, Operand, Reg};
use zend::{Arr, Buffer, Class, Location, Result, Value, ValueCell, error};

use super::frame::Frame;
use super::lazy::Handling;
use super::machine::{Stacks, Transfer};
use super::operators::{binary_op, unary};
use super::printing::is_assigned_call;
use super::shortcuts::FrameView;
use super::{Deferral, Host};
use crate::dialect::dialect;
use crate::dialect::rendering::RenderRules;
use crate::escaping::Tracker;
use crate::fast_paths::Work;
use crate::model::Template;
use crate::vm::RequestProgram;

/// The interpreter: the top frame while it runs, with all that its instructions need at hand.
///
/// The machine makes one whenever a frame starts or goes on. [`Running::run`] is the instruction loop. The instructions themselves
/// are methods, in a file for each family: `paths.rs` reads variables, `places.rs` and `assignments.rs` write them, `printing.rs`
/// prints, `calls.rs` calls plugins, `loops` has the loops, and `subtemplates.rs` starts other frames.
pub struct Running<'a> {
    pub host: &'static dyn Host,
    /// All of the machine's frames, of which `frame` is the last.
    pub frames: &'a [Frame],
    pub frame: &'a Frame,
    pub code: &'a RequestProgram,
    pub template: &'a Template,
    pub stacks: &'a mut Stacks,
    pub location: &'a Location,
    pub rules: &'static RenderRules,
    pub view: FrameView<'a>,
}

impl<'a> Running<'a> {
    #[inline(always)]
    pub fn new(
        host: &'static dyn Host,
        frames: &'a [Frame],
        registers: &'a [ValueCell],
        stacks: &'a mut Stacks,
        location: &'a Location,
        tracker: Option<&'a Tracker>,
    ) -> Result<Self> {
        let frame = frames.last().ok_or_else(super::damaged)?;
        let (code, template, rules) = (&*frame.code, &frame.template, &dialect().rendering);
        let view = FrameView::new(frame, registers, tracker)?;
        Ok(Self { host, frames, frame, code, template, stacks, location, rules, view })
    }

    /// Runs until the body ends, or needs another frame.
    #[inline(never)]
    pub fn run(&mut self) -> Result<Transfer> {
        let instructions = self.code.program().bodies[self.frame.body as usize].code.as_slice();
        let mut next = self.frame.next.get();
        loop {
            let stop = self.view.take_shortcuts(next, &self.stacks.locals, &mut self.stacks.loops);
            self.location.set_line(stop.line);
            // Not only in loops: the memory limit can be passed many times over by a few instructions in a row.
            zend::poll_interrupt()?;
            if let Some(call) = stop.call
                && let Some(target) = self.call_prepared(call, &instructions[call.position as usize].op)
            {
                next = target?;
                continue;
            }
            let instruction = &instructions[stop.position as usize];
            next = stop.position + 1;
            Work::Instruction.count();
            if let Some(lazy) = &self.frame.lazy {
                match self.handle_lazily(&instruction.op, lazy)? {
                    Handling::Ordinary => {}
                    Handling::Done if self.stacks.callees.is_empty() => continue,
                    Handling::Done => return Ok(self.pause(next, Transfer::Call)),
                    Handling::NeedsObjects => return Ok(self.pause(next - 1, Transfer::Materialise)),
                }
            }
            let target = match &instruction.op {
                Op::Call { to, callee, arguments } => self.call(*callee, arguments).map(|it| self.yields(*to, it))?,
                Op::CallTag { to, callee, attributes } => {
                    self.call_tag(*callee, attributes).map(|value| self.yields(*to, value))?
                }
                Op::CallBlock(call) => self.call_block(call).map(|output| self.yields(call.to, output))?,
                Op::CallMethod(call) => self.call_method(call).map(|value| self.yields(call.to, value))?,
                Op::Move { to, from } => self.read(*from).map(|value| self.yields(*to, value))?,
                Op::EndBuffer { to } => {
                    let text = self.end_buffer();
                    self.yields(*to, text.into())
                }
                Op::BeginBuffer => {
                    self.begin_buffer(|| !is_assigned_call(&instructions[next as usize..]))?;
                    continue;
                }
                Op::Print(value) => {
                    self.print(*value, next - 1)?;
                    continue;
                }
                Op::PrintEscaped(value) => self.print_escaped(*value, next - 1).map(|()| None)?,
                Op::PrintAutoEscaped { value, charset } => {
                    self.print_auto_escaped(*value, *charset, next - 1).map(|()| None)?
                }
                Op::BeginForeach(foreach) => self.begin_foreach(foreach).map(|()| None)?,
                Op::EndLoop => self.end_loop().map(|()| None)?,
                Op::Assign(assign) => self.assign(assign).map(|()| None)?,
                Op::RestoreItem => {
                    self.restore_item();
                    continue;
                }
                Op::Jump(target) => Some(*target),
                Op::JumpIf { value, when, target } => (self.read(*value)?.is_true() == *when).then_some(*target),
                Op::JumpIfBinary { op, left, right, when, target } => {
                    (self.binary(*op, *left, *right)?.is_true() == *when).then_some(*target)
                }
                Op::JumpIfLooped(target) => {
                    self.stacks.loops.last().filter(|it| it.progress.has_looped).map(|_| *target)
                }
                Op::Next { body } => {
                    self.stacks.loops.last_mut().map_or(Ok(false), |it| it.advance(self.template))?.then_some(*body)
                }
                Op::Coalesce { to, value, or_blank, target } => {
                    self.coalesce(*to, *value, *or_blank)?.then_some(*target)
                }
                Op::Return => return error::check().map(|()| Transfer::Return),
                Op::Include(_)
                | Op::CallFunction { .. }
                | Op::EndChild { .. }
                | Op::Block { .. }
                | Op::BlockChild
                | Op::BlockParent { .. } => {
                    self.frame.next.set(next);
                    self.view.tracker.into_iter().for_each(Tracker::catch_up);
                    self.transfer(&instruction.op)?;
                    if self.stacks.callees.is_empty() {
                        continue;
                    }
                    return Ok(Transfer::Call);
                }
                op => {
                    self.execute(op)?;
                    continue;
                }
            };
            next = target.unwrap_or(next);
        }
    }

    #[inline(always)]
    fn pause(&self, next: InstructionId, transfer: Transfer) -> Transfer {
        self.frame.next.set(next);
        transfer
    }

    /// Stores an instruction's result, and goes on to the next.
    #[inline(always)]
    fn yields(&self, to: Reg, value: Value) -> Option<InstructionId> {
        self.set(to, value);
        None
    }

    /// Runs one of the rarer instructions that neither jump nor call another frame.
    #[inline(never)]
    fn execute(&mut self, op: &Op) -> Result<()> {
        let (to, value) = match op {
            Op::Unary { op, to, value } => (to, unary(*op, &self.read(*value)?)?),
            Op::Binary { op, to, left, right } => (to, self.binary(*op, *left, *right)?),
            Op::Concat { to, parts } => (to, self.concat(parts)?),
            Op::Array { to, entries } => (to, self.array(entries)?.into()),
            Op::IsSet { to, path } => (to, self.probe(*path, false)?.into()),
            Op::IsEmpty { to, path } => (to, (!self.probe(*path, true)?).into()),
            Op::InstanceOf { to, value, class } => (to, self.instance_of(*value, *class)?.into()),
            Op::Special { to, special } => (to, self.special(*special)?),
            Op::Increment { to, place, decrement, post } => (to, self.increment(*place, *decrement, *post)?),
            Op::CallOnEach { to, callee, arguments } => (to, self.call_on_each(*callee, arguments)?),
            Op::CallStatic(call) => (&call.to, self.call_static(call)?),
            Op::Eval { to, source } => (to, self.host.evaluate(self.template, &self.read_text(*source)?)?),
            Op::Silence { saved } => (saved, error::silence().into()),
            statement => return self.perform(statement),
        };
        self.set(*to, value);
        Ok(())
    }

    /// Runs an instruction that yields no value.
    #[inline(always)]
    fn perform(&mut self, op: &Op) -> Result<()> {
        match op {
            Op::Text(range) => self.write_text(self.code.page_text(*range)),
            Op::Store { place, value } => self.store(*place, self.read(*value)?)?,
            Op::Unsilence { saved } => error::unsilence(self.read(Operand::Take(*saved))?.to_int()? as i32),
            Op::PushTagStack { name, attributes } => self.push_tag(*name, attributes)?,
            Op::PopTagStack => self.pop_tag()?,
            Op::AssignResult { name, value, scope, nocache } => self.assign_result(*name, *value, *scope, *nocache)?,
            Op::DeclareCounter { name } => self.declare_counter(&self.read_text(*name)?)?,
            Op::BeginSection(section) => self.begin_section(section)?,
            Op::BeginCapture { name, assign, append } => self.begin_capture([*name, *assign, *append])?,
            Op::EndCapture => self.end_capture()?,
            Op::LoadConfig { file, section, scope } => {
                self.host.load_config(
                    self.template,
                    &self.read_text(*file)?,
                    &self.read(*section)?,
                    crate::model::scope_number(*scope),
                )?;
            }
            Op::EnterFunction { defaults, deferring } => self.enter_function(defaults, *deferring)?,
            Op::BeginInheritance { child } => {
                self.view.tracker.filter(|_| *child).inspect(|tracker| tracker.begin_child());
                super::inheritance::join(self.template, *child)?;
            }
            Op::Debug => crate::debug::show(self.template, false)?,
            Op::Defer(tag) => {
                let (origin, tag) = (&self.frame.file(), &self.code.program().deferred[*tag as usize]);
                self.defer(Deferral::Tag { origin, tag })?
            }
            Op::MakeNocache { name } => self.defer(Deferral::Variable(self.code.text(*name)))?,
            Op::DeferInsert { callee, attributes, assign } => {
                let (callee, attributes) = (&self.code.program().callees[*callee as usize], self.array(attributes)?);
                let assign = assign.map(|name| self.read_text(name)).transpose()?;
                self.defer(Deferral::Insert { callee, attributes: &attributes, assign })?;
            }
            Op::Smarty2 { op, operands } => self.perform_smarty2(*op, operands)?,
            Op::Script(callee) => self.run_script(*callee)?,
            Op::KeepLoops(count) => {
                while self.stacks.loops.len() > *count as usize {
                    self.end_loop()?;
                }
            }
            Op::PushScope => self.template.push_scope()?,
            Op::PopScope => self.template.pop_scope(),
            Op::Origin(file) => {
                self.frame.origin.set(Some(self.code.text(*file).clone()));
                self.frame.locate(self.location);
            }
            _ => unreachable!("the instruction belongs to another group"),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn set(&self, register: Reg, value: Value) {
        self.view.registers[register as usize].set(value);
    }

    #[inline(always)]
    pub fn read(&self, operand: Operand) -> Result<Value> {
        match operand {
            Operand::Const(index) => Ok(self.code.constant(index).clone()),
            Operand::Take(register) => Ok(self.view.registers[register as usize].take()),
            Operand::Copy(register) => Ok(self.view.registers[register as usize].get()),
            Operand::Path(path) => self.read_path(path),
        }
    }

    #[inline]
    pub fn read_text(&self, operand: Operand) -> Result<zend::Str> {
        let value = self.read(operand)?;
        if value.as_str().is_some() { Ok(value.into_str().unwrap_or_default()) } else { value.to_str() }
    }

    #[inline(never)]
    fn binary(&self, op: BinaryOp, left: Operand, right: Operand) -> Result<Value> {
        let (op, left) = (binary_op(op), self.read(left)?);
        match right {
            Operand::Const(index) => left.binary(op, self.code.constant(index)),
            other => left.binary(op, &self.read(other)?),
        }
    }

    fn coalesce(&self, to: Reg, value: Operand, or_blank: bool) -> Result<bool> {
        let value = self.read(value)?;
        let is_missing = value.is_null() || (or_blank && value.as_str().is_some_and(|text| text.is_empty()));
        if !is_missing {
            self.set(to, value);
        }
        Ok(!is_missing)
    }

    fn concat(&self, parts: &[Operand]) -> Result<Value> {
        let mut joined = Buffer::new();
        for part in parts {
            joined.push(self.read_text(*part)?);
        }
        Ok(joined.into())
    }

    #[inline(always)]
    pub fn array(&self, entries: &[Entry]) -> Result<Arr> {
        if entries.is_empty() { Ok(Arr::new()) } else { self.filled_array(entries) }
    }

    #[inline(never)]
    fn filled_array(&self, entries: &[Entry]) -> Result<Arr> {
        let is_list = entries[0].key.is_none();
        let mut array = if is_list { Arr::with_capacity(entries.len()) } else { Arr::for_names(entries.len()) };
        for Entry { key, value } in entries {
            if let Some(Operand::Const(key)) = *key
                && let Some(name) = self.code.constant(key).as_str()
            {
                array.insert_inline(name, self.read(*value)?);
                continue;
            }
            match key.map(|key| self.read(key)).transpose()? {
                Some(key) => {
                    let value = self.read(*value)?;
                    array.insert(key.to_key()?, value);
                }
                None => array.push(self.read(*value)?)?,
            }
        }
        Ok(array)
    }

    fn instance_of(&self, value: Operand, class: Operand) -> Result<bool> {
        let (value, class) = (self.read(value)?, self.read(class)?);
        let class = match class.as_str() {
            Some(name) => Class::find(name),
            None => Some(super::calls::class_of(&class)?),
        };
        Ok(value.as_obj().zip(class).is_some_and(|(object, class)| object.class().is_a(class)))
    }
}
