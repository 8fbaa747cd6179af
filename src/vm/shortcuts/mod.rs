//! The inner loop: instructions that usually need nothing of PHP, run without copying or counting values.
//!
//! Most of a simple instruction's time goes on counting references, and on being ready for PHP code that a warning or a
//! destructor might run. The usual case needs neither. So each instruction has a shortcut at the same position, made
//! when it is first reached, which runs under [`NoPhp`] and borrows values where they lie. One whose action meets
//! anything unusual has done nothing yet, and leaves the work to the instruction, which alone defines the behaviour.

mod actions;
mod building;
mod calls;
mod inputs;
mod roots;
mod tracked;

pub use calls::PreparedCall;
pub use inputs::Input;
pub use roots::Roots;

use std::cell::OnceCell;

use smarty_compiler::bytecode::{Body, BodyId, Const, InstructionId, Operand, Reg};
use zend::output::{self, Direct, Snippet, Writer};
use zend::{BinaryOp, Class, LookupCache, Name, NoPhp, Place, Result, Str, Value, ValueCell, Writable};

use super::RequestProgram;
use super::frame::Frame;
use super::lazy::{Lazy, Locals};
use super::loops::{Loop, LoopCache};
use crate::builtins::html;
use crate::escaping::Tracker;
use crate::fast_paths;
use crate::model::{Template, Variable};

/// The parts of the running frame that shortcuts may use.
pub struct FrameView<'a> {
    pub code: &'a RequestProgram,
    pub body: BodyId,
    shortcuts: &'a [OnceCell<Box<Shortcut>>],
    pub registers: &'a [ValueCell],
    /// See [`Frame::template`].
    pub template: &'a Template,
    pub lazy: Option<&'a Lazy>,
    pub variable_class: Class,
    pub tracker: Option<&'a Tracker>,
}

/// Reads a running body's operands where they lie, and remembers where its variables are.
pub struct Reader<'s> {
    pub no_php: NoPhp<'s>,
    pub view: &'s FrameView<'s>,
    pub locals: &'s Locals,
    /// By the number of a [root](roots::Root).
    places: LookupCache<Place<'s>>,
}

/// What has been looked up since the last instruction ran. It is dropped before the next, which may run PHP code.
struct ShortcutState<'a, 's> {
    reader: Reader<'s>,
    /// The variables that have been found fit for a plain `{assign}`, by the number of their root.
    assignable: LookupCache<Writable<'s>>,
    loops: &'a mut Vec<Loop>,
    loop_cache: LoopCache<'s>,
}

/// The fast path of one instruction, or of a few that belong together, with all that is fixed worked out.
///
/// `<td>{$row.name|escape}` is two instructions: a text and a print. It is one shortcut, whose lead is `<td>`, and whose
/// action reads the path and writes it escaped. If the value turns out to be an object, the action declines, and the
/// print's instruction runs instead.
struct Shortcut {
    lead: Lead,
    action: Action,
    /// Where to go on: for false and for true, if the action is a test.
    targets: [InstructionId; 2],
    /// The instruction that runs if the action declines.
    position: InstructionId,
}

/// The text before an action. Text and tags alternate, so one shortcut covers both.
enum Lead {
    None,
    Short(Snippet),
    Long(Const),
    Tracked(Box<tracked::Text>),
}

#[repr(u8)]
enum Action {
    /// Reads a variable or an element, and prints or tests it. This is the commonest by far.
    UsePath(inputs::PreparedPath, Use),
    /// For a register or a constant.
    Use(Input, Use),
    Advance,
    /// Nothing but going on.
    Proceed,
    Other(actions::Other),
    /// The shortcuts stop, and the instruction gets its operands from here.
    Call(Box<PreparedCall>),
    Decline,
}

impl Action {
    fn using(input: Input, how: Use) -> Self {
        match input {
            Input::Path(path) => Self::UsePath(path, how),
            other => Self::Use(other, how),
        }
    }
}

/// Where the shortcuts have stopped: the instruction that must run next, and its call if that has been prepared.
pub struct NextInstruction<'a> {
    pub position: InstructionId,
    pub call: Option<&'a PreparedCall>,
}

impl NextInstruction<'_> {
    #[inline(always)]
    fn at(position: InstructionId) -> Self {
        Self { position, call: None }
    }
}

/// What is done with a value.
#[repr(u8)]
enum Use {
    Print,
    PrintEscaped,
    PrintTracked(Box<tracked::Print>),
    IsTrue,
    IsSet,
    CompareWithInt(BinaryOp, i64),
    /// `==` or `===`, with a constant text that is no number.
    IsWord(BinaryOp, Const, Box<Words>),
}

/// The text of a comparison, and those of the `{elseif}`s after it that compare the same path.
struct Words {
    first: Name,
    /// Each with where to go on if it is the one.
    further: Box<[(Name, InstructionId)]>,
    /// Where to go on if none is.
    otherwise: InstructionId,
}

