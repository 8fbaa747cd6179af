//! Finding and setting template variables.

use zend::{Arr, AsKey, NoPhp, Obj, RequestCell, Result, StaticSlot, Str, Value, text, without_php};

use super::{Data, Smarty, Template, Variable, View};
use crate::dialect::dialect;
use crate::fast_paths;
use crate::model::properties;

properties!(pub Data; variable_stack = "_var_stack", config_stack = "_config_stack");
properties!(pub Template; is_rendering_cache = "isRenderingCache");

/// Ends the walk along parents that an application has joined in a circle.
const LONGEST_CHAIN: usize = 1 << 16;

impl Smarty {
    /// `Smarty::$global_tpl_vars`, where the dialect has it.
    pub fn global_variables() -> Result<Arr> {
        static SLOT: RequestCell<Option<StaticSlot>> = RequestCell::new();
        if SLOT.get().is_none() {
            SLOT.set(StaticSlot::find(Self::class()?, text!("global_tpl_vars")));
        }
        Ok(SLOT.get().flatten().and_then(|slot| slot.get().into_arr()).unwrap_or_default())
    }

    pub fn set_global_variable(name: &Str, variable: &Variable) -> Result<()> {
        let mut globals = Self::global_variables()?;
        globals.insert(name, variable);
        Self::class()?.set_static_property(text!("global_tpl_vars"), globals)
    }
}

impl Data {
    #[inline]
    pub fn parent_data(&self) -> Option<Self> {
        self.parent().get().into_obj().map(Self::from)
    }

