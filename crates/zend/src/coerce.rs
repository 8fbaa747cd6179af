//! The conversions that PHP applies to an argument for a typed parameter.

use super::no_php::running_php;
use super::raw::{self, Zval};
use super::{Result, Value};

running_php! {
    fn sn_coerce(value: *mut Value, wanted: u32, result: *mut Zval);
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
        if copy.is_null() {
            return Ok(None);
        }
        // SAFETY: the copy is ours to convert, and PHP writes the result or leaves it undefined.
        Self::maybe_produced_by(|result| unsafe { sn_coerce(&raw mut copy, wanted as u32, result) })
    }
}
