//! `{assign}`, `{append}`, `{capture}`, `{config_load}` and `{make_nocache}`.

use super::attributes::{self, AttributeRules, CheckedAttributes, identifier};
use crate::bytecode::Scope;
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::ir::{Assign, Expr, Path, Root, Stmt};
use crate::lower::{AssignmentTarget, Attribute, Lowerer};

const ASSIGNMENT: AttributeRules =
    AttributeRules { optional: Some(&["scope"]), flags: &["nocache", "noscope"], ..AttributeRules::NONE };

/// `{$name = value}`
pub fn assignment_tag<'s>(
    lowerer: &mut Lowerer<'s>,
    target: AssignmentTarget,
    value: FlatExpr,
    attributes: Vec<Attribute<'s>>,
) -> Result<()> {
    attributes::note_nocache_flag(lowerer, &attributes);
    let attributes = attributes::check(lowerer, attributes, &ASSIGNMENT)?;
    assign_with(lowerer, target, value, attributes)
}

pub fn assign_tag<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>, appends: bool) -> Result<()> {
    let optional: &[&str] = if appends { &["scope", "index"] } else { &["scope"] };
    let rules = AttributeRules {
        required: &["var", "value"],
        positional: &["var", "value"],
        optional: Some(optional),
        ..ASSIGNMENT
    };
    let mut attributes = attributes::check(lowerer, attributes, &rules)?;
    let name = variable_named_by(lowerer, attributes.require("var"))?;
    let keys = if appends { vec![attributes::take(lowerer, &mut attributes, "index")?] } else { Vec::new() };
    let value = attributes.require("value");
    assign_with(lowerer, AssignmentTarget { name, keys }, value, attributes)
}

/// A word names the variable even where PHP has a constant of that name.
pub fn variable_named_by(lowerer: &mut Lowerer, value: FlatExpr) -> Result<Expr> {
    identifier(&value).map_or_else(|| lowerer.resolve(value), |name| Ok(Expr::text(name)))
}

fn assign_with(
    lowerer: &mut Lowerer,
    target: AssignmentTarget,
    mut value: FlatExpr,
    mut attributes: CheckedAttributes,
) -> Result<()> {
    let scope = attributes::scope(lowerer, &mut attributes, true)?;
    // The variable is read, with its warning, before the keys and the value.
    if lowerer.dialect.variables_are_values && !target.keys.is_empty() {
        lowerer.emit(Stmt::Evaluate(Path::new(Root::Variable(target.name.clone()), Vec::new()).into()));
    }
    // An element is set with PHP's `=`, which binds tighter than `xor`.
    let ignored = if target.keys.is_empty() { None } else { value.split_off_xor() };
    let mut value = lowerer.resolve(value)?;
    if let Some(ignored) = ignored {
        value = lowerer.ahead_of_tag(value);
        lowerer.resolve(ignored).map(|ignored| lowerer.emit(Stmt::Evaluate(ignored)))?;
    }
    assignment_to(lowerer, target, value, scope).map(|statement| lowerer.emit_swallowing(statement))
}

pub fn assignment_to(
    lowerer: &mut Lowerer,
    AssignmentTarget { name, keys }: AssignmentTarget,
    value: Expr,
    scope: Scope,
) -> Result<Stmt> {
    let nocache = lowerer.state.is_nocache();
    if nocache {
        mark_nocache(lowerer, &name)?;
    }
    Ok(Stmt::Assign(Box::new(Assign { name, keys, value, scope, nocache })))
}

/// Makes the later tags that use a variable nocache. Upstream declares it now, even with caching off.
pub fn mark_nocache(lowerer: &mut Lowerer, name: &Expr) -> Result<()> {
    name.as_text().map_or(Ok(()), |name| lowerer.ask(|host| host.mark_nocache_variable(name)))
}

pub fn capture<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules {
            optional: Some(&["name", "assign", "append"]),
            positional: &["name"],
            ..AttributeRules::NONE
        },
    )?;
    let mut take = |name: &str| attributes::take(lowerer, &mut attributes, name);
    let parts = [
        take("name")?.unwrap_or(Expr::text("default")),
        take("assign")?.unwrap_or(Expr::NULL),
        take("append")?.unwrap_or(Expr::NULL),
    ];
    lowerer.state.captures.push(lowerer.state.tag.nocache);
    lowerer.state.nocache_depth += usize::from(lowerer.state.tag.nocache);
    lowerer.emit_swallowing(Stmt::BeginCapture(Box::new(parts)));
    Ok(())
}

pub fn end_capture(lowerer: &mut Lowerer) {
    lowerer.state.tag.nocache = lowerer.state.captures.pop().unwrap_or(false);
    lowerer.state.nocache_depth -= usize::from(lowerer.state.tag.nocache);
    lowerer.emit_swallowing(Stmt::EndCapture);
}

pub fn config_load<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    let mut rules = AttributeRules {
        required: &["file"],
        positional: &["file", "section"],
        optional: Some(&["section"]),
        flags: &[],
    };
    if lowerer.dialect.has_older_tags {
        rules = AttributeRules { optional: Some(&["section", "scope"]), flags: ASSIGNMENT.flags, ..rules };
    }
    let mut attributes = attributes::check(lowerer, attributes, &rules)?;
    if attributes.flag("nocache") {
        return Err(lowerer.tag_error("nocache option not allowed"));
    }
    let scope = attributes::scope(lowerer, &mut attributes, true)
        .map(|scope| if scope == Scope::Global { Scope::Smarty } else { scope })?;
    let (file, section) =
        (lowerer.resolve(attributes.require("file"))?, attributes::take(lowerer, &mut attributes, "section")?);
    lowerer.emit(Stmt::LoadConfig { file, section: section.unwrap_or(Expr::NULL), scope });
    Ok(())
}

pub fn make_nocache(lowerer: &mut Lowerer, name: &[u8]) {
    if lowerer.options.caching {
        lowerer.state.tag.is_never_deferred = true;
        lowerer.emit(Stmt::MakeNocache(name.into()));
    }
}
