//! Smarty 2's language: another front end for the same statements and bytecode.
//!
//! These files lower the tree that `smarty_syntax` has parsed. Smarty 2 keeps its state
//! in arrays on the Smarty object, so variables, loop properties and captures are all paths that start there.

mod attributes;
mod conditions;
mod config;
mod host;
mod lowerer;
mod plugins;
mod tags;
mod template;
mod text;
mod trim;
mod values;
mod variables;

pub use config::parse_config;
pub use host::{Host, Options, PhpHandling, Security};
pub use text::without_line_breaks;

use smarty_syntax::Tree;

use crate::bytecode::Program;
use crate::diagnostics::{self, Diagnostic};
use crate::php::Printer;
use crate::{Dialect, Error, codegen};
use lowerer::{Opened, Smarty2Lowerer};

/// Compiles a template.
pub fn compile(source: &[u8], options: &Options, host: &mut dyn Host) -> Result<Program, Error> {
    let mut lowerer = Smarty2Lowerer::new(source, options, host);
    codegen::generate(&template::lower_source(&mut lowerer).map_err(|error| *error)?)
}

/// Lowers a parsed template, and returns every error that it has, as [`crate::diagnose`] does for later versions.
pub fn diagnose(tree: &Tree, options: &Options, host: &mut dyn Host) -> Vec<Diagnostic> {
    diagnostics::collect(tree, Smarty2Lowerer::new(tree.source(), options, host), &options.limits)
}

/// An attribute's name, and its value as PHP.
pub type AttributeSource = (Vec<u8>, Vec<u8>);

/// A tag's attributes as PHP, which compiler functions ask for.
pub fn attribute_sources(text: &[u8], options: &Options, host: &mut dyn Host) -> Result<Vec<AttributeSource>, Error> {
    let (mut lowerer, tree) =
        (Smarty2Lowerer::new(text, options, host), smarty_syntax::smarty2::parse_attributes(text));
    let attributes = attributes::pairs(&mut lowerer, tree.root().parts()).map_err(|error| *error)?;
    let source = |(name, pieces): (&[u8], _)| {
        let mut printer = Printer::new(&Dialect::SMARTY_2);
        printer.spellings.clone_from(&lowerer.spellings);
        let code = printer.source(&lowerer.resolve(pieces)?);
        if !printer.arguments.is_empty() {
            let refusal: &[u8] = b"' has no PHP form that smarty_native could give to a compiler function.";
            return Err(lowerer.unsupported([b"the attribute '", name, refusal].concat()));
        }
        Ok((name.into(), code))
    };
    attributes.0.into_iter().map(source).collect::<Result<_, _>>().map_err(|error| *error)
}
