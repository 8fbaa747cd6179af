//! Assigning and appending to `_tpl_vars`.

use super::engine::{Engine, unwrapped};
use crate::text;
use crate::zend::{Arguments, Arr, Key, Reference, Result, Str, Value};

impl Engine {
    /// Assigns as a tag does: through the method, if a subclass has its own.
    pub fn assign(&self, name: &Str, value: Value) -> Result<()> {
        if self.overrides(text!("assign"))? {
            return self.call("assign", &[name.into(), value]).map(drop);
        }
        self.set_variable(&Value::from(name).to_key()?, value);
        Ok(())
    }

    pub fn set_variable(&self, name: &Key, value: Value) {
        if is_blank(name) {
            return;
        }
        let bound = self.variables().array().peek(name).and_then(Value::as_reference).cloned();
        match bound {
            Some(reference) => reference.set(value),
            None => drop(self.variables().update(|variables| variables.insert(name, value))),
        }
    }

    /// Adds to the array in a variable, which any other value is cast to. An entry without a key goes at the end.
    fn extend(&self, name: &Key, entries: impl IntoIterator<Item = (Option<Key>, Value)>) -> Result<()> {
        if is_blank(name) {
            return Ok(());
        }
        let mut list = self.variables().array().get(name).unwrap_or_default().to_arr()?;
        // With no other holder the array grows in place.
        self.set_variable(name, Value::NULL);
        let outcome = entries.into_iter().try_for_each(|(key, value)| match key {
            Some(key) => {
                list.insert(key, value);
                Ok(())
            }
            None => list.push(value),
        });
        self.set_variable(name, list.into());
        outcome
    }
}

fn is_blank(name: &Key) -> bool {
    matches!(name, Key::Str(name) if name.is_empty())
}

/// `assign_all($smarty, $values)`
pub fn assign_all(arguments: Arguments) -> Result<()> {
    let engine = Engine::require(&arguments[0])?;
    arguments[1].to_arr()?.iter().for_each(|(name, value)| engine.set_variable(&name, value));
    Ok(())
}

/// `append($smarty, $name, $value, $merge)`
pub fn append(arguments: Arguments) -> Result<()> {
    let engine = Engine::require(&arguments[0])?;
    let add = |name: Key, value: Value| match value.as_arr().filter(|_| arguments[3].is_true()) {
        Some(entries) => engine.extend(&name, entries.iter().map(|(key, value)| (Some(key), value))),
        None => engine.extend(&name, [(None, value)]),
    };
    match arguments[1].as_arr() {
        Some(values) => values.iter().try_for_each(|(name, value)| add(name, value)),
        None if arguments[2].is_null() => Ok(()),
        None => add(arguments[1].to_key()?, arguments[2].clone()),
    }
}

/// `append_by_ref($smarty, $name, [&$value], $merge)`
pub fn append_by_ref(arguments: Arguments) -> Result<()> {
    let (engine, name, given) = (Engine::require(&arguments[0])?, arguments[1].to_key()?, unwrapped(&arguments[2]));
    match given.get().into_arr().filter(|_| arguments[3].is_true()) {
        None if given.get().is_null() => Ok(()),
        None => engine.extend(&name, [(None, given.into())]),
        Some(entries) => {
            let linked: Arr = entries.iter().map(|(key, _)| (key.clone(), Reference::new(entries.peek(key)))).collect();
            given.set(linked.clone().into());
            engine.extend(&name, linked.iter().map(|(key, _)| (Some(key.clone()), linked.peek(key).into())))
        }
    }
}
