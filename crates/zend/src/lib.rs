//! Safe access to PHP: values, calls, errors, output and files. It holds all of the extension's `unsafe` code, and a C
//! shim for macros and for what differs between PHP's versions. Start with [`Value`], and then [`Extension`].
//!
//! Three rules make the wrappers sound:
//!
//! - There is one thread. The shim refuses thread-safe builds, and a debug build checks each use of shared state.
//! - A [`Value`] owns a reference count. Whatever PHP could change or free is handed out as a copy, or is borrowed only
//!   while no PHP code runs: see [`without_php`], whose promise a debug build checks too.
//! - Values and classes do not outlive their request: statics hold them only through [`RequestLocal`] and
//!   [`RequestCell`].
#![allow(unsafe_code)]

mod array;
mod buffer;
mod bytes;
mod call;
mod class;
mod coerce;
mod constant_pool;
mod convert;
pub mod declared;
pub mod error;
pub mod fiber;
pub mod fs;
mod handle;
pub mod hooks;
mod in_place;
mod interrupt;
mod iterator;
mod key;
pub mod locale;
mod location;
mod lookup_cache;
mod memory;
mod module;
mod name;
pub mod native;
mod no_php;
mod object;
mod operators;
pub mod output;
mod raw;
pub mod request;
mod scan;
pub mod settings;
mod single_thread;
mod slots;
mod static_slot;
mod string;
pub mod system;
mod value;
mod writable;

pub use array::Arr;
pub use buffer::Buffer;
pub use call::{Callable, Method, call_function, closure, function_exists, include_once};
pub use class::Class;
pub use coerce::Scalar;
pub use constant_pool::ConstantPool;
pub use convert::{constant, constant_if_defined, define, is_trimmed, min_takes_first, superglobal};
pub use error::{Result, Thrown};
pub use interrupt::{Stop, cancellable, checkpoint, is_interrupted, poll_interrupt, shielded};
pub use iterator::Cursor;
pub use key::{AsKey, Key};
pub use location::{Location, located};
pub use lookup_cache::LookupCache;
pub use module::Extension;
#[doc(hidden)]
pub use module::entry;
pub use name::Name;
pub use native::{Arguments, Native};
pub use no_php::{NoPhp, assert_may_run_php, without_php};
pub use object::{InlineCache, Obj};
pub use operators::BinaryOp;
pub use request::{ProcessCell, RequestCell, RequestLocal};
pub use static_slot::StaticSlot;
pub use string::{StaticText, Str};
pub use value::{Kind, Reference, Value};
pub use writable::Writable;
