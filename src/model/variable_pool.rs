//! Variable objects that are kept for reuse, since includes, loops and functions make and drop so many.

use zend::{Arr, RequestLocal, Result, Value};

use super::{Field, Template, Variable};
use crate::fast_paths;

/// More than a deep page has in use at once.
const POOL_SIZE: usize = 64;

static POOL: RequestLocal<Vec<Variable>> = RequestLocal::new();

impl Variable {
    #[inline(always)]
    pub fn new(value: Value, nocache: bool) -> Result<Self> {
        let variable = POOL.with(Vec::pop).map_or_else(Self::instantiate, Ok)?;
        variable.replace_slot(Field::Value.slot(), value);
        if nocache {
            variable.replace_slot(Field::Nocache.slot(), true.into());
        }
        Ok(variable)
    }

    /// Whether it differs from a new variable in nothing but its value, so that it can serve as one.
    #[inline(always)]
    pub fn is_reusable(&self) -> bool {
        fast_paths::are_on() && Self::class().is_ok_and(|class| self.is_as_new_after_first_slot(class))
    }

    /// Drops a variable that has been replaced, and keeps its object for reuse if nothing else holds that.
    #[inline(always)]
    pub fn recycle(variable: Value) {
        if variable.is_unshared() {
            Self::keep(&variable);
        }
    }

    /// [`Variable::recycle`] for each variable of a table.
    #[inline(never)]
    pub(super) fn recycle_all(variables: Value) {
        if let Some(table) = variables.as_arr().filter(|_| variables.is_unshared()) {
            table.borrowed_values().filter(|variable| variable.is_unshared()).for_each(Self::keep);
        }
    }

    #[inline(never)]
    fn keep(variable: &Value) {
        let (Some(variable), Ok(class)) = (variable.as_obj(), Self::class()) else { return };
        // The value goes in its turn, so destructors run in the order that dropping the object would give.
        if let Some(value) = fast_paths::are_on().then(|| variable.reset_if_plain(class)).flatten() {
            drop(value);
            POOL.with(|pool| (pool.len() < POOL_SIZE).then(|| pool.push(variable.clone().into())));
        }
    }
}

impl Template {
    /// Drops a template that has been rendered.
    #[inline(always)]
    pub fn retire(self) {
        if self.as_value().is_unshared() && self.is_destructed() {
            Variable::recycle_all(self.tpl_vars().replace(Arr::new()));
        }
    }
}
