//! Smarty 2's `{foreach}`, which leaves its item and key assigned.

use smarty_compiler::bytecode::LoopProperties;
use zend::{Arr, BinaryOp, Cursor, Key, NoPhp, Result, Value, call_function, error, text};

use super::destination;
use crate::model::smarty2::{Smarty2, element};
use crate::vm::loops::{Counters, Item, Items, Loop, LoopCache, LoopKind, Progress};

pub struct Foreach {
    item: Key,
    key: Option<Key>,
    name: Option<Key>,
}

impl Foreach {
    pub fn begin(smarty: &Smarty2, from: &Value, item: &Value, key: &Value, name: Option<&Value>) -> Result<Loop> {
        let object = from.as_obj().filter(|object| !object.is_a(text!("stdClass")));
        let (array, total) = match object {
            Some(_) => (Arr::new(), call_function("count", std::slice::from_ref(from))?.to_int()?),
            None => from.to_arr().map(|array| (array.clone(), array.len() as i64))?,
        };
        let name = name.map(Value::to_key).transpose()?;
        if let Some(name) = &name {
            let record = Arr::from_iter([(text!("total"), total), (text!("iteration"), 0)]);
            smarty.loops().assign(name, record);
        }
        let cursor = (total != 0).then(|| object.map_or(Ok(Cursor::over_array(array)), Cursor::over_object));
        let key = (!key.is_null()).then(|| key.to_key()).transpose()?;
        let progress = Progress { cursor: cursor.transpose()?, has_looped: total != 0, ..Progress::default() };
        Ok(Loop { progress, kind: LoopKind::Smarty2Foreach(Self { item: item.to_key()?, key, name }) })
    }

    pub fn cache<'s>(&self, no_php: &NoPhp<'s>, smarty: &Smarty2) -> Option<LoopCache<'s>> {
        let value = destination(no_php, smarty.variables(), &self.item)?;
        let key = match &self.key {
            Some(key) => {
                Some(destination(no_php, smarty.variables(), key)?.if_scalar(no_php).filter(|key| *key != value)?)
            }
            None => None,
        };
        let on_record = match &self.name {
            Some(name) => {
                let record = destination(no_php, smarty.loops(), name)?;
                let wanted = LoopProperties { iteration: true, ..Default::default() };
                Some((record, Counters::of_record(record.get(no_php)?.as_arr()?, &wanted)?))
            }
            None => None,
        };
        Some(Items { item: Item { value, key: None, counters: None }, clone: None, key, record: on_record }.into())
    }

    pub fn advance(&self, progress: &mut Progress, smarty: &Smarty2) -> Result<bool> {
        let Some(cursor) = &mut progress.cursor else { return Ok(false) };
        let Some((key, value)) = cursor.advance(self.key.is_some())? else { return Ok(false) };
        progress.element = value.identity();
        smarty.set_variable(&self.item, value);
        if let Some(name) = &self.key {
            smarty.set_variable(name, key);
        }
        error::check()?;
        // The count is read back, because a loop of the same name in the body shares it.
        if let Some(name) = &self.name {
            let so_far = element(&smarty.loops().get(), name).and_then(|record| element(&record, text!("iteration")));
            let iteration = so_far.unwrap_or_default().binary(BinaryOp::Add, &1.into())?;
            smarty.loops().update(|loops| loops.update(name, |record| record.assign(text!("iteration"), iteration)));
        }
        Ok(true)
    }
}
