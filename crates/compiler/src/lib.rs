//! Parses Smarty templates and config files, and compiles templates to bytecode. Needs no PHP.
//!
//! The [`lexer`] feeds the [`parser`], which hands each tag to [`tags`] as soon as it is read, so that errors and
//! questions to the [`host`] come in upstream's order. The tags yield statements ([`ir`]), and [`codegen`] turns
//! those into [`bytecode`].

pub mod bytecode;
mod codegen;
pub mod config;
mod dialect;
mod error;
pub mod files;
pub mod host;
mod ir;
mod lexer;
mod limits;
mod literals;
mod options;
mod outline;
mod page;
mod parser;
mod php;
pub mod smarty2;
mod strip;
mod tags;
mod text;

pub use bytecode::FORMAT_VERSION;
pub use dialect::Dialect;
pub use error::{Error, SyntaxError, normalise_line_ends, source_line};
pub use limits::{Limits, set_checkpoint};
pub use options::{Options, Policy};
pub use outline::{Fault, Outline};
pub use page::{PagePart, Stored, compile_page};
pub use php::tag_call::TagCall;
pub use php::tokens as php_tokens;
pub use text::Text;

use bumpalo::Bump;
use bytecode::Program;
use host::Host;
use parser::Parser;

/// Compiles a template.
pub fn compile(source: &[u8], options: &Options, host: &mut dyn Host) -> Result<Program, Error> {
    let source = normalise_line_ends(source);
    let arena = Bump::new();
    let mut parser = Parser::new(&source, options, host, &arena);
    codegen::generate(&parser.read(|_| {}).and_then(|()| parser.finish_template()).map_err(|error| *error)?)
}

/// Compiles a template to find its tags and its first fault. Its [line ends](normalise_line_ends) must be LF.
pub fn outline(source: &[u8], options: &Options, host: &mut dyn Host) -> Outline {
    let arena = Bump::new();
    let (mut parser, mut tags) = (Parser::new(source, options, host, &arena), Vec::new());
    let outcome = parser.read(|tag| tags.push(tag));
    let open = Vec::from_iter(parser.state.open.iter().map(|tag| (tag.name.to_vec(), tag.start)));
    let tag = parser.outer_tag;
    let error = match outcome {
        Ok(()) if !open.is_empty() => None,
        Ok(()) => parser.finish_template().map_err(|error| *error).and_then(|unit| codegen::generate(&unit)).err(),
        Err(error) => Some(*error),
    };
    Outline { tags, open, fault: error.map(|error| Fault::new(error, tag, source)) }
}

/// The encoding that a byte-order mark or a run of NUL bytes gives away, if its characters are wider than a byte.
pub fn wide_encoding(source: &[u8]) -> Option<&'static str> {
    let has_zeros = |first: usize| {
        let is_character = |pair: &[u8]| pair[first] == 0 && pair[1 - first] != 0;
        source.get(..16).is_some_and(|start| start.chunks(2).all(is_character))
    };
    match source {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        _ => (has_zeros(0) || has_zeros(1)).then_some("UTF-16"),
    }
}

/// Compiles the resource `extends:a|b|c`, given its components in that order.
pub fn compile_extends(components: &[Vec<u8>], options: &Options) -> Result<Program, Error> {
    codegen::generate(&tags::extends_resource(components, options))
}
