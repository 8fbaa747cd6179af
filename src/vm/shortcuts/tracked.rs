//! The shortcuts that write through a [tracker](crate::escaping::Tracker). Each tells it of its output before it writes.

use smarty_compiler::bytecode::{InstructionId, PrintKind, PrintTag, TextRange};
use zend::Value;
use zend::output::Writer;

use super::{FrameView, Lead, write};
use crate::escaping::{PrintMemo, Transitions};

/// The text before an action, and the contexts that it is known to lead to.
#[derive(Default)]
pub struct TrackedText {
    range: TextRange,
    /// The instruction that writes it if the tracker declines.
    position: InstructionId,
    transitions: Transitions,
}

impl Lead for TrackedText {
    const IS_TRACKED: bool = true;

    fn new(range: TextRange, position: InstructionId) -> Self {
        Self { range, position, transitions: Transitions::default() }
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.range.is_empty()
    }

    #[inline(always)]
    fn write(&self, view: &FrameView, writer: &mut Writer) -> Result<(), InstructionId> {
        let pass = || view.tracker?.pass_text(|| view.code.page_text(self.range), &self.transitions);
        pass().ok_or(self.position).and_then(|()| self.range.write(view, writer))
    }
}

pub struct Print {
    escapes: bool,
    /// `None` for markup: a plugin's result, or a text of the template's own.
    memo: Option<PrintMemo>,
}

impl Print {
    /// `tag` is `None` for a plugin's result. Returns `None` if only the instruction can do the work.
    pub fn new(escapes: bool, tag: Option<&PrintTag>) -> Option<Self> {
        let memo = match tag.map(|tag| tag.kind) {
            Some(PrintKind::Operand) => return None,
            Some(PrintKind::Constant) | None if !escapes => None,
            _ => Some(PrintMemo::new(tag?)),
        };
        Some(Self { escapes, memo })
    }

    #[inline(always)]
    pub fn write(&self, value: &Value, view: &FrameView, writer: &mut Writer) -> Option<()> {
        match &self.memo {
            Some(memo) => view.tracker?.pass_value(value, self.escapes, memo)?,
            None => view.tracker?.pass_markup(value)?,
        }
        write(value, self.escapes, writer)
    }
}