impl Shortcut {
    #[inline(always)]
    fn stop(&self) -> NextInstruction<'_> {
        NextInstruction {
            position: self.position,
            call: if let Action::Call(call) = &self.action { Some(call) } else { None },
        }
    }

    #[inline(always)]
    fn apply<const TRACKED: bool>(
        &self,
        how: &Use,
        value: &Value,
        view: &FrameView,
        writer: &mut Writer,
    ) -> Option<InstructionId> {
        match how {
            Use::Print => write(value, false, writer).map(|()| self.targets[0]),
            Use::PrintEscaped => write(value, true, writer).map(|()| self.targets[0]),
            Use::PrintTracked(print) if TRACKED => print.write(value, view, writer).map(|()| self.targets[0]),
            Use::PrintTracked(_) => None,
            Use::IsTrue => self.branch(value.plain_truth()?),
            Use::IsSet => self.branch(!value.is_null()),
            Use::CompareWithInt(op, right) => self.branch(value.plain_truth_of(*op, *right)?),
            Use::IsWord(op, constant, words) => match value.as_str() {
                Some(text) if words.first.is(text) => Some(self.targets[1]),
                Some(text) => {
                    Some(words.further.iter().find(|(word, _)| word.is(text)).map_or(words.otherwise, |it| it.1))
                }
                None => self.branch(actions::compare_scalars(value, *op, view.code.constant(*constant))?),
            },
        }
    }

    /// A branch and not an index, so that the processor can guess where it leads.
    #[inline(always)]
    fn branch(&self, truth: bool) -> Option<InstructionId> {
        if truth {
            std::hint::black_box(());
            return Some(self.targets[1]);
        }
        Some(self.targets[0])
    }
}

/// The shortcuts of one body.
pub struct Shortcuts(Box<[OnceCell<Box<Shortcut>>]>);

impl Shortcuts {
    pub fn new(body: &Body) -> Self {
        Self(body.code.iter().map(|_| OnceCell::new()).collect())
    }
}

impl<'s> Reader<'s> {
    #[inline(always)]
    pub fn new(no_php: NoPhp<'s>, view: &'s FrameView<'s>, locals: &'s Locals) -> Self {
        Self { no_php, view, locals, places: LookupCache::default() }
    }

    /// An operand, which a register keeps. `None` where reading takes a warning, a call or a conversion.
    #[inline(always)]
    pub fn operand(&self, operand: Operand) -> Option<&Value> {
        match operand {
            Operand::Const(index) => Some(self.view.code.constant(index)),
            Operand::Take(number) | Operand::Copy(number) => Some(self.register(number)),
            Operand::Path(path) => self.view.code.input(path)?.read_by_call(self),
        }
    }

    #[inline(always)]
    fn register(&self, number: Reg) -> &Value {
        self.no_php.get(self.view.registers[number as usize].place())
    }

    /// What the register holds must drop quietly.
    #[inline(always)]
    fn set(&mut self, register: Reg, value: Value) {
        self.no_php.replace(self.view.registers[register as usize].place(), value);
    }
}

impl ShortcutState<'_, '_> {
    /// After an array or object has gained or lost a holder, what was found fit to be changed where it lies may not be.
    #[inline(always)]
    fn note_sharing(&mut self, value: &Value) {
        if !value.is_scalar() {
            self.look_again();
        }
    }

    #[inline(always)]
    fn look_again(&mut self) {
        self.assignable.clear();
        self.loop_cache = LoopCache::Unknown;
    }
}

impl<'a> FrameView<'a> {
    #[inline(always)]
    pub fn new(frame: &'a Frame, registers: &'a [ValueCell]) -> Result<Self> {
        let (code, body, template, lazy) = (&*frame.code, frame.body, &frame.template, frame.lazy.as_ref());
        let shortcuts = &code.shared.shortcuts[body as usize].0;
        Ok(Self { code, body, shortcuts, registers, template, lazy, variable_class: Variable::class()?, tracker: None })
    }

    /// Switches to the shortcuts that write through a tracker.
    pub fn track(&mut self, tracker: &'a Tracker) {
        let shared = &*self.code.shared;
        let make = || shared.growing(|| shared.program.bodies.iter().map(Shortcuts::new).collect());
        let all = shared.tracked_shortcuts.get_or_init(make);
        (self.shortcuts, self.tracker) = (&all[self.body as usize].0, Some(tracker));
    }

