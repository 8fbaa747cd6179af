//! Runs bytecode on PHP's own values.
//!
//! An `{include}`, `{block}` or `{function}` is a frame on the [machine](machine::Machine)'s own stack, so templates
//! nest without using up the C stack. Only a plugin that renders starts another machine.
//!
//! Start with `machine.rs`, and then `interpreter.rs`. What the VM needs of the layers above, it asks a [`Host`].

mod arguments;
mod assignments;
mod callees;
mod calls;
mod code;
mod emitted;
mod footprint;
mod frame;
mod host;
mod inheritance;
mod interpreter;
mod lazy;
mod loops;
mod machine;
mod operators;
mod paths;
mod places;
mod printing;
mod shortcuts;
mod smarty2;
mod special;
pub mod store;
mod subtemplates;
mod tag_stack;

pub use callees::NATIVES;
pub use code::{Code, constant_value};
pub use host::{Deferral, Host, IncludeRequest, NamedValues, damaged};
pub use machine::{call_function, run, run_page};

use code::{RequestProgram, ResolvedCallee};
