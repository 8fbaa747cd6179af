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
mod writing;

pub use calls::PreparedCall;
pub use inputs::Input;
pub use roots::Roots;
pub use tracked::TrackedText;

use std::cell::OnceCell;

use smarty_compiler::bytecode::{Body, BodyId, Const, InstructionId, Operand, Reg, TextRange};
use zend::output::{self, Direct, Writer};
use zend::{BinaryOp, Class, LookupCache, Name, NoPhp, Place, Result, Value, ValueCell, Writable};

use self::inputs::Held;
use self::writing::{write, write_escaped_bytes};
use super::RequestProgram;
use super::frame::Frame;
use super::lazy::{Lazy, Locals};
use super::loops::{Loop, LoopCache};
use crate::escaping::Tracker;
use crate::fast_paths;
use crate::model::{Template, Variable};

/// The parts of the running frame that shortcuts may use.
pub struct FrameView<'a> {
    pub code: &'a RequestProgram,
    pub body: BodyId,
    shortcuts: &'a Table<TextRange>,
    /// [`Program::text`](smarty_compiler::bytecode::Program::text)
    text: &'a [u8],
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
struct Shortcut<L> {
    lead: L,
    action: Action,
    /// Where to go on: for false and for true, if the action is a test.
    targets: [InstructionId; 2],
    /// The instruction that runs if the action declines.
    position: InstructionId,
    /// What errors name once the shortcuts have stopped here.
    line: u32,
}

/// The text before an action, which may be empty. Text and tags alternate, so one shortcut covers both.
///
/// Output that is tracked has shortcuts of its own, with another kind of lead, so that the others pay nothing for tracking.
pub trait Lead: Default {
    const IS_TRACKED: bool;

    /// `position` is that of the text's instruction.
    fn new(range: TextRange, position: InstructionId) -> Self;

    fn is_empty(&self) -> bool;

    /// The error is the instruction that must write the text instead.
    fn write(&self, view: &FrameView, writer: &mut Writer) -> std::result::Result<(), InstructionId>;
}

impl Lead for TextRange {
    const IS_TRACKED: bool = false;

    fn new(range: TextRange, _position: InstructionId) -> Self {
        range
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.length == 0
    }

    #[inline(always)]
    fn write(&self, view: &FrameView, writer: &mut Writer) -> std::result::Result<(), InstructionId> {
        writer.write_start(&view.text[self.start as usize..], self.length as usize);
        Ok(())
    }
}

#[repr(u8)]
enum Action {
    /// Reads a variable or an element, and prints or tests it. This is the commonest by far.
    UsePath(inputs::PreparedPath, Use),
    Use(Held, Use),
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
            Input::Held(held) => Self::Use(held, how),
        }
    }
}

/// Where the shortcuts have stopped: the instruction that must run next, and its call if that has been prepared.
pub struct NextInstruction<'a> {
    pub position: InstructionId,
    pub line: u32,
    pub call: Option<&'a PreparedCall>,
}

/// What is done with a value.
#[repr(u8)]
enum Use {
    Print,
    PrintEscaped,
    /// Smarty 2's `escape`, which knows nothing of UTF-8.
    PrintEscapedBytes,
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

impl<L: Lead> Shortcut<L> {
    #[inline(always)]
    fn stops_at_once(&self) -> bool {
        self.lead.is_empty() && matches!(self.action, Action::Call(_) | Action::Decline)
    }

    #[inline(always)]
    fn stop(&self) -> NextInstruction<'_> {
        NextInstruction {
            position: self.position,
            line: self.line,
            call: if let Action::Call(call) = &self.action { Some(call) } else { None },
        }
    }