    /// Takes shortcuts for as long as they work.
    #[inline(always)]
    pub fn take_shortcuts(&self, next: InstructionId, locals: &Locals, loops: &mut Vec<Loop>) -> NextInstruction<'a> {
        if !fast_paths::are_on() {
            return NextInstruction::at(next);
        }
        let first = self.shortcut(next);
        if matches!(first, Shortcut { lead: Lead::None, action: Action::Call(_) | Action::Decline, .. }) {
            return first.stop();
        }
        if let Some(tracker) = self.tracker {
            return self.go_on_tracked(tracker, first, locals, loops).unwrap_or(NextInstruction::at(next));
        }
        output::directly(
            #[inline(always)]
            |no_php, output| self.go_on::<false>(first, no_php, output, locals, loops),
        )
        .unwrap_or(NextInstruction::at(next))
    }

    /// A loop of its own, so that the other pays nothing for tracking.
    #[inline(never)]
    fn go_on_tracked(
        &self,
        tracker: &Tracker,
        first: &'a Shortcut,
        locals: &Locals,
        loops: &mut Vec<Loop>,
    ) -> Option<NextInstruction<'a>> {
        output::directly(|no_php, output| {
            tracker.with_shortcuts(output, |output| self.go_on::<true>(first, no_php, output, locals, loops))
        })
    }

    #[inline(always)]
    fn go_on<'s, const TRACKED: bool>(
        &'s self,
        mut shortcut: &'a Shortcut,
        no_php: NoPhp<'s>,
        output: &mut Direct,
        locals: &'s Locals,
        loops: &mut Vec<Loop>,
    ) -> NextInstruction<'a> {
        let (reader, assignable) = (Reader::new(no_php, self, locals), LookupCache::default());
        let mut state = ShortcutState { reader, assignable, loops, loop_cache: LoopCache::Unknown };
        output.with_writer(
            #[inline(always)]
            |writer| loop {
                match &shortcut.lead {
                    Lead::None => {}
                    Lead::Short(snippet) => writer.write_snippet(snippet),
                    Lead::Long(text) => writer.write_str(self.code.text(*text)),
                    Lead::Tracked(text) if TRACKED && text.write(self, writer).is_some() => {}
                    Lead::Tracked(text) => return NextInstruction::at(text.position),
                }
                match self.take::<TRACKED>(shortcut, &mut state, writer) {
                    Some(next) => shortcut = self.shortcut(next),
                    None => return shortcut.stop(),
                }
            },
        )
    }

    /// Returns the position to go on from, or `None` if it has done nothing.
    #[inline(always)]
    fn take<const TRACKED: bool>(
        &self,
        shortcut: &Shortcut,
        state: &mut ShortcutState,
        writer: &mut Writer,
    ) -> Option<InstructionId> {
        let truth = match &shortcut.action {
            Action::UsePath(path, how) => {
                return shortcut.apply::<TRACKED>(how, path.read(&state.reader)?, self, writer);
            }
            Action::Use(input, how) => {
                let value = input.read_at_hand(&state.reader).filter(|value| input.can_finish(value))?;
                return shortcut
                    .apply::<TRACKED>(how, value, self, writer)
                    .inspect(|_| input.finish(&mut state.reader));
            }
            Action::Advance if zend::is_interrupted() => return None,
            Action::Advance => state.loop_cache.advance(state.loops.last_mut()?, &mut state.reader)?,
            Action::Other(action) => writer.aside(|output| action(state, output))?,
            Action::Proceed => false,
            Action::Call(_) | Action::Decline => return None,
        };
        shortcut.branch(truth)
    }

    #[inline(always)]
    fn shortcut(&self, position: InstructionId) -> &'a Shortcut {
        let known = &self.shortcuts[position as usize];
        known.get().map_or_else(|| self.make_shortcut(known, position), Box::as_ref)
    }

    #[cold]
    #[inline(never)]
    fn make_shortcut(&self, known: &'a OnceCell<Box<Shortcut>>, position: InstructionId) -> &'a Shortcut {
        let build = || Box::new(building::shortcut(self.code, self.body, position, self.tracker.is_some()));
        let shortcut = self.code.shared.growing(build);
        known.get_or_init(|| shortcut)
    }
}

#[inline(always)]
fn write(value: &Value, escapes: bool, writer: &mut Writer) -> Option<()> {
    match value.as_str() {
        Some(text) if !escapes || html::is_plain(text) => writer.write_str(text),
        Some(text) => writer.aside(|output| write_escaped(text, output)),
        None if let Some(number) = value.as_int() => writer.write_int(number),
        None => writer.aside(|output| write_other(value, output))?,
    }
    Some(())
}

#[inline(never)]
fn write_escaped(text: &Str, output: &mut Direct) {
    output.with_writer(|writer| html::escape_into(text, |piece| writer.write(piece)));
}

#[inline(never)]
fn write_other(value: &Value, output: &mut Direct) -> Option<()> {
    if !value.is_null() {
        output.write(&Some(value).filter(|value| value.casts_silently())?.to_str().ok()?);
    }
    Some(())
}
