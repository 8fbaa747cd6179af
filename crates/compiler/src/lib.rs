//! Parses Smarty templates and config files, and compiles templates to bytecode. Needs no PHP.
//!
//! The [`lexer`] feeds the [`parser`], which hands each tag to [`tags`] as soon as it is read, so that errors and
//! questions to the [`host`] come in upstream's order. The tags yield statements ([`ir`]), and [`codegen`] turns
//! those into [`bytecode`].

pub mod bytecode;
mod codegen;
pub mod config;
mod diagnostics;
mod dialect;
mod error;
pub mod files;
#[path = "parser/flat_expr.rs"]
mod flat_expr;
pub mod host;
mod ir;
mod limits;
mod literals;
mod lower;
mod options;
mod outline;
mod page;
mod php;
pub mod smarty2;
mod strip;
mod tags;
mod text;

pub use bytecode::FORMAT_VERSION;
pub use diagnostics::{Diagnostic, DiagnosticKind};
pub use dialect::Dialect;
pub use error::{Error, SyntaxError, normalise_line_ends, source_line};
pub use limits::Limits;
pub use options::{Options, Policy};
pub use outline::{Fault, Outline};
pub use page::{PagePart, Stored, compile_page};
pub use php::tag_call::TagCall;
pub use php::tokens as php_tokens;
pub use smarty_syntax::{set_checkpoint, wide_encoding};
pub use strip::strip;
pub use text::Text;

use bumpalo::Bump;
use bytecode::Program;
use host::Host;
use lower::Lowerer;
use smarty_syntax::Tree;

/// Compiles a template.
pub fn compile(source: &[u8], options: &Options, host: &mut dyn Host) -> Result<Program, Error> {
    let source = normalise_line_ends(source);
    let arena = Bump::new();
    let mut lowerer = Lowerer::new(&source, options, host, &arena);
    codegen::generate(&lowerer.lower_source(|_| {}).and_then(|()| lowerer.finish_template()).map_err(|error| *error)?)
}

/// Compiles a template to find its tags and its first fault. Its [line ends](normalise_line_ends) must be LF.
pub fn outline(source: &[u8], options: &Options, host: &mut dyn Host) -> Outline {
    let arena = Bump::new();
    let (mut lowerer, mut tags) = (Lowerer::new(source, options, host, &arena), Vec::new());
    let outcome = lowerer.lower_source(|tag| tags.push(tag));
    let open = Vec::from_iter(lowerer.state.open.iter().map(|tag| (tag.name.to_vec(), tag.start)));
    let tag = lowerer.location.outer_tag;
    let error = match outcome {
        Ok(()) if !open.is_empty() => None,
        Ok(()) => lowerer.finish_template().map_err(|error| *error).and_then(|unit| codegen::generate(&unit)).err(),
        Err(error) => Some(*error),
    };
    Outline { tags, open, fault: error.map(|error| Fault::new(error, tag, source)) }
}

/// Lowers a parsed template, and returns every error that it has, syntax errors included, in the order of the source.
pub fn diagnose(tree: &Tree, options: &Options, host: &mut dyn Host) -> Vec<Diagnostic> {
    let arena = Bump::new();
    diagnostics::collect(tree, Lowerer::new(tree.source(), options, host, &arena), &options.limits)
}

/// Compiles the resource `extends:a|b|c`, given its components in that order.
pub fn compile_extends(components: &[Vec<u8>], options: &Options) -> Result<Program, Error> {
    codegen::generate(&tags::extends_resource(components, options))
}
