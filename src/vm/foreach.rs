//! `{foreach}`.

use smarty_compiler::bytecode::{self, BinaryOp, LoopProperties};

use super::interpreter::Running;
use super::machine::Loop;
use crate::dialect::dialect;
use crate::model::{Property, Template, Variable, scope};
use crate::text;
use crate::zend::{Arr, Cursor, Kind, Obj, Result, Str, Value, call_function};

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
    /// Moves to the next item, if there is one.
    #[inline]
    pub fn advance(&mut self, template: &Template) -> Result<bool> {
        let (Some(cursor), wanted) = (&mut self.cursor, self.item_properties) else { return Ok(false) };
        let Some((key, value)) = cursor.advance(self.key.is_some() || wanted.key)? else { return Ok(false) };
        self.has_looped = true;
        self.current_item = None;
        let item = template.loop_variable(&self.item)?;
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

#[inline]
fn count_on(item: &Variable, wanted: LoopProperties) -> Result<()> {
    let step = |counter: Property| match counter.look(Value::as_int) {
        Some(count) if count < i64::MAX => {
            counter.set(count + 1);
            Ok(())
        }
        _ => counter.get().binary(BinaryOp::Add, &1.into()).map(|next| counter.set(next)),
    };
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
