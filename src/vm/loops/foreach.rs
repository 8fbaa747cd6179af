//! `{foreach}`.

use smarty_compiler::bytecode::{self, LoopProperties};
use zend::{Arr, Cursor, Result, Str, Value, text};

use super::cache::wanted_if;
use super::counters::{self, count, count_on, count_on_record, initial};
use super::{Counters, Destination, Item, Items, Loop, LoopCache, LoopKind, Progress};
use crate::dialect::dialect;
use crate::model::{Field, Template, Variable, scope};
use crate::vm::interpreter::Running;
use crate::vm::shortcuts::Reader;

/// A `{foreach}` in progress. Its counters live in the template's variables, where templates may change them.
pub struct Foreach {
    pub(super) item: Filled,
    pub(super) properties: LoopProperties,
    /// Any of `properties` is set.
    pub(super) counts_on_item: bool,
    /// What a loop that counts on its item puts back at the end of each round: the variable that the round began with, or
    /// a clone of it where assignments write to the variable itself.
    pub(super) saved_item: Option<Variable>,
    pub(super) key: Option<Filled>,
    pub(super) record: Option<Filled>,
    pub(super) record_properties: LoopProperties,
}

/// A variable that a loop fills.
pub(super) struct Filled {
    pub(super) name: Str,
    pub(super) hidden: Hidden,
}

/// What a name stood for before a loop took it.
#[derive(Default)]
pub(super) enum Hidden {
    #[default]
    Nothing,
    Variable(Variable),
    /// Only the value comes back.
    Value(Value),
    /// In a lazy frame: the variable that the frame has inherited.
    Inherited,
}

impl Template {
    /// Gives a loop a variable to fill.
    #[inline(always)]
    pub(in crate::vm) fn declare_loop_variable(&self, name: &Str) -> Result<()> {
        if dialect().rendering.loops_declare_variables {
            self.set_variable(name, Variable::new(Value::NULL, self.is_rendering_cache().is_true())?);
            return Ok(());
        }
        self.assign_in_scope(name, Value::NULL, false, scope::INHERITED)
    }

    /// The variable that a loop is filling. If a plugin has cleared it, it comes back.
    #[inline]
    pub(super) fn loop_variable(&self, name: &Str) -> Result<Variable> {
        if let Some(variable) = self.visible_variable(name) {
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
        let (template, name, from) = (self.template, self.code.text(tag.item), self.read(tag.from)?);
        let is_counted = tag.item_properties.total || tag.record_properties.total;
        let from = if from.as_arr().is_some() || from.as_obj().is_some() { from } else { from.to_arr()?.into() };
        let total = match from.as_obj() {
            Some(object) if is_counted => count(object)?,
            _ => from.as_arr().map_or(1, |array| array.len() as i64),
        };
        let item = self.fill(name, |hidden| hidden.value(false).map(Hidden::Value))?;
        let further_variable = |name| self.fill(self.code.text(name), |hidden| hidden.copy().map(Hidden::Variable));
        let key = match tag.key {
            Some(key) if total == 0 => Some(Filled { name: self.code.text(key).clone(), hidden: Hidden::Nothing }),
            key => key.map(further_variable).transpose()?,
        };
        let record = tag.record.map(further_variable).transpose()?;
        let (counts_on_item, mut saved_item) = (tag.item_properties != LoopProperties::default(), None);
        if is_counted || counts_on_item {
            let variable = template.loop_variable(name)?;
            counters::start(&variable, &tag.item_properties, is_counted, total)?;
            // The item is saved before the first round already, so that the fast path can treat that round like any other.
            let is_foreseen = counts_on_item && from.as_arr().is_some() && total != 0 && variable.is_stub();
            saved_item = is_foreseen.then(|| saved(variable)).transpose()?;
        }
        if let Some(record) = &record {
            let start: Arr = initial(tag.record_properties, total).collect();
            template.loop_variable(&record.name)?.set_value(start.into(), false)?;
        }
        let cursor = match from.as_obj() {
            Some(object) => (total != 0).then(|| Cursor::over_object(object)).transpose()?,
            None => from.into_arr().map(Cursor::over_array),
        };
        let (properties, record_properties) = (tag.item_properties, tag.record_properties);
        let foreach = Foreach { item, properties, counts_on_item, saved_item, key, record, record_properties };
        self.stacks
            .loops
            .push(Loop { progress: Progress { cursor, ..Progress::default() }, kind: LoopKind::Foreach(foreach) });
        Ok(())
    }

    /// Declares a variable of a loop. Where that would write to the one that it hides, `save` keeps what must come back.
    #[inline(always)]
    fn fill(&self, name: &Str, save: impl FnOnce(Variable) -> Result<Hidden>) -> Result<Filled> {
        let hidden = match self.template.visible_variable(name) {
            Some(hidden) if self.rules.calls_variable_methods => save(hidden)?,
            hidden => hidden.map_or(Hidden::Nothing, Hidden::Variable),
        };
        self.template.declare_loop_variable(name)?;
        Ok(Filled { name: name.clone(), hidden })
    }

    pub fn restore_item(&mut self) {
        if let Some(Loop { progress, kind: LoopKind::Foreach(foreach) }) = self.stacks.loops.last_mut()
            && let Some(item) = foreach.saved_item.take()
            && !self.template.local_variable(&foreach.item.name).is_some_and(|current| current.is(&item))
        {
            progress.has_looped = true;
            self.template.set_variable(&foreach.item.name, item);
        }
    }

    #[inline(never)]
    pub fn end_loop(&mut self) -> Result<()> {
        let own = self.frame.base.map_or(0, |base| base.loops);
        if let Some((Loop { progress, kind: LoopKind::Foreach(foreach) }, outer)) = self.stacks.loops.split_last_mut() {
            // Smarty 4 notes on the item's variable whether a loop has run. So an outer loop with the same item runs its
            // `{foreachelse}` or not as this one does.
            for outer in outer.iter_mut().skip(own).filter(|_| self.rules.loops_declare_variables) {
                if matches!(&outer.kind, LoopKind::Foreach(outer) if outer.item.name == foreach.item.name) {
                    outer.progress.has_looped = progress.has_looped;
                }
            }
            foreach.restore_hidden(self.template)?;
        }
        self.stacks.loops.truncate(self.stacks.loops.len().saturating_sub(1));
        Ok(())
    }
}

/// See [`Foreach::saved_item`].
#[inline(always)]
pub(super) fn saved(item: Variable) -> Result<Variable> {
    if dialect().rendering.calls_variable_methods { item.copy() } else { Ok(item) }
}

impl Foreach {
    #[inline(always)]
    fn restore_hidden(&mut self, template: &Template) -> Result<()> {
        Variable::recycle(self.saved_item.take().into());
        let value = match std::mem::take(&mut self.item.hidden) {
            Hidden::Nothing | Hidden::Inherited => None,
            Hidden::Variable(variable) => {
                let value = variable.value(false)?;
                Variable::recycle(variable.into());
                Some(value)
            }
            Hidden::Value(value) => Some(value),
        };
        if let Some(value) = value {
            template.loop_variable(&self.item.name)?.set_value(value, false)?;
        }
        for Filled { name, hidden } in [&mut self.key, &mut self.record].into_iter().flatten() {
            match std::mem::take(hidden) {
                Hidden::Nothing | Hidden::Inherited => {}
                Hidden::Variable(variable) => template.set_variable(name, variable),
                Hidden::Value(value) => template.set_variable(name, Variable::new(value, false)?),
            }
        }
        Ok(())
    }

