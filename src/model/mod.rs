//! Typed views of the PHP objects that hold the engine's state.
//!
//! Applications read, write and reference these properties at any time, so nothing is copied into Rust. Start with
//! `objects.rs`; `property.rs` has the macros behind it.

pub mod caching;
pub mod folders;
pub mod functions;
pub mod memo;
mod objects;
mod overrides;
pub mod paths;
mod property;
mod scopes;
pub mod smarty2;
pub mod tables;
mod variable;
mod variable_pool;
mod variables;

pub use objects::{Data, Smarty, Template, TemplateBase};
pub use overrides::{STUB_FOLDER, is_stub, overrides};
pub use property::{ClassCache, Property, SlotCache, View};
pub(crate) use property::{object, properties};
pub use scopes::{NATIVES, scope, scope_number};
pub use variable::{Field, Variable};

use zend::{Class, Result, Str, Thrown, Value, text};

use crate::dialect::dialect;

/// Throws the dialect's general exception.
#[cold]
pub fn fail(message: impl AsRef<[u8]>) -> Thrown {
    let name = dialect().classes.exception;
    // An edited copy of upstream may have added a constructor to the class, which must then run.
    let has_constructor = |class: &Class| class.owner_of(text!("__construct")) == Some(*class);
    match zend::error::check().and_then(|()| Class::require(&Str::new(name))).ok().filter(has_constructor) {
        Some(class) => class.construct(&[message.as_ref().into()]).map_or(Thrown, zend::error::throw_object),
        None => zend::error::throw(name, message),
    }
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

/// The names in a compiler's `_tag_stack`, whose entries are lists that start with them.
pub fn names_on_stack(stack: Property) -> Vec<Vec<u8>> {
    stack.array().values().filter_map(|entry| Some(entry.as_arr()?.get(0)?.as_str()?.to_vec())).collect()
}
