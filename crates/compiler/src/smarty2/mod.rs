//! Smarty 2's language: another front end for the same statements and bytecode.
//!
//! These files lower the tree that `smarty_syntax` has parsed. Smarty 2 keeps its state
//! in arrays on the Smarty object, so variables, loop properties and captures are all paths that start there.

mod attributes;
mod compiler;
mod conditions;
mod config;
mod host;
mod plugins;
mod tags;
mod text;
mod trim;
mod values;
mod variables;

pub use config::parse_config;
pub use host::{Host, Options, PhpHandling, Security};
pub use text::without_line_breaks;

use smarty_syntax::Tree;

use crate::bytecode::Program;
use crate::diagnostics::{self, Diagnostic, Lowering};
use crate::php::Printer;
use crate::{Dialect, Error, Fault, Outline, codegen};
use compiler::{Compiler, Opened};

/// Compiles a template.
pub fn compile(source: &[u8], options: &Options, host: &mut dyn Host) -> Result<Program, Error> {
    let mut compiler = Compiler::new(source, options, host);
    compiler.lower_source(|_| {}).map_err(|error| *error)?;
    generate(compiler)
}

/// Compiles a template to find its tags and its first fault.
pub fn outline(source: &[u8], options: &Options, host: &mut dyn Host) -> Outline {
    let (mut compiler, mut tags) = (Compiler::new(source, options, host), Vec::new());
    let outcome = compiler.lower_source(|tag| tags.push(tag));
    let open = Vec::from_iter(compiler.open.iter().map(|tag| (tag.name.clone(), tag.start)));
    let fault = match outcome {
        Ok(()) if !open.is_empty() => None,
        Ok(()) => generate(compiler).err().map(|error| Fault::new(error, None, source)),
        Err(error) => Some(Fault::new(*error, compiler.tag_start, source)),
    };
    Outline { tags, open, fault }
}

/// Lowers a parsed template, and returns every error that it has, as [`crate::diagnose`] does for later versions.
pub fn diagnose(tree: &Tree, options: &Options, host: &mut dyn Host) -> Vec<Diagnostic> {
    diagnostics::collect(tree, Compiler::new(tree.source(), options, host), &options.limits)
}

fn generate(mut compiler: Compiler) -> Result<Program, Error> {
    codegen::generate(&compiler.finish().map_err(|error| *error)?)
}

/// An attribute's name, and its value as PHP.
pub type AttributeSource = (Vec<u8>, Vec<u8>);

/// A tag's attributes as PHP, which compiler functions ask for.
pub fn attribute_sources(text: &[u8], options: &Options, host: &mut dyn Host) -> Result<Vec<AttributeSource>, Error> {
    let (mut compiler, tree) = (Compiler::new(text, options, host), smarty_syntax::smarty2::parse_attributes(text));
    let attributes = compiler.pairs(tree.root().parts()).map_err(|error| *error)?;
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
