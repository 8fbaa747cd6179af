//! Where an assignment goes.

use smarty_compiler::bytecode::Scope;
use zend::{Arr, AsKey, Native, NoPhp, Optional, Result, Str, Value, ValueKind, Writable, natives, text, without_php};

use super::smarty2::Smarty2;
use super::{Data, Field, Smarty, Template, Variable, View, overrides};
use crate::dialect::dialect;
use crate::fast_paths;
use crate::model::properties;

properties!(pub Data; default_scope = "defaultScope");
properties!(pub Template; scope);

pub const NATIVES: &[Native] = natives![
    "assign" => assign,
    "push_stack" => |data: Data| data.push_scope(),
    "pop_stack" => pop_stack,
];

/// The `SCOPE_*` constants, which applications pass as numbers.
pub mod scope {
    pub const NONE: i64 = -1;
    pub const INHERITED: i64 = 0;
    pub const LOCAL: i64 = 1;
    pub const PARENT: i64 = 2;
    pub const TEMPLATE_ROOT: i64 = 4;
    pub const ROOT: i64 = 8;
    pub const SMARTY: i64 = 16;
    pub const GLOBAL: i64 = 32;
}

pub fn scope_number(scope: Scope) -> i64 {
    match scope {
        Scope::Inherited => scope::INHERITED,
        Scope::None => scope::NONE,
        Scope::Local => scope::LOCAL,
        Scope::Parent => scope::PARENT,
        Scope::TemplateRoot => scope::TEMPLATE_ROOT,
        Scope::Root => scope::ROOT,
        Scope::Smarty => scope::SMARTY,
        Scope::Global => scope::GLOBAL,
    }
}

fn pop_stack(data: Data) -> Result<()> {
    data.pop_scope();
    Ok(())
}

fn assign(data: &Value, name: &Value, value: &Value, nocache: &Value, scope: Optional) -> Result<Value> {
    let is_plain = nocache.as_bool() == Some(false) && scope.is_null();
    let smarty = data.as_obj().filter(|it| is_plain && Smarty::includes(it));
    match (smarty.map(Smarty::view), name.kind()) {
        (Some(smarty), ValueKind::Str(name)) => smarty.assign_plainly(name, value)?,
        (Some(smarty), ValueKind::Arr(values)) if !overrides(smarty, Smarty::class()?, text!("assign")) => {
            for (name, value) in values.iter() {
                smarty.assign_plainly(&name.into_str(), &value)?;
            }
        }
        _ => return assign_anew(Data::require(data)?, name, value, nocache, scope),
    }
    Ok(data.clone())
}

impl Smarty {
    /// `assign()` with no options.
    #[inline(always)]
    fn assign_plainly(&self, name: &Str, value: &Value) -> Result<()> {
        let is_local = dialect().rendering.copies_variables || self.default_scope().is(&scope::LOCAL.into());
        let applies = is_local && name.as_name().is_some() && fast_paths::are_on();
        if applies
            && without_php(
                #[inline(always)]
                |no_php| self.assign_without_php(no_php, name, value),
            )
            .is_some()
        {
            return Ok(());
        }
        self.assign(name, value.clone(), false, scope::INHERITED)
    }

    /// Mostly the variable is new, or else only its value changes. Returns the value that it had.
    #[inline(always)]
    fn assign_without_php(&self, mut no_php: NoPhp, name: &Str, value: &Value) -> Option<Value> {
        let table = self.tpl_vars().writable(&no_php)?;
        let Some(variable) = no_php.get(table).as_arr()?.peek_named(name) else {
            let variable = no_php.instantiate_holding(Variable::class().ok()?, value)?;
            return no_php.change_array(
                table,
                #[inline(always)]
                |variables| variables.insert_inline(name, variable),
            );
        };
        (variable.is_unshared() && no_php.get(table).is_unshared()).then_some(())?;
        let variable = variable.as_obj().map(Variable::view).filter(|variable| variable.is_reusable())?;
        let place = variable.writable(&no_php, Field::Value)?;
        Some(no_php.replace(place, value.clone()))
    }
}

