//! Typed views of the PHP objects that hold the engine's state.
//!
//! Applications read, write and reference these properties at any time, so nothing is copied into Rust. Start with
//! `objects.rs`; `property.rs` has the macros behind it.

pub mod caching;
pub mod folders;
pub mod functions;
mod objects;
pub mod paths;
mod property;
mod scopes;
pub mod smarty2;
mod variable_pool;
mod variables;

pub use objects::{Data, Smarty, Template, TemplateBase, Variable};
pub use property::{ClassCache, Property, SlotCache, View};
pub(crate) use property::{object, properties};
pub use scopes::{NATIVES, scope, scope_number};

use zend::{Class, Obj, Result, Str, Thrown, Value, text};

use crate::dialect::dialect;

/// Throws the dialect's general exception.
#[cold]
pub fn fail(message: impl AsRef<[u8]>) -> Thrown {
    zend::error::throw(dialect().classes.exception, message)
}

/// Throws for a value that is no instance of a stub class.
#[cold]
#[inline(never)]
pub fn mismatch(class: Result<Class>, value: &Value) -> Thrown {
    let message = |class: Class| format!("Expected {}, {} given", class.name(), value.type_name());
    class.map_or(Thrown, |class| zend::error::throw("TypeError", message(class)))
}

/// `Smarty::$_CHARSET`
pub fn charset() -> Result<Str> {
    Smarty::class()?.static_property(text!("_CHARSET"), false)?.to_str()
}

/// Whether the application's subclass of a stub has its own version of a method, named in lower case.
#[inline(always)]
pub fn overrides(object: &Obj, stub: Class, method: &Str) -> bool {
    object.class() != stub && object.class().owner_of(method).is_some_and(|owner| !stub.is_a(owner) && owner.is_a(stub))
}
