//! `{foreach}`.

use smallvec::SmallVec;
use smarty_compiler::bytecode::{self, LoopProperties};
use zend::{Arr, Cursor, NoPhp, Obj, Result, Str, Value};

use super::counters::{Counters, count, count_on, count_on_record, initial};
use super::interpreter::Running;
use super::machine::Loop;
use super::paths::VALUE_SLOT;
use crate::dialect::dialect;
use crate::model::{Template, Variable, View, scope};

/// A `{foreach}` in progress. Its counters live in the template's variables, where templates may change them.
pub struct Foreach {
    cursor: Option<Cursor>,
    item: Str,
    properties: LoopProperties,
    /// Any of `properties` is set.
    counts_on_item: bool,
    extras: Option<Extras>,
    pub has_looped: bool,
    /// The item as the body began with it.
    current_item: Option<Variable>,
    /// The [identity](Value::identity) of the element that the item was given.
    element: usize,
    hidden_item: Option<Value>,
}

/// What a loop with a key or a name keeps besides.
struct Extras {
    key: Option<Str>,
    record: Option<Str>,
    record_properties: LoopProperties,
    hidden_variables: SmallVec<[(Str, Variable); 2]>,
}

impl Template {
    /// Gives a loop a variable to fill.
    #[inline(always)]
    pub(super) fn declare_loop_variable(&self, name: &Str) -> Result<()> {
        if dialect().rendering.copies_variables {
            self.set_variable(name, Variable::new(Value::NULL, self.is_rendering_cache().is_true())?);
            return Ok(());
        }
        self.assign_in_scope(name, Value::NULL, false, scope::INHERITED)
    }

    /// The variable that a loop is filling. If a plugin has cleared it, it comes back.
    #[inline]
    pub(super) fn loop_variable(&self, name: &Str) -> Result<Variable> {
        if let Some(variable) = self.variable_to_change(name)? {
            return Ok(variable);
        }
        let variable = Variable::new(Value::NULL, false)?;
        self.set_variable(name, &variable);
        Ok(variable)
    }
}

impl Running<'_> {
    #[inline(never)]
    pub fn begin_foreach(&mut self, tag: &bytecode::Foreach) -> Result<()> {
        let (template, item, from) = (self.template, self.code.text(tag.item), self.read(tag.from)?);
        let is_counted = tag.item_properties.total || tag.record_properties.total;
        let from = if from.as_arr().is_some() || from.as_obj().is_some() { from } else { from.to_arr()?.into() };
        let total = match from.as_obj() {
            Some(object) if is_counted => count(object)?,
            _ => from.as_arr().map_or(1, |array| array.len() as i64),
        };
        let hidden_item = template.visible_value(item);
        template.declare_loop_variable(item)?;
        let has_extras = tag.key.is_some() || tag.record.is_some() || tag.item_properties.key;
        let extras = has_extras.then(|| self.begin_extras(tag, total)).transpose()?;
        let (counts_on_item, mut current_item) = (tag.item_properties != LoopProperties::default(), None);
        if is_counted || counts_on_item {
            let variable = template.loop_variable(item)?;
            Counters::start(&variable, &tag.item_properties, is_counted, total);
            current_item = (counts_on_item && from.as_arr().is_some() && total != 0).then_some(variable);
        }
        if let Some(record) = tag.record {
            let start: Arr = initial(tag.record_properties, total).collect();
            template.loop_variable(self.code.text(record))?.value().set(start);
        }
        let cursor = match from.as_obj() {
            Some(object) => (total != 0).then(|| Cursor::over_object(object)).transpose()?,
            None => from.into_arr().map(Cursor::over_array),
        };
        self.stacks.loops.push(Loop::Foreach(Foreach {
            cursor,
            item: item.clone(),
            properties: tag.item_properties,
            counts_on_item,
            extras,
            has_looped: false,
            current_item,
            element: 0,
            hidden_item,
        }));
        Ok(())
    }

    #[inline(never)]
    fn begin_extras(&self, tag: &bytecode::Foreach, total: i64) -> Result<Extras> {
        let [key, record] = [tag.key, tag.record].map(|name| name.map(|name| self.code.text(name).clone()));
        let mut hidden_variables = SmallVec::new();
        for name in key.iter().filter(|_| total != 0).chain(&record) {
            if let Some(hidden) = self.template.visible_variable(name) {
                let hidden = if self.rules.copies_variables { hidden } else { hidden.duplicate()?.into() };
                hidden_variables.push((name.clone(), hidden));
            }
            self.template.declare_loop_variable(name)?;
        }
        Ok(Extras { key, record, record_properties: tag.record_properties, hidden_variables })
    }

    pub fn restore_item(&mut self) {
        if let Some(Loop::Foreach(foreach)) = self.stacks.loops.last_mut()
            && let Some(item) = foreach.current_item.take()
            && !self.template.local_variable(&foreach.item).is_some_and(|current| current.is(&item))
        {
            foreach.has_looped = true;
            self.template.set_variable(&foreach.item, item);
        }
    }

    pub fn end_loop(&mut self) -> Result<()> {
        let Some(Loop::Foreach(foreach)) = self.stacks.loops.pop() else { return Ok(()) };
        drop(foreach.current_item);
        // Here the item's variable says whether the else part runs, so an outer loop with the same item takes it over.
        if self.rules.copies_variables {
            let own = self.frame.base.map_or(0, |base| base.loops);
            for outer in self.stacks.loops.iter_mut().skip(own) {
                if let Loop::Foreach(outer) = outer
                    && outer.item == foreach.item
                {
                    outer.has_looped = foreach.has_looped;
                }
            }
        }
        if let Some(value) = foreach.hidden_item {
            self.template.loop_variable(&foreach.item)?.value().set(value);
        }
        if let Some(extras) = foreach.extras {
            for (name, variable) in extras.hidden_variables {
                self.template.set_variable(&name, variable);
            }
        }
        Ok(())
    }
}

