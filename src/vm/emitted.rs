//! Running the PHP that plugins have emitted: fragments, which the VM calls, and scripts, which call the VM.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smarty_compiler::bytecode::{BodyId, Callee, CalleeId, Op, Program};
use xxhash_rust::xxh3::xxh3_128;
use zend::{Arr, Callable, RequestLocal, Result, Str, Value, hooks};

use super::frame::{Frame, Role};
use super::inheritance::ActiveBlock;
use super::interpreter::Running;
use super::machine::Machine;
use super::{Code, Host, damaged};
use crate::dialect::dialect;
use crate::model::Template;
use crate::model::smarty2::Smarty2;

/// PHP source for a list of closures, and the name of the virtual file that returns it.
pub struct File {
    name: String,
    source: Vec<u8>,
}

/// A program's PHP, put together once in a process. Its fragments share a file. A script has its own, so that its lines
/// are the template's.
pub struct Files {
    fragments: OnceCell<File>,
    scripts: Box<[OnceCell<File>]>,
}

const HEAD: &[u8] = b"<?php return ";

impl Files {
    pub fn new(program: &Program) -> Self {
        let count =
            program.callees.iter().rposition(|it| matches!(it, Callee::PhpScript(_))).map_or(0, |last| last + 1);
        Self { fragments: OnceCell::new(), scripts: (0..count).map(|_| OnceCell::new()).collect() }
    }
}

impl File {
    /// `callees` have their lines, in order.
    fn new(program: &Program, callees: impl IntoIterator<Item = (u32, CalleeId)>) -> Self {
        let (mut source, mut reached) = ([HEAD, b"["].concat(), 1);
        let head = if dialect().rendering.is_smarty2 { "function (" } else { "static function ($_smarty_tpl, " };
        for (line, id) in callees {
            let (parameter, parts): (_, [&[u8]; 2]) = match &program.callees[id as usize] {
                Callee::PhpExpression(code) => ("$_args", [b"return ", code]),
                Callee::PhpStatements(code) => ("$_args", [b"", code]),
                Callee::PhpScript(code) => ("$_smarty_frame", [b"", code]),
                _ => continue,
            };
            let start = source.len();
            source.resize(start + line.saturating_sub(reached) as usize, b'\n');
            source.extend([format!("{id} => {head}{parameter}) {{ ").as_bytes(), parts[0], parts[1], b";},"].concat());
            reached += memchr::memchr_iter(b'\n', &source[start..]).count() as u32;
        }
        source.extend(b"];");
        Self { name: format!("/smarty-native/emitted/{:032x}.php", xxh3_128(&source)), source }
    }

    fn of_fragments(program: &Program) -> Self {
        let mut lines = vec![None; program.callees.len()];
        for instruction in program.bodies.iter().flat_map(|body| &body.code) {
            if let Op::Call { callee, .. } = instruction.op {
                lines[callee as usize].get_or_insert(instruction.line);
            }
        }
        let mut callees: Vec<_> = lines.into_iter().zip(0..).filter_map(|(line, id)| Some((line?, id))).collect();
        callees.sort_unstable();
        Self::new(program, callees)
    }

    /// OPcache keeps whatever it is given, so it gets only what the store has kept too.
    fn closures(&self, origin: &Str, is_stored: bool) -> Result<Arr> {
        let cached =
            if is_stored { hooks::cached_closures(&Str::new(&self.name), &self.source, origin)? } else { None };
        cached.map_or_else(
            || zend::closure(&Str::new(&self.source[HEAD.len()..self.source.len() - 1]), origin)?.to_arr(),
            Ok,
        )
    }
}

/// One run of a script, or of a function that it has declared.
struct Activation {
    host: &'static dyn Host,
    code: Code,
    body: BodyId,
    template: Template,
    active: Option<Rc<ActiveBlock>>,
    /// The registers and loops that last from one segment to the next.
    machine: Cell<Option<Box<Machine>>>,
    origin: Cell<Option<Str>>,
}

/// The latest run of each script that declares functions, by the name that those know it by.
static DECLARING: RequestLocal<FxHashMap<Vec<u8>, Rc<Activation>>> = RequestLocal::new();

