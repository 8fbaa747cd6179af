//! Finding and setting template variables.

use zend::{Arr, AsKey, NoPhp, Obj, RequestCell, Result, StaticSlot, Str, Value, text, without_php};

use super::{Data, Smarty, Template, Variable, View};
use crate::dialect::dialect;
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

    /// The table of variables, if nothing else holds it.
    #[inline(always)]
    pub fn own_variables<'a>(&'a self, no_php: NoPhp<'a>) -> Option<&'a Arr> {
        no_php.slot_itself(self, self.tpl_vars().slot).filter(|all| all.is_unshared())?.as_arr()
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

    /// The value of [`Data::visible_variable`].
    #[inline]
    pub fn visible_value(&self, name: &Str) -> Option<Value> {
        let in_place = without_php(|no_php| {
            let Some(variable) = self.variable_in_place(no_php, name.as_name()?)? else { return Some(None) };
            Variable::view(variable).value().peek(no_php).cloned().map(Some)
        });
        in_place.unwrap_or_else(|| self.visible_variable(name).map(|variable| variable.value().get()))
    }

    /// The variable that a template's `$name` means.
    #[inline]
    pub fn visible_variable(&self, name: &Str) -> Option<Variable> {
        match without_php(|no_php| Some(self.variable_in_place(no_php, name.as_name()?)?.cloned())) {
            Some(found) => found.map(Variable::from),
            None if dialect().rendering.copies_variables => self.local_variable(name),
            None => self.chain().find_map(|data| data.local_variable(name)),
        }
    }

    /// The outer `None` says that only PHP can tell. The name must not be an integer's text.
    #[inline(always)]
    pub fn variable_in_place<'a>(&'a self, no_php: NoPhp<'a>, name: &Str) -> Option<Option<&'a Obj>> {
        let own = no_php.slot_array(self, self.tpl_vars().slot)?.peek_named(name);
        match own.and_then(|own| no_php.target(own).as_obj()) {
            None => self.inherited_variable(no_php, name),
            own => Some(own),
        }
    }

    /// A variable that this object sees in its parents; otherwise like [`Data::variable_in_place`].
    #[inline(never)]
    pub fn inherited_variable<'a>(&'a self, no_php: NoPhp<'a>, name: &Str) -> Option<Option<&'a Obj>> {
        if dialect().rendering.copies_variables {
            return Some(None);
        }
        let (variables, parent, mut data) = (self.tpl_vars().slot, self.parent().slot, self.object());
        for _ in 1..LONGEST_CHAIN {
            let Some(outer) = no_php.slot(data, parent)?.as_obj() else { break };
            let found = no_php.slot_array(outer, variables)?.peek_named(name);
            if let Some(variable) = found.and_then(|found| no_php.target(found).as_obj()) {
                return Some(Some(variable));
            }
            data = outer;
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
        if let Some(variable) = self.unshared_variable(name).filter(|variable| !variable.index().is_set()) {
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
        without_php(|no_php| self.config_in_place(no_php, name).map(|found| found.cloned()))
            .unwrap_or_else(|| self.chain().find_map(|data| data.config_vars().element(name)?.if_set()))
    }

    /// The outer `None` says that only PHP can tell.
    #[inline]
    pub fn config_in_place<'a>(&'a self, no_php: NoPhp<'a>, name: &Str) -> Option<Option<&'a Value>> {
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
