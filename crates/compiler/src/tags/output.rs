//! Printing a value.

use super::attributes::{self, AttributeRules};
use crate::bytecode::{Callee, Scope, Special};
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::ir::{Expr, Stmt};
use crate::literals;
use crate::lower::state::ExplicitEscape;
use crate::lower::{Attribute, Lowerer, ModifierCall, modifiers, tag};

pub fn print_tag<'s>(lowerer: &mut Lowerer<'s>, value: FlatExpr, attributes: Vec<Attribute<'s>>) -> Result<()> {
    attributes::note_nocache_flag(lowerer, &attributes);
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { optional: Some(&["assign"]), flags: &["nocache", "nofilter"], ..AttributeRules::NONE },
    )?;
    if let Some(name) = attributes::take(lowerer, &mut attributes, "assign")? {
        let value = lowerer.resolve(value)?;
        lowerer.emit_swallowing(assign_result(name, value));
        return Ok(());
    }
    let explicit = lowerer.state.tag.explicit_escape;
    let value = if attributes.flag("nofilter") { lowerer.resolve(value)? } else { filtered(lowerer, value)? };
    let is_unescaped = attributes.flag("nofilter") || lowerer.state.tag.is_raw;
    lowerer.state.tag.explicit_escape = match explicit {
        ExplicitEscape::Postponed if is_unescaped => ExplicitEscape::Lost,
        other => other,
    };
    (lowerer.state.tag.is_raw, lowerer.state.tag.names_escape) = (false, false);
    lowerer.emit(match tag::source_of_outermost_tag(lowerer) {
        Some(source) => {
            Stmt::print_tag(value, source, lowerer.options.default_modifiers.len(), lowerer.options.escape_html)
        }
        None => Stmt::print_operand(value),
    });
    Ok(())
}

/// A value after the default modifiers, automatic escaping and the variable filters.
fn filtered(lowerer: &mut Lowerer, value: FlatExpr) -> Result<Expr> {
    let (options, mut filters) = (lowerer.options, lowerer.state.filters.last().cloned());
    let defaults = filters.take_if(|_| lowerer.dialect.filters_replace_defaults);
    let defaults =
        defaults.unwrap_or_else(|| options.default_modifiers.iter().map(|text| default_modifier(text)).collect());
    let value = modifiers::apply_all(lowerer, value, defaults)?;
    let mut value = lowerer.resolve(value)?;
    if options.escape_html && !lowerer.state.tag.is_raw {
        value = modifiers::escaped_automatically(lowerer, value);
    }
    for filter in &options.variable_filters {
        value = through_filter(lowerer, value, filter.clone());
    }
    for filter in filters.unwrap_or_default() {
        let plugin =
            if filter.arguments.is_empty() { lowerer.ask(|host| host.variable_filter(filter.name))? } else { None };
        value = match plugin {
            Some(plugin) => through_filter(lowerer, value, plugin),
            None => {
                modifiers::apply_all(lowerer, value.into(), vec![filter]).and_then(|value| lowerer.resolve(value))?
            }
        };
    }
    Ok(value)
}

fn through_filter(lowerer: &mut Lowerer, value: Expr, filter: Callee) -> Expr {
    lowerer.state.note_callee(&filter);
    Expr::Call(Box::new(filter), vec![value, Expr::special(Special::TemplateObject)])
}

/// A tag's `assign` attribute.
pub fn assign_result(name: Expr, value: Expr) -> Stmt {
    Stmt::AssignResult { name, value, scope: Scope::Inherited, nocache: false }
}

/// Reads `name:argument:argument`, where the arguments are PHP source.
fn default_modifier(mut text: &[u8]) -> ModifierCall<'_> {
    let mut parts = Vec::new();
    while let Some(&first) = text.first() {
        let quoted = matches!(first, b'\'' | b'"').then(|| literals::quoted_length(text)).flatten();
        let length = quoted.unwrap_or_else(|| memchr::memchr(b':', text).unwrap_or(text.len()));
        parts.extend(Some(&text[..length]).filter(|part| !part.is_empty()));
        text = &text[length.max(1)..];
    }
    let argument = |code: &&[u8]| crate::php::expression(code.to_vec(), &[], Vec::new(), Vec::new()).into();
    ModifierCall {
        name: parts.first().copied().unwrap_or_default(),
        arguments: parts.iter().skip(1).map(argument).collect(),
    }
}
