//! Smarty 2's language: another front end for the same statements and bytecode.
//!
//! `chunks` cuts a template up, `syntax` reads values, and the rest gives them their meaning. Smarty 2 keeps its state
//! in arrays on the Smarty object, so variables, loop properties and captures are all paths that start there.

mod attributes;
mod chunks;
mod compiler;
mod conditions;
mod config;
mod host;
mod plugins;
mod scan;
mod syntax;
mod tags;
mod text;
mod values;
mod variables;

pub use config::parse_config;
pub use host::{Host, Options, PhpHandling, Security};

use crate::bytecode::Program;
use crate::ir::Unit;
use crate::php::Printer;
use crate::{Dialect, Error, codegen};
use compiler::{Compiler, Opened};

/// Compiles a template.
pub fn compile(source: &[u8], options: &Options, host: &mut dyn Host) -> Result<Program, Error> {
    let main = Compiler::new(options, host).template(source).map_err(|error| *error)?;
    codegen::generate(&Unit { main, ..Unit::default() })
}

/// An attribute's name, and its value as PHP.
pub type AttributeSource = (Vec<u8>, Vec<u8>);

/// A tag's attributes as PHP, which compiler functions ask for.
pub fn attribute_sources(text: &[u8], options: &Options, host: &mut dyn Host) -> Result<Vec<AttributeSource>, Error> {
    let mut compiler = Compiler::new(options, host);
    let attributes = compiler.pairs(text).map_err(|error| *error)?;
    let source = |(name, pieces): (&[u8], _)| {
        let mut printer = Printer::new(&Dialect::SMARTY_2);
        let code = printer.source(&compiler.resolve(pieces)?);
        if !printer.arguments.is_empty() {
            let refusal: &[u8] = b"' has no PHP form that smarty_native could give to a compiler function";
            return Err(compiler.fault([b"the attribute '", name, refusal].concat()));
        }
        Ok((name.into(), code))
    };
    attributes.0.into_iter().map(source).collect::<Result<_, _>>().map_err(|error| *error)
}
