//! The built-in modifiers, a file for each family.

mod characters;
mod parameters;
mod replace;
mod wrap;

pub use replace::{mb_str_replace, mb_str_replace_counting};
pub use wrap::mb_wordwrap;

use crate::zend::{Arguments, Result, Value};

/// A modifier. Its first argument is the value that it is applied to.
pub type Modifier = fn(Arguments) -> Result<Value>;

/// The dialect's modifier of this name.
pub fn find(_name: &[u8]) -> Option<Modifier> {
    None
}
pub fn find_internal(_name: &[u8]) -> Option<Modifier> {
    None
}
pub fn find_variable_filter(_name: &[u8]) -> Option<Modifier> {
    None
}
