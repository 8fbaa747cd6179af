//! Smarty 2's `{foreach}`, which leaves its item and key assigned.

use zend::{Arr, BinaryOp, Cursor, Key, Result, Value, call_function, error, text};

use crate::model::smarty2::{Smarty2, element, update};

pub struct Foreach {
    /// `None` if there is nothing to loop over.
    cursor: Option<Cursor>,
    item: Key,
    key: Option<Key>,
    name: Option<Key>,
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
        Ok(Self { cursor: cursor.transpose()?, item: item.to_key()?, key, name })
    }

    pub fn is_shown(&self) -> bool {
        self.cursor.is_some()
    }

    pub fn advance(&mut self, smarty: &Smarty2) -> Result<bool> {
        let Some(cursor) = &mut self.cursor else { return Ok(false) };
        let Some((key, value)) = cursor.advance(self.key.is_some())? else { return Ok(false) };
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
