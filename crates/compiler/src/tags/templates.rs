//! `{include}`, `{eval}`, `{function}` and `{call}`.

use super::attributes::{self, AttributeRules};
use super::output::assign_result;
use super::variables;
use crate::bytecode::{IncludeCaching, Scope};
use crate::error::Result;
use crate::ir::{Expr, Function, Include, Stmt};
use crate::lower::state::{OpenFunction, Opened};
use crate::lower::{Attribute, Lowerer};

const NAMED: AttributeRules = AttributeRules { required: &["name"], positional: &["name"], ..AttributeRules::ANY };

pub fn include<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    let rules = AttributeRules {
        required: &["file"],
        positional: &["file"],
        optional: None,
        flags: &["nocache", "inline", "caching"],
    };
    let mut attributes = attributes::check(lowerer, attributes, &rules)?;
    let file = lowerer.resolve(attributes.require("file"))?;
    let scope = attributes::scope(lowerer, &mut attributes, !lowerer.dialect.has_older_tags)?;
    let compile_id =
        if lowerer.dialect.has_older_tags { attributes::take(lowerer, &mut attributes, "compile_id")? } else { None };
    let (cache_id, lifetime) = (
        attributes::take(lowerer, &mut attributes, "cache_id")?,
        attributes::take(lowerer, &mut attributes, "cache_lifetime")?,
    );
    let caching =
        if cache_id.is_some() || lifetime.is_some() || (attributes.flag("caching") && !attributes.flag("nocache")) {
            lowerer.state.tag.nocache = true;
            IncludeCaching::Separate
        } else if lowerer.options.caching && !lowerer.state.is_nocache() {
            IncludeCaching::WithPage
        } else {
            IncludeCaching::Off
        };
    let is_fixed = |name: &[u8]| !name.iter().any(|byte| b"$()".contains(byte));
    let is_merged = lowerer.options.merges_includes.is_some_and(|always| always || attributes.flag("inline"))
        && file.as_text().is_some_and(is_fixed)
        && compile_id.as_ref().is_none_or(|id| id.as_text().is_some())
        && !lowerer.state.is_nocache();
    lowerer
        .state
        .merged
        .extend(file.as_text().filter(|_| is_merged && lowerer.dialect.merges_function_names).map(Vec::from));
    let assign = attributes.take("assign").map(|name| variables::variable_named_by(lowerer, name)).transpose()?;
    let (variables, settings) = (attributes::entries(lowerer, attributes)?, [cache_id, compile_id, lifetime]);
    let include = Include { outer_variables: None, file, settings, variables, caching, scope, is_merged };
    let include = Stmt::Include(Box::new(include));
    let Some(name) = assign else {
        lowerer.emit_swallowing(include);
        return Ok(());
    };
    if lowerer.state.is_nocache() {
        variables::mark_nocache(lowerer, &name)?;
    }
    let scope = match scope {
        _ if !lowerer.dialect.include_assigns_in_scope => Scope::Inherited,
        Scope::Inherited => Scope::Local,
        given => given,
    };
    let value = buffered(lowerer, include);
    lowerer.emit_swallowing(Stmt::AssignResult { name, value, scope, nocache: false });
    Ok(())
}

/// Runs a statement, and yields its output.
fn buffered(lowerer: &mut Lowerer, statement: Stmt) -> Expr {
    lowerer.emit(Stmt::BeginBuffer);
    lowerer.emit(statement);
    lowerer.end_buffer()
}

/// Adds a statement whose output goes to a variable, if the tag has an `assign` attribute.
pub fn emit_assignable(lowerer: &mut Lowerer, statement: Stmt, assign: Option<Expr>) {
    let statement = match assign {
        Some(name) => assign_result(name, buffered(lowerer, statement)),
        None => statement,
    };
    lowerer.emit(statement);
}

pub fn eval<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    let rules = AttributeRules {
        required: &["var"],
        optional: Some(&["assign"]),
        positional: &["var", "assign"],
        ..AttributeRules::NONE
    };
    let mut attributes = attributes::check(lowerer, attributes, &rules)?;
    let value = Expr::Eval(Box::new(lowerer.resolve(attributes.require("var"))?));
    let statement = match attributes::take(lowerer, &mut attributes, "assign")? {
        Some(name) => assign_result(name, value),
        None => Stmt::Print(value),
    };
    lowerer.emit_swallowing(statement);
    Ok(())
}

pub fn function<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    let mut attributes = attributes::check(lowerer, attributes, &NAMED)?;
    if attributes.flag("nocache") {
        return Err(lowerer.tag_error("nocache option not allowed"));
    }
    let name = attributes::spelled(lowerer, attributes.require("name"))?;
    if name.is_empty() || !name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80) {
        return Err(lowerer.tag_error([b"Function name contains invalid characters: ", name.as_slice()].concat()));
    }
    lowerer.state.function_names.insert(name.clone());
    let mut defaults = attributes::entries(lowerer, attributes)?;
    if lowerer.dialect.variables_are_values {
        defaults.insert(0, (Some(Expr::text("name")), Expr::text(name.clone())));
    }
    let (line, outer) = (lowerer.line(), lowerer.begin_body());
    let function =
        OpenFunction { name, defaults, line, outer, outer_needs_plugin_files: lowerer.state.needs_plugin_files };
    lowerer.state.tag.nocache &= lowerer.state.tag.nesting > 0;
    lowerer.open(b"function", Opened::Function(Box::new(function)));
    Ok(())
}

pub fn end_function(lowerer: &mut Lowerer) -> Result<()> {
    if let Opened::Function(function) = lowerer.close(&[b"function"])?.opened {
        let OpenFunction { name, defaults, line, outer, outer_needs_plugin_files } = *function;
        let body = lowerer.end_body(outer);
        // Of two functions with one name, the first to close counts.
        if lowerer.state.unit.functions.iter().all(|earlier| earlier.name != name) {
            lowerer.state.unit.functions.push(Function { name, defaults, body, line });
        }
        lowerer.state.needs_plugin_files = outer_needs_plugin_files;
    }
    Ok(())
}

/// `{call}`, or a tag with a function's name.
pub fn call<'s>(lowerer: &mut Lowerer<'s>, function: Option<&[u8]>, mut attributes: Vec<Attribute<'s>>) -> Result<()> {
    attributes.extend(function.map(|name| Attribute { name: Some(b"name"), value: Expr::text(name).into() }));
    let mut attributes = attributes::check(lowerer, attributes, &NAMED)?;
    let (name, assign) =
        (lowerer.resolve(attributes.require("name"))?, attributes::take(lowerer, &mut attributes, "assign")?);
    let (attributes, live) =
        (attributes::entries(lowerer, attributes)?, !lowerer.options.caching || lowerer.state.is_nocache());
    emit_assignable(lowerer, Stmt::CallFunction { name, attributes, live }, assign);
    Ok(())
}
