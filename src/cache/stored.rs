//! Values that a page keeps for its nocache parts.

use smarty_compiler::Stored;
use smarty_compiler::bytecode::Constant;

use crate::text;
use crate::zend::{Arr, Kind, Result, Str, Value, call_function};

/// Deeper arrays, and those that contain themselves, are left to `serialize()`.
const DEPTH: usize = 16;

pub fn value(value: &Value) -> Result<Stored> {
    Ok(match constant(value, DEPTH) {
        Some(constant) => Stored::Constant(constant),
        None => Stored::Serialised(call_function("serialize", std::slice::from_ref(value))?.to_str()?.to_vec()),
    })
}

pub fn entries(array: &Arr) -> Result<Vec<(Vec<u8>, Stored)>> {
    array.iter().map(|(name, element)| Ok((Value::from(name).to_str()?.to_vec(), value(&element)?))).collect()
}

fn constant(value: &Value, depth: usize) -> Option<Constant> {
    crate::zend::checkpoint();
    Some(match value.kind() {
        Kind::Null => Constant::Null,
        Kind::Bool(flag) => Constant::Bool(flag),
        Kind::Int(number) => Constant::Int(number),
        Kind::Float(number) => Constant::Float(number),
        Kind::Str(text) => Constant::Text(text.bytes().into()),
        Kind::Arr(array) => {
            let depth = depth.checked_sub(1)?;
            let entry = |(key, element)| Some((constant(&Value::from(key), 0)?, constant(&element, depth)?));
            Constant::Array(array.iter().map(entry).collect::<Option<_>>()?)
        }
        _ => return None,
    })
}

/// The class of the first object in a value that has not declared, with `__set_state()`, that it can be kept.
pub fn unexportable_class(value: &Value) -> Option<Str> {
    fn search(value: &Value, depth: usize) -> Option<Str> {
        crate::zend::checkpoint();
        match value.kind() {
            Kind::Obj(object) if !object.is_a(text!("stdClass")) && !object.is_a(text!("UnitEnum")) => {
                object.class().owner_of(text!("__set_state")).is_none().then(|| object.class().name())
            }
            Kind::Arr(array) if depth > 0 => array.values().find_map(|element| search(&element, depth - 1)),
            _ => None,
        }
    }
    search(value, DEPTH / 2)
}
