//! Printing a value.

use super::attributes::Rules;
use super::state::ExplicitEscape;
use crate::bytecode::{Callee, Scope, Special};
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::ir::{Expr, Stmt};
use crate::literals;
use crate::lower::{Attribute, Lowerer, Modifier};

impl<'s> Lowerer<'s> {
    pub fn print_tag(&mut self, value: FlatExpr, attributes: Vec<Attribute<'s>>) -> Result<()> {
        self.note_nocache_flag(&attributes);
        let mut attributes = self.check(
            attributes,
            &Rules { optional: Some(&["assign"]), flags: &["nocache", "nofilter"], ..Rules::NONE },
        )?;
        if let Some(name) = self.take(&mut attributes, "assign")? {
            let value = self.resolve(value)?;
            self.emit_swallowing(assign_result(name, value));
            return Ok(());
        }
        let explicit = self.state.tag.explicit_escape;
        let value = if attributes.flag("nofilter") { self.resolve(value)? } else { self.filtered(value)? };
        let is_unescaped = attributes.flag("nofilter") || self.state.tag.is_raw;
        self.state.tag.explicit_escape = match explicit {
            ExplicitEscape::Postponed if is_unescaped => ExplicitEscape::Lost,
            other => other,
        };
        (self.state.tag.is_raw, self.state.tag.names_escape) = (false, false);
        self.emit(match self.source_of_outermost_tag() {
            Some(source) => {
                Stmt::print_tag(value, source, self.options.default_modifiers.len(), self.options.escape_html)
            }
            None => Stmt::print_operand(value),
        });
        Ok(())
    }

    /// A value after the default modifiers, automatic escaping and the variable filters.
    fn filtered(&mut self, value: FlatExpr) -> Result<Expr> {
        let (options, mut filters) = (self.options, self.state.filters.last().cloned());
        let defaults = filters.take_if(|_| self.dialect.filters_replace_defaults);
        let defaults =
            defaults.unwrap_or_else(|| options.default_modifiers.iter().map(|text| default_modifier(text)).collect());
        let value = self.apply_all(value, defaults)?;
        let mut value = self.resolve(value)?;
        if options.escape_html && !self.state.tag.is_raw {
            value = self.escaped_automatically(value);
        }
        for filter in &options.variable_filters {
            value = self.through_filter(value, filter.clone());
        }
        for filter in filters.unwrap_or_default() {
            let plugin =
                if filter.arguments.is_empty() { self.ask(|host| host.variable_filter(filter.name))? } else { None };
            value = match plugin {
                Some(plugin) => self.through_filter(value, plugin),
                None => self.apply_all(value.into(), vec![filter]).and_then(|value| self.resolve(value))?,
            };
        }
        Ok(value)
    }

    fn through_filter(&mut self, value: Expr, filter: Callee) -> Expr {
        self.state.note_callee(&filter);
        Expr::Call(Box::new(filter), vec![value, Expr::special(Special::TemplateObject)])
    }
}

/// A tag's `assign` attribute.
pub fn assign_result(name: Expr, value: Expr) -> Stmt {
    Stmt::AssignResult { name, value, scope: Scope::Inherited, nocache: false }
}

/// Reads `name:argument:argument`, where the arguments are PHP source.
fn default_modifier(mut text: &[u8]) -> Modifier<'_> {
    let mut parts = Vec::new();
    while let Some(&first) = text.first() {
        let quoted = matches!(first, b'\'' | b'"').then(|| literals::quoted_length(text)).flatten();
        let length = quoted.unwrap_or_else(|| memchr::memchr(b':', text).unwrap_or(text.len()));
        parts.extend(Some(&text[..length]).filter(|part| !part.is_empty()));
        text = &text[length.max(1)..];
    }
    let argument = |code: &&[u8]| crate::php::expression(code.to_vec(), &[], Vec::new(), Vec::new()).into();
    Modifier {
        name: parts.first().copied().unwrap_or_default(),
        arguments: parts.iter().skip(1).map(argument).collect(),
    }
}
