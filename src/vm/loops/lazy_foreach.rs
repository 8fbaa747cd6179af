//! The fast path of `{foreach}`: a loop over an array in a [lazy frame](crate::vm::lazy), whose variables are locals.
//!
//! It is an ordinary [`Foreach`], so that the instructions can go on with it once the frame has its objects.

use smarty_compiler::bytecode::{self, LoopProperties, Operand};
use zend::{AsKey, Cursor, Result, Str, Value};

use super::cache::wanted_if;
use super::foreach::{Filled, Foreach, Hidden, saved};
use super::{Destination, Item, Items, Loop, LoopCache, LoopKind, Progress, counters};
use crate::model::{Field, Template};
use crate::vm::interpreter::Running;
use crate::vm::lazy::{Lazy, Local};
use crate::vm::shortcuts::Reader;

impl Running<'_> {
    /// Returns whether the loop could be begun.
    #[inline(never)]
    pub fn begin_foreach_lazily(&mut self, tag: &bytecode::Foreach, lazy: &Lazy) -> Result<bool> {
        let Some(from) = self.peek(tag.from, |from| from.as_arr().cloned()) else { return Ok(false) };
        let total = from.len() as i64;
        let Some(((mut item, filled_item), key)) = self.prepare_foreach(tag, lazy, total) else { return Ok(false) };
        if let Operand::Take(register) = tag.from {
            self.view.registers[register as usize].take().release_without_collecting();
        }
        let cursor = Some(Cursor::over_array(from));
        let (properties, counts_on_item) = (tag.item_properties, tag.item_properties != LoopProperties::default());
        if counts_on_item {
            item.count(counters::on_item(&properties, properties.total, total));
        }
        self.stacks.locals.bind(lazy.first_local, item);
        let (key_local, key) = key.unzip();
        key_local.into_iter().for_each(|local| self.stacks.locals.bind(lazy.first_local, local));
        let (saved_item, record, record_properties) = Default::default();
        let foreach =
            Foreach { item: filled_item, properties, counts_on_item, saved_item, key, record, record_properties };
        self.stacks
            .loops
            .push(Loop { progress: Progress { cursor, ..Progress::default() }, kind: LoopKind::Foreach(foreach) });
        Ok(true)
    }

    /// The variables of the item and the key, for a loop of `total` rounds. It changes nothing.
    #[inline(always)]
    fn prepare_foreach(
        &self,
        tag: &bytecode::Foreach,
        lazy: &Lazy,
        total: i64,
    ) -> Option<(Prepared, Option<Prepared>)> {
        tag.record.is_none().then_some(())?;
        let item = self.code.text(tag.item);
        let key = tag.key.map(|key| self.code.text(key)).filter(|_| total != 0);
        let prepare_key = || self.prepare_variable(key.filter(|key| *key != item)?, lazy, true);
        Some((self.prepare_variable(item, lazy, false)?, wanted_if(key.is_some(), prepare_key)?))
    }

    /// What [`Running::fill`] would do. The item gets back only its value after the loop, and the key all that it was.
    #[inline(always)]
    fn prepare_variable(&self, name: &Str, lazy: &Lazy, is_key: bool) -> Option<Prepared> {
        let (locals, name) = (&self.stacks.locals, name.as_name()?);
        let (mut local, hidden) = if self.rules.calls_variable_methods {
            (self.local_to_assign(name, lazy)?, locals.find(0, name))
        } else {
            (
                locals.may_bind(lazy.first_local, name).then(|| self.new_local(name))??,
                locals.find(lazy.first_local, name),
            )
        };
        let hidden = match hidden {
            Some(hidden) if is_key && hidden.has_loop_fields() => return None,
            Some(hidden) => Hidden::Value(hidden.value().get()),
            None if locals.find(0, name).is_some() => Hidden::Inherited,
            None => match self.template.visible_variable(name) {
                None => Hidden::Nothing,
                Some(_) if !self.rules.calls_variable_methods => Hidden::Inherited,
                Some(hidden) if hidden.is_stub() && (!is_key || hidden.is_reusable() && hidden.holds_own_value()) => {
                    Hidden::Value(hidden.slot(Field::Value.slot()))
                }
                Some(_) => return None,
            },
        };
        local.is_filled = true;
        Some((local, Filled { name: name.clone(), hidden }))
    }

    /// Returns whether the loop could be ended.
    #[inline(never)]
    pub fn end_loop_lazily(&mut self, lazy: &Lazy) -> Result<bool> {
        let is_foreach = |innermost: &mut Loop| matches!(innermost.kind, LoopKind::Foreach(_));
        let Some(Loop { progress: _kept, kind: LoopKind::Foreach(Foreach { item, key, .. }) }) =
            self.stacks.loops.pop_if(is_foreach)
        else {
            return Ok(false);
        };
        let locals = &mut self.stacks.locals;
        for (Filled { name, hidden }, is_key) in [(item, false)].into_iter().chain(key.map(|key| (key, true))) {
            let value = match hidden {
                Hidden::Inherited if is_key => {
                    locals.unbind(lazy.first_local, &name);
                    continue;
                }
                Hidden::Inherited => match locals.find_before(lazy.first_local, &name) {
                    Some(inherited) => Some(inherited.value().get()),
                    None => self.template.local_variable(&name).map(|variable| variable.value(false)).transpose()?,
                },
                Hidden::Value(value) => Some(value),
                Hidden::Nothing | Hidden::Variable(_) => None,
            };
            let Some(own) = locals.find_mut(lazy.first_local, &name) else { continue };
            own.is_filled = false;
            value.into_iter().for_each(|value: Value| own.value().set(value));
        }
        Ok(true)
    }
}

/// A variable of a loop that is about to begin.
type Prepared = (Local, Filled);

impl Foreach {
    /// [`Foreach::cache`], in a lazy frame.
    #[inline(always)]
    pub(super) fn cache_on_locals<'s>(&self, reader: &Reader<'s>, lazy: &Lazy) -> Option<LoopCache<'s>> {
        let item = reader.locals.find(lazy.first_local, &self.item.name)?;
        if !self.counts_on_item && self.key.is_none() {
            return Some(LoopCache::Values(item.value().place().into()));
        }
        let key = || {
            let key = reader.locals.find(lazy.first_local, &self.key.as_ref()?.name)?;
            Destination::from(key.value().place()).if_scalar(&reader.no_php)
        };
        let item = Item::find(&reader.no_php, &self.properties, |field| item.place(field))?;
        Some(Items { item, clone: None, key: wanted_if(self.key.is_some(), key)?, record: None }.into())
    }

    /// While its frame gets its objects, and before the locals do: takes hold of the inherited variables that it hides.
    pub fn take_inherited(&mut self, template: &Template) {
        for Filled { name, hidden } in [Some(&mut self.item), self.key.as_mut()].into_iter().flatten() {
            if matches!(hidden, Hidden::Inherited) {
                *hidden = template.local_variable(name).map_or(Hidden::Nothing, Hidden::Variable);
            }
        }
    }

    /// Once its variables have objects: saves the item, which nothing can have changed since the round began.
    pub fn save_item(&mut self, template: &Template) -> Result<()> {
        if self.counts_on_item {
            self.saved_item = template.local_variable(&self.item.name).map(saved).transpose()?;
        }
        Ok(())
    }
}
