//! The inner loop: instructions that usually need nothing of PHP, run without copying or counting values.
//!
//! Each instruction has a shortcut at the same position, made when it is first reached. One whose action meets anything
//! unusual has done nothing yet, and leaves the work to the instruction.

use std::cell::OnceCell;

use smarty_compiler::bytecode::{Body, Instruction, Op, Target};

use super::actions::{self, Action, Place};
use super::interpreter::Running;
use crate::compile::Linked;
use crate::zend::output::{Direct, Snippet};
use crate::zend::{Memo, still};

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
    fn new(program: &Linked, code: &[Instruction], start: Target) -> Self {
        let lead = match code[start as usize].op {
            Op::Text(text) => program.scalar(text).and_then(|text| Snippet::new(text.as_str()?)),
            _ => None,
        };
        let place = Place { program, code, position: start };
        let place = if lead.is_some() { Place { position: place.after(1), ..place } } else { place };
        let action = actions::of(place);
        Self {
            is_idle: lead.is_none() && action.is_none(),
            lead: lead.unwrap_or_default(),
            position: place.position,
            action: action.unwrap_or_else(|| Box::new(|_, _, _| None)),
        }
    }
}

impl<'a> Running<'a> {
    /// Takes shortcuts for as long as they work, and returns the position of the instruction that must run next.
    #[inline(always)]
    pub fn take_shortcuts(&mut self, shortcuts: &'a Shortcuts, next: Target) -> Target {
        let mut shortcut = self.shortcut(shortcuts, next);
        if shortcut.is_idle {
            return next;
        }
        still(|still| {
            let Some(output) = Direct::open(still) else { return next };
            let mut memo = Memo::new(still);
            loop {
                output.write_snippet(&shortcut.lead);
                match (shortcut.action)(self, &mut memo, output) {
                    Some(next) => shortcut = self.shortcut(shortcuts, next),
                    None => return shortcut.position,
                }
            }
        })
    }

    #[inline(always)]
    fn shortcut(&self, shortcuts: &'a Shortcuts, position: Target) -> &'a Shortcut {
        let known = &shortcuts.0[position as usize];
        known.get().unwrap_or_else(|| self.make_shortcut(known, position))
    }

    #[cold]
    #[inline(never)]
    fn make_shortcut(&self, known: &'a OnceCell<Shortcut>, position: Target) -> &'a Shortcut {
        let code = &self.code.program().bodies[self.frame.body as usize].code;
        let shortcut = Shortcut::new(&self.code.linked, code, position);
        known.get_or_init(|| shortcut)
    }
}
