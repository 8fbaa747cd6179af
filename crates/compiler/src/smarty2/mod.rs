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
use crate::{Dialect, Error, Fault, Outline, codegen};
use compiler::{Compiler, Opened};

/// Compiles a template.
pub fn compile(source: &[u8], options: &Options, host: &mut dyn Host) -> Result<Program, Error> {
    let mut compiler = Compiler::new(options, host);
    compiler.read(source, |_| {}).map_err(|error| *error)?;
    generate(compiler)
}

/// Compiles a template to find its tags and its first fault.
pub fn outline(source: &[u8], options: &Options, host: &mut dyn Host) -> Outline {
    let (mut compiler, mut tags) = (Compiler::new(options, host), Vec::new());
    let outcome = compiler.read(source, |tag| tags.push(tag));
    let open = Vec::from_iter(compiler.open.iter().map(|tag| (tag.name.clone(), tag.start)));
    let fault = match outcome {
        Ok(()) if !open.is_empty() => None,
        Ok(()) => generate(compiler).err().map(|error| Fault::new(error, None, source)),
        Err(error) => Some(Fault::new(*error, compiler.tag_start, source)),
    };
    Outline { tags, open, fault }
}

fn generate(compiler: Compiler) -> Result<Program, Error> {
    codegen::generate(&Unit { main: compiler.finish().map_err(|error| *error)?, ..Unit::default() })
}

/// An attribute's name, and its value as PHP.
pub type AttributeSource = (Vec<u8>, Vec<u8>);

/// A tag's attributes as PHP, which compiler functions ask for.
pub fn attribute_sources(text: &[u8], options: &Options, host: &mut dyn Host) -> Result<Vec<AttributeSource>, Error> {
    let mut compiler = Compiler::new(options, host);
    let attributes = compiler.pairs(text).map_err(|error| *error)?;
    let source = |(name, pieces): (&[u8], _)| {
        let mut printer = Printer::new(&Dialect::SMARTY_2);
        printer.spellings.clone_from(&compiler.spellings);
        let code = printer.source(&compiler.resolve(pieces)?);
        if !printer.arguments.is_empty() {
            let refusal: &[u8] = b"' has no PHP form that smarty_native could give to a compiler function.";
            return Err(compiler.unsupported([b"the attribute '", name, refusal].concat()));
        }
        Ok((name.into(), code))
    };
    attributes.0.into_iter().map(source).collect::<Result<_, _>>().map_err(|error| *error)
}
