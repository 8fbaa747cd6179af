//! Running a template or `{function}` in place: with no frame, no template object and no variable objects.
//!
//! Objects are for PHP code to see, so a body that runs none needs none. Whether it does shows only as it runs. So it is
//! tried with [shortcuts](super::shortcuts) and the few instructions here, and its variables in [`Locals`]. At anything
//! else the attempt is undone, which takes little more than cutting its output off, and the body runs as a frame.

mod foreach;
mod locals;

pub use foreach::Foreach;
pub use locals::Locals;

use std::cell::Cell;

use smarty_compiler::bytecode::{BodyId, Entry, Include, IncludeCaching, Op, Operand, Scope};
use zend::output::{self, Direct};
use zend::{AsKey, LookupCache, NoPhp, RequestLocal, Str, Value, without_php};

use self::locals::Mark;
use super::code::Part;
use super::interpreter::Running;
use super::loops::Loop;
use super::paths::VALUE_SLOT;
use super::shortcuts::FrameView;
use super::{Code, Host, RequestProgram};
use crate::builtins::tags;
use crate::debug::profiler;
use crate::limits;
use crate::model::{Smarty, Template};

/// How many bodies may run in place within each other. They use the C stack.
const DEEPEST: usize = 12;

static LOCALS: RequestLocal<Box<Locals>> = RequestLocal::new();

/// How attempts at a body have gone in this process. After each failure in a row, twice as many are left out.
#[derive(Default)]
pub struct Attempts {
    failures: Cell<u8>,
    left_out: Cell<u16>,
}

/// What the bodies of one attempt share.
struct Run<'s> {
    host: &'static dyn Host,
    no_php: NoPhp<'s>,
    output: Direct<'s>,
    locals: &'s Locals,
    smarty: &'s Smarty,
    /// The template that the attempt starts from. Those that it includes would take their settings from it.
    template: &'s Template,
}

/// A body that is running in place.
struct Body<'s> {
    run: &'s Run<'s>,
    view: FrameView<'s>,
    /// Its first local.
    start: Mark,
    /// Its own are those from `first_loop` on.
    loops: &'s mut Vec<Loop>,
    first_loop: usize,
    free_registers: &'s [Cell<Value>],
    depth: usize,
}

/// An `{include}` or a call of a `{function}`.
struct Call<'a> {
    code: Code,
    body: BodyId,
    attributes: &'a [Entry],
}

impl Attempts {
    #[inline(always)]
    fn is_worth_another(&self) -> bool {
        self.left_out.replace(self.left_out.get().saturating_sub(1)) == 0
    }

    #[inline(always)]
    fn note(&self, outcome: Option<()>) -> Option<()> {
        let failures = if outcome.is_some() { 0 } else { (self.failures.get() + 1).min(12) };
        self.failures.set(failures);
        self.left_out.set((1 << failures) - 1);
        outcome
    }
}

/// The output of a template that the Smarty object fetches. `template` is the prototype of its object.
#[inline]
pub fn render(
    host: &'static dyn Host,
    no_php: NoPhp,
    smarty: &Smarty,
    template: &Template,
    code: &Code,
) -> Option<Str> {
    (limits::allow_render() && limits::allow_nesting(1, DEEPEST) && code.shared.attempts[0].is_worth_another())
        .then_some(())?;
    output::collect(no_php, |output| {
        LOCALS.try_with(|locals| {
            let run = Run { host, no_php, output, locals, smarty, template };
            let view = FrameView::new(code, 0, &[], smarty).ok()?;
            run.or_undo(|| run.body(view, locals.end(), locals.registers(), &mut Vec::new(), 0))
        })
    })
}

impl Running<'_> {
    /// Returns whether an `{include}` or a call of a `{function}` has run in place.
    #[inline(never)]
    pub fn run_in_place(&mut self, op: &Op) -> bool {
        let is_plain = self.view.tracker.is_none() && !self.rules.is_smarty2 && !profiler::is_on();
        let ran = without_php(|no_php| {
            let smarty = self.template.smarty_in_place(no_php).filter(|_| is_plain)?;
            let call = find(self.host, no_php, smarty, self.template, &self.view, op)?;
            let output = Direct::open(no_php).filter(|_| limits::allow_nesting(self.stacks.depth, DEEPEST))?;
            LOCALS.try_with(|locals| {
                let run = Run { host: self.host, no_php, output, locals, smarty, template: self.template };
                run.or_undo(|| run.call(&self.view, &call, locals.registers(), &mut self.stacks.loops, 0))
            })?;
            Some(call.attributes)
        });
        ran.inspect(|attributes| taken(attributes).for_each(|register| self.set(register, Value::NULL))).is_some()
    }
}

/// What an instruction calls, if that is at hand and worth an attempt.
#[inline(always)]
fn find<'a>(
    host: &dyn Host,
    no_php: NoPhp,
    smarty: &Smarty,
    template: &Template,
    caller: &FrameView,
    op: &'a Op,
) -> Option<Call<'a>> {
    let call = match op {
        Op::Include(tag) => {
            let Include { cache_id: None, compile_id: None, cache_lifetime: None, scope: Scope::Inherited, .. } = **tag
            else {
                return None;
            };
            let name = caller.code.shared.known(Part::of(&**tag)).filter(|_| tag.caching == IncludeCaching::Off)?;
            let code = host.ready_include(no_php, smarty, template, name.as_str()?)?;
            (!tag.is_merged || !code.program().has_lost_newline).then_some(Call {
                code,
                body: 0,
                attributes: &tag.variables,
            })?
        }
        Op::CallFunction { name: Operand::Const(name), attributes, .. } => {
            let (code, body) =
                host.ready_function(no_php, smarty, caller.owner?, caller.code.constant(*name).as_str()?)?;
            Call { code, body, attributes }
        }
        _ => return None,
    };
    call.code.shared.attempts[call.body as usize].is_worth_another().then_some(call)
}

