//! The built-in modifiers, a file for each family.

use crate::zend::{Arguments, Result, Value};

/// A modifier. Its first argument is the value that it is applied to.
pub type Modifier = fn(Arguments) -> Result<Value>;

/// The dialect's modifier of this name.
pub fn find(_name: &[u8]) -> Option<Modifier> {
    None
}
