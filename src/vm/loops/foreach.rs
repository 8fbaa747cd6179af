//! `{foreach}`.

use smarty_compiler::bytecode::{self, LoopProperties};
use zend::{Arr, Cursor, Result, Str, Value, text};

use super::counters::{self, count, count_on, count_on_record, initial};
use super::rounds::wanted_if;
use super::{Counters, Destination, Items, Kind, Loop, Progress, Rounds};
use crate::dialect::dialect;
use crate::model::{Template, Variable, scope};
use crate::vm::interpreter::Running;
use crate::vm::shortcuts::Reader;

/// A `{foreach}` in progress. Its counters live in the template's variables, where templates may change them.
pub struct Foreach {
    pub(super) item: Str,
    properties: LoopProperties,
    /// Any of `properties` is set.
    pub(super) counts_on_item: bool,
    /// The item as the body began with it.
    current_item: Option<Variable>,
    pub(super) hidden_item: Option<Value>,
    pub(super) key: Option<Companion>,
    pub(super) record: Option<Companion>,
    record_properties: LoopProperties,
}

/// A further variable that a loop fills.
pub(super) struct Companion {
    pub name: Str,
    pub hidden: Hidden,
}

/// What its name stood for before.
#[derive(Default)]
pub(super) enum Hidden {
    #[default]
    Nothing,
    Variable(Variable),
}

impl Template {
    /// Gives a loop a variable to fill.
    #[inline(always)]
    pub(in crate::vm) fn declare_loop_variable(&self, name: &Str) -> Result<()> {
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
        let hidden_item = template.visible_variable(item).map(|hidden| hidden.value().get());
        template.declare_loop_variable(item)?;
        let key = tag.key.map(|name| self.companion(self.code.text(name), total != 0)).transpose()?;
        let record = tag.record.map(|name| self.companion(self.code.text(name), true)).transpose()?;
        let (counts_on_item, mut current_item) = (tag.item_properties != LoopProperties::default(), None);
        if is_counted || counts_on_item {
            let variable = template.loop_variable(item)?;
            counters::start(&variable, &tag.item_properties, is_counted, total);
            current_item = (counts_on_item && from.as_arr().is_some() && total != 0).then_some(variable);
        }
        if let Some(record) = &record {
            let start: Arr = initial(tag.record_properties, total).collect();
            template.loop_variable(&record.name)?.value().set(start);
        }
        let cursor = match from.as_obj() {
            Some(object) => (total != 0).then(|| Cursor::over_object(object)).transpose()?,
            None => from.into_arr().map(Cursor::over_array),
        };
        let (item, properties, record_properties) = (item.clone(), tag.item_properties, tag.record_properties);
        let foreach =
            Foreach { item, properties, counts_on_item, current_item, hidden_item, key, record, record_properties };
        self.stacks
            .loops
            .push(Loop { progress: Progress { cursor, ..Progress::default() }, kind: Kind::Foreach(foreach) });
        Ok(())
    }

    #[inline]
    fn companion(&self, name: &Str, is_declared: bool) -> Result<Companion> {
        let mut hidden = None;
        if is_declared {
            hidden = match self.template.visible_variable(name) {
                Some(hidden) if !self.rules.copies_variables => Some(hidden.duplicate()?.into()),
                hidden => hidden,
            };
            self.template.declare_loop_variable(name)?;
        }
        Ok(Companion { name: name.clone(), hidden: hidden.map_or(Hidden::Nothing, Hidden::Variable) })
    }

    pub fn restore_item(&mut self) {
        if let Some(Loop { progress, kind: Kind::Foreach(foreach) }) = self.stacks.loops.last_mut()
            && let Some(item) = foreach.current_item.take()
            && !self.template.local_variable(&foreach.item).is_some_and(|current| current.is(&item))
        {
            progress.has_looped = true;
            self.template.set_variable(&foreach.item, item);
        }
    }

