//! Safe access to PHP: values, calls, errors, output and files. It holds all of the extension's `unsafe` code, and a C
//! shim for macros and for what differs between PHP's versions. Start with [`Value`], and then [`Extension`].
//!
//! Safe code cannot misuse it, for these reasons:
//!
//! - A [`Value`] owns a reference count. Whatever PHP could change or free is handed out as a copy, or is borrowed from a
//!   [`NoPhp`]. The compiler keeps such a borrow from overlapping a write, and [`without_php`] keeps PHP from running.
//! - A write to a property respects its type: see [`Slot`].
//! - Values and classes do not outlive their request. Statics hold them only through [`RequestLocal`] and [`RequestCell`],
//!   and the other statics take only what [may last](lasting).
//! - There is one thread. The shim refuses thread-safe builds, and the extension promises to start none: see
//!   [`export_module!`].
//!
//! `tests/compile_fail` has the misuses that the compiler refuses. A fatal error jumps over Rust's frames, and leaks what
//! they own: see [`located`].
#![allow(unsafe_code)]

mod array;
mod array_layout;
mod buffer;
mod bytes;
mod call;
mod class;
mod coerce;
mod convert;
pub mod declared;
pub mod error;
pub mod fiber;
pub mod fs;
mod handle;
pub mod hooks;
pub mod input;
mod interrupt;
mod iterator;
mod key;
pub mod lasting;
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
mod place;
mod raw;
pub mod request;
mod scan;
pub mod server;
pub mod settings;
mod single_thread;
mod slots;
mod static_slot;
mod string;
pub mod system;
mod value;

pub use array::Arr;
pub use array_layout::Position;
pub use buffer::Buffer;
pub use call::{Callable, KnownMethod, Method, call_function, closure, function_exists, include_once};
pub use class::Class;
pub use coerce::Scalar;
pub use convert::{constant, constant_if_defined, define, is_trimmed, min_takes_first, superglobal};
pub use error::{Result, Thrown};
pub use interrupt::{Stop, cancellable, checkpoint, is_interrupted, poll_interrupt, shielded};
pub use iterator::Cursor;
pub use key::{AsKey, Key};
pub use lasting::{Lasting, LastingRc};
pub use location::{Location, located};
pub use lookup_cache::LookupCache;
pub use memory::measure_growth;
pub use module::Extension;
#[doc(hidden)]
pub use module::entry;
pub use name::Name;
pub use native::{Arguments, Native, Optional, Parameter, Passed};
pub use no_php::{NoPhp, may_run_php, without_php};
pub use object::{InlineCache, Obj};
pub use operators::BinaryOp;
pub use place::{Place, ValueCell, Writable};
pub use request::{ProcessCell, RequestCell, RequestLocal};
pub use slots::Slot;
pub use static_slot::StaticSlot;
pub use string::{StaticText, Str};
pub use value::{Reference, Value, ValueKind};
