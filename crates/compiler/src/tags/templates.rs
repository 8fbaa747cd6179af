//! `{include}`, `{eval}`, `{function}` and `{call}`.

use super::attributes::Rules;
use super::output::assign_result;
use super::state::{OpenFunction, Opened};
use crate::bytecode::{IncludeCaching, Scope};
use crate::error::Result;
use crate::ir::{Expr, Function, Include, Stmt};
use crate::lower::{Attribute, Lowerer};

const NAMED: Rules = Rules { required: &["name"], positional: &["name"], ..Rules::ANY };

impl<'s> Lowerer<'s> {
    pub fn include(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        let rules = Rules {
            required: &["file"],
            positional: &["file"],
            optional: None,
            flags: &["nocache", "inline", "caching"],
        };
        let mut attributes = self.check(attributes, &rules)?;
        let file = self.resolve(attributes.require("file"))?;
        let scope = self.scope(&mut attributes, !self.dialect.has_older_tags)?;
        let compile_id = if self.dialect.has_older_tags { self.take(&mut attributes, "compile_id")? } else { None };
        let (cache_id, lifetime) =
            (self.take(&mut attributes, "cache_id")?, self.take(&mut attributes, "cache_lifetime")?);
        let caching = if cache_id.is_some()
            || lifetime.is_some()
            || (attributes.flag("caching") && !attributes.flag("nocache"))
        {
            self.state.tag.nocache = true;
            IncludeCaching::Separate
        } else if self.options.caching && !self.state.is_nocache() {
            IncludeCaching::WithPage
        } else {
            IncludeCaching::Off
        };
        let is_fixed = |name: &[u8]| !name.iter().any(|byte| b"$()".contains(byte));
        let is_merged = self.options.merges_includes.is_some_and(|always| always || attributes.flag("inline"))
            && file.as_text().is_some_and(is_fixed)
            && compile_id.as_ref().is_none_or(|id| id.as_text().is_some())
            && !self.state.is_nocache();
        self.state
            .merged
            .extend(file.as_text().filter(|_| is_merged && self.dialect.merges_function_names).map(Vec::from));
        let assign = attributes.take("assign").map(|name| self.variable_named_by(name)).transpose()?;
        let (variables, settings) = (self.entries(attributes)?, [cache_id, compile_id, lifetime]);
        let include = Include { outer_variables: None, file, settings, variables, caching, scope, is_merged };
        let include = Stmt::Include(Box::new(include));
        let Some(name) = assign else {
            self.emit_swallowing(include);
            return Ok(());
        };
        if self.state.is_nocache() {
            self.mark_nocache(&name)?;
        }
        let scope = match scope {
            _ if !self.dialect.include_assigns_in_scope => Scope::Inherited,
            Scope::Inherited => Scope::Local,
            given => given,
        };
        let value = self.buffered(include);
        self.emit_swallowing(Stmt::AssignResult { name, value, scope, nocache: false });
        Ok(())
    }

    /// Runs a statement, and yields its output.
    fn buffered(&mut self, statement: Stmt) -> Expr {
        self.emit(Stmt::BeginBuffer);
        self.emit(statement);
        self.end_buffer()
    }

    /// Adds a statement whose output goes to a variable, if the tag has an `assign` attribute.
    pub fn emit_assignable(&mut self, statement: Stmt, assign: Option<Expr>) {
        let statement = match assign {
            Some(name) => assign_result(name, self.buffered(statement)),
            None => statement,
        };
        self.emit(statement);
    }

    pub fn eval(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        let rules =
            Rules { required: &["var"], optional: Some(&["assign"]), positional: &["var", "assign"], ..Rules::NONE };
        let mut attributes = self.check(attributes, &rules)?;
        let value = Expr::Eval(Box::new(self.resolve(attributes.require("var"))?));
        let statement = match self.take(&mut attributes, "assign")? {
            Some(name) => assign_result(name, value),
            None => Stmt::Print(value),
        };
        self.emit_swallowing(statement);
        Ok(())
    }

    pub fn function(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        let mut attributes = self.check(attributes, &NAMED)?;
        if attributes.flag("nocache") {
            return Err(self.tag_fault("nocache option not allowed"));
        }
        let name = self.spelled(attributes.require("name"))?;
        if name.is_empty() || !name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80) {
            return Err(self.tag_fault([b"Function name contains invalid characters: ", name.as_slice()].concat()));
        }
        self.state.function_names.insert(name.clone());
        let mut defaults = self.entries(attributes)?;
        if self.dialect.variables_are_values {
            defaults.insert(0, (Some(Expr::text("name")), Expr::text(name.clone())));
        }
        let (line, outer) = (self.line(), self.begin_body());
        let function =
            OpenFunction { name, defaults, line, outer, outer_needs_plugin_files: self.state.needs_plugin_files };
        self.state.tag.nocache &= self.state.tag.nesting > 0;
        self.open(b"function", Opened::Function(Box::new(function)));
        Ok(())
    }

    pub fn end_function(&mut self) -> Result<()> {
        if let Opened::Function(function) = self.close(&[b"function"])?.opened {
            let OpenFunction { name, defaults, line, outer, outer_needs_plugin_files } = *function;
            let body = self.end_body(outer);
            // Of two functions with one name, the first to close counts.
            if self.state.unit.functions.iter().all(|earlier| earlier.name != name) {
                self.state.unit.functions.push(Function { name, defaults, body, line });
            }
            self.state.needs_plugin_files = outer_needs_plugin_files;
        }
        Ok(())
    }

    /// `{call}`, or a tag with a function's name.
    pub fn call(&mut self, function: Option<&[u8]>, mut attributes: Vec<Attribute<'s>>) -> Result<()> {
        attributes.extend(function.map(|name| Attribute { name: Some(b"name"), value: Expr::text(name).into() }));
        let mut attributes = self.check(attributes, &NAMED)?;
        let (name, assign) = (self.resolve(attributes.require("name"))?, self.take(&mut attributes, "assign")?);
        let (attributes, live) = (self.entries(attributes)?, !self.options.caching || self.state.is_nocache());
        self.emit_assignable(Stmt::CallFunction { name, attributes, live }, assign);
        Ok(())
    }
}
