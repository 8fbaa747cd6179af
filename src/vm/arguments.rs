//! Evaluating the arguments of a call.

use smallvec::SmallVec;
use smarty_compiler::bytecode::{Argument, Operand};
use zend::{Callable, Reference, Result, Value};

use super::interpreter::Running;

pub type Values = SmallVec<[Value; 4]>;

impl Running<'_> {
    #[inline]
    pub fn values(&self, arguments: &[Argument]) -> Result<Values> {
        let mut values = Values::new();
        for argument in arguments {
            values.push(self.read(argument.value)?);
        }
        Ok(values)
    }

    /// Passes a variable by reference where the callee takes one.
    #[inline]
    pub fn values_or_references(
        &self,
        arguments: &[Argument],
        takes_reference: impl Fn(usize) -> bool,
    ) -> Result<Values> {
        let mut values = Values::new();
        for (position, argument) in arguments.iter().enumerate() {
            values.push(match argument.place {
                _ if !takes_reference(position) => self.read(argument.value)?,
                Some(place) => {
                    // A copy that was read ahead of the call is not needed after all.
                    if let Operand::Take(register) = argument.value {
                        self.set(register, Value::NULL);
                    }
                    self.reference_to(place)?
                }
                None => self.temporary_reference(argument.value)?,
            });
        }
        Ok(values)
    }

    #[cold]
    fn temporary_reference(&self, operand: Operand) -> Result<Value> {
        let value = self.read(operand)?;
        zend::error::raise(zend::error::Level::Notice, "Only variables should be passed by reference")?;
        Ok(Reference::new(value).into())
    }
}

/// Calls with copies where the callee takes references, which PHP would otherwise warn of.
#[inline(always)]
pub fn call_giving<const COUNT: usize>(callable: &Callable, arguments: [Value; COUNT]) -> Result<Value> {
    callable.try_giving(arguments).unwrap_or_else(|mut arguments| call_with_copies(callable, &mut arguments))
}

/// [`call_giving`], for any number of arguments.
#[inline(never)]
pub fn call_with_copies(callable: &Callable, arguments: &mut [Value]) -> Result<Value> {
    let may_bind = if callable.takes_references() { arguments.len() } else { 0 };
    for (position, argument) in arguments[..may_bind].iter_mut().enumerate() {
        if callable.takes_reference(position) {
            *argument = Reference::new(std::mem::take(argument)).into();
        }
    }
    callable.call(arguments)
}
