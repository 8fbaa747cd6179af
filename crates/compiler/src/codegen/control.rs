//! Branches and loops. A loop's test stands after its body, so that a round takes one jump.

use super::Emitter;
use super::expressions::Jumps;
use crate::Error;
use crate::bytecode::{self, InstructionId, LoopProperties, Op, Operand};
use crate::ir::{Expr, Line, Stmt, Temporary};

/// An `If` or a loop that has not ended yet.
pub enum Construct<'a> {
    /// `failed` jumps to the next branch, and `done` past the last.
    If {
        failed: Jumps,
        done: Jumps,
    },
    Loop(Loop<'a>),
}

pub struct Loop<'a> {
    kind: LoopForm<'a>,
    line: u32,
    /// The jump to the first test, which the body follows.
    entry: InstructionId,
    continues: Jumps,
    breaks: Jumps,
}

#[derive(Clone, Copy)]
enum LoopForm<'a> {
    While {
        condition: &'a Expr,
        step: &'a [Line],
    },
    Repeat(Temporary),
    /// The VM keeps its state.
    Iteration {
        restores_item: bool,
    },
    /// The else part of an iteration.
    Otherwise,
}

impl<'a> Emitter<'_, 'a> {
    pub fn control(&mut self, statement: &'a Stmt) -> Result<(), Error> {
        match statement {
            Stmt::If(condition) => {
                let failed = self.jump_if(condition, false);
                self.constructs.push(Construct::If { failed, done: Jumps::new() });
            }
            Stmt::Else | Stmt::ElseIf(_) | Stmt::EndIf => self.branch(statement)?,
            Stmt::While { condition, step } => self.begin_loop(LoopForm::While { condition, step }),
            Stmt::Repeat(flag) => self.begin_loop(LoopForm::Repeat(*flag)),
            Stmt::Foreach(_) | Stmt::Section(_) | Stmt::Smarty2(..) => {
                self.begin_iteration_only(statement)?;
                let restores_item =
                    matches!(statement, Stmt::Foreach(tag) if tag.item_properties != LoopProperties::default());
                self.begin_loop(LoopForm::Iteration { restores_item });
            }
            Stmt::LoopElse => {
                let mut ended = self.end_body()?;
                self.land(std::mem::take(&mut ended.breaks));
                ended.breaks.push(self.push(Op::JumpIfLooped(0)));
                self.constructs.push(Construct::Loop(Loop { kind: LoopForm::Otherwise, ..ended }));
            }
            Stmt::EndLoop => {
                let ended = self.end_body()?;
                self.land(ended.breaks);
                if matches!(ended.kind, LoopForm::Iteration { .. } | LoopForm::Otherwise) {
                    self.push(Op::EndLoop);
                }
            }
            Stmt::Break { levels, continues } => self.leave(*levels, *continues)?,
            _ => return Err(self.mismatch()),
        }
        Ok(())
    }

    fn branch(&mut self, statement: &'a Stmt) -> Result<(), Error> {
        let Some(Construct::If { mut failed, mut done }) = self.constructs.pop() else { return Err(self.mismatch()) };
        match statement {
            Stmt::ElseIf(condition) => failed.extend(self.jump_if(condition, false)),
            Stmt::Else => {
                done.push(self.push(Op::Jump(0)));
                self.land(std::mem::take(&mut failed));
            }
            _ => {
                self.land(failed.into_iter().chain(done));
                return Ok(());
            }
        }
        self.constructs.push(Construct::If { failed, done });
        Ok(())
    }

    /// The instruction that starts a loop whose state the VM keeps, without the loop's body.
    pub fn begin_iteration_only(&mut self, statement: &'a Stmt) -> Result<(), Error> {
        match statement {
            Stmt::Foreach(tag) => {
                let (from, item) = (self.operand(&tag.from), self.tables.text(&tag.item));
                let [key, record] =
                    [&tag.key, &tag.record].map(|name| name.as_ref().map(|name| self.tables.text(name)));
                let (item_properties, record_properties) = (tag.item_properties, tag.record_properties);
                self.push(Op::BeginForeach(Box::new(bytecode::Foreach {
                    from,
                    item,
                    key,
                    item_properties,
                    record,
                    record_properties,
                })));
            }
            Stmt::Section(tag) => {
                const NO_ENTRIES: &crate::ir::Entries = &Vec::new();
                let [start, step, max, show] = tag.limits.each_ref().map(Option::as_ref);
                let ([Some(over), start, step, max, show], _) =
                    self.with_entries([Some(&tag.over), start, step, max, show], NO_ENTRIES)
                else {
                    return Err(self.mismatch());
                };
                let (record, properties) = (self.tables.text(&tag.record), tag.properties);
                self.push(Op::BeginSection(Box::new(bytecode::Section {
                    record,
                    properties,
                    over,
                    start,
                    step,
                    max,
                    show,
                })));
            }
            Stmt::Smarty2(op, values) => {
                let operands = self.operands(values.iter()).collect();
                self.push(Op::Smarty2 { op: *op, operands });
            }
            _ => return Err(self.mismatch()),
        }
        Ok(())
    }

    fn begin_loop(&mut self, kind: LoopForm<'a>) {
        let (line, entry) = (self.line, self.push(Op::Jump(0)));
        self.constructs.push(Construct::Loop(Loop {
            kind,
            line,
            entry,
            continues: Jumps::new(),
            breaks: Jumps::new(),
        }));
    }

    /// Ends the innermost loop's body with its test.
    fn end_body(&mut self) -> Result<Loop<'a>, Error> {
        let Some(Construct::Loop(mut ended)) = self.constructs.pop() else { return Err(self.mismatch()) };
        self.line = ended.line;
        match ended.kind {
            LoopForm::Otherwise => return Ok(ended),
            LoopForm::Iteration { restores_item: true } => _ = self.push(Op::RestoreItem),
            _ => {}
        }
        self.land(std::mem::take(&mut ended.continues));
        if let LoopForm::While { step, .. } = ended.kind {
            self.lines(step)?;
        }
        self.land([ended.entry]);
        let again = match ended.kind {
            LoopForm::While { condition, .. } => self.jump_if(condition, true),
            LoopForm::Repeat(flag) => {
                let value = Operand::Copy(self.temporary(flag));
                Jumps::from_slice(&[self.push(Op::JumpIf { value, when: true, target: 0 })])
            }
            _ => Jumps::from_slice(&[self.push(Op::Next { body: 0 })]),
        };
        self.aim(again, ended.entry + 1);
        Ok(ended)
    }

    /// `{break}` and `{continue}`. A block plugin that is left does not see its closing tag, and its content stays.
    fn leave(&mut self, mut levels: u32, continues: bool) -> Result<(), Error> {
        for position in (0..self.constructs.len()).rev() {
            let Construct::Loop(Loop { kind, .. }) = self.constructs[position] else { continue };
            levels = levels.saturating_sub(u32::from(!matches!(kind, LoopForm::Otherwise | LoopForm::Repeat(_))));
            if levels == 0 {
                let jump = self.push(Op::Jump(0));
                if let Construct::Loop(left) = &mut self.constructs[position] {
                    if continues { &mut left.continues } else { &mut left.breaks }.push(jump);
                }
                return Ok(());
            }
            if matches!(kind, LoopForm::Iteration { .. } | LoopForm::Otherwise) {
                self.push(Op::EndLoop);
            }
        }
        let message =
            format!("'{}' not in the 'loop' or 'switch' context", if continues { "continue" } else { "break" });
        Err(Error::Php { message: message.into(), line: self.line })
    }
}