/// The registers that reading some attributes empties.
#[inline(always)]
fn taken(attributes: &[Entry]) -> impl Iterator<Item = u32> {
    attributes.iter().filter_map(|entry| if let Operand::Take(register) = entry.value { Some(register) } else { None })
}

impl<'s> Run<'s> {
    #[inline(always)]
    fn or_undo(&self, attempt: impl FnOnce() -> Option<()>) -> Option<()> {
        let (length, start) = (self.output.bytes().len(), self.locals.end());
        let outcome = attempt();
        let cycle = self.locals.first_cycle_position.take();
        if outcome.is_none() {
            self.locals.truncate(start);
            self.output.truncate(length);
            cycle.into_iter().for_each(tags::rewind_cycle);
        }
        outcome
    }

    #[inline(never)]
    fn call(
        &self,
        caller: &FrameView,
        call: &Call,
        registers: &[Cell<Value>],
        loops: &mut Vec<Loop>,
        depth: usize,
    ) -> Option<()> {
        let (start, code): (_, &RequestProgram) = (self.locals.end(), &call.code);
        let view = caller.for_callee(code, call.body, self.locals);
        // A function's defaults are read before it has its attributes, which then hide them.
        let defaults = match &code.program().bodies[call.body as usize].code.first()?.op {
            Op::EnterFunction { defaults, deferring: false } => &**defaults,
            _ => &[],
        };
        if self.add(&view, defaults).and_then(|()| self.add(caller, call.attributes)).is_none() {
            return code.shared.attempts[call.body as usize].note(None);
        }
        self.locals.show();
        self.body(view, start, registers, loops, depth + 1)
    }

    #[inline(always)]
    fn add(&self, view: &FrameView, entries: &[Entry]) -> Option<()> {
        let mut lookups = LookupCache::new(self.no_php);
        for entry in entries {
            let Some(Operand::Const(name)) = entry.key else { return None };
            let value = view.peek(entry.value, &mut lookups)?;
            self.locals.add(view.code.constant(name).as_str()?.as_name()?, VALUE_SLOT, value)?;
        }
        Some(())
    }

    #[inline(always)]
    fn body(
        &'s self,
        mut view: FrameView<'s>,
        start: Mark,
        registers: &'s [Cell<Value>],
        loops: &'s mut Vec<Loop>,
        depth: usize,
    ) -> Option<()> {
        let (code, id) = (view.code, view.body as usize);
        let (own, free_registers) = registers.split_at_checked(code.program().bodies[id].registers as usize)?;
        (view.registers, view.locals) = (own, Some(self.locals));
        let mut body = Body { run: self, view, start, first_loop: loops.len(), loops, free_registers, depth };
        let outcome = body.run();
        while body.end_loop().is_some() {}
        own.iter().for_each(|register| register.take().release_without_collecting());
        self.locals.truncate(start);
        code.shared.attempts[id].note(outcome)
    }
}

impl Body<'_> {
    #[inline(never)]
    fn run(&mut self) -> Option<()> {
        let (run, code) = (self.run, self.view.code);
        let (instructions, mut next) = (&code.program().bodies[self.view.body as usize].code, 0);
        loop {
            next = self.view.go_on_from(next, run.no_php, run.output, self.loops);
            let (op, mut lookups) = (&instructions[next as usize].op, LookupCache::new(run.no_php));
            match op {
                Op::Return => return Some(()),
                Op::EnterFunction { deferring: false, .. } if next == 0 => {}
                Op::Assign(tag) if tag.keys.is_empty() && tag.scope == Scope::Inherited && !tag.nocache => {
                    let Operand::Const(name) = tag.name else { return None };
                    let name = code.constant(name).as_str()?.as_name().filter(|name| !self.is_filled_by_loop(name))?;
                    run.locals.set(
                        run.no_php,
                        self.start,
                        name,
                        VALUE_SLOT,
                        self.view.peek(tag.value, &mut lookups)?,
                    )?;
                    self.finish(tag.value);
                }
                Op::BeginForeach(tag) if tag.record.is_none() => {
                    let from = self.view.peek(tag.from, &mut lookups)?.as_arr()?.clone();
                    let begun = self.begin_foreach(tag, &from);
                    Value::from(from).release_without_collecting();
                    begun.map(|()| self.finish(tag.from))?;
                }
                Op::EndLoop => self.end_loop()?,
                _ if self.depth < DEEPEST && !zend::is_interrupted() && limits::has_stack_to_render() => {
                    let call = find(run.host, run.no_php, run.smarty, run.template, &self.view, op)?;
                    run.call(&self.view, &call, self.free_registers, self.loops, self.depth)?;
                    taken(call.attributes).for_each(|register| self.finish(Operand::Take(register)));
                }
                _ => return None,
            }
            next += 1;
        }
    }

    #[inline(always)]
    fn finish(&self, operand: Operand) {
        if let Operand::Take(register) = operand {
            self.view.registers[register as usize].take().release_without_collecting();
        }
    }
}
