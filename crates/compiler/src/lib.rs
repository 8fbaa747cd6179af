//! Parses Smarty templates and config files, and compiles templates to bytecode. Needs no PHP.
//!
//! The [`lexer`] feeds the [`parser`], which hands each tag to [`tags`] as soon as it is read, so that errors and
//! questions to the [`host`] come in upstream's order. The tags yield statements ([`ir`]), and [`codegen`] turns
//! those into [`bytecode`].

pub mod bytecode;
pub mod classic;
mod codegen;
pub mod config;
mod dialect;
mod error;
pub mod files;
pub mod host;
mod ir;
mod lexer;
mod literals;
mod options;
mod page;
mod parser;
mod php;
mod strip;
mod tags;
mod text;

pub use bytecode::FORMAT_VERSION;
pub use dialect::Dialect;
pub use error::{Error, SyntaxError, normalise_line_ends, source_line};
pub use options::{Options, Policy};
pub use page::{PagePart, Stored, compile_page};
pub use text::Text;

use bytecode::Program;
use host::Host;
use parser::Parser;

/// Compiles a template.
pub fn compile(source: &[u8], options: &Options, host: &mut dyn Host) -> Result<Program, Error> {
    let source = normalise_line_ends(source);
    codegen::generate(&Parser::new(&source, options, host).template().map_err(|error| *error)?)
}

/// Compiles the resource `extends:a|b|c`, given its components in that order.
pub fn compile_extends(components: &[Vec<u8>], options: &Options) -> Result<Program, Error> {
    codegen::generate(&tags::extends_resource(components, options))
}