#[inline(never)]
fn assign_anew(data: Data, name: &Value, value: &Value, nocache_given: &Value, scope_given: &Value) -> Result<Value> {
    let nocache = nocache_given.is_true();
    let scope = match scope_given {
        given if given.is_null() => scope::INHERITED,
        given => Some(given.to_int()?).filter(|&scope| scope != scope::INHERITED).unwrap_or(scope::LOCAL),
    };
    match name.as_arr() {
        None => data.assign(&name.to_str()?, value.clone(), nocache, scope)?,
        Some(values) if data.overrides_assign()? => {
            // Only Smarty 5 has a parameter for the scope.
            let options = [nocache_given.clone(), scope_given.clone()];
            let options = &options[..if dialect().rendering.has_extensions { 2 } else { 1 }];
            for (name, value) in values.iter() {
                data.call("assign", &[&[name.into(), value], options].concat())?;
            }
        }
        Some(values) => {
            for (name, value) in values.iter() {
                data.assign(&name.into_str(), value, nocache, scope)?;
            }
        }
    }
    Ok(data.into())
}

impl Data {
    fn overrides_assign(&self) -> Result<bool> {
        let stub = if self.is_template() { Template::class() } else { Smarty::class() };
        Ok(overrides(self, stub?, text!("assign")))
    }

    /// What the `assign()` method does. `scope` is one of [`scope`].
    #[inline]
    pub fn assign(&self, name: &Str, value: Value, nocache: bool, scope: i64) -> Result<()> {
        if !dialect().rendering.copies_variables {
            return self.assign_elsewhere(name, value, nocache, scope);
        }
        match Template::of(self.as_value()) {
            _ if name.is_empty() => Ok(()),
            _ if dialect().rendering.is_smarty2 => Smarty2::of_holder(self)?.assign(name, value),
            Some(template) => template.assign_in_scope(name, value, nocache, scope),
            None => self.declare_variable(name, value, nocache),
        }
    }

    /// Assigns as the engine does where upstream calls the method, which an application may have overridden.
    pub fn assign_by_method(&self, name: &Str, value: Value, nocache: bool, scope: i64) -> Result<()> {
        if self.overrides_assign()? {
            return self.call("assign", &[name.into(), value, nocache.into()]).map(drop);
        }
        self.assign(name, value, nocache, scope)
    }

    #[inline(always)]
    fn own_scope(&self) -> i64 {
        self.default_scope().look(Value::as_int).unwrap_or(scope::LOCAL)
    }

    #[inline(always)]
    fn assign_elsewhere(&self, name: &Str, value: Value, nocache: bool, scope: i64) -> Result<()> {
        match if scope == scope::INHERITED { self.own_scope() } else { scope } {
            ..=scope::LOCAL => self.assign_locally(name, value, nocache),
            scope => self.assign_further(name, value, scope),
        }
    }

    #[inline(never)]
    fn assign_further(&self, name: &Str, value: Value, scope: i64) -> Result<()> {
        // A template that was itself included with a `scope` passes the value on to that scope.
        let mut target = self.scope_target(scope)?;
        for _ in self.chain() {
            match target.own_scope() {
                ..=scope::LOCAL => break,
                further => target = target.scope_target(further)?,
            }
        }
        target.assign_by_method(name, value, false, scope::LOCAL)
    }

    fn scope_target(&self, scope: i64) -> Result<Self> {
        let topmost = |inside: fn(&Self) -> bool| self.ancestors().take_while(inside).last();
        let target = match scope {
            scope::GLOBAL | scope::SMARTY => Some(self.owner()?.object().clone().into()),
            scope::TEMPLATE_ROOT => topmost(Self::is_template),
            scope::ROOT => topmost(|data| Smarty::of(data.as_value()).is_none()),
            scope::PARENT => self.parent_data(),
            _ => None,
        };
        Ok(target.unwrap_or_else(|| self.clone()))
    }
}

