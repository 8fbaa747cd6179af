//! The conversions that PHP applies to an argument for a typed parameter.

use super::{Result, Value, error, raw};

unsafe extern "C" {
    fn zend_verify_weak_scalar_type_hint(types: u32, value: *mut Value) -> bool;
}

/// The type of a parameter.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Scalar {
    Int = raw::INT,
    Float = raw::FLOAT,
    String = raw::STRING,
}

impl Value {
    /// The value as a parameter of this type receives it without `strict_types`; `None` if it is refused.
    #[inline]
    pub fn coerced(&self, wanted: Scalar) -> Result<Option<Self>> {
        let mut copy = self.dereferenced();
        if copy.tag() == wanted as u32 {
            return Ok(Some(copy));
        }
        // SAFETY: the copy is ours to convert, and is not null, which PHP expects its caller to have handled.
        let accepted =
            !copy.is_null() && unsafe { zend_verify_weak_scalar_type_hint(1 << wanted as u32, &raw mut copy) };
        error::check().map(|()| accepted.then_some(copy))
    }
}
