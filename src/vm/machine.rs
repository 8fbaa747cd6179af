//! The stack of frames.

mod diagnostics;

use std::cell::Cell;
use std::rc::Rc;

use zend::{Arr, Location, RequestLocal, Result, Str, Value, ValueCell, fiber};

use super::callees::KnownPlugins;
use super::frame::{Base, Frame, Role};
use super::interpreter::Running;
use super::lazy::{self, Locals};
use super::loops::Loop;
use super::printing::OutputBuffer;
use super::{Deferral, Host};
use crate::debug::profiler;
use crate::dialect::dialect;
use crate::escaping::{self, Mode, Tracker};
use crate::fast_paths::Work;
use crate::limits::{self, Nesting};
use crate::model::Template;
use crate::vm::Code;

/// Runs a template's code into the current output. It takes the code over, so that a fatal error releases that too.
#[inline]
pub fn run(host: &'static dyn Host, template: &Template, code: Code) -> Result<()> {
    run_frame(host, template, Frame::new(code, 0, template.clone(), Role::Entry))
}

/// Runs a `{function}` for PHP code.
pub fn call_function(
    host: &'static dyn Host,
    caller: &Template,
    name: &Str,
    attributes: Arr,
    live: bool,
) -> Result<()> {
    run_frame(host, caller, super::subtemplates::function_frame(host, caller, name, attributes, live)?)
}

#[inline]
fn run_frame(host: &'static dyn Host, template: &Template, frame: Frame) -> Result<()> {
    let depth = fiber::current().renders.get();
    Nesting::Renders.check(depth + 1, template)?;
    limits::check_stack_for(|| template.short_name())?;
    let mut machine = SPARE.with(Option::take).unwrap_or_default();
    machine.frames.push(frame);
    fiber::current().renders.set(depth + 1);
    let outcome = zend::located(&mut *machine, |machine, location| machine.run(host, location));
    fiber::current().renders.set(depth);
    machine.retire();
    outcome
}

/// Plays a cached page into the current output.
pub fn run_page(host: &'static dyn Host, template: &Template, code: &Code) -> Result<()> {
    template.is_rendering_cache().set(true);
    let outcome = run(host, template, code.clone());
    template.is_rendering_cache().set(false);
    outcome
}

/// What a frame asks of the machine when it stops running.
pub enum Transfer {
    Return,
    /// Run the frames that it has put into [`Stacks::callees`].
    Call,
    /// Give the lazy frames their objects, which its next instruction needs.
    Materialise,
}

/// An open `{capture}`: its name, and the variables to assign and append to.
pub type Capture = [Value; 3];

/// The stacks that all of a machine's frames share.
#[derive(Default)]
pub struct Stacks {
    /// Frames that are to run one after the other, from the last to the first.
    pub callees: Vec<Frame>,
    pub loops: Vec<Loop>,
    pub locals: Locals,
    pub buffers: Vec<OutputBuffer>,
    pub captures: Vec<Capture>,
    pub plugins: KnownPlugins,
}

/// The state of one render: its stack of frames, and what those share.
///
/// `fetch()` and `display()` start a machine with one frame. The machine runs the top frame through a [`Running`], until that
/// returns or asks for further frames, as an `{include}` does. So templates nest without recursion in Rust. A plugin that renders
/// another template starts a machine of its own.
///
/// A machine lives on the heap and outside the calls that use it, so that it can still be dropped after a fatal error has jumped
/// over them.
#[derive(Default)]
pub struct Machine {
    frames: Vec<Frame>,
    registers: Vec<ValueCell>,
    stacks: Stacks,
    /// How many of the frames are included templates.
    includes: usize,
    /// The [`Frame::origin`] that the last segment ended with.
    origin: Option<Str>,
    tracker: Option<Rc<Tracker>>,
}

/// An idle machine, which holds nothing but the room that its stacks have grown to.
static SPARE: RequestLocal<Option<Box<Machine>>> = RequestLocal::new();

impl Machine {
    #[inline]
    fn retire(mut self: Box<Self>) {
        const LARGEST_STACK: usize = 256;
        let Self { frames, registers, stacks: Stacks { callees, loops, buffers, captures, plugins, .. }, .. } =
            &mut *self;
        plugins.clear();
        let is_idle =
            frames.len() + registers.len() + callees.len() + loops.len() + buffers.len() + captures.len() == 0;
        let room =
            frames.capacity() | registers.capacity() | callees.capacity() | loops.capacity() | plugins.capacity();
        if is_idle && room | buffers.capacity() | captures.capacity() < LARGEST_STACK && self.tracker.is_none() {
            drop(SPARE.with(|spare| spare.replace(self)));
        }
    }

    /// Runs a segment of a script's body, with the registers and loops that earlier ones have left.
    pub fn resume(&mut self, host: &'static dyn Host, mut frame: Frame, origin: &Cell<Option<Str>>) -> Result<Value> {
        limits::check_stack_for(|| frame.template.short_name())?;
        let count = frame.code.program().bodies[frame.body as usize].registers as usize;
        self.registers.resize_with(count.max(1), ValueCell::default);
        let Stacks { loops, buffers, .. } = &self.stacks;
        frame.base = Some(Base { registers: 0, loops: loops.len(), buffers: buffers.len(), captures: 0 });
        self.frames.push(frame);
        let outcome = zend::located(self, |machine, location| machine.run(host, location));
        origin.set(self.origin.take());
        outcome.map(|()| self.registers[0].take())
    }

