//! `{if}` and `{while}`.

use super::attributes::Rules;
use super::state::Opened;
use crate::bytecode::Scope;
use crate::error::Result;
use crate::ir::{Expr, Stmt};
use crate::parser::{Attribute, Condition, Parser};

impl<'s> Parser<'s> {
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
        self.emit_swallowing(match keyword {
            "if" => Stmt::If(test),
            "elseif" => Stmt::ElseIf(test),
            _ => Stmt::While { condition: test, step: Vec::new() },
        });
        assignment.into_iter().for_each(|assignment| self.emit_swallowing(assignment));
        Ok(())
    }

    pub fn otherwise(&mut self) -> Result<()> {
        self.reopen(&[b"if", b"elseif"], b"else").map(|()| self.emit_swallowing(Stmt::Else))
    }

    pub fn end_if(&mut self) -> Result<()> {
        self.close(&[b"if", b"elseif", b"else"]).map(|_| self.emit_swallowing(Stmt::EndIf))
    }

    pub fn end_while(&mut self) -> Result<()> {
        self.close(&[b"while"]).map(|_| self.emit(Stmt::EndLoop))
    }
}
