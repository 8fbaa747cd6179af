//! The shortcuts that write through a [tracker](crate::escaping::Tracker). Each tells it of its output before it writes.

use smarty_compiler::bytecode::{Const, InstructionId, PrintKind, PrintTag};
use zend::Value;
use zend::output::{Snippet, Writer};

use super::{FrameView, write};
use crate::escaping::{PrintMemo, Transitions};

/// A constant text.
pub struct Text {
    pub text: Const,
    /// The same, if it is short.
    pub snippet: Option<Snippet>,
    /// The instruction that writes it if the tracker declines.
    pub position: InstructionId,
    pub transitions: Transitions,
}

impl Text {
    #[inline(always)]
    pub fn write(&self, view: &FrameView, writer: &mut Writer) -> Option<()> {
        view.tracker?.pass_text(|| view.code.text(self.text), &self.transitions)?;
        match &self.snippet {
            Some(snippet) => writer.write_snippet(snippet),
            None => writer.write_str(view.code.text(self.text)),
        }
        Some(())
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
