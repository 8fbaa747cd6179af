//! `{if}` and `{while}`.

use super::attributes::{self, AttributeRules};
use super::{emitted, variables};
use crate::bytecode::Scope;
use crate::error::Result;
use crate::ir::{Expr, Stmt};
use crate::lower::state::Opened;
use crate::lower::{Attribute, Condition, Lowerer};

/// `{if}`, `{elseif}` or `{while}`.
pub fn conditional_tag<'s>(
    lowerer: &mut Lowerer<'s>,
    keyword: &'static str,
    condition: Condition,
    attributes: Vec<Attribute<'s>>,
) -> Result<()> {
    attributes::check_strictly(lowerer, attributes, &AttributeRules::NONE)?;
    match keyword {
        "elseif" => lowerer.reopen(&[b"if", b"elseif"], b"elseif")?,
        _ => lowerer.open(keyword.as_bytes(), Opened::Plain),
    }
    let (mut test, mut assignment) = (lowerer.resolve(condition.value)?, None);
    if let Some(target) = condition.target {
        let kept = lowerer.new_temporary();
        test = Expr::Keep(kept, Box::new(test));
        assignment = Some(variables::assignment_to(lowerer, target, Expr::Temporary(kept), Scope::Inherited)?);
        // A loop assigns only what it goes on with; a branch assigns in any case.
        if keyword != "while" {
            lowerer.emit(Stmt::Evaluate(std::mem::replace(&mut test, Expr::Temporary(kept))));
            assignment.take().into_iter().for_each(|assignment| lowerer.emit(assignment));
        }
    }
    if keyword == "elseif" && emitted::is_in_emitted_if(lowerer) {
        let code = [b"<?php } elseif (", &emitted::source_of(lowerer, &test)[..], b") { ?>"].concat();
        emitted::emit_php(lowerer, &code);
        return Ok(());
    }
    lowerer.emit_swallowing(match keyword {
        "if" => Stmt::If(test),
        "elseif" => Stmt::ElseIf(test),
        _ => Stmt::While { condition: test, step: Vec::new() },
    });
    assignment.into_iter().for_each(|assignment| lowerer.emit_swallowing(assignment));
    Ok(())
}

/// Comes before the condition of an `{elseif}`, whose own tags run only if that is reached.
pub fn end_branch(lowerer: &mut Lowerer) {
    if !emitted::is_in_emitted_if(lowerer) {
        lowerer.emit(Stmt::Else);
    }
}

pub fn otherwise(lowerer: &mut Lowerer) -> Result<()> {
    lowerer.reopen(&[b"if", b"elseif"], b"else")?;
    if emitted::is_in_emitted_if(lowerer) {
        emitted::emit_php(lowerer, b"<?php } else { ?>")
    } else {
        lowerer.emit_swallowing(Stmt::Else)
    }
    Ok(())
}

pub fn end_if(lowerer: &mut Lowerer) -> Result<()> {
    if matches!(lowerer.close(&[b"if", b"elseif", b"else"])?.opened, Opened::Emitted) {
        lowerer.host.close_plugins_tag();
        emitted::emit_php(lowerer, b"<?php } ?>");
    } else {
        lowerer.emit_swallowing(Stmt::EndIf);
    }
    Ok(())
}

pub fn end_while(lowerer: &mut Lowerer) -> Result<()> {
    lowerer.close(&[b"while"]).map(|_| lowerer.emit(Stmt::EndLoop))
}
