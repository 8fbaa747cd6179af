//! Finding and setting template variables.

use zend::{Arr, AsKey, NoPhp, Obj, RequestCell, Result, Slot, StaticSlot, Str, Value, text, without_php};

use super::{Data, Field, Smarty, Template, Variable, View};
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
        globals.assign(name, variable);
        Self::class()?.set_static_property(text!("global_tpl_vars"), globals)
    }
}

impl Data {
    /// A parent that holds no variables leaves a `TypeError` pending.
    #[inline]
    pub fn parent_data(&self) -> Option<Self> {
        let parent = self.parent().get().into_obj()?;
        if is_data(&parent) { Some(parent.into()) } else { Self::require(parent.as_value()).ok() }
    }

    /// This object and then its parents.
    #[inline]
    pub fn chain(&self) -> impl Iterator<Item = Self> {
        chain_from(Some(self.clone()))
    }

    /// Its parent, and then the parents of that.
    #[inline]
    pub fn ancestors(&self) -> impl Iterator<Item = Self> {
        chain_from(self.parent_data())
    }

    /// A variable of this object itself.
    #[inline]
    pub fn local_variable(&self, name: &Str) -> Option<Variable> {
        self.tpl_vars().element(name)?.into_obj().map(Variable::from)
    }

    /// A variable of this object itself, if it has so many holders, its table has one, and it is of the stub's very
    /// class. The name must not be an integer's text.
    #[inline(always)]
    pub fn peek_own_variable<'a>(&self, no_php: &'a NoPhp, name: &Str, references: u32) -> Option<&'a Variable> {
        let table = no_php.slot_itself(self, self.tpl_vars().slot).filter(|table| table.is_unshared())?.as_arr()?;
        let variable = table.peek_named(name).filter(|variable| variable.reference_count() == references)?.as_obj()?;
        (variable.class() == Variable::class().ok()?).then(|| Variable::view(variable))
    }

    /// A variable of this object, of its parents, or a global one.
    pub fn find_variable(&self, name: &Str) -> Result<Option<Variable>> {
        match self.chain().find_map(|data| data.local_variable(name)) {
            None if dialect().rendering.has_global_variables => {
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
            let Some(outer) = peek_parent(no_php, holder, self.parent().slot)? else { break };
            holder = outer;
        }
        Some(None)
    }

    /// A local variable of the stub's very class that nothing else holds. Changing it is as good as changing a clone.
    #[inline]
    fn unshared_variable(&self, name: &Str) -> Option<Variable> {
        let name = name.as_name().filter(|_| fast_paths::are_on())?;
        without_php(|no_php| self.peek_own_variable(&no_php, name, 1).cloned())
    }

    /// The local variable that an assignment would write to, if there is one.
    #[inline]
    pub fn variable_to_assign(&self, name: &Str) -> Result<Option<Variable>> {
        if let Some(variable) = self.unshared_variable(name) {
            return Ok(Some(variable));
        }
        match self.local_variable(name) {
            Some(shared) if !dialect().rendering.calls_variable_methods => {
                let copy = shared.copy()?;
                self.set_variable(name, &copy);
                Ok(Some(copy))
            }
            found => Ok(found),
        }
    }

    #[inline(always)]
    pub fn set_variable(&self, name: &Str, variable: impl Into<Value>) {
        Variable::recycle(self.tpl_vars().assign(name, variable));
    }

    /// Binds the name to a new variable, whatever it was bound to.
    #[inline]
    pub fn declare_variable(&self, name: &Str, value: Value, nocache: bool) -> Result<()> {
        match self.unshared_variable(name).filter(|variable| !nocache && variable.is_reusable()) {
            Some(variable) => drop(variable.replace_slot(Field::Value.slot(), value)),
            None => self.set_variable(name, Variable::new(value, nocache)?),
        }
        Ok(())
    }

    /// Sets a local variable's value, keeping its other properties.
    #[inline]
    pub fn assign_locally(&self, name: &Str, value: Value, nocache: bool) -> Result<()> {
        let Some(variable) = self.variable_to_assign(name)? else {
            return Variable::new(value, nocache).map(|variable| self.set_variable(name, variable));
        };
        let outcome = variable.set_value(value, nocache);
        Value::from(variable).release_without_collecting();
        outcome
    }

    #[inline]
    pub fn is_template(&self) -> bool {
        Template::class().is_ok_and(|class| self.object().class().is_a(class))
    }

    /// Saves the variables, for a call of a `{function}`.
    pub fn push_scope(&self) -> Result<()> {
        let saved = self.save_variables()?;
        self.variable_stack().push(saved);
        self.config_stack().push(self.config_vars().get());
        Ok(())
    }

    /// The table of variables, for putting back after assignments that are not to last.
    pub fn save_variables(&self) -> Result<Value> {
        let saved = self.tpl_vars().get();
        if dialect().rendering.calls_variable_methods && saved.plain_truth() != Some(false) {
            let variables = super::tables::entries(saved.clone());
            let mut clones = Arr::with_capacity(variables.len());
            for (name, variable) in variables.iter() {
                clones.insert(name, variable.as_obj().map(Obj::duplicate).transpose()?.map_or(variable, Value::from));
            }
            self.tpl_vars().set(clones);
        }
        Ok(saved)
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
            let Some(outer) = peek_parent(no_php, data, parent)? else { break };
            data = outer;
        }
        Some(None)
    }
}

#[inline]
fn chain_from(first: Option<Data>) -> impl Iterator<Item = Data> {
    std::iter::successors(first, Data::parent_data).take(LONGEST_CHAIN)
}

/// The fast path of [`Data::parent_data`]. The outer `None` says that only PHP can tell.
#[inline(always)]
fn peek_parent<'a>(no_php: &'a NoPhp, data: &Obj, slot: Slot) -> Option<Option<&'a Obj>> {
    let Some(parent) = no_php.slot(data, slot)?.as_obj() else { return Some(None) };
    is_data(parent).then_some(Some(parent))
}

/// `instanceof` is quickest for an object's very class, so the likely ones come first.
#[inline(always)]
fn is_data(object: &Obj) -> bool {
    Smarty::includes(object) || Template::includes(object) || Data::includes(object)
}
