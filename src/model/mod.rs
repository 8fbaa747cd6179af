//! Typed views of the PHP objects that hold the engine's state.
//!
//! Applications read, write and reference these properties at any time, so nothing is copied into Rust.

mod objects;
mod property;

pub use objects::{Compiled, Data, Smarty, Source, Template, TemplateBase, Variable};
pub use property::{ClassCache, Property, SlotCache};

use crate::dialect::dialect;
use crate::text;
use crate::zend::{self, Result, Str, Thrown};

/// Throws the dialect's general exception.
#[cold]
pub fn fail(message: impl AsRef<[u8]>) -> Thrown {
    zend::error::throw(dialect().classes.exception, message)
}

/// `Smarty::$_CHARSET`
pub fn charset() -> Result<Str> {
    Smarty::class()?.static_property(text!("_CHARSET"), false)?.to_str()
}
