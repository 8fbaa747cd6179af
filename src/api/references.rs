//! Assigning by reference. Natives take values, so the stubs wrap the reference in an array.

use zend::{Arguments, Reference, Result, Value};

use crate::model::{Data, Field, Variable};

fn unwrapped(wrapper: &Value) -> Reference {
    Reference::new(wrapper.as_arr().and_then(|wrapper| wrapper.peek_at(0)))
}

/// `assign_by_ref($data, $name, [&$value], $nocache)`
pub fn assign_by_ref(arguments: Arguments) -> Result<()> {
    let (data, name) = (Data::require(&arguments[0])?, arguments[1].to_str()?);
    if name.is_empty() {
        return Ok(());
    }
    data.set_variable(&name, Variable::new(unwrapped(&arguments[2]).into(), arguments[3].is_true())?);
    data.publish_if_scoped(&name)
}

/// `append_by_ref($data, $name, [&$value], $merge)`
pub fn append_by_ref(arguments: Arguments) -> Result<()> {
    let (data, name, given) = (Data::require(&arguments[0])?, arguments[1].to_str()?, unwrapped(&arguments[2]));
    if name.is_empty() || given.get().is_null() {
        return Ok(());
    }
    let variable = data.local_variable(&name).map_or_else(|| Variable::new(Value::NULL, false), Ok)?;
    let mut list = variable.value(false)?.to_arr()?;
    match given.get().into_arr().filter(|_| arguments[3].is_true()) {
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
