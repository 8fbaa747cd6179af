//! `{assign}`, `{append}`, `{capture}`, `{config_load}` and `{make_nocache}`.

use super::attributes::{Checked, Rules, identifier};
use crate::bytecode::Scope;
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::ir::{Assign, Expr, Path, Root, Stmt};
use crate::lower::{Attribute, Lowerer, Target};

const ASSIGNMENT: Rules = Rules { optional: Some(&["scope"]), flags: &["nocache", "noscope"], ..Rules::NONE };

impl<'s> Lowerer<'s> {
    /// `{$name = value}`
    pub fn assignment_tag(&mut self, target: Target, value: FlatExpr, attributes: Vec<Attribute<'s>>) -> Result<()> {
        self.note_nocache_flag(&attributes);
        let attributes = self.check(attributes, &ASSIGNMENT)?;
        self.assign_with(target, value, attributes)
    }

    pub fn assign_tag(&mut self, attributes: Vec<Attribute<'s>>, appends: bool) -> Result<()> {
        let optional: &[&str] = if appends { &["scope", "index"] } else { &["scope"] };
        let rules = Rules {
            required: &["var", "value"],
            positional: &["var", "value"],
            optional: Some(optional),
            ..ASSIGNMENT
        };
        let mut attributes = self.check(attributes, &rules)?;
        let name = self.variable_named_by(attributes.require("var"))?;
        let keys = if appends { vec![self.take(&mut attributes, "index")?] } else { Vec::new() };
        let value = attributes.require("value");
        self.assign_with(Target { name, keys }, value, attributes)
    }

    /// A word names the variable even where PHP has a constant of that name.
    pub fn variable_named_by(&mut self, value: FlatExpr) -> Result<Expr> {
        identifier(&value).map_or_else(|| self.resolve(value), |name| Ok(Expr::text(name)))
    }

    fn assign_with(&mut self, target: Target, mut value: FlatExpr, mut attributes: Checked) -> Result<()> {
        let scope = self.scope(&mut attributes, true)?;
        // The variable is read, with its warning, before the keys and the value.
        if self.dialect.variables_are_values && !target.keys.is_empty() {
            self.emit(Stmt::Evaluate(Path::new(Root::Variable(target.name.clone()), Vec::new()).into()));
        }
        // An element is set with PHP's `=`, which binds tighter than `xor`.
        let ignored = if target.keys.is_empty() { None } else { value.split_off_xor() };
        let mut value = self.resolve(value)?;
        if let Some(ignored) = ignored {
            value = self.ahead_of_tag(value);
            self.resolve(ignored).map(|ignored| self.emit(Stmt::Evaluate(ignored)))?;
        }
        self.assignment_to(target, value, scope).map(|statement| self.emit_swallowing(statement))
    }

    pub fn assignment_to(&mut self, Target { name, keys }: Target, value: Expr, scope: Scope) -> Result<Stmt> {
        let nocache = self.state.is_nocache();
        if nocache {
            self.mark_nocache(&name)?;
        }
        Ok(Stmt::Assign(Box::new(Assign { name, keys, value, scope, nocache })))
    }

    /// Makes the later tags that use a variable nocache. Upstream declares it now, even with caching off.
    pub fn mark_nocache(&mut self, name: &Expr) -> Result<()> {
        name.as_text().map_or(Ok(()), |name| self.ask(|host| host.mark_nocache_variable(name)))
    }

    pub fn capture(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        let mut attributes = self.check(
            attributes,
            &Rules { optional: Some(&["name", "assign", "append"]), positional: &["name"], ..Rules::NONE },
        )?;
        let mut take = |name: &str| self.take(&mut attributes, name);
        let parts = [
            take("name")?.unwrap_or(Expr::text("default")),
            take("assign")?.unwrap_or(Expr::NULL),
            take("append")?.unwrap_or(Expr::NULL),
        ];
        self.state.captures.push(self.state.tag.nocache);
        self.state.nocache_depth += usize::from(self.state.tag.nocache);
        self.emit_swallowing(Stmt::BeginCapture(Box::new(parts)));
        Ok(())
    }

    pub fn end_capture(&mut self) {
        self.state.tag.nocache = self.state.captures.pop().unwrap_or(false);
        self.state.nocache_depth -= usize::from(self.state.tag.nocache);
        self.emit_swallowing(Stmt::EndCapture);
    }

    pub fn config_load(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        let mut rules =
            Rules { required: &["file"], positional: &["file", "section"], optional: Some(&["section"]), flags: &[] };
        if self.dialect.has_older_tags {
            rules = Rules { optional: Some(&["section", "scope"]), flags: ASSIGNMENT.flags, ..rules };
        }
        let mut attributes = self.check(attributes, &rules)?;
        if attributes.flag("nocache") {
            return Err(self.tag_fault("nocache option not allowed"));
        }
        let scope = self
            .scope(&mut attributes, true)
            .map(|scope| if scope == Scope::Global { Scope::Smarty } else { scope })?;
        let (file, section) = (self.resolve(attributes.require("file"))?, self.take(&mut attributes, "section")?);
        self.emit(Stmt::LoadConfig { file, section: section.unwrap_or(Expr::NULL), scope });
        Ok(())
    }

    pub fn make_nocache(&mut self, name: &[u8]) {
        if self.options.caching {
            self.state.tag.is_never_deferred = true;
            self.emit(Stmt::MakeNocache(name.into()));
        }
    }
}