impl Foreach {
    /// [`Foreach::advance`] in an array, if that changes only values without destructors, and if no nested loop has
    /// replaced the item. `variables` are the template's own, and unshared.
    #[inline(always)]
    pub fn advance_in_place(&mut self, no_php: NoPhp, variables: &Arr) -> Option<bool> {
        let cursor = self.cursor.as_mut().filter(|cursor| cursor.is_over_array())?;
        let item = Variable::view(variables.peek_named(&self.item)?.as_obj()?);
        let counters = match &self.current_item {
            Some(held) if held.is(item) && item.as_value().holders() == 2 => {
                Some(Counters::next(no_php, item, &self.properties)?)
            }
            None if !self.counts_on_item && item.as_value().is_unshared() => None,
            _ => return None,
        };
        let old = no_php.slot_itself(item, VALUE_SLOT)?;
        if !old.is_scalar() && (old.identity() != self.element || old.holders() == 1 || old.as_reference().is_some()) {
            return None;
        }
        let value =
            if self.extras.is_some() { self.advance_extras(no_php, variables, item)? } else { cursor.next_in_array() };
        let Some(value) = value else { return Some(false) };
        (self.has_looped, self.element) = (true, value.identity());
        no_php.replace(item, VALUE_SLOT, value).release_without_collecting();
        if let Some(counters) = counters {
            counters.write(no_php, item, &self.properties);
        }
        Some(true)
    }

    /// Advances the cursor, the key and the record in place, and returns the next value if there is one.
    #[inline(never)]
    fn advance_extras(&mut self, no_php: NoPhp, variables: &Arr, item: &Variable) -> Option<Option<Value>> {
        let other = |name: &Option<Str>, is_plain: fn(&Value) -> bool| match name {
            Some(name) if name != &self.item => plain_variable(no_php, variables, name, is_plain).map(Some),
            Some(_) => None,
            None => Some(None),
        };
        let extras = self.extras.as_ref()?;
        let (key_variable, record) = (other(&extras.key, Value::is_scalar)?, other(&extras.record, is_plain_record)?);
        if self.properties.key {
            no_php.slot_itself(item, item.key().slot).filter(|key| key.is_scalar())?;
        }
        let Some((key, value)) = self.cursor.as_mut()?.advance_in_array() else { return Some(None) };
        if self.properties.key {
            no_php.replace(item, item.key().slot, key.clone());
        }
        if let Some(variable) = key_variable {
            no_php.replace(variable, VALUE_SLOT, key);
        }
        if let Some(record) = record {
            no_php.change_array(record, VALUE_SLOT, |record| count_on_record(record, extras.record_properties));
        }
        Some(Some(value))
    }

    /// Moves to the next item, if there is one.
    #[inline]
    pub fn advance(&mut self, template: &Template) -> Result<bool> {
        let (Some(cursor), wanted) = (&mut self.cursor, self.properties) else { return Ok(false) };
        let key_name = self.extras.as_ref().and_then(|extras| extras.key.as_ref());
        let Some((key, value)) = cursor.advance(key_name.is_some() || wanted.key)? else { return Ok(false) };
        self.has_looped = true;
        self.current_item = None;
        let item = template.loop_variable(&self.item)?;
        self.element = value.identity();
        item.value().set(value);
        if wanted.key {
            item.key().set(&key);
        }
        if let Some(name) = key_name {
            template.loop_variable(name)?.value().set(key);
        }
        if self.counts_on_item {
            count_on(&item, wanted)?;
            self.current_item = Some(item);
        }
        if let Some(Extras { record: Some(name), record_properties, .. }) = &self.extras {
            let record = template.loop_variable(name)?;
            record.value().update(|record| count_on_record(record, *record_properties));
        }
        Ok(true)
    }
}

/// An unshared variable whose value passes a test.
#[inline(always)]
pub fn plain_variable<'a>(
    no_php: NoPhp,
    variables: &'a Arr,
    name: &Str,
    is_plain: fn(&Value) -> bool,
) -> Option<&'a Obj> {
    let variable = variables.peek_named(name).filter(|variable| variable.is_unshared())?.as_obj()?;
    is_plain(no_php.slot_itself(variable, VALUE_SLOT)?).then_some(variable)
}

/// Whether a named loop's record can be changed without a copy or a destructor.
#[inline(always)]
pub fn is_plain_record(record: &Value) -> bool {
    record.is_unshared() && record.as_arr().is_some_and(Arr::holds_only_scalars)
}
