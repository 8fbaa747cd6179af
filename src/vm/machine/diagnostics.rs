//! What the machine tells the profiler and stack traces. None of it runs in a render that succeeds unprofiled.

use smarty_compiler::bytecode::{Callee, CalleeId, Op, PluginKind};
use zend::native::diagnostics::is_internal_function;
use zend::{Location, Str, Thrown};

use crate::debug::profiler::{self, CallKind};
use crate::debug::trace::{self, Step, Via};
use crate::vm::frame::{Frame, Role};
use crate::vm::interpreter::Running;

/// Adds the frames that have started to the trace of the pending exception.
#[cold]
#[inline(never)]
pub fn trace(thrown: Thrown, frames: &[Frame], location: &Location) -> Thrown {
    let (mut steps, mut last_op) = (Vec::new(), None);
    for frame in frames.iter().filter(|frame| frame.base.is_some()) {
        let via = match frame.role {
            Role::Entry | Role::Segment(_) => Via::Render,
            Role::Included if matches!(last_op, Some(&Op::EndChild { .. })) => Via::Extends,
            Role::Included => Via::Include,
            Role::Block { .. } => Via::Block,
            Role::Function { .. } => Via::Function,
        };
        let code = &frame.code.program().bodies[frame.body as usize].code;
        let call = (frame.next.get() as usize).checked_sub(1).and_then(|position| code.get(position));
        last_op = call.map(|call| &call.op);
        steps.push(Step { via, name: name_of(frame), file: frame.file(), line: call.map_or(0, |call| call.line) });
    }
    steps.reverse();
    // A frame notes its position only when it calls another. The location is elsewhere if that one failed to end.
    let is_here =
        frames.iter().rfind(|frame| frame.base.is_some()).is_some_and(|it| it.reported_file() == location.file());
    if let Some(innermost) = steps.first_mut().filter(|_| is_here) {
        innermost.line = location.line();
    }
    trace::record(thrown, steps)
}

/// The name of the block or function that a frame runs.
fn name_of(frame: &Frame) -> Option<Str> {
    match &frame.role {
        Role::Entry | Role::Included | Role::Segment(_) => None,
        Role::Block { active, .. } => Some(active.name().clone()),
        Role::Function { .. } => {
            let mut functions = frame.code.program().functions.iter();
            let function = functions.find(|it| it.body == frame.body || it.caching_body == Some(frame.body))?;
            Some(frame.code.text(function.name).clone())
        }
    }
}

/// Opens a frame's call in the profiler.
#[cold]
#[inline(never)]
pub fn profile(frame: &Frame) {
    let kind = match frame.role {
        Role::Entry | Role::Included | Role::Segment(_) => CallKind::Template,
        Role::Block { .. } => CallKind::Block,
        Role::Function { .. } => CallKind::Function,
    };
    match name_of(frame) {
        Some(name) => profiler::enter(kind, &name, &frame.code.file),
        None => profiler::enter(kind, &frame.code.file, b""),
    }
}

impl Running<'_> {
    /// Calls a plugin, and tells the profiler if that is on.
    #[inline(always)]
    pub fn profiled<T>(&mut self, kind: CallKind, callee: CalleeId, call: impl FnOnce(&mut Self) -> T) -> T {
        if profiler::is_on() { self.timed(kind, callee, call) } else { call(self) }
    }

    #[cold]
    #[inline(never)]
    fn timed<T>(&mut self, kind: CallKind, callee: CalleeId, call: impl FnOnce(&mut Self) -> T) -> T {
        match &self.code.program().callees[callee as usize] {
            // These count towards their template: most take less time than reading the clock does.
            Callee::Builtin { kind: PluginKind::Modifier, .. } => return call(self),
            Callee::Function { name, .. } if is_internal_function(name) => return call(self),
            Callee::Builtin { name, .. } => profiler::enter(kind, name.as_bytes(), b""),
            Callee::Registered { name, .. } | Callee::DefaultHandler { name, .. } => profiler::enter(kind, name, b""),
            Callee::Function { name, .. } => profiler::enter(kind, profiler::plugin_name(name), b""),
            Callee::ObjectMethod { object, method } => {
                profiler::enter(kind, &[object.as_slice(), method].join(&b"->"[..]), b"");
            }
            Callee::PhpExpression(_) | Callee::PhpStatements(_) | Callee::PhpScript(_) => {
                profiler::enter(kind, b"(compiled to PHP)", b"")
            }
        }
        let outcome = call(self);
        profiler::leave();
        outcome
    }
}
