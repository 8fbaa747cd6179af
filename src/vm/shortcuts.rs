//! The inner loop: instructions that usually need nothing of PHP, run without copying or counting values.
//!
//! Most of a simple instruction's time goes on counting references, and on being ready for PHP code that a warning or a
//! destructor might run. The usual case needs neither. So each instruction has a shortcut at the same position, made
//! when it is first reached, which runs under [`NoPhp`] and borrows values where they lie. One whose action meets
//! anything unusual has done nothing yet, and leaves the work to the instruction, which alone defines the behaviour.

use std::cell::{Cell, OnceCell};

use smarty_compiler::bytecode::{Body, BodyId, Instruction, Op, Reg, Target};
use zend::output::{Direct, Snippet};
use zend::{Class, LookupCache, NoPhp, Result, Str, Value, without_php};

use super::actions::{self, Action, Place};
use super::machine::Loop;
use crate::escaping::Tracker;
use crate::model::{Data, Template, Variable};
use crate::vm::{RequestProgram, SharedProgram};

/// All that shortcuts see of a running body.
pub struct FrameView<'a> {
    pub code: &'a RequestProgram,
    body: BodyId,
    shortcuts: &'a [OnceCell<Shortcut>],
    pub registers: &'a [Cell<Value>],
    /// Where variables are looked up.
    pub holder: &'a Data,
    /// The holder, if it is a template. Without one, nothing can be said of a missing variable.
    pub template: Option<&'a Template>,
    /// The slot of `tpl_vars`.
    pub variables: u32,
    pub variable_class: Class,
    pub tracker: Option<&'a Tracker>,
}

/// What shortcuts share until an instruction must run.
pub struct ShortcutState<'a, 's> {
    pub lookups: LookupCache<'s>,
    pub output: Direct<'s>,
    pub innermost: Option<&'a mut Loop>,
}

struct Shortcut {
    /// Text and tags alternate, so a short text is written on the way to the instruction after it.
    lead: Snippet,
    /// The instruction that the action stands for.
    position: Target,
    action: Action,
    /// It writes nothing, and its action always declines.
    is_idle: bool,
}

/// The shortcuts of one body.
pub struct Shortcuts(Box<[OnceCell<Shortcut>]>);

impl Shortcuts {
    pub fn new(body: &Body) -> Self {
        Self(body.code.iter().map(|_| OnceCell::new()).collect())
    }
}

impl Shortcut {
    fn new(program: &SharedProgram, code: &[Instruction], start: Target, is_tracked: bool) -> Self {
        let lead = match code[start as usize].op {
            Op::Text(text) if !is_tracked => program.scalar(text).and_then(|text| Snippet::new(text.as_str()?)),
            _ => None,
        };
        let place = Place { program, code, position: start, is_tracked };
        let place = if lead.is_some() { Place { position: place.after(1), ..place } } else { place };
        let action = actions::of(place);
        Self {
            is_idle: lead.is_none() && action.is_none(),
            lead: lead.unwrap_or_default(),
            position: place.position,
            action: action.unwrap_or_else(|| Box::new(|_, _| None)),
        }
    }
}

impl<'a> FrameView<'a> {
    #[inline(always)]
    pub fn new(code: &'a RequestProgram, body: BodyId, registers: &'a [Cell<Value>], holder: &'a Data) -> Result<Self> {
        let (shortcuts, variables) = (&code.shared.shortcuts[body as usize].0, holder.tpl_vars().slot);
        let variable_class = Variable::class()?;
        Ok(Self { code, body, shortcuts, registers, holder, template: None, variables, variable_class, tracker: None })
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
    pub fn take_shortcuts(&self, next: Target, loops: &mut [Loop]) -> Target {
        let first = self.shortcut(next);
        if first.is_idle {
            return next;
        }
        without_php(|no_php| {
            Direct::open(no_php).map_or(next, |output| self.go_on(first, no_php, output, loops.last_mut()))
        })
    }

    #[inline(always)]
    fn go_on<'s>(
        &self,
        first: &Shortcut,
        no_php: NoPhp<'s>,
        output: Direct<'s>,
        innermost: Option<&mut Loop>,
    ) -> Target {
        let (mut shortcut, mut state) = (first, ShortcutState { lookups: LookupCache::new(no_php), output, innermost });
        loop {
            output.write_snippet(&shortcut.lead);
            match (shortcut.action)(self, &mut state) {
                Some(next) => shortcut = self.shortcut(next),
                None => return shortcut.position,
            }
        }
    }

    #[inline(always)]
    fn shortcut(&self, position: Target) -> &'a Shortcut {
        let known = &self.shortcuts[position as usize];
        known.get().unwrap_or_else(|| self.make_shortcut(known, position))
    }

    #[cold]
    #[inline(never)]
    fn make_shortcut(&self, known: &'a OnceCell<Shortcut>, position: Target) -> &'a Shortcut {
        let code = &self.code.program().bodies[self.body as usize].code;
        let shortcut = Shortcut::new(&self.code.shared, code, position, self.tracker.is_some());
        known.get_or_init(|| shortcut)
    }
}

/// A template's output, if shortcuts alone produce it from the variables of `holder`. No PHP code runs meanwhile, so
/// nothing could see the template object, frame and output buffer that are spared.
///
/// Shortcuts change nothing, so after `None` the template can be rendered from its start. It is not tried again.
#[inline]
pub fn render_in_place(no_php: NoPhp, code: &RequestProgram, holder: &Data) -> Option<Str> {
    let (body, registers) = (&code.program().bodies[0], [const { Cell::new(Value::NULL) }; 4]);
    let view = FrameView::new(code, 0, registers.get(..body.registers as usize)?, holder).ok()?;
    let output = Direct::aside(no_php)?;
    let end = view.go_on(view.shortcut(0), no_php, output, None);
    // What is left in a register is held elsewhere too.
    registers.into_iter().for_each(|register| register.into_inner().release_without_collecting());
    code.needs_machine.set(!matches!(body.code[end as usize].op, Op::Return));
    (!code.needs_machine.get()).then(|| Str::new(output.bytes()))
}
