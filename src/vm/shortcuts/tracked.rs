//! The actions that write through a [tracker](crate::escaping::Tracker).

use smarty_compiler::bytecode::{Const, PrintKind, PrintTag};
use zend::output::Direct;

use super::actions::{Other, perform};
use super::{Input, Reader, State, write};
use crate::escaping::{PrintMemo, Transitions};

pub fn text(text: Const) -> Other {
    let transitions = Transitions::default();
    perform(move |State { reader: Reader { view, .. }, .. }, output| {
        view.tracker?.write_text(output, view.code.text(text), &transitions)
    })
}

/// `tag` is `None` for a plugin's result. Returns `None` if only the instruction can do the work.
pub fn print(input: Input, escapes: bool, tag: Option<&PrintTag>) -> Option<Other> {
    match tag.map(|tag| (tag.kind, tag)) {
        Some((PrintKind::Operand, _)) => None,
        Some((PrintKind::Constant, _)) if !escapes => Some(markup(input, escapes)),
        Some((_, tag)) => Some(value(input, escapes, PrintMemo::new(tag))),
        None => Some(markup(input, escapes)),
    }
}

fn markup(input: Input, escapes: bool) -> Other {
    perform(move |State { reader, .. }, output| {
        let value = input.read(reader).filter(|value| input.can_finish(value))?;
        let print = |output: &mut Direct| output.with_writer(|writer| write(value, escapes, writer));
        reader.view.tracker?.write_markup(output, print)?;
        input.finish(reader);
        Some(())
    })
}

fn value(input: Input, escapes: bool, memo: PrintMemo) -> Other {
    perform(move |State { reader, .. }, output| {
        let value = input.read(reader).filter(|value| input.can_finish(value))?;
        let print = |output: &mut Direct| output.with_writer(|writer| write(value, escapes, writer));
        reader.view.tracker?.write_as_upstream(output, value, escapes, &memo, print)?;
        input.finish(reader);
        Some(())
    })
}
