//! `{assign}`, `{append}` and `{capture}`.

use smarty_compiler::bytecode::{Assign, Operand, Scope};
use zend::{Arr, Result, Str, Thrown, Value, error, text};

use super::interpreter::Running;
use super::places::{Access, descend};
use crate::model::{self, Field, Smarty, Template, Variable, properties, scope, scope_number};

properties!(pub(super) Smarty; captures);

impl Running<'_> {
    #[inline(never)]
    pub fn assign(&self, assign: &Assign) -> Result<()> {
        let (name, scope) = (self.read_text(assign.name)?, scope_number(assign.scope));
        if assign.keys.is_empty() {
            return self.template.assign_in_scope(&name, self.read(assign.value)?, assign.nocache, scope);
        }
        self.assign_element(assign, name, scope)
    }

    #[inline(never)]
    fn assign_element(&self, assign: &Assign, name: Str, scope: i64) -> Result<()> {
        let keys = assign.keys.iter().map(|key| key.map(|key| self.read(key)).transpose().map(Access::Element));
        let (keys, value) = (keys.collect::<Result<Vec<_>>>()?, self.read(assign.value)?);
        let mut container = self.template.visible_variable(&name).map_or(Ok(Value::NULL), |it| it.value(true))?;
        if container.as_arr().is_none() && !container.as_obj().is_some_and(|object| object.is_a(text!("ArrayAccess"))) {
            container = container.to_arr()?.into();
        }
        // The variable lets go of its array meanwhile, or appending in a loop would copy it each time.
        let is_overwritten =
            scope <= scope::LOCAL && self.template.default_scope().get().as_int().is_none_or(|own| own <= scope::LOCAL);
        let holder = if is_overwritten && container.as_arr().is_some() {
            self.template.variable_to_assign(&name)?.filter(Variable::is_stub)
        } else {
            None
        };
        holder.iter().for_each(|variable| variable.set_slot(Field::Value.slot(), Value::NULL));
        let outcome = descend(&mut container, &keys, "assign", &mut |target| {
            target.assign(value.clone());
            error::check()
        });
        holder.into_iter().for_each(|variable| variable.set_slot(Field::Value.slot(), container.clone()));
        outcome?;
        self.template.assign_in_scope(&name, container, assign.nocache, scope)
    }

    pub fn assign_result(&self, name: Operand, value: Operand, scope: Scope, nocache: bool) -> Result<()> {
        let (name, value) = (self.read_text(name)?, self.read(value)?);
        self.template.assign_by_method(&name, value, nocache, scope_number(scope))
    }

    pub fn declare_counter(&self, name: &Str) -> Result<()> {
        if self.rules.loops_declare_variables {
            return self.template.declare_loop_variable(name);
        }
        self.template.assign(name, Arr::new().into(), false, scope::INHERITED)
    }

    pub fn begin_capture(&mut self, [name, assign, append]: [Operand; 3]) -> Result<()> {
        let capture = [self.read(name)?, self.read(assign)?, self.read(append)?];
        self.stacks.captures.push(capture);
        self.begin_buffer(|| false)
    }

    pub fn end_capture(&mut self) -> Result<()> {
        let is_open = self.frame.base.is_some_and(|base| self.stacks.captures.len() > base.captures);
        let [name, assign, append] =
            self.stacks.captures.pop_if(|_| is_open).ok_or_else(|| unmatched_capture(self.template))?;
        let text = Value::from(self.end_buffer());
        if !assign.is_null() {
            self.template.assign_by_method(&assign.to_str()?, text.clone(), false, scope::INHERITED)?;
        }
        if !append.is_null() {
            self.template.call("append", &[append, text.clone()])?;
        }
        let name = name.to_key()?;
        self.template.smarty()?.captures().assign(name, text);
        Ok(())
    }
}

#[cold]
pub fn unmatched_capture(template: &Template) -> Thrown {
    let name = template.template_resource().get().into_str().unwrap_or_default();
    model::fail(format!("Not matching {{capture}}{{/capture}} in '{name}'"))
}