impl Activation {
    fn anew(&self) -> Rc<Self> {
        let (code, template, active) = (self.code.clone(), self.template.clone(), self.active.clone());
        Rc::new(Self { code, template, active, machine: Cell::default(), origin: Cell::default(), ..*self })
    }

    /// The template that the script's variable now stands for.
    fn template_for(&self, context: &Value) -> Result<Template> {
        if !dialect().rendering.is_smarty2 {
            return Ok(Template::of(context).unwrap_or_else(|| self.template.clone()));
        }
        match Smarty2::of(context).filter(|_| !self.template.smarty_property().is(context)) {
            Some(smarty) => smarty.template(&self.template.template_resource().to_str()?),
            None => Ok(self.template.clone()),
        }
    }
}

impl Running<'_> {
    /// The closure of a callee that is PHP.
    pub(super) fn closure(&self, id: CalleeId) -> Result<Callable> {
        let (shared, program) = (&self.code.shared, self.code.program());
        let load = |file: &File| file.closures(&self.frame.reported_file(), shared.is_stored());
        let closures = match (&program.callees[id as usize], shared.files.scripts.get(id as usize)) {
            (Callee::PhpScript(_), Some(file)) => load(file.get_or_init(|| File::new(program, [(1, id)])))?,
            _ if let Some(known) = self.code.fragments.get() => known.clone(),
            _ => {
                let loaded = load(shared.files.fragments.get_or_init(|| File::of_fragments(program)))?;
                self.code.fragments.get_or_init(|| loaded).clone()
            }
        };
        Callable::require(&closures.get(i64::from(id)).ok_or_else(damaged)?)
    }

    pub(super) fn call_closure(&self, id: CalleeId, argument: Value) -> Result<Value> {
        if self.rules.is_smarty2 {
            return Smarty2::of_template(self.template)?.run_closure(self.late(id)?.as_value(), &[argument]);
        }
        self.late(id)?.call(&[self.template.into(), argument])
    }

    #[inline(never)]
    pub(super) fn run_script(&self, id: CalleeId) -> Result<()> {
        let activation = Rc::new(Activation {
            host: self.host,
            code: self.frame.code.clone(),
            body: self.frame.body,
            template: self.template.clone(),
            active: self.frame.role.active_block().cloned(),
            machine: Cell::default(),
            origin: Cell::default(),
        });
        if let Some(name) = &self.code.program().name {
            let (name, model) = (format!("{name}{}", self.frame.body), activation.anew());
            drop(DECLARING.with(|scripts| scripts.insert(name.into(), model)));
        }
        self.call_closure(id, Value::handle(activation)).map(drop)
    }
}

/// Returns the state for one call of a function that a script has declared.
pub fn enter(name: Str) -> Result<Value> {
    let model = DECLARING.with(|scripts| scripts.get(name.bytes()).cloned()).ok_or_else(damaged)?;
    Ok(Value::handle(model.anew()))
}

/// Runs a segment of bytecode, and returns its result.
pub fn resume(frame: &Value, position: &Value, context: &Value) -> Result<Value> {
    let activation: Rc<Activation> = frame.as_handle().ok_or_else(damaged)?;
    let length = activation.code.program().bodies[activation.body as usize].code.len();
    let position = position.as_int().filter(|it| (0..length as i64).contains(it)).ok_or_else(damaged)?;
    let (template, role) = (activation.template_for(context)?, Role::Segment(activation.active.clone()));
    let frame = Frame::new(activation.code.clone(), activation.body, template, role);
    frame.next.set(position as u32);
    frame.origin.set(activation.origin.take());
    let mut machine = activation.machine.take().unwrap_or_default();
    let outcome = machine.resume(activation.host, frame, &activation.origin);
    activation.machine.set(Some(machine));
    outcome
}

/// `tag()`: what a post-filter was shown of a tag, if it has edited that beyond recognition.
pub fn refuse_edited_tag() -> Result<()> {
    Err(crate::takeover::refuse(
        "A post-filter has edited the PHP of one of the template's own tags, which smarty_native does not generate.",
    ))
}
