//! Assigning and appending to `_tpl_vars`.

use zend::{Arguments, Arr, Key, Reference, Result, Value};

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

/// `assign_all($smarty, $values)`
pub fn assign_all(arguments: Arguments) -> Result<()> {
    let smarty = Smarty2::require(&arguments[0])?;
    arguments[1].to_arr()?.iter().for_each(|(name, value)| smarty.set_variable(&name, value));
    Ok(())
}

/// `append($smarty, $name, $value, $merge)`
pub fn append(arguments: Arguments) -> Result<()> {
    let smarty = Smarty2::require(&arguments[0])?;
    let add = |name: Key, value: Value| match value.as_arr().filter(|_| arguments[3].is_true()) {
        Some(entries) => smarty.extend(&name, entries.iter().map(|(key, value)| (Some(key), value))),
        None => smarty.extend(&name, [(None, value)]),
    };
    match arguments[1].as_arr() {
        Some(values) => values.iter().try_for_each(|(name, value)| add(name, value)),
        None if arguments[1].is_null() || arguments[2].is_null() => Ok(()),
        None => add(arguments[1].to_key()?, arguments[2].clone()),
    }
}

/// `append_by_ref($smarty, $name, [&$value], $merge)`
pub fn append_by_ref(arguments: Arguments) -> Result<()> {
    let (smarty, name, given) = (Smarty2::require(&arguments[0])?, arguments[1].to_key()?, unwrapped(&arguments[2]));
    match given.get().into_arr().filter(|_| arguments[3].is_true()) {
        None if given.get().is_null() => Ok(()),
        None => smarty.extend(&name, [(None, given.into())]),
        Some(entries) => {
            let linked: Arr = entries.iter().map(|(key, _)| (key.clone(), Reference::new(entries.peek(key)))).collect();
            given.set(linked.clone().into());
            smarty.extend(&name, linked.iter().map(|(key, _)| (Some(key.clone()), linked.peek(key).into())))
        }
    }
}

/// `dequote($value)`
pub fn dequote(arguments: Arguments) -> Result<Value> {
    if arguments[0].as_str().is_some() { unquoted(&arguments[0]).map(Value::from) } else { Ok(arguments[0].clone()) }
}
