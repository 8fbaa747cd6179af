//! `{foreach}`.

use smarty_compiler::bytecode::{self, BinaryOp, LoopProperties};

use super::interpreter::Running;
use super::machine::Loop;
use super::paths::VALUE_SLOT;
use crate::dialect::dialect;
use crate::model::{Property, Template, Variable, View, scope};
use crate::text;
use crate::zend::{Arr, Cursor, Kind, Obj, Result, Still, Str, Value, call_function};

/// A `{foreach}` in progress. Its counters live in the template's variables, where templates may change them.
pub struct Foreach {
    cursor: Option<Cursor>,
    item: Str,
    key: Option<Str>,
    record: Option<Str>,
    item_properties: LoopProperties,
    record_properties: LoopProperties,
    pub has_looped: bool,
    /// The item as the body began with it.
    current_item: Option<Variable>,
    /// The [identity](Value::identity) of the element that the item was given.
    element: usize,
    hidden_item: Option<Value>,
    hidden_variables: Vec<(Str, Variable)>,
}

impl Template {
    /// Gives a loop a variable to fill.
    pub(super) fn declare_loop_variable(&self, name: &Str) -> Result<()> {
        if dialect().rendering.copies_variables {
            self.set_variable(name, Variable::new(Value::NULL, self.is_rendering_cache().is_true())?);
            return Ok(());
        }
        self.assign(name, Value::NULL, false, scope::INHERITED)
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
    pub fn begin_foreach(&mut self, tag: &bytecode::Foreach) -> Result<()> {
        let (template, from) = (self.template, self.read(tag.from)?);
        let (of_item, of_record) = (tag.item_properties, tag.record_properties);
        let is_counted = of_item.total || of_record.total;
        let (total, array) = match from.kind() {
            Kind::Obj(object) => (if is_counted { count(object)? } else { 1 }, None),
            _ => from.to_arr().map(|array| (array.len() as i64, Some(array)))?,
        };
        let name = |index| self.code.text(index).clone();
        let (item, key, record) = (name(tag.item), tag.key.map(name), tag.record.map(name));

        let hidden_item = template.visible_variable(&item).map(|variable| variable.value().get());
        template.declare_loop_variable(&item)?;
        let mut hidden_variables = Vec::new();
        for name in key.iter().filter(|_| total != 0).chain(&record) {
            if let Some(hidden) = template.visible_variable(name) {
                let hidden = if self.rules.copies_variables { hidden } else { hidden.duplicate()?.into() };
                hidden_variables.push((name.clone(), hidden));
            }
            template.declare_loop_variable(name)?;
        }
        if is_counted || of_item != LoopProperties::default() {
            let variable = template.loop_variable(&item)?;
            for (name, value) in initial(LoopProperties { total: is_counted, ..of_item }, total) {
                super::paths::loop_property(name).into_iter().for_each(|property| property(&variable).set(&value));
            }
        }
        if let Some(record) = &record {
            template.loop_variable(record)?.value().set(initial(of_record, total).collect::<Arr>());
        }

        let cursor = match (array, from.as_obj()) {
            (_, Some(object)) if total != 0 => Some(Cursor::over_object(object)?),
            (array, _) => array.map(Cursor::over_array),
        };
        self.stacks.loops.push(Loop::Foreach(Foreach {
            cursor,
            item,
            key,
            record,
            item_properties: of_item,
            record_properties: of_record,
            has_looped: false,
            current_item: None,
            element: 0,
            hidden_item,
            hidden_variables,
        }));
        Ok(())
    }

    pub fn restore_item(&mut self) {
        if let Some(Loop::Foreach(foreach)) = self.stacks.loops.last_mut()
            && let Some(item) = foreach.current_item.take()
            && !self.template.local_variable(&foreach.item).is_some_and(|current| current.is(&item))
        {
            self.template.set_variable(&foreach.item, item);
        }
    }

    pub fn end_loop(&mut self) -> Result<()> {
        let Some(Loop::Foreach(foreach)) = self.stacks.loops.pop() else { return Ok(()) };
        drop(foreach.current_item);
        if let Some(value) = foreach.hidden_item {
            self.template.loop_variable(&foreach.item)?.value().set(value);
        }
        for (name, variable) in foreach.hidden_variables {
            self.template.set_variable(&name, variable);
        }
        Ok(())
    }
}

impl Foreach {
    /// Whether no nested loop has replaced the item.
    #[inline]
    pub fn has_own_item(&self, still: Still, template: &Template) -> bool {
        let current = || still.slot_element(template, template.tpl_vars().slot, &self.item);
        self.current_item.as_ref().is_none_or(|item| current().is_some_and(|current| current.is_same(item.as_value())))
    }

