//! Assigning and appending to `_tpl_vars`.

use zend::{Arr, Key, Reference, Result, Value};

use crate::model::smarty2::{Smarty2, is_blank, unquoted, unwrapped};

impl Smarty2 {
    /// Adds to the array in a variable, which any other value is cast to. An entry without a key goes at the end.
    fn extend(&self, name: &Key, entries: impl IntoIterator<Item = (Option<Key>, Value)>) -> Result<()> {
        if is_blank(name) {
            return Ok(());
        }
        let mut list = crate::model::tables::element(&self.variables().get(), name).unwrap_or_default().to_arr()?;
        // With no other holder the array grows in place.
        self.set_variable(name, Value::NULL);
        let outcome = entries.into_iter().try_for_each(|(key, value)| match key {
            Some(key) => {
                list.assign(key, value);
                Ok(())
            }
            None => list.push(value),
        });
        self.set_variable(name, list.into());
        outcome
    }
}

pub fn assign_all(smarty: Smarty2, values: Arr) -> Result<()> {
    values.iter().for_each(|(name, value)| smarty.set_variable(&name, value));
    Ok(())
}

pub fn append(smarty: Smarty2, name: &Value, value: &Value, merges: bool) -> Result<()> {
    let add = |name: Key, value: Value| match value.as_arr().filter(|_| merges) {
        Some(entries) => smarty.extend(&name, entries.iter().map(|(key, value)| (Some(key), value))),
        None => smarty.extend(&name, [(None, value)]),
    };
    match name.as_arr() {
        Some(values) => values.iter().try_for_each(|(name, value)| add(name, value)),
        None if name.is_null() || value.is_null() => Ok(()),
        None => add(name.to_key()?, value.clone()),
    }
}

pub fn append_by_ref(smarty: Smarty2, name: Key, wrapped_reference: &Value, merges: bool) -> Result<()> {
    let given = unwrapped(wrapped_reference);
    match given.get().into_arr().filter(|_| merges) {
        None if given.get().is_null() => Ok(()),
        None => smarty.extend(&name, [(None, given.into())]),
        Some(entries) => {
            let linked: Arr = entries.iter().map(|(key, _)| (key.clone(), Reference::new(entries.peek(key)))).collect();
            given.set(linked.clone().into());
            smarty.extend(&name, linked.iter().map(|(key, _)| (Some(key.clone()), linked.peek(key).into())))
        }
    }
}

pub fn dequote(value: &Value) -> Result<Value> {
    if value.as_str().is_some() { unquoted(value).map(Value::from) } else { Ok(value.clone()) }
}
