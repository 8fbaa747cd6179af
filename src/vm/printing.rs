//! Printing and capturing, through the [tracker](crate::escaping::Tracker) if there is one.

use smarty_compiler::bytecode::{Argument, Const, Instruction, Op, Operand, PrintTag};
use zend::output::{self, OutputCapture};
use zend::{Result, Str, Value};

use super::Deferral;
use super::interpreter::Running;
use crate::builtins::html;
use crate::builtins::modifiers::escape_automatically;
use crate::escaping::{Saved, is_text};

/// How far the call of an `{include}` or `{function}` is looked for after the start of its capture.
const LONGEST_CALL: usize = 256;

/// Output that is being captured.
pub struct Buffer {
    pub capture: OutputCapture,
    before: Option<Box<Saved>>,
}

impl Running<'_> {
    #[inline]
    pub fn write_text(&self, text: &Str) {
        self.view.tracker.map_or_else(|| output::write(text), |tracker| tracker.write(text));
    }

    /// `before` is the code that leads up to the instruction. A tag's output is markup, and no value.
    #[inline]
    pub fn print(&self, value: Operand, before: &[Instruction]) -> Result<()> {
        let text = self.read_text(value)?;
        let is_markup =
            || matches!(before.last().map(|it| &it.op), Some(Op::CallTag { .. } | Op::CallBlock(_) | Op::Eval { .. }));
        match self.view.tracker {
            Some(tracker) if !is_markup() => tracker.print(&text, self.location),
            _ => self.write_text(&text),
        }
        Ok(())
    }

    #[inline]
    pub fn print_escaped(&self, value: Operand) -> Result<()> {
        let text = self.read_text(value)?;
        match self.view.tracker {
            Some(tracker) => tracker.print(&html::escape(&text), self.location),
            None if html::is_plain(&text) => output::write(&text),
            None => html::escape_into(&text, output::write),
        }
        Ok(())
    }

    pub fn print_auto_escaped(&self, value: Operand, charset: Option<Const>) -> Result<()> {
        let charset = charset.map(|name| self.code.text(name));
        let Some(tracker) = self.view.tracker else {
            if charset.is_none() {
                return self.print_escaped(value);
            }
            return escape_automatically(&self.read(value)?, charset).map(|text| output::write(&text));
        };
        let value = self.read(value)?;
        if tracker.leaves_values_to_page() && self.host.is_recording(self.template) {
            let value = if is_text(&value) { value.to_str()?.into() } else { value };
            let (tag, location) = (&PrintTag::default(), self.location);
            return self.defer(Deferral::Value { value: &value, tag, location, escapes: true, charset });
        }
        tracker.print(&tracker.escape(&value, charset, self.location)?, self.location);
        Ok(())
    }

    /// The modifier [`AUTO_ESCAPE`](smarty_compiler::bytecode::AUTO_ESCAPE).
    pub fn escape_automatically(&self, arguments: &[Argument]) -> Result<Value> {
        let values = self.values(arguments)?;
        let (value, charset) = (values.first().ok_or_else(super::damaged)?, values.get(1).and_then(Value::as_str));
        match self.view.tracker {
            Some(tracker) => tracker.escape(value, charset, self.location),
            None => escape_automatically(value, charset),
        }
        .map(Value::from)
    }

    pub fn defer(&self, deferral: Deferral) -> Result<()> {
        let defer = || self.host.defer(self.template, deferral);
        match self.view.tracker.filter(|_| self.host.is_recording(self.template)) {
            Some(tracker) => {
                let (value, tag) = (zend::text!("").as_value(), &PrintTag::default());
                let empty = Deferral::Value { value, tag, location: self.location, escapes: true, charset: None };
                if tracker.follows_empty_value() {
                    tracker.skip_marker(|| self.host.defer(self.template, empty))?;
                }
                tracker.skip_marker(defer)
            }
            None => defer(),
        }
    }

    /// `stays_in_place` says whether the text is likely to be printed where it is made, as a block plugin's content is.
    #[inline]
    pub fn begin_buffer(&mut self, stays_in_place: impl FnOnce() -> bool) -> Result<()> {
        let before = self.view.tracker.map(|tracker| Box::new(tracker.begin_capture(stays_in_place())));
        self.stacks.buffers.push(Buffer { capture: OutputCapture::begin()?, before });
        Ok(())
    }

    #[inline]
    pub fn end_buffer(&mut self) -> Str {
        let Some(Buffer { capture, before }) = self.stacks.buffers.pop() else { return Str::default() };
        let text = capture.end();
        if let Some((tracker, before)) = self.view.tracker.zip(before) {
            tracker.end_capture(&before, &text);
        }
        text
    }
}

/// Whether the code after an [`Op::BeginBuffer`] is an `{include}` or a call of a `{function}` with `assign`.
pub fn is_assigned_call(code: &[Instruction]) -> bool {
    let is_output = |it: &Instruction| {
        matches!(it.op, Op::Include(_) | Op::CallFunction { .. } | Op::Text(_) | Op::EndBuffer { .. })
    };
    let mut rest = code.iter().take(LONGEST_CALL).skip_while(|it| !is_output(it)).map(|it| &it.op);
    matches!(rest.next(), Some(Op::Include(_) | Op::CallFunction { .. }))
        && matches!(rest.next(), Some(Op::EndBuffer { .. }))
        && !matches!(rest.next(), Some(Op::CallBlock(_) | Op::Print(_)))
}