    /// This object and then its parents.
    #[inline]
    pub fn chain(&self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self.clone()), Self::parent_data).take(LONGEST_CHAIN)
    }

    /// A variable of this object itself.
    #[inline]
    pub fn local_variable(&self, name: &Str) -> Option<Variable> {
        self.tpl_vars().element(name)?.into_obj().map(Variable::from)
    }

    /// A variable of this object itself, if it has so many holders, its table has one, and it is of the stub's very
    /// class. The name must not be an integer's text.
    #[inline(always)]
    pub fn peek_own_variable<'a>(&self, no_php: &'a NoPhp, name: &Str, holders: u32) -> Option<&'a Variable> {
        let table = no_php.slot_itself(self, self.tpl_vars().slot).filter(|table| table.is_unshared())?.as_arr()?;
        let variable = table.peek_named(name).filter(|variable| variable.holders() == holders)?.as_obj()?;
        (variable.class() == Variable::class().ok()?).then(|| Variable::view(variable))
    }

    /// A variable of this object, of its parents, or a global one.
    pub fn find_variable(&self, name: &Str) -> Result<Option<Variable>> {
        match self.chain().find_map(|data| data.local_variable(name)) {
            None if dialect().rendering.copies_variables => {
                Ok(Smarty::global_variables()?.get(name).and_then(Value::into_obj).map(Variable::from))
            }
            found => Ok(found),
        }
    }

    /// The variable that a template's `$name` means.
    #[inline]
    pub fn visible_variable(&self, name: &Str) -> Option<Variable> {
        if let Some(name) = name.as_name().filter(|_| fast_paths::are_on())
            && let Some(found) =
                without_php(|no_php| Some(self.peek_variable(&no_php, |all| all.peek_named(name))?.cloned()))
        {
            return found.map(Variable::from);
        }
        let reach = if dialect().rendering.copies_variables { 1 } else { usize::MAX };
        self.chain().take(reach).find_map(|data| data.local_variable(name))
    }

    /// The fast path of [`Data::visible_variable`]. `find` looks the name up in a table of variables.
    /// The outer `None` says that only PHP can tell.
    #[inline(always)]
    pub fn peek_variable<'a>(
        &self,
        no_php: &'a NoPhp,
        find: impl Fn(&Arr) -> Option<&Value>,
    ) -> Option<Option<&'a Obj>> {
        let (variables, mut holder) = (self.tpl_vars().slot, self.object());
        for _ in 0..LONGEST_CHAIN {
            if let Some(variable) = find(no_php.slot_array(holder, variables)?) {
                return variable.as_obj().map(Some);
            }
            if dialect().rendering.copies_variables {
                break;
            }
            let Some(outer) = no_php.slot(holder, self.parent().slot)?.as_obj() else { break };
            holder = outer;
        }
        Some(None)
    }

    /// The variable that a template's `$name` means, for a change in place.
    #[inline]
    pub fn variable_to_change(&self, name: &Str) -> Result<Option<Variable>> {
        if let Some(variable) = self.unshared_variable(name) {
            return Ok(Some(variable));
        }
        if dialect().rendering.copies_variables {
            return Ok(self.local_variable(name));
        }
        match self.chain().find(|data| data.local_variable(name).is_some()) {
            Some(owner) if owner.is_template() => owner.separated_variable(name),
            owner => Ok(owner.and_then(|owner| owner.local_variable(name))),
        }
    }

    #[inline]
    fn unshared_variable(&self, name: &Str) -> Option<Variable> {
        self.unshared_slot_element(self.tpl_vars().slot, name)?.into_obj().map(Variable::from)
    }

    /// A local variable, replaced by a copy first if anything else holds it. That is how a function call or a
    /// loop can save variables without copying them.
    #[inline]
    pub fn separated_variable(&self, name: &Str) -> Result<Option<Variable>> {
        if let Some(variable) = self.unshared_variable(name) {
            return Ok(Some(variable));
        }
        let Some(shared) = self.local_variable(name) else { return Ok(None) };
        let copy = Variable::from(shared.duplicate()?);
        self.set_variable(name, &copy);
        Ok(Some(copy))
    }

    #[inline(always)]
    pub fn set_variable(&self, name: &Str, variable: impl Into<Value>) {
        Variable::recycle(self.tpl_vars().insert(name, variable));
    }

    /// Binds the name to a new variable, whatever it was bound to.
    #[inline]
    pub fn declare_variable(&self, name: &Str, value: Value, nocache: bool) -> Result<()> {
        // Nothing can tell a variable that only this object held from a new one.
        if let Some(variable) = self.unshared_variable(name).filter(Variable::is_reusable) {
            variable.nocache().replace(nocache);
            variable.value().replace(value);
        } else {
            self.set_variable(name, Variable::new(value, nocache)?);
        }
        Ok(())
    }

    /// Sets a local variable's value, keeping its other properties.
    #[inline]
    pub fn assign_locally(&self, name: &Str, value: Value, nocache: bool) -> Result<()> {
        let found = self.tpl_vars().look(|all| {
            let element = all.as_arr()?.peek(name)?;
            let is_own = all.is_unshared() && element.is_unshared() && element.as_obj().is_some();
            Some((Variable::from(without_php(|no_php| no_php.target(element).as_obj().cloned())?), is_own))
        });
        let Some((mut variable, is_own)) = found else {
            self.set_variable(name, Variable::new(value, nocache)?);
            return Ok(());
        };
        if !is_own && (dialect().rendering.copies_variables || self.is_template()) {
            variable = variable.duplicate()?.into();
            self.set_variable(name, &variable);
        }
        if nocache {
            variable.nocache().set(true);
        }
        variable.value().set(value);
        Value::from(variable).release_without_collecting();
        Ok(())
    }

    #[inline]
    pub fn is_template(&self) -> bool {
        Template::class().is_ok_and(|class| self.object().class().is_a(class))
    }

    /// Saves the variables, for a call of a `{function}`.
    pub fn push_scope(&self) {
        self.variable_stack().push(self.tpl_vars().get());
        self.config_stack().push(self.config_vars().get());
    }

    /// Undoes [`Data::push_scope`].
    pub fn pop_scope(&self) {
        if let Some(saved) = self.variable_stack().pop() {
            let own = self.tpl_vars().get();
            self.tpl_vars().set(saved);
            Variable::recycle_all(own);
        }
        if let Some(saved) = self.config_stack().pop() {
            self.config_vars().ensure(saved);
        }
    }

    /// A config variable of this object or of its parents.
    #[inline]
    pub fn config_variable(&self, name: &Str) -> Option<Value> {
        self.chain().find_map(|data| data.config_vars().element(name)?.if_set())
    }

    /// The fast path of [`Data::config_variable`]. The outer `None` says that only PHP can tell.
    #[inline]
    pub fn peek_config<'a>(&self, no_php: &'a NoPhp, name: &Str) -> Option<Option<&'a Value>> {
        let (variables, parent, mut data) = (self.config_vars().slot, self.parent().slot, self.object());
        for _ in 0..LONGEST_CHAIN {
            let found = no_php.slot_array(data, variables)?.peek(name).map(|found| no_php.target(found));
            if found.is_some_and(|value| !value.is_null()) {
                return Some(found);
            }
            let Some(outer) = no_php.slot(data, parent)?.as_obj() else { break };
            data = outer;
        }
        Some(None)
    }
}
