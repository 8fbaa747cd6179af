//! The inner loop: instructions that usually need nothing of PHP, run without copying or counting values.
//!
//! Most of a simple instruction's time goes on counting references, and on being ready for PHP code that a warning or a
//! destructor might run. The usual case needs neither. So each instruction has a shortcut at the same position, made
//! when it is first reached, which runs under [`NoPhp`] and borrows values where they lie. One whose action meets
//! anything unusual has done nothing yet, and leaves the work to the instruction, which alone defines the behaviour.

mod actions;
mod building;
mod inputs;
mod roots;

pub use inputs::Input;
pub use roots::Roots;

use std::cell::{Cell, OnceCell};

use smarty_compiler::bytecode::{Body, BodyId, Operand, PathId, Reg, Target};
use zend::output::{Direct, Snippet, Writer};
use zend::{BinaryOp, Class, LookupCache, Name, NoPhp, Result, Str, Value, without_php};

use self::inputs::{Element, Whole};
use super::RequestProgram;
use super::in_place::Locals;
use super::loops::{Loop, Rounds};
use crate::builtins::html;
use crate::dialect::dialect;
use crate::escaping::Tracker;
use crate::model::{Data, Template, Variable};

/// All that shortcuts see of a running body.
#[derive(Clone, Copy)]
pub struct FrameView<'a> {
    pub code: &'a RequestProgram,
    pub body: BodyId,
    shortcuts: &'a [OnceCell<Box<Shortcut>>],
    pub registers: &'a [Cell<Value>],
    /// Where variables are looked up first, if the body runs in place.
    pub locals: Option<&'a Locals>,
    /// Where they are looked up otherwise.
    holder: &'a Data,
    /// The holder, if it is a template. Without one, nothing can be said of a missing variable.
    pub owner: Option<&'a Template>,
    /// The owner, if it is the body's own, and so may be changed.
    pub template: Option<&'a Template>,
    /// The slot of `tpl_vars`.
    variables: u32,
    /// The slot of `parent`, where variables are looked up along the parents.
    parent: u32,
    pub variable_class: Class,
    pub tracker: Option<&'a Tracker>,
}

/// What shortcuts share until an instruction must run.
struct State<'a, 's> {
    lookups: LookupCache<'s>,
    output: Direct<'s>,
    loops: &'a mut Vec<Loop>,
    rounds: Rounds<'s>,
}

struct Shortcut {
    /// Text and tags alternate, so a text is written on the way to the instruction after it.
    lead: Snippet,
    action: Action,
    /// Where to go on: for false and for true, if the action is a test.
    targets: [Target; 2],
    /// The instruction that runs if the action declines.
    position: Target,
}

/// The commonest forms of an input have their own code.
#[repr(u8)]
enum Action {
    Element(Element, Use),
    Whole(Whole, Use),
    Any(Input, Use),
    Advance,
    Other(actions::Other),
    Decline,
}

/// What is done with a value.
#[repr(u8)]
enum Use {
    Print,
    PrintEscaped,
    /// Text that is not plain goes through a function first.
    PrintEscapedBy(fn(&Str) -> Str),
    IsTrue,
    IsSet,
    CompareWithInt(BinaryOp, i64),
    /// `==` or `===`, with a text that is no number.
    IsWord(BinaryOp, Name),
}

impl Shortcut {
    #[inline(always)]
    fn apply(&self, how: &Use, value: &Value, writer: &mut Writer) -> Option<Target> {
        match how {
            Use::Print => write(value, false, writer).map(|()| self.targets[0]),
            Use::PrintEscaped => write(value, true, writer).map(|()| self.targets[0]),
            Use::PrintEscapedBy(escape) => {
                match value.as_str()? {
                    text if html::is_plain(text) => writer.write_str(text),
                    text => writer.aside(|output| output.write(&escape(text))),
                }
                Some(self.targets[0])
            }
            Use::IsTrue => self.branch(value.plain_truth()?),
            Use::IsSet => self.branch(!value.is_null()),
            Use::CompareWithInt(op, right) => self.branch(value.plain_truth_of(*op, *right)?),
            Use::IsWord(op, word) => self.branch(match value.as_str() {
                Some(text) => word.is(text),
                None => actions::compare_scalars(value, *op, word.text().as_value())?,
            }),
        }
    }

