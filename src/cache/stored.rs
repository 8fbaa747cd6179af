//! Values that a page keeps for its nocache parts.

use smarty_compiler::bytecode::Constant;
use smarty_compiler::{PagePart, Stored};
use zend::{Arr, Result, Str, Value, ValueKind, call_function, text};

use crate::model::{self, Template};
use crate::resource::WithSource;

/// Deeper arrays, and those that contain themselves, are left to `serialize()`.
const DEPTH: usize = 16;

pub fn value(value: &Value) -> Result<Stored> {
    Ok(match as_constant(value) {
        Some(constant) => Stored::Constant(constant),
        None => Stored::Serialised(call_function("serialize", std::slice::from_ref(value))?.to_str()?.to_vec()),
    })
}

pub fn entries(array: &Arr) -> Result<Vec<(Vec<u8>, Stored)>> {
    array.iter().map(|(name, element)| Ok((Value::from(name).to_str()?.to_vec(), value(&element)?))).collect()
}

/// `None` for a value with an object or a resource in it, or that is nested too deeply.
pub fn as_constant(value: &Value) -> Option<Constant> {
    constant(value, DEPTH)
}

fn constant(value: &Value, depth: usize) -> Option<Constant> {
    zend::checkpoint();
    Some(match value.kind() {
        ValueKind::Null => Constant::Null,
        ValueKind::Bool(flag) => Constant::Bool(flag),
        ValueKind::Int(number) => Constant::Int(number),
        ValueKind::Float(number) => Constant::Float(number),
        ValueKind::Str(text) => Constant::Text(text.bytes().into()),
        ValueKind::Arr(array) => {
            let depth = depth.checked_sub(1)?;
            let entry = |(key, element)| Some((constant(&Value::from(key), 0)?, constant(&element, depth)?));
            Constant::Array(array.iter().map(entry).collect::<Option<_>>()?)
        }
        _ => return None,
    })
}

/// The class of the first object in a value that has not declared, with `__set_state()`, that it can be kept.
fn unexportable_class(value: &Value) -> Option<Str> {
    fn search(value: &Value, depth: usize) -> Option<Str> {
        zend::checkpoint();
        match value.kind() {
            ValueKind::Obj(object) if !object.is_a(text!("stdClass")) && !object.is_a(text!("UnitEnum")) => {
                object.class().owner_of(text!("__set_state")).is_none().then(|| object.class().name())
            }
            ValueKind::Arr(array) if depth > 0 => array.values().find_map(|element| search(&element, depth - 1)),
            _ => None,
        }
    }
    search(value, DEPTH / 2)
}

/// `{make_nocache}`
pub fn variable(template: &Template, name: &Str) -> Result<Option<PagePart<'static>>> {
    let Some(variable) = template.local_variable(name) else { return Ok(None) };
    let value = variable.value(false)?;
    if let Some(class) = unexportable_class(&value) {
        let (source, class) = (template.source()?.name().to_str()?, class.to_string());
        return Err(model::fail(format!(
            "{{make_nocache ${name}}} in template '{source}': variable does contain object '{}' not implementing \
             method '__set_state'",
            class.rsplit('\\').next().unwrap_or_default()
        )));
    }
    let all = variable.as_value().to_arr()?;
    let mut properties: Arr = all.iter().filter(|(_, property)| !property.is_null()).collect();
    properties.remove("value");
    properties.remove("nocache");
    let (value, properties) = (self::value(&value)?, entries(&properties)?);
    Ok(Some(PagePart::Variable { name: name.to_vec(), value, properties }))
}
