//! Checks that a program refers only to things that it has.

use super::*;
use crate::literals::integer_key;

/// How deep paths may refer to other paths: a key may be a path, but no more. The VM follows them by recursion.
const MAX_PATH_DEPTH: u32 = 2;

type Check = Option<()>;

fn require(condition: bool) -> Check {
    condition.then_some(())
}

impl Program {
    /// Whether every index is in range and of the right kind, and paths refer only to earlier paths.
    pub(super) fn is_well_formed(&self) -> bool {
        let mut verifier = Verifier { program: self, paths: Vec::new(), needs: Needs::default(), length: 0 };
        self.has_modest_needs() && verifier.program().is_some()
    }

    /// A program cannot use more registers or inline caches than it has bytes, which bounds the VM's memory.
    fn has_modest_needs(&self) -> bool {
        let most = self.bodies.iter().map(|body| body.registers).fold(self.sites, u32::max) as usize;
        // The stored bytes will not do, since a number can be padded. Counting is mostly enough, and is quicker.
        most <= self.paths.len() + self.bodies.iter().map(|body| body.code.len()).sum::<usize>()
            || most <= self.encode().len()
    }
}

/// What a path or a body asks of its frame.
#[derive(Clone, Copy, Default)]
struct Needs {
    registers: u32,
    depth: u32,
}

struct Verifier<'a> {
    program: &'a Program,
    /// For the paths checked so far.
    paths: Vec<Needs>,
    needs: Needs,
    /// Of the body being checked.
    length: usize,
}

