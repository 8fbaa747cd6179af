//! Runs bytecode on PHP's own values.
//!
//! An `{include}`, `{block}` or `{function}` is a frame on the [machine](machine::Machine)'s own stack, so
//! templates nest without using up the C stack. Only a plugin that renders starts another machine.

mod actions;
mod arguments;
mod assignments;
mod callees;
mod calls;
mod classic;
mod counters;
mod foreach;
mod frame;
mod inheritance;
mod interpreter;
mod machine;
mod paths;
mod places;
mod readers;
mod routes;
mod section;
mod shortcuts;
mod special;
mod subtemplates;

pub use callees::NATIVES;
pub use machine::{run, run_page};
pub use routes::Routes;
pub use shortcuts::{Shortcuts, render_in_place};
