//! The checks that PHP makes on the arguments of upstream's plugin functions, with the same messages.

use std::ops::RangeInclusive;

use zend::{Arguments, Class, Result, Scalar, Thrown, Value, error, text};

use crate::dialect::dialect;
use crate::model;

/// Fails unless the arguments fill the modifier's required parameters. Surplus ones are ignored, as in PHP.
#[inline]
pub fn require(arguments: Arguments, modifier: &str, count: RangeInclusive<usize>) -> Result<()> {
    if arguments.0.len() >= *count.start() { Ok(()) } else { too_few(arguments.0.len(), modifier, count) }
}

#[cold]
fn too_few(passed: usize, modifier: &str, count: RangeInclusive<usize>) -> Result<()> {
    if dialect().modifiers.reports_argument_counts {
        return Err(model::fail(format!("Invalid number of arguments to modifier {modifier}")));
    }
    let (function, place, required) = (function(modifier), place()?, count.start());
    let bound = if required == count.end() { "exactly" } else { "at least" };
    let message =
        format!("Too few arguments to function {function}, {passed} passed in {place} and {bound} {required} expected");
    Err(error::throw("ArgumentCountError", message))
}

/// A parameter with a scalar type.
pub struct Typed {
    pub position: usize,
    pub name: &'static str,
    pub scalar: Scalar,
    pub is_nullable: bool,
}

impl Typed {
    /// The argument, converted; `None` if it was not passed.
    #[inline]
    pub fn read(&self, argument: Option<&Value>, modifier: &str) -> Result<Option<Value>> {
        match argument {
            None => Ok(None),
            Some(given) if given.is_null() && self.is_nullable => Ok(Some(Value::NULL)),
            Some(given) => given.coerced(self.scalar)?.map(Some).ok_or_else(|| self.refuse(given, modifier)),
        }
    }

    #[cold]
    fn refuse(&self, given: &Value, modifier: &str) -> Thrown {
        let Ok(place) = place() else { return Thrown };
        let (function, number, name) = (function(modifier), self.position + 1, self.name);
        let mark = if self.is_nullable { "?" } else { "" };
        let wanted = match self.scalar {
            Scalar::Int => "int",
            Scalar::Float => "float",
            Scalar::String => "string",
        };
        let given = given.as_obj().map_or_else(|| given.type_name(), |object| object.class().name().to_string());
        let complaint = format!("must be of type {mark}{wanted}, {given} given, called in {place}");
        error::throw("TypeError", format!("{function}: Argument #{number} (${name}) {complaint}"))
    }
}

fn function(modifier: &str) -> String {
    format!("{}smarty_modifier_{modifier}()", dialect().modifiers.owner)
}

/// The template and line that are running, which any new exception knows.
fn place() -> Result<String> {
    let probe = Class::require(text!("Error"))?.instantiate()?;
    Ok(format!("{} on line {}", probe.call("getFile", &[])?.to_str()?, probe.call("getLine", &[])?.to_int()?))
}

/// How far a modifier has descended into an argument. An array can contain itself, and the stack is finite.
#[derive(Clone, Copy)]
pub struct Depth(u32);

impl Depth {
    pub const TOP: Self = Self(0);
    const LIMIT: u32 = 128;

    pub fn deeper(self) -> Result<Self> {
        if self.0 == Self::LIMIT {
            return Err(error::throw(
                "Error",
                format!("A modifier's argument is nested more than {} deep", Self::LIMIT),
            ));
        }
        Ok(Self(self.0 + 1))
    }
}
