//! Smarty 2's language.

mod config;
mod host;
mod scan;

pub use config::parse_config;
pub use host::{Host, Options, PhpHandling, Security};

use crate::Error;
use crate::bytecode::Program;
use crate::ir::{Line, Stmt, Unit};

/// Compiles a template.
pub fn compile(source: &[u8], _: &Options, _: &mut dyn Host) -> Result<Program, Error> {
    crate::codegen::generate(&Unit { main: vec![Line(1, Stmt::Text(source.into()))], ..Unit::default() })
}

/// An attribute's name, and its value as PHP.
pub type AttributeSource = (Vec<u8>, Vec<u8>);

/// A tag's attributes as PHP, which compiler functions ask for.
pub fn attribute_sources(_: &[u8], _: &Options, _: &mut dyn Host) -> Result<Vec<AttributeSource>, Error> {
    Ok(Vec::new())
}