    /// `None` if a nested loop has replaced the item, or if anything else holds what a round changes.
    #[inline(always)]
    pub(super) fn cache<'s>(&self, Reader { no_php, view, .. }: &Reader<'s>) -> Option<LoopCache<'s>> {
        let saved = wanted_if(self.counts_on_item, || self.saved_item.as_ref())?;
        let clone = saved.filter(|_| dialect().rendering.calls_variable_methods);
        let references = 1 + u32::from(saved.is_some() && clone.is_none());
        let variable = view.template.peek_own_variable(no_php, &self.item.name, references)?;
        if !self.counts_on_item && self.key.is_none() && self.record.is_none() {
            return Some(LoopCache::Values(variable.writable(no_php, Field::Value)?.into()));
        }
        let is_intact = match (saved, clone) {
            (_, Some(clone)) => clone.as_value().is_unshared() && clone.is_copy_of(variable, view.variable_class),
            (saved, None) => saved.is_none_or(|saved| saved.is(variable)),
        };
        let find = |variable: &Variable| Item::find(no_php, &self.properties, |field| variable.writable(no_php, field));
        let item = find(variable).filter(|_| is_intact)?;
        let other = |filled: &Option<Filled>| {
            wanted_if(filled.is_some(), || {
                let variable = view.template.peek_own_variable(no_php, &filled.as_ref()?.name, 1)?;
                Some(Destination::from(variable.writable(no_php, Field::Value)?)).filter(|other| *other != item.value)
            })
        };
        let key = other(&self.key).filter(|key| key.is_none_or(|key| key.if_scalar(no_php).is_some()))?;
        let record = other(&self.record)?;
        let counted_record = || {
            let array = record?.get(no_php)?.as_arr()?;
            let mut counters = Counters::of_record(array, &self.record_properties)?;
            counters.total = wanted_if(self.record_properties.last, || array.peek_named(text!("total"))?.as_int())?;
            Some((record?, counters))
        };
        let (clone, record) =
            (wanted_if(clone.is_some(), || find(clone?))?, wanted_if(record.is_some(), counted_record)?);
        Some(Items { item, clone, key, record }.into())
    }

    /// Moves to the next item, if there is one.
    #[inline]
    pub(super) fn advance(&mut self, progress: &mut Progress, template: &Template) -> Result<bool> {
        let (Some(cursor), wanted) = (&mut progress.cursor, self.properties) else { return Ok(false) };
        let Some((key, value)) = cursor.advance(self.key.is_some() || wanted.key)? else { return Ok(false) };
        progress.has_looped = true;
        self.saved_item = None;
        let item = template.loop_variable(&self.item.name)?;
        progress.element = value.identity();
        item.set_field(Field::Value, value)?;
        if wanted.key {
            item.set_field(Field::Key, &key)?;
        }
        if let Some(Filled { name, .. }) = &self.key {
            template.loop_variable(name)?.set_field(Field::Value, key)?;
        }
        if self.counts_on_item {
            count_on(&item, wanted)?;
        }
        if let Some(Filled { name, .. }) = &self.record {
            template.loop_variable(name)?.update(|record| count_on_record(record, self.record_properties))?;
        }
        if self.counts_on_item {
            self.saved_item = Some(saved(item)?);
        }
        Ok(true)
    }
}