impl Verifier<'_> {
    fn program(&mut self) -> Check {
        let program = self.program;
        require(!program.bodies.is_empty())?;
        require(program.constants.iter().all(has_valid_keys))?;
        for path in &program.paths {
            self.needs = Needs::default();
            self.path_definition(path)?;
            require(self.needs.depth < MAX_PATH_DEPTH)?;
            self.paths.push(Needs { depth: self.needs.depth + 1, ..self.needs });
        }
        for body in &program.bodies {
            self.needs = Needs::default();
            self.length = body.code.len();
            require(body.code.last()?.op == Op::Return)?;
            body.code.iter().try_for_each(|instruction| self.op(&instruction.op))?;
            require(self.needs.registers <= body.registers)?;
        }
        let is_body = |body: BodyId| (body as usize) < program.bodies.len();
        require(program.blocks.iter().all(|block| is_body(block.body)))?;
        program.functions.iter().try_for_each(|function| {
            self.text(function.name)?;
            require(is_body(function.body) && function.caching_body.is_none_or(is_body))
        })
    }

    fn path_definition(&mut self, path: &Path) -> Check {
        match path.root {
            Root::Variable(name) | Root::Superglobal(name) => self.text(name),
            Root::VariableNamed(value) | Root::Value(value) => self.operand(value),
            Root::VariableProperty { variable: owner, property: name }
            | Root::StaticProperty { class: owner, name } => self.operand(owner).and(self.text(name)),
            Root::Smarty2(_) => Some(()),
        }?;
        path.steps.iter().try_for_each(|step| match *step {
            Step::Key(key) => require(integer_key(self.bytes(key)?).is_none()),
            Step::Index(value) | Step::PropertyNamed(value) => self.operand(value),
            Step::Property(name, site) => self.text(name).and(require(site < self.program.sites)),
            Step::Append => Some(()),
        })
    }

    fn op(&mut self, op: &Op) -> Check {
        match *op {
            Op::BeginBuffer | Op::Return | Op::PopTagStack | Op::RestoreItem | Op::EndLoop | Op::EndCapture => Some(()),
            Op::BeginInheritance { .. } | Op::BlockChild | Op::Debug | Op::PushScope | Op::PopScope => Some(()),
            Op::KeepLoops(_) => Some(()),
            Op::Script(callee) => self.callee(callee).and(self.register(0)),
            Op::Text(range) => range.of(&self.program.text).map(drop),
            Op::Origin(text) => self.text(text),
            Op::BlockParent { tag: text } | Op::MakeNocache { name: text } => self.text(text),
            Op::Print(value) | Op::PrintEscaped(value) | Op::DeclareCounter { name: value } => self.operand(value),
            Op::PrintAutoEscaped { value, charset } => {
                self.operand(value).and(charset.map_or(Some(()), |it| self.text(it)))
            }
            Op::EndBuffer { to } | Op::Silence { saved: to } | Op::Unsilence { saved: to } => self.register(to),
            Op::Move { to, from: value } | Op::Unary { to, value, .. } | Op::Eval { to, source: value } => {
                self.register(to).and(self.operand(value))
            }
            Op::Binary { to, left, right, .. } | Op::InstanceOf { to, value: left, class: right } => {
                self.register(to).and(self.operands([left, right]))
            }
            Op::Concat { to, ref parts } => self.register(to).and(self.operands(parts.iter().copied())),
            Op::Array { to, ref entries } => self.register(to).and(self.entries(entries)),
            Op::IsSet { to, path } | Op::IsEmpty { to, path } | Op::Increment { to, place: path, .. } => {
                self.register(to).and(self.path(path))
            }
            Op::Special { to, special } => self.register(to).and(self.special(special)),
            Op::Store { place, value } => self.path(place).and(self.operand(value)),
            Op::Jump(target) | Op::Next { body: target } | Op::JumpIfLooped(target) => self.target(target),
            Op::JumpIf { value, target, .. } => self.operand(value).and(self.target(target)),
            Op::JumpIfBinary { left, right, target, .. } => self.operands([left, right]).and(self.target(target)),
            Op::Coalesce { to, value, target, .. } => {
                self.register(to).and(self.operand(value)).and(self.target(target))
            }
            Op::Smarty2 { ref operands, .. } => self.operands(operands.iter().copied()),
            Op::Call { to, callee, ref arguments } | Op::CallOnEach { to, callee, ref arguments } => {
                self.register(to).and(self.callee(callee)).and(self.arguments(arguments))
            }
            Op::CallTag { to, callee, ref attributes } => {
                self.register(to).and(self.callee(callee)).and(self.entries(attributes))
            }
            Op::CallBlock(ref call) => {
                self.register(call.to.max(call.repeat)).and(self.callee(call.callee))?;
                self.entries(&call.attributes).and(self.operands(call.content))
            }
            Op::CallMethod(ref call) | Op::CallStatic(ref call) => {
                self.register(call.to).and(require(call.site < self.program.sites))?;
                self.operands([call.target, call.name]).and(self.arguments(&call.arguments))
            }
            Op::PushTagStack { name, ref attributes } => self.text(name).and(self.entries(attributes)),
            Op::Assign(ref assign) => {
                self.operands(assign.keys.iter().flatten().copied().chain([assign.name, assign.value]))
            }
            Op::AssignResult { name, value, .. } => self.operands([name, value]),
            Op::BeginForeach(ref each) => {
                [Some(each.item), each.key, each.record].into_iter().flatten().try_for_each(|name| self.text(name))?;
                self.operand(each.from)
            }
            Op::BeginSection(ref section) => {
                let Section { record, over, start, step, max, show, .. } = **section;
                self.text(record).and(self.operands([Some(over), start, step, max, show].into_iter().flatten()))
            }
            Op::BeginCapture { name, assign, append } => self.operands([name, assign, append]),
            Op::LoadConfig { file, section, .. } => self.operands([file, section]),
            Op::Include(ref include) => {
                let Include { outer_variables, file, cache_id, compile_id, cache_lifetime, ref variables, .. } =
                    **include;
                self.operands(
                    [outer_variables, Some(file), cache_id, compile_id, cache_lifetime].into_iter().flatten(),
                )?;
                self.entries(variables)
            }
            Op::CallFunction { name, ref attributes, .. } => self.operand(name).and(self.entries(attributes)),
            Op::EnterFunction { ref defaults, .. } => self.entries(defaults),
            Op::EndChild { parent } => self.operands(parent),
            Op::Block { name, index, .. } => {
                self.operand(name).and(require((index as usize) < self.program.blocks.len()))
            }
            Op::Defer(index) => require((index as usize) < self.program.deferred.len()),
            Op::DeferInsert { callee, ref attributes, assign } => {
                self.callee(callee).and(self.entries(attributes)).and(self.operands(assign))
            }
        }
    }

    fn special(&mut self, special: Special) -> Check {
        match special {
            Special::Now | Special::Template | Special::TemplateObject | Special::CurrentDir => Some(()),
            Special::Version | Special::LeftDelimiter | Special::RightDelimiter => Some(()),
            Special::Config(name) | Special::ConstantOrNull(name) => self.operand(name),
            Special::Capture(name) => self.operands(name),
            Special::Constant(name) | Special::Stream(name) => self.text(name),
            Special::ClassConstant { class, name } => self.operand(class).and(self.text(name)),
        }
    }

    fn operand(&mut self, operand: Operand) -> Check {
        match operand {
            Operand::Const(constant) => require((constant as usize) < self.program.constants.len()),
            Operand::Take(register) | Operand::Copy(register) => self.register(register),
            Operand::Path(path) => self.path(path),
        }
    }

    fn operands(&mut self, operands: impl IntoIterator<Item = Operand>) -> Check {
        operands.into_iter().try_for_each(|operand| self.operand(operand))
    }

    fn entries(&mut self, entries: &[Entry]) -> Check {
        self.operands(entries.iter().flat_map(|entry| entry.key.into_iter().chain([entry.value])))
    }

    fn arguments(&mut self, arguments: &[Argument]) -> Check {
        self.operands(arguments.iter().flat_map(|each| each.place.map(Operand::Path).into_iter().chain([each.value])))
    }

    fn register(&mut self, register: Reg) -> Check {
        self.needs.registers = self.needs.registers.max(register.checked_add(1)?);
        Some(())
    }

    fn path(&mut self, path: PathId) -> Check {
        let Needs { registers, depth } = *self.paths.get(path as usize)?;
        self.needs = Needs { registers: registers.max(self.needs.registers), depth: depth.max(self.needs.depth) };
        Some(())
    }

    fn bytes(&self, constant: Const) -> Option<&[u8]> {
        match self.program.constants.get(constant as usize)? {
            Constant::Text(text) => Some(text),
            _ => None,
        }
    }

    fn text(&self, constant: Const) -> Check {
        self.bytes(constant).map(drop)
    }

    fn callee(&self, callee: CalleeId) -> Check {
        require((callee as usize) < self.program.callees.len())
    }

    fn target(&self, target: InstructionId) -> Check {
        require((target as usize) < self.length)
    }
}

fn has_valid_keys(constant: &Constant) -> bool {
    let Constant::Array(entries) = constant else { return true };
    entries.iter().all(|(key, value)| match key {
        Constant::Int(_) => has_valid_keys(value),
        Constant::Text(text) => integer_key(text).is_none() && has_valid_keys(value),
        _ => false,
    })
}
