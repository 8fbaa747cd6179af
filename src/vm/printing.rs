//! Printing and capturing, through the [tracker](crate::escaping::Tracker) if there is one.

use std::collections::hash_map::Entry;

use smarty_compiler::bytecode::{
    Argument, Const, Instruction, InstructionId, Op, Operand, PrintKind, PrintSite, PrintTag,
};
use zend::output::{self, OutputCapture};
use zend::{Result, Str, Value};

use super::Deferral;
use super::interpreter::Running;
use crate::builtins::html;
use crate::builtins::modifiers::escape_automatically;
use crate::escaping::{Print, Saved, Tracker, is_text};

/// How far the call of an `{include}` or `{function}` is looked for after the start of its capture.
const LONGEST_CALL: usize = 256;

/// Output that is being captured.
pub struct OutputBuffer {
    pub capture: OutputCapture,
    before: Option<Box<Saved>>,
}

impl<'a> Running<'a> {
    #[inline]
    pub fn write_text(&self, text: &[u8]) {
        self.view.tracker.map_or_else(|| output::write(text), |tracker| tracker.write(text));
    }

    /// `position` is that of the instruction, here and below.
    #[inline]
    pub fn print(&self, value: Operand, position: InstructionId) -> Result<()> {
        let text = self.read_text(value)?;
        match self.view.tracker {
            Some(tracker) => return self.print_tracked(tracker, &text, position),
            None => output::write(&text),
        }
        Ok(())
    }

    #[inline(never)]
    pub fn print_escaped(&self, value: Operand, position: InstructionId) -> Result<()> {
        let text = self.read_text(value)?;
        match self.view.tracker {
            Some(tracker) => return self.print_tracked(tracker, &html::escape(&text), position),
            None if html::is_plain(&text) => output::write(&text),
            None => html::escape_into(&text, output::write),
        }
        Ok(())
    }

    #[inline(never)]
    pub fn print_auto_escaped(&self, value: Operand, charset: Option<Const>, position: InstructionId) -> Result<()> {
        let charset = charset.map(|name| self.code.text(name));
        let tracked = self.view.tracker.and_then(|tracker| Some((tracker, self.print_at(position)?)));
        let Some((tracker, print)) = tracked.filter(|(tracker, print)| tracker.escapes_by_context(print)) else {
            return match (charset, self.view.tracker) {
                (None, _) => self.print_escaped(value, position),
                (_, None) => escape_automatically(&self.read(value)?, charset).map(|text| output::write(&text)),
                (_, Some(tracker)) => {
                    self.print_tracked(tracker, &escape_automatically(&self.read(value)?, charset)?, position)
                }
            };
        };
        let value = self.read(value)?;
        if tracker.leaves_value_to_page() && self.host.is_recording(self.template) {
            let value = &if is_text(&value) { value.to_str()?.into() } else { value };
            return self.defer(deferred(value, &print, true, charset));
        }
        tracker.escape(&value, charset, &print).map(|text| tracker.write_value(&text))
    }

    #[inline(never)]
    fn print_tracked(&self, tracker: &Tracker, text: &Str, position: InstructionId) -> Result<()> {
        let Some(print) = self.print_at(position) else {
            tracker.write(text);
            return Ok(());
        };
        let is_value = !matches!(print.tag.kind, PrintKind::Operand | PrintKind::Constant);
        if is_value
            && tracker.leaves_value_to_page()
            && !tracker.is_harmless_word(text)
            && self.host.is_recording(self.template)
        {
            tracker.note_deferred(text)?;
            return self.defer(deferred(text.as_value(), &print, false, None));
        }
        tracker.print(text, &print)
    }

    /// `None` if the instruction prints a plugin's result, which is markup and no value.
    fn print_at(&self, position: InstructionId) -> Option<Print<'a>> {
        let site = self.code.program().next_print(self.frame.body, position)?;
        (site.position == position).then(|| self.print_of(site))
    }

    fn print_of(&self, site: &'a PrintSite) -> Print<'a> {
        let following = match self.instructions().get((site.position as usize).saturating_add(1)) {
            Some(&Instruction { op: Op::Text(range), .. }) => self.code.page_text(range),
            _ => b"",
        };
        Print { tag: &site.tag, following, file: self.frame.file(), line: self.location.line() }
    }

    fn instructions(&self) -> &'a [Instruction] {
        &self.code.program().bodies[self.frame.body as usize].code
    }

    /// The modifier [`AUTO_ESCAPE`](smarty_compiler::bytecode::AUTO_ESCAPE), whose result a filter gets.
    pub fn escape_automatically(&self, arguments: &[Argument]) -> Result<Value> {
        let values = self.values(arguments)?;
        let (value, charset) = (values.first().ok_or_else(super::damaged)?, values.get(1).and_then(Value::as_str));
        match self.view.tracker.and_then(|tracker| Some((tracker, self.print_after_call(arguments)?))) {
            Some((tracker, print)) => tracker.escape(value, charset, &print),
            None => escape_automatically(value, charset),
        }
        .map(Value::from)
    }

    /// The print that the call with these arguments leads up to.
    fn print_after_call(&self, arguments: &[Argument]) -> Option<Print<'a>> {
        let is_call =
            |it: &Instruction| matches!(&it.op, Op::Call { arguments: own, .. } if std::ptr::eq(&**own, arguments));
        let mut known = self.code.shared.escape_positions.borrow_mut();
        let position = match known.entry(arguments.as_ptr().addr()) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(missing) => *missing.insert(self.instructions().iter().position(is_call)? as InstructionId),
        };
        self.code.program().next_print(self.frame.body, position).map(|site| self.print_of(site))
    }

    pub fn defer(&self, deferral: Deferral) -> Result<()> {
        let defer = || self.host.defer(self.template, deferral);
        match self.view.tracker.filter(|_| self.host.is_recording(self.template)) {
            Some(tracker) => {
                if tracker.follows_empty_value() {
                    let print = Print { tag: &PrintTag::default(), following: b"", file: self.frame.file(), line: 1 };
                    let empty = deferred(zend::text!("").as_value(), &print, true, None);
                    tracker.skip_marker(|| self.host.defer(self.template, empty))?;
                }
                tracker.skip_marker(defer)
            }
            None => defer(),
        }
    }

    /// `is_printed_here` says whether the text is likely to be printed where it is made, as a block plugin's content is.
    #[inline]
    pub fn begin_buffer(&mut self, is_printed_here: impl FnOnce() -> bool) -> Result<()> {
        let before = self.view.tracker.map(|tracker| Box::new(tracker.begin_capture(is_printed_here())));
        self.stacks.buffers.push(OutputBuffer { capture: OutputCapture::begin()?, before });
        Ok(())
    }

    #[inline]
    pub fn end_buffer(&mut self) -> Str {
        let Some(OutputBuffer { capture, before }) = self.stacks.buffers.pop() else { return Str::default() };
        match self.view.tracker.zip(before) {
            Some((tracker, before)) => tracker.end_capture(*before, || capture.end()),
            None => capture.end(),
        }
    }
}

/// A value that a cached page is to print, and to escape first if `escapes` says so.
fn deferred<'a>(value: &'a Value, print: &'a Print, escapes: bool, charset: Option<&'a Str>) -> Deferral<'a> {
    Deferral::Value { value, tag: print.tag, origin: &print.file, line: print.line, escapes, charset }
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