impl Template {
    /// Gives an included template one of the tag's attributes.
    #[inline]
    pub fn pass_variable(&self, includer: &Self, name: &Str, value: Value) -> Result<()> {
        if dialect().rendering.copies_variables {
            return self.declare_variable(name, value, includer.is_rendering_cache().is_true());
        }
        self.assign(name, value, false, scope::INHERITED)
    }

    /// `{assign}`. `scope` is one of [`scope`].
    #[inline]
    pub fn assign_in_scope(&self, name: &Str, value: Value, nocache: bool, scope: i64) -> Result<()> {
        if !dialect().rendering.copies_variables {
            return self.assign_elsewhere(name, value, nocache, scope);
        }
        self.assign_locally(name, value, nocache || self.is_rendering_cache().is_true())?;
        if scope > 0 || (scope == scope::INHERITED && self.scope().is_true()) {
            self.publish(name, scope)?;
        }
        Ok(())
    }

    /// The value that a plain `{assign}` would replace, if that is all that it would do.
    #[inline(always)]
    pub fn assignable<'s>(&self, no_php: &NoPhp<'s>, name: &Str) -> Option<Writable<'s>> {
        self.peek_own_variable(no_php, name, 1).filter(|_| self.assigns_locally())?.writable(no_php, Field::Value)
    }

    /// Whether a plain `{assign}` is known to change nothing but the value of a variable of its own.
    #[inline(always)]
    pub fn assigns_locally(&self) -> bool {
        if dialect().rendering.copies_variables {
            return self.scope().is(&scope::INHERITED.into()) && self.is_rendering_cache().is(&false.into());
        }
        self.default_scope().is(&scope::LOCAL.into())
    }

    /// Copies a local variable to the objects that a tag's scope, and the template's own, reach.
    pub fn publish(&self, name: &Str, tag_scope: i64) -> Result<()> {
        let Some(variable) = self.local_variable(name) else { return Ok(()) };
        if tag_scope != scope::INHERITED {
            self.update_saved_scopes(name, &variable)?;
        }
        let scope = tag_scope & !scope::LOCAL | self.scope().to_int()?;
        if scope & scope::GLOBAL != 0 {
            Smarty::set_global_variable(name, &variable)?;
        }
        let has_called_function = self.variable_stack().is_set();
        for target in self.scope_reach(scope)? {
            let updated = with_value_of(target.local_variable(name), &variable)?;
            target.set_variable(name, &updated);
            if tag_scope > scope::LOCAL && has_called_function {
                target.update_saved_scopes(name, &updated)?;
            }
        }
        Ok(())
    }

    /// The objects other than this one that a set of scopes reaches.
    pub fn scope_reach(&self, scope: i64) -> Result<Vec<Data>> {
        let parents = || self.ancestors();
        let templates = match scope {
            scope::INHERITED => return Ok(Vec::new()),
            scope::PARENT => parents().take(1).filter(Data::is_template).collect(),
            _ => parents().take_while(Data::is_template).collect(),
        };
        let beyond = if scope & scope::SMARTY != 0 {
            Some(self.smarty()?.object().clone().into())
        } else {
            parents().find(|data| scope & scope::ROOT != 0 && !data.is_template())
        };
        Ok([templates, Vec::from_iter(beyond)].concat())
    }
}

impl Data {
    /// Lets an assignment outlive the functions that are running.
    fn update_saved_scopes(&self, name: &Str, source: &Variable) -> Result<()> {
        if !self.variable_stack().is_set() {
            return Ok(());
        }
        let mut stack = Arr::new();
        for (depth, saved) in self.variable_stack().array().iter() {
            let mut saved = saved.into_arr().unwrap_or_default();
            let existing = saved.get(name).and_then(Value::into_obj).map(Variable::from);
            saved.assign(name, with_value_of(existing, source)?);
            stack.insert(depth, saved);
        }
        self.variable_stack().set(stack);
        Ok(())
    }
}

/// A copy of the existing variable, or else of the source, with the source's value.
fn with_value_of(existing: Option<Variable>, source: &Variable) -> Result<Variable> {
    let Some(existing) = existing else { return source.copy() };
    let copy = existing.copy()?;
    copy.set_field(Field::Value, source.field(Field::Value)?).map(|()| copy)
}
