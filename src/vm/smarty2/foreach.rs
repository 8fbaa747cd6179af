//! Smarty 2's `{foreach}`, which leaves its item and key assigned.

use zend::{Arr, BinaryOp, Cursor, Key, NoPhp, Result, Str, Value, call_function, error, text};

use super::{as_name, plain_record};
use crate::model::smarty2::{Smarty2, element, update};

pub struct Foreach {
    /// `None` if there is nothing to loop over.
    cursor: Option<Cursor>,
    item: Key,
    key: Option<Key>,
    name: Option<Key>,
    /// The [identity](Value::identity) of the element that the item was given.
    element: usize,
}

impl Foreach {
    pub fn begin(smarty: &Smarty2, from: &Value, item: &Value, key: &Value, name: Option<&Value>) -> Result<Self> {
        let object = from.as_obj().filter(|object| !object.is_a(text!("stdClass")));
        let (array, total) = match object {
            Some(_) => (Arr::new(), call_function("count", std::slice::from_ref(from))?.to_int()?),
            None => from.to_arr().map(|array| (array.clone(), array.len() as i64))?,
        };
        let name = name.map(Value::to_key).transpose()?;
        if let Some(name) = &name {
            let record = Arr::from_iter([(text!("total"), total), (text!("iteration"), 0)]);
            smarty.loops().update(|loops| loops.insert(name, record));
        }
        let cursor = (total != 0).then(|| object.map_or(Ok(Cursor::over_array(array)), Cursor::over_object));
        let key = (!key.is_null()).then(|| key.to_key()).transpose()?;
        Ok(Self { cursor: cursor.transpose()?, item: item.to_key()?, key, name, element: 0 })
    }

    pub fn is_shown(&self) -> bool {
        self.cursor.is_some()
    }

    pub fn advance_in_place(&mut self, no_php: NoPhp, smarty: &Smarty2) -> Option<bool> {
        let (cursor, item) = (self.cursor.as_mut().filter(|cursor| cursor.is_over_array())?, as_name(&self.item)?);
        let old = smarty.variable_in_place(no_php, item)?;
        if !old.is_scalar() && (old.identity() != self.element || old.holders() == 1 || old.as_reference().is_some()) {
            return None;
        }
        let is_plain =
            |name: &&Str| *name != item && smarty.variable_in_place(no_php, name).is_some_and(Value::is_scalar);
        let key_name = self.key.as_ref().map_or(Some(None), |key| as_name(key).filter(is_plain).map(Some))?;
        let count = match &self.name {
            Some(name) => {
                let record = plain_record(no_php, smarty, smarty.loops(), as_name(name)?)?;
                Some((as_name(name)?, record.peek_named(text!("iteration"))?.as_int()?.checked_add(1)?))
            }
            None => None,
        };
        let Some((key, value)) = cursor.advance_in_array() else { return Some(false) };
        self.element = value.identity();
        smarty.replace_in_place(no_php, item, value).into_iter().for_each(Value::release_without_collecting);
        if let Some(name) = key_name {
            smarty.replace_in_place(no_php, name, key);
        }
        if let Some((name, iteration)) = count {
            let count = |record: &mut Arr| record.insert_inline(text!("iteration"), iteration);
            no_php.change_array(smarty, smarty.loops().slot, |loops| loops.change_nested(name, count));
        }
        Some(true)
    }

    pub fn advance(&mut self, smarty: &Smarty2) -> Result<bool> {
        let Some(cursor) = &mut self.cursor else { return Ok(false) };
        let Some((key, value)) = cursor.advance(self.key.is_some())? else { return Ok(false) };
        self.element = value.identity();
        smarty.set_variable(&self.item, value);
        if let Some(name) = &self.key {
            smarty.set_variable(name, key);
        }
        error::check()?;
        // The count is read back, because a loop of the same name in the body shares it.
        if let Some(name) = &self.name {
            let so_far = element(&smarty.loops().get(), name).and_then(|record| element(&record, text!("iteration")));
            let iteration = so_far.unwrap_or_default().binary(BinaryOp::Add, &1.into())?;
            smarty.loops().update(|loops| update(loops, name, |record| record.insert(text!("iteration"), iteration)));
        }
        Ok(true)
    }
}
