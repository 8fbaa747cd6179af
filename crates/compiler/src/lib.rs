//! Parses Smarty templates and config files, and compiles templates to bytecode. Needs no PHP.

pub mod bytecode;
mod dialect;
mod error;
pub mod host;
mod options;

pub use dialect::Dialect;
pub use error::{Error, SyntaxError};
pub use options::{Options, Policy};
