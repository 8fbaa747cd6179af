//! `{if}` and `{while}`.

use super::attributes::Rules;
use super::state::Opened;
use crate::bytecode::Scope;
use crate::error::Result;
use crate::ir::{Expr, Stmt};
use crate::lower::{Attribute, Condition, Lowerer};

impl<'s> Lowerer<'s> {
    /// `{if}`, `{elseif}` or `{while}`.
    pub fn conditional_tag(
        &mut self,
        keyword: &'static str,
        condition: Condition,
        attributes: Vec<Attribute<'s>>,
    ) -> Result<()> {
        self.check_strictly(attributes, &Rules::NONE)?;
        match keyword {
            "elseif" => self.reopen(&[b"if", b"elseif"], b"elseif")?,
            _ => self.open(keyword.as_bytes(), Opened::Plain),
        }
        let (mut test, mut assignment) = (self.resolve(condition.value)?, None);
        if let Some(target) = condition.target {
            let kept = self.new_temporary();
            test = Expr::Keep(kept, Box::new(test));
            assignment = Some(self.assignment_to(target, Expr::Temporary(kept), Scope::Inherited)?);
            // A loop assigns only what it goes on with; a branch assigns in any case.
            if keyword != "while" {
                self.emit(Stmt::Evaluate(std::mem::replace(&mut test, Expr::Temporary(kept))));
                assignment.take().into_iter().for_each(|assignment| self.emit(assignment));
            }
        }
        if keyword == "elseif" && self.is_in_emitted_if() {
            let code = [b"<?php } elseif (", &self.source_of(&test)[..], b") { ?>"].concat();
            self.emit_php(&code);
            return Ok(());
        }
        self.emit_swallowing(match keyword {
            "if" => Stmt::If(test),
            "elseif" => Stmt::ElseIf(test),
            _ => Stmt::While { condition: test, step: Vec::new() },
        });
        assignment.into_iter().for_each(|assignment| self.emit_swallowing(assignment));
        Ok(())
    }

    /// Comes before the condition of an `{elseif}`, whose own tags run only if that is reached.
    pub fn end_branch(&mut self) {
        if !self.is_in_emitted_if() {
            self.emit(Stmt::Else);
        }
    }

    pub fn otherwise(&mut self) -> Result<()> {
        self.reopen(&[b"if", b"elseif"], b"else")?;
        if self.is_in_emitted_if() {
            self.emit_php(b"<?php } else { ?>")
        } else {
            self.emit_swallowing(Stmt::Else)
        }
        Ok(())
    }

    pub fn end_if(&mut self) -> Result<()> {
        if matches!(self.close(&[b"if", b"elseif", b"else"])?.opened, Opened::Emitted) {
            self.host.close_plugins_tag();
            self.emit_php(b"<?php } ?>");
        } else {
            self.emit_swallowing(Stmt::EndIf);
        }
        Ok(())
    }

    pub fn end_while(&mut self) -> Result<()> {
        self.close(&[b"while"]).map(|_| self.emit(Stmt::EndLoop))
    }
}