    #[inline(never)]
    pub fn end_loop(&mut self) -> Result<()> {
        let own = self.frame.base.map_or(0, |base| base.loops);
        if let Some((Loop { progress, kind: Kind::Foreach(foreach) }, outer)) = self.stacks.loops.split_last_mut() {
            // Here the item's variable says whether the else part runs, so an outer loop with the same item takes it over.
            for outer in outer.iter_mut().skip(own).filter(|_| self.rules.copies_variables) {
                if matches!(&outer.kind, Kind::Foreach(outer) if outer.item == foreach.item) {
                    outer.progress.has_looped = progress.has_looped;
                }
            }
            foreach.restore_hidden(self.template)?;
        }
        self.stacks.loops.truncate(self.stacks.loops.len().saturating_sub(1));
        Ok(())
    }
}

impl Foreach {
    #[inline(always)]
    fn restore_hidden(&mut self, template: &Template) -> Result<()> {
        self.current_item = None;
        if let Some(value) = self.hidden_item.take() {
            template.loop_variable(&self.item)?.value().set(value);
        }
        for Companion { name, hidden } in [&mut self.key, &mut self.record].into_iter().flatten() {
            match std::mem::take(hidden) {
                Hidden::Nothing => {}
                Hidden::Variable(variable) => template.set_variable(name, variable),
            }
        }
        Ok(())
    }

    /// `None` if a nested loop has replaced the item, or if anything else holds what a round changes.
    #[inline(always)]
    pub(super) fn rounds<'s>(&self, Reader { no_php, view, .. }: &Reader<'s>) -> Option<Rounds<'s>> {
        let item = view.template.peek_own_variable(no_php, &self.item, 1 + u32::from(self.counts_on_item))?;
        (self.current_item.as_ref().is_some_and(|held| held.is(item)) == self.counts_on_item).then_some(())?;
        let value = Destination::from(no_php.writable(item, Variable::VALUE)?);
        if !self.counts_on_item && self.key.is_none() && self.record.is_none() {
            return Some(Rounds::Values(value));
        }
        let other = |companion: &Option<Companion>| {
            wanted_if(companion.is_some(), || {
                let variable = view.template.peek_own_variable(no_php, &companion.as_ref()?.name, 1)?;
                Some(Destination::from(no_php.writable(variable, Variable::VALUE)?)).filter(|other| *other != value)
            })
        };
        let key = other(&self.key).filter(|key| key.is_none_or(|key| key.if_scalar(no_php).is_some()))?;
        let own_key = || Destination::from(item.key().writable(no_php)?).if_scalar(no_php);
        let on_item = || {
            let counters = [item.index(), item.iteration(), item.first(), item.last()];
            let mut counters = Counters::find(no_php, &self.properties, |counter| counters[counter].writable(no_php))?;
            counters.total = wanted_if(self.properties.last, || item.total().peek(no_php)?.as_int())?;
            Some(counters)
        };
        let record = other(&self.record)?;
        let on_record = || {
            let array = record?.get(no_php)?.as_arr()?;
            let mut counters = Counters::of_record(array, &self.record_properties)?;
            counters.total = wanted_if(self.record_properties.last, || array.peek_named(text!("total"))?.as_int())?;
            Some((record?, counters))
        };
        Some(Rounds::Items(Items {
            value,
            keys: [key, wanted_if(self.properties.key, own_key)?],
            on_item: wanted_if(self.counts_on_item, on_item)?,
            on_record: wanted_if(record.is_some(), on_record)?,
        }))
    }

    /// Moves to the next item, if there is one.
    #[inline]
    pub(super) fn advance(&mut self, progress: &mut Progress, template: &Template) -> Result<bool> {
        let (Some(cursor), wanted) = (&mut progress.cursor, self.properties) else { return Ok(false) };
        let Some((key, value)) = cursor.advance(self.key.is_some() || wanted.key)? else { return Ok(false) };
        progress.has_looped = true;
        self.current_item = None;
        let item = template.loop_variable(&self.item)?;
        progress.element = value.identity();
        item.value().set(value);
        if wanted.key {
            item.key().set(&key);
        }
        match &self.key {
            Some(Companion { name, .. }) if *name == self.item => item.value().set(key),
            Some(Companion { name, .. }) => template.loop_variable(name)?.value().set(key),
            None => {}
        }
        if self.counts_on_item {
            count_on(&item, wanted)?;
            self.current_item = Some(item);
        }
        if let Some(Companion { name, .. }) = &self.record {
            template.loop_variable(name)?.value().update(|record| count_on_record(record, self.record_properties));
        }
        Ok(true)
    }
}