    fn run(&mut self, host: &'static dyn Host, location: &Location) -> Result<()> {
        if escaping::mode() != Mode::Upstream {
            self.begin_tracking(host)?;
        }
        let mut outcome =
            self.run_frames(host, location).map_err(|thrown| diagnostics::trace(thrown, &self.frames, location));
        self.stacks.callees.clear();
        while outcome.is_err() && !self.frames.is_empty() {
            outcome = self.leave(host, outcome);
        }
        self.tracker.take().into_iter().for_each(Tracker::finish);
        outcome
    }

    #[cold]
    fn begin_tracking(&mut self, host: &dyn Host) -> Result<()> {
        let is_part =
            |Frame { template, .. }: &Frame| template.parent_template().is_some() && host.is_recording(template);
        self.tracker = Some(Tracker::for_output(escaping::mode(), || self.frames.last().is_some_and(is_part))?);
        Ok(())
    }

    #[inline]
    fn run_frames(&mut self, host: &'static dyn Host, location: &Location) -> Result<()> {
        while let (depth, Some(frame)) = (self.frames.len(), self.frames.last_mut()) {
            let base = match frame.base {
                Some(base) => base,
                None => {
                    self.includes += usize::from(matches!(frame.role, Role::Included));
                    Nesting::Includes.check(self.includes, &frame.template)?;
                    Nesting::Calls.check(depth, &frame.template)?;
                    Self::enter(frame, &mut self.registers, &self.stacks)?
                }
            };
            frame.locate(location);
            let (registers, tracker) = (&self.registers[base.registers..], self.tracker.as_deref());
            match Running::new(host, &self.frames, registers, &mut self.stacks, location, tracker)?.run()? {
                Transfer::Return => self.leave(host, Ok(()))?,
                Transfer::Materialise => {
                    lazy::materialise(host, &mut self.frames, &mut self.stacks.locals, &mut self.stacks.loops)?
                }
                Transfer::Call => self.frames.append(&mut self.stacks.callees),
            }
        }
        Ok(())
    }

    #[inline]
    fn enter(frame: &mut Frame, registers: &mut Vec<ValueCell>, stacks: &Stacks) -> Result<Base> {
        let Stacks { loops, buffers, captures, .. } = stacks;
        let base =
            Base { registers: registers.len(), loops: loops.len(), buffers: buffers.len(), captures: captures.len() };
        match &mut frame.role {
            _ if frame.lazy.is_some() => {}
            Role::Function { .. } => frame.template.push_scope().map(|()| Work::EarlyObjects.count())?,
            // Smarty 2 shows PHP code no template objects.
            Role::Included if dialect().rendering.is_smarty2 => {}
            Role::Included => Work::EarlyObjects.count(),
            Role::Block { active, outer_source } => *outer_source = active.enter(&frame.template),
            Role::Entry | Role::Segment(_) => {}
        }
        let count = frame.code.program().bodies[frame.body as usize].registers as usize;
        registers.resize_with(base.registers + count, ValueCell::default);
        if profiler::is_on() {
            diagnostics::profile(frame);
        }
        Ok(*frame.base.insert(base))
    }

    /// Ends the top frame. It fails if `outcome` is a failure.
    fn leave(&mut self, host: &dyn Host, mut outcome: Result<()>) -> Result<()> {
        let Some(Frame { template, lazy, role, base, origin, .. }) = self.frames.pop() else { return outcome };
        let is_segment = matches!(role, Role::Segment(_));
        if is_segment {
            self.origin = origin.into_inner();
        }
        if let Some(base) = base.filter(|_| !is_segment || outcome.is_err()) {
            if profiler::is_on() && !is_segment {
                profiler::leave();
            }
            if outcome.is_ok() && self.stacks.captures.len() > base.captures {
                outcome = Err(super::assignments::unmatched_capture(&template));
            }
            if !is_segment {
                self.registers.truncate(base.registers);
            }
            self.stacks.loops.truncate(base.loops);
            self.includes -= usize::from(matches!(role, Role::Included));
            if let Err(thrown) = outcome {
                let open = base.buffers.min(self.stacks.buffers.len());
                self.stacks.buffers.drain(open..).for_each(|buffer| buffer.capture.abandon(thrown));
            }
            self.stacks.buffers.truncate(base.buffers);
            self.stacks.captures.truncate(base.captures);
        }
        if let Some(lazy) = lazy {
            self.stacks.locals.truncate(lazy.first_local);
            return outcome;
        }
        match role {
            Role::Included => return host.end_include(template, outcome),
            _ if base.is_none() => {}
            Role::Entry | Role::Segment(_) => {}
            Role::Function { deferring, .. } => {
                template.pop_scope();
                if deferring.get() && outcome.is_ok() {
                    return host.defer(&template, Deferral::PopScope);
                }
            }
            Role::Block { active, outer_source } => active.leave(&template, outer_source),
        }
        outcome
    }
}
