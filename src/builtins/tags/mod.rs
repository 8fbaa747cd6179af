//! The built-in function and block tags, a file for each family.

use crate::model::Template;
use crate::zend::{Arr, Result, Value};

/// A function tag, given its attributes. What it returns is printed.
pub type Function = fn(&Arr, &Template) -> Result<Value>;

/// A block tag, given its attributes and, at the closing tag, its content. What it returns is printed.
pub type Block = fn(&Arr, Option<&Value>, &Template) -> Result<Value>;

/// The dialect's function tag of this name.
pub fn find_function(_name: &[u8]) -> Option<Function> {
    None
}

/// The dialect's block tag of this name.
pub fn find_block(_name: &[u8]) -> Option<Block> {
    None
}