    #[inline(always)]
    fn apply(&self, how: &Use, value: &Value, view: &FrameView, writer: &mut Writer) -> Option<InstructionId> {
        match how {
            Use::Print => write(value, false, writer).map(|()| self.targets[0]),
            Use::PrintEscaped => write(value, true, writer).map(|()| self.targets[0]),
            Use::PrintEscapedBytes => write_escaped_bytes(value, writer).map(|()| self.targets[0]),
            Use::PrintTracked(print) if L::IS_TRACKED => print.write(value, view, writer).map(|()| self.targets[0]),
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
pub struct Shortcuts<L>(Box<Table<L>>);

/// By the position of an instruction, its shortcut if that has been made.
type Table<L> = [OnceCell<Box<Shortcut<L>>>];

impl<L> Shortcuts<L> {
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
    pub fn new(frame: &'a Frame, registers: &'a [ValueCell], tracker: Option<&'a Tracker>) -> Result<Self> {
        let (code, body, template, lazy) = (&*frame.code, frame.body, &frame.template, frame.lazy.as_ref());
        let (shortcuts, text) = (&code.shared.shortcuts[body as usize].0, &code.program().text);
        let variable_class = Variable::class()?;
        Ok(Self { code, body, shortcuts, text, registers, template, lazy, variable_class, tracker })
    }

    /// Takes shortcuts for as long as they work.
    #[inline(always)]
    pub fn take_shortcuts(&self, next: InstructionId, locals: &Locals, loops: &mut Vec<Loop>) -> NextInstruction<'a> {
        if !fast_paths::are_on() {
            return self.instruction_at(next);
        }
        if let Some(tracker) = self.tracker {
            return self.take_tracked_shortcuts(tracker, next, locals, loops);
        }
        let first = self.shortcut(self.shortcuts, next);
        if first.stops_at_once() {
            return first.stop();
        }
        output::directly(
            #[inline(always)]
            |no_php, output| self.go_on(self.shortcuts, first, no_php, output, locals, loops),
        )
        .unwrap_or_else(|| self.instruction_at(next))
    }

    #[inline(never)]
    fn take_tracked_shortcuts(
        &self,
        tracker: &Tracker,
        next: InstructionId,
        locals: &Locals,
        loops: &mut Vec<Loop>,
    ) -> NextInstruction<'a> {
        let shared = &*self.code.shared;
        let make = || {
            shared.growing(|| {
                // Decoding these here counts their memory.
                shared.program.prints.all();
                shared.program.bodies.iter().map(Shortcuts::new).collect()
            })
        };
        let table = &*shared.tracked_shortcuts.get_or_init(make)[self.body as usize].0;
        let first = self.shortcut(table, next);
        if first.stops_at_once() {
            return first.stop();
        }
        output::directly(|no_php, output| {
            tracker.with_shortcuts(output, |output| self.go_on(table, first, no_php, output, locals, loops))
        })
        .unwrap_or_else(|| self.instruction_at(next))
    }

    #[inline(never)]
    fn instruction_at(&self, position: InstructionId) -> NextInstruction<'a> {
        let line = self.code.program().bodies[self.body as usize].code[position as usize].line;
        NextInstruction { position, line, call: None }
    }

    #[inline(always)]
    fn go_on<'s, L: Lead>(
        &'s self,
        table: &'a Table<L>,
        mut shortcut: &'a Shortcut<L>,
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
                if !shortcut.lead.is_empty()
                    && let Err(position) = shortcut.lead.write(self, writer)
                {
                    return self.instruction_at(position);
                }
                match self.take(shortcut, &mut state, writer) {
                    Some(next) => shortcut = self.shortcut(table, next),
                    None => return shortcut.stop(),
                }
            },
        )
    }

    /// Returns the position to go on from, or `None` if it has done nothing.
    #[inline(always)]
    fn take<L: Lead>(
        &self,
        shortcut: &Shortcut<L>,
        state: &mut ShortcutState,
        writer: &mut Writer,
    ) -> Option<InstructionId> {
        let truth = match &shortcut.action {
            Action::UsePath(path, how) => return shortcut.apply(how, path.read(&state.reader)?, self, writer),
            Action::Use(held, how) => {
                let value = Some(held.read(&state.reader)).filter(|value| held.can_finish(value))?;
                return shortcut.apply(how, value, self, writer).inspect(|_| held.finish(&mut state.reader));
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
    fn shortcut<L: Lead>(&self, table: &'a Table<L>, position: InstructionId) -> &'a Shortcut<L> {
        let known = &table[position as usize];
        known.get().map_or_else(|| self.make_shortcut(known, position), Box::as_ref)
    }

    #[cold]
    #[inline(never)]
    fn make_shortcut<L: Lead>(
        &self,
        known: &'a OnceCell<Box<Shortcut<L>>>,
        position: InstructionId,
    ) -> &'a Shortcut<L> {
        let shortcut = self.code.shared.growing(|| Box::new(building::shortcut(self.code, self.body, position)));
        known.get_or_init(|| shortcut)
    }
}