    /// [`Foreach::advance`] to a further element of an array, if that changes only values without destructors.
    #[inline(never)]
    pub fn advance_in_place(&mut self, still: Still, template: &Template) -> Option<()> {
        let (wanted, is_counted) = (self.item_properties, self.item_properties != LoopProperties::default());
        let variables = still.slot(template, template.tpl_vars().slot).filter(|all| all.is_unshared())?.as_arr()?;
        let find = |name: &Str| Some(Variable::view(variables.peek(name)?.as_obj()?));
        let item = find(&self.item).filter(|_| self.record.is_none() && !wanted.key)?;
        let is_exclusive = match &self.current_item {
            Some(held) => held.is(item) && item.as_value().holders() == 2,
            None => !is_counted && item.as_value().is_unshared(),
        };
        let old = still.slot_itself(item, VALUE_SLOT).filter(|_| is_exclusive)?;
        let is_kept_by_array = old.identity() == self.element && old.holders() > 1 && old.as_reference().is_none();
        let holds = |is_wanted: bool, property: Property, test: fn(&Value) -> bool| {
            !is_wanted || still.slot_itself(item, property.slot).is_some_and(test)
        };
        let is_plain = (old.is_scalar() || is_kept_by_array)
            && holds(wanted.index, item.index(), |count| count.as_int().is_some())
            && holds(wanted.iteration, item.iteration(), |count| count.as_int().is_some())
            && holds(wanted.first, item.first(), Value::is_scalar)
            && holds(wanted.last, item.last(), Value::is_scalar)
            && holds(wanted.last, item.total(), Value::is_scalar);
        let key_variable = match &self.key {
            Some(name) => Some(find(name).filter(|key| {
                key.as_value().is_unshared()
                    && !key.is(item)
                    && still.slot_itself(key, VALUE_SLOT).is_some_and(Value::is_scalar)
            })?),
            None => None,
        };
        let (key, value) = self.cursor.as_mut().filter(|_| is_plain)?.advance_in_array()?;
        (self.has_looped, self.element) = (true, value.identity());
        item.replace_slot(VALUE_SLOT, value).release_without_collecting();
        if let Some(variable) = key_variable {
            variable.replace_slot(VALUE_SLOT, key);
        }
        if is_counted { count_on(item, wanted).ok() } else { Some(()) }
    }

    /// Moves to the next item, if there is one.
    #[inline]
    pub fn advance(&mut self, template: &Template) -> Result<bool> {
        let (Some(cursor), wanted) = (&mut self.cursor, self.item_properties) else { return Ok(false) };
        let Some((key, value)) = cursor.advance(self.key.is_some() || wanted.key)? else { return Ok(false) };
        self.has_looped = true;
        self.current_item = None;
        let item = template.loop_variable(&self.item)?;
        self.element = value.identity();
        item.value().set(value);
        if wanted.key {
            item.key().set(&key);
        }
        if let Some(name) = &self.key {
            template.loop_variable(name)?.value().set(key);
        }
        if wanted != LoopProperties::default() {
            count_on(&item, wanted)?;
            self.current_item = Some(item);
        }
        if let Some(name) = &self.record {
            let record = template.loop_variable(name)?;
            record.value().update(|record| count_on_record(record, self.record_properties));
        }
        Ok(true)
    }
}

/// The properties that a loop starts with.
fn initial(wanted: LoopProperties, total: i64) -> impl Iterator<Item = (&'static Str, Value)> {
    let all = [
        (wanted.total, text!("total"), total.into()),
        (wanted.iteration, text!("iteration"), 0.into()),
        (wanted.index, text!("index"), (-1).into()),
        (wanted.show, text!("show"), (total > 0).into()),
    ];
    all.into_iter().filter_map(|(is_wanted, name, value)| is_wanted.then_some((name, value)))
}

#[inline(always)]
fn count_on(item: &Variable, wanted: LoopProperties) -> Result<()> {
    if wanted.iteration {
        step(item.iteration())?;
    }
    if wanted.index {
        step(item.index())?;
    }
    if wanted.first {
        item.first().set(!item.index().is_true());
    }
    if wanted.last {
        item.last().set(item.iteration().get().is_same(&item.total().get()));
    }
    Ok(())
}

#[inline(always)]
fn step(counter: Property) -> Result<()> {
    let next = counter.look(Value::as_int).and_then(|count| count.checked_add(1)).map(Value::from);
    next.map_or_else(|| counter.get().binary(BinaryOp::Add, &1.into()), Ok).map(|next| counter.set(next))
}

fn count_on_record(record: &mut Arr, wanted: LoopProperties) {
    let number = |record: &Arr, name: &Str| record.peek_named(name).and_then(Value::as_int);
    for (is_wanted, name) in [(wanted.iteration, text!("iteration")), (wanted.index, text!("index"))] {
        if is_wanted {
            record.insert(name, number(record, name).unwrap_or(0).saturating_add(1));
        }
    }
    if wanted.first {
        record.insert(text!("first"), number(record, text!("index")) == Some(0));
    }
    if wanted.last {
        record.insert(text!("last"), number(record, text!("iteration")) == number(record, text!("total")));
    }
}

/// How many items an object has. A generator cannot be counted without using it up, so it counts as one.
fn count(object: &Obj) -> Result<i64> {
    let is = |class| object.is_a(class);
    let counted = match () {
        () if is(text!("IteratorAggregate")) => call_function("iterator_count", &[object.call("getIterator", &[])?]),
        () if is(text!("Generator")) => return Ok(1),
        () if is(text!("Iterator")) => call_function("iterator_count", &[object.into()]),
        () if is(text!("Countable")) => call_function("count", &[object.into()]),
        () => return Ok(object.as_value().to_arr()?.len() as i64),
    };
    counted?.to_int()
}
