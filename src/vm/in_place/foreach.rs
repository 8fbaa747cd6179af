//! A `{foreach}` over an array, whose variables have no objects.

use smarty_compiler::bytecode::{self, LoopProperties};
use zend::{Arr, Cursor, NoPhp, Str, Value};

use super::Body;
use super::locals::{Locals, Mark};
use crate::model::Variable;
use crate::vm::loops::{Counters, Items, Kind, Loop, Progress, Rounds};
use crate::vm::paths::VALUE_SLOT;

pub struct Foreach {
    item: Filled,
    key: Option<Filled>,
    properties: Option<Properties>,
}

/// A variable that the loop fills.
struct Filled {
    mark: Mark,
    /// The value that it gets back afterwards.
    hidden: Option<Value>,
}

/// Where those properties of the item are that change in each round.
struct Properties {
    key: Option<Mark>,
    /// `index`, `iteration`, `first` and `last`.
    counters: [Option<Mark>; 4],
    total: i64,
}

impl Body<'_> {
    /// A loop that fails to begin ends the whole attempt, so it need undo nothing.
    pub(super) fn begin_foreach(&mut self, tag: &bytecode::Foreach, from: &Arr) -> Option<()> {
        let (code, total) = (self.view.code, from.len() as i64);
        let item = self.fill(code.text(tag.item))?;
        let progress = Progress { cursor: Some(Cursor::over_array(from.clone())), ..Progress::default() };
        self.loops.push(Loop { progress, kind: Kind::InPlace(Foreach { item, key: None, properties: None }) });
        if let Some(key) = tag.key.filter(|_| total != 0) {
            let key = self.fill(code.text(key))?;
            self.innermost()?.key = Some(key);
        }
        if tag.item_properties != LoopProperties::default() {
            self.innermost()?.properties = Some(self.count(code.text(tag.item), &tag.item_properties, total)?);
        }
        Some(())
    }

    fn innermost(&mut self) -> Option<&mut Foreach> {
        if let Kind::InPlace(foreach) = &mut self.loops.last_mut()?.kind { Some(foreach) } else { None }
    }

    /// Loops that share a variable have quirks, which are left to objects.
    pub(super) fn is_filled_by_loop(&self, name: &Str) -> bool {
        let Some(mark) = self.run.locals.position(self.run.no_php, self.start, name, VALUE_SLOT) else { return false };
        self.loops[self.first_loop..].iter().any(|open| {
            matches!(&open.kind, Kind::InPlace(it) if it.item.mark == mark || it.key.as_ref().is_some_and(|key| key.mark == mark))
        })
    }

    fn fill(&self, name: &Str) -> Option<Filled> {
        let (locals, no_php) = (self.run.locals, self.run.no_php);
        let hidden = self.view.visible_value(no_php, name).filter(|_| !self.is_filled_by_loop(name))?;
        let (hidden, mark) = (hidden.cloned(), locals.set(no_php, self.start, name, VALUE_SLOT, &Value::NULL));
        let Some(mark) = mark else { return hidden.map(Value::release_without_collecting).and(None) };
        locals.clear_properties(no_php, mark, name);
        Some(Filled { mark, hidden })
    }

    fn count(&self, item: &Str, wanted: &LoopProperties, total: i64) -> Option<Properties> {
        let [key, index, iteration, first, last, total_slot, show] = Variable::loop_slots();
        let start = |is_wanted: bool, slot: u32, value: Value| match is_wanted {
            true => self.run.locals.set(self.run.no_php, self.start, item, slot, &value).map(Some),
            false => Some(None),
        };
        start(wanted.total, total_slot, total.into())?;
        start(wanted.show, show, (total > 0).into())?;
        let counters = [
            start(wanted.index, index, (-1).into())?,
            start(wanted.iteration, iteration, 0.into())?,
            start(wanted.first, first, Value::NULL)?,
            start(wanted.last, last, Value::NULL)?,
        ];
        Some(Properties { key: start(wanted.key, key, Value::NULL)?, counters, total })
    }

    pub(super) fn end_loop(&mut self) -> Option<()> {
        self.loops.get(self.first_loop)?;
        let Loop { progress, kind: Kind::InPlace(Foreach { item, key, .. }) } = self.loops.pop()? else { return None };
        for Filled { mark, hidden } in std::iter::once(item).chain(key) {
            match hidden {
                Some(value) => self.run.locals.replace(mark, value),
                // It may have hidden a global variable, which only a template has a copy of.
                None if self.view.owner.is_none() => self.run.locals.hide(mark),
                None => {}
            }
        }
        progress.cursor.map(Cursor::release_without_collecting)
    }
}

impl Foreach {
    pub fn look_up<'s>(&self, rounds: &mut Rounds<'s>, no_php: NoPhp<'s>, locals: &'s Locals) {
        let find = |mark| locals.writable(no_php, mark);
        let (value, key) = (find(self.item.mark), self.key.as_ref().map(|key| find(key.mark)));
        *rounds = match &self.properties {
            None if key.is_none() => Rounds::Values(value),
            None => Rounds::Items(Items { value, keys: [key, None], counters: [None, None] }),
            Some(Properties { key: own_key, counters, total }) => {
                let counters = Counters::new(counters.map(|mark| mark.map(find)), *total);
                Rounds::Items(Items { value, keys: [key, own_key.map(find)], counters: [Some(counters), None] })
            }
        };
    }
}
