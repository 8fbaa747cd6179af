//! Assigning by reference. Natives take values, so the stubs wrap the reference in an array.

use zend::{Reference, Result, Str, Value};

use crate::model::{Data, Field, Variable};

fn unwrapped(wrapper: &Value) -> Reference {
    Reference::new(wrapper.as_arr().and_then(|wrapper| wrapper.peek_at(0)))
}

pub fn assign_by_ref(data: Data, name: Str, wrapped_reference: &Value, nocache: bool) -> Result<()> {
    if name.is_empty() {
        return Ok(());
    }
    data.set_variable(&name, Variable::new(unwrapped(wrapped_reference).into(), nocache)?);
    data.publish_if_scoped(&name)
}

pub fn append_by_ref(data: Data, name: Str, wrapped_reference: &Value, merges: bool) -> Result<()> {
    let given = unwrapped(wrapped_reference);
    if name.is_empty() || given.get().is_null() {
        return Ok(());
    }
    let variable = data.local_variable(&name).map_or_else(|| Variable::new(Value::NULL, false), Ok)?;
    let mut list = variable.value(false)?.to_arr()?;
    match given.get().into_arr().filter(|_| merges) {
        None => list.push(given)?,
        Some(entries) => {
            let mut linked = entries.clone();
            for (key, _) in entries.iter() {
                let element = Reference::new(entries.peek(&key));
                linked.insert(&key, &element);
                list.insert(key, element);
            }
            given.set(linked.into());
        }
    }
    variable.set_field(Field::Value, list)?;
    data.set_variable(&name, variable);
    data.publish_if_scoped(&name)
}