    /// A branch and not an index, so that the processor can guess where it leads.
    #[inline(always)]
    fn branch(&self, truth: bool) -> Option<Target> {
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

impl State<'_, '_> {
    /// After an array or object has gained or lost a holder, what was found fit to be changed in place may not be.
    #[inline(always)]
    fn note_sharing(&mut self, view: &FrameView, value: &Value) {
        if !value.is_scalar() {
            self.look_again(view);
        }
    }

    #[inline(always)]
    fn look_again(&mut self, view: &FrameView) {
        self.lookups.forget(view.code.shared.roots.fragile());
        self.rounds = Rounds::Unknown;
    }
}

impl<'a> FrameView<'a> {
    #[inline(always)]
    pub fn new(code: &'a RequestProgram, body: BodyId, registers: &'a [Cell<Value>], holder: &'a Data) -> Result<Self> {
        let (shortcuts, variables) = (&code.shared.shortcuts[body as usize].0, holder.tpl_vars().slot);
        let parent = if dialect().rendering.copies_variables { u32::MAX } else { holder.parent().slot };
        let (variable_class, locals, owner, template, tracker) = (Variable::class()?, None, None, None, None);
        Ok(Self {
            code,
            body,
            shortcuts,
            registers,
            locals,
            holder,
            owner,
            template,
            variables,
            parent,
            variable_class,
            tracker,
        })
    }

    /// The view of a body that this one runs in place, with no registers yet.
    #[inline(always)]
    pub fn for_callee(&self, code: &'a RequestProgram, body: BodyId, locals: &'a Locals) -> Self {
        let shortcuts = &code.shared.shortcuts[body as usize].0;
        Self { code, body, shortcuts, registers: &[], locals: Some(locals), template: None, ..*self }
    }

    /// An operand where it lies. A register keeps it.
    #[inline(always)]
    pub fn peek(&self, operand: Operand, lookups: &mut LookupCache<'a>) -> Option<&'a Value> {
        match operand {
            Operand::Const(index) => Some(self.code.constant(index)),
            Operand::Take(number) | Operand::Copy(number) => {
                Some(lookups.no_php.content(self.registers.get(number as usize)?))
            }
            Operand::Path(path) => self.read(path, lookups),
        }
    }

    /// The value of a path, unless reading it takes a warning, a call or a conversion.
    #[inline(never)]
    fn read(&self, path: PathId, lookups: &mut LookupCache<'a>) -> Option<&'a Value> {
        self.code.shared.input(path)?.read(self, lookups)
    }

    /// Switches to the shortcuts that write through a tracker.
    pub fn track(&mut self, tracker: &'a Tracker) {
        let shared = &*self.code.shared;
        let all = shared.tracked_shortcuts.get_or_init(|| shared.program.bodies.iter().map(Shortcuts::new).collect());
        (self.shortcuts, self.tracker) = (&all[self.body as usize].0, Some(tracker));
    }

    #[inline(always)]
    pub fn set(&self, register: Reg, value: Value) {
        self.registers[register as usize].set(value);
    }

    /// Takes shortcuts for as long as they work, and returns the position of the instruction that must run next.
    #[inline(always)]
    pub fn take_shortcuts(&self, next: Target, loops: &mut Vec<Loop>) -> Target {
        let first = self.shortcut(next);
        if first.position == next && matches!(first.action, Action::Decline) {
            return next;
        }
        without_php(|no_php| Direct::open(no_php).map_or(next, |output| self.go_on(first, no_php, output, loops)))
    }

    /// The same, for a body that runs in place.
    #[inline(always)]
    pub fn go_on_from(&self, next: Target, no_php: NoPhp, output: Direct, loops: &mut Vec<Loop>) -> Target {
        self.go_on(self.shortcut(next), no_php, output, loops)
    }

    #[inline(always)]
    fn go_on<'s>(
        &'s self,
        mut shortcut: &'s Shortcut,
        no_php: NoPhp<'s>,
        output: Direct<'s>,
        loops: &mut Vec<Loop>,
    ) -> Target {
        let mut state = State { lookups: LookupCache::new(no_php), output, loops, rounds: Rounds::Unknown };
        output.with_writer(
            #[inline(always)]
            |writer| loop {
                writer.write_snippet(&shortcut.lead);
                match self.take(shortcut, &mut state, writer) {
                    Some(next) => shortcut = self.shortcut(next),
                    None => return shortcut.position,
                }
            },
        )
    }

    /// Returns the position to go on from, or `None` if it has done nothing.
    #[inline(always)]
    fn take<'s>(&'s self, shortcut: &'s Shortcut, state: &mut State<'_, 's>, writer: &mut Writer) -> Option<Target> {
        let truth = match &shortcut.action {
            Action::Element(element, how) => {
                return shortcut.apply(how, element.read(self, &mut state.lookups)?, writer);
            }
            Action::Whole(whole, how) => return shortcut.apply(how, whole.read(self, &mut state.lookups)?, writer),
            Action::Any(input, how) => {
                let value = input.read(self, &mut state.lookups).filter(|value| input.can_finish(value))?;
                return shortcut.apply(how, value, writer).inspect(|_| input.finish(self));
            }
            Action::Advance if zend::is_interrupted() => return None,
            Action::Advance => state.rounds.advance(state.loops.last_mut()?, self, state.lookups.no_php)?,
            Action::Other(action) => writer.aside(|_| action(self, state))?,
            Action::Decline => return None,
        };
        shortcut.branch(truth)
    }

    #[inline(always)]
    fn shortcut(&self, position: Target) -> &'a Shortcut {
        let known = &self.shortcuts[position as usize];
        known.get().map_or_else(|| self.make_shortcut(known, position), Box::as_ref)
    }

    #[cold]
    #[inline(never)]
    fn make_shortcut(&self, known: &'a OnceCell<Box<Shortcut>>, position: Target) -> &'a Shortcut {
        let code = &self.code.program().bodies[self.body as usize].code;
        let shortcut = Box::new(building::shortcut(&self.code.shared, code, position, self.tracker.is_some()));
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
fn write_escaped(text: &Str, output: Direct) {
    output.with_writer(|writer| html::escape_into(text, |piece| writer.write(piece)));
}

#[inline(never)]
fn write_other(value: &Value, output: Direct) -> Option<()> {
    if !value.is_null() {
        output.write(&Some(value).filter(|value| value.casts_silently())?.to_str().ok()?);
    }
    Some(())
}
