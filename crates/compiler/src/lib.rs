//! Compiles Smarty templates to bytecode, and reads config files. It does not link to PHP.
//!
//! A template passes through these stages:
//!
//! | Stage | Where | Gives |
//! |---|---|---|
//! | Parsing | The crate `smarty_syntax` | A syntax tree, one tag at a time |
//! | Lowering | `lower` and `tags`, or `smarty2` for Smarty 2 | A flat list of statements (`ir`) with every name resolved |
//! | Code generation | `codegen` | A [`Program`] of [`bytecode`] |
//!
//! Whatever depends on the application, such as its plugins and its security policy, lowering asks of a [`Host`]. `php` deals
//! with the plugins that emit PHP code, and with post-filters. [`compile`] stops at the first error, with upstream's message;
//! [`diagnose`] returns every error, for tools.
//!
//! ```
//! use smarty_compiler::bytecode::Op;
//! use smarty_compiler::{Dialect, Options, compile};
//! # mod support { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/support/application.rs")); }
//! # let mut host = support::Application::default();
//!
//! let program = compile(b"Hello {$name}", &Options::new(&Dialect::SMARTY_5), &mut host).unwrap();
//! let code = Vec::from_iter(program.bodies[0].code.iter().map(|instruction| &instruction.op));
//! assert!(matches!(code[..], [Op::Text(_), Op::Print(_), Op::Return]));
//! ```
#![deny(missing_docs)]

pub mod bytecode;
mod codegen;
pub mod config;
mod diagnostics;
mod dialect;
mod error;
pub mod files;
mod flat_expr;
pub mod host;
mod ir;
mod limits;
mod literals;
mod lower;
mod options;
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

/// Compiles a template of Smarty 3.1, 4 or 5. [`smarty2::compile`] does so for Smarty 2.
pub fn compile(source: &[u8], options: &Options, host: &mut dyn Host) -> Result<Program, Error> {
    let source = normalise_line_ends(source);
    let arena = Bump::new();
    let mut lowerer = Lowerer::new(&source, options, host, &arena);
    codegen::generate(&lower::template::lower_source(&mut lowerer).map_err(|error| *error)?)
}

/// Lowers a parsed template, and returns every error that it has, syntax errors included, in the order of the source.
///
/// Parse the source as it is on disk, with [`Options::syntax`]: spans then are offsets in the file. The list is empty if the
/// template compiles.
///
/// ```
/// use smarty_compiler::{Dialect, Options, diagnose};
/// # mod support { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/support/application.rs")); }
/// # let mut host = support::Application::default();
///
/// let (source, options) = ("{nope} {if $a +}{/if} {foreach $b as $c}", Options::new(&Dialect::SMARTY_5));
/// let errors = diagnose(&smarty_syntax::parse(source.as_bytes(), &options.syntax()), &options, &mut host);
/// assert!(errors.into_iter().map(|error| &source[error.span]).eq(["nope", "}", "{foreach $b as $c}"]));
/// ```
pub fn diagnose(tree: &Tree, options: &Options, host: &mut dyn Host) -> Vec<Diagnostic> {
    let arena = Bump::new();
    diagnostics::collect(tree, Lowerer::new(tree.source(), options, host, &arena), &options.limits)
}

/// Compiles the resource `extends:a|b|c`, given its components in that order.
pub fn compile_extends(components: &[Vec<u8>], options: &Options) -> Result<Program, Error> {
    codegen::generate(&tags::inheritance::extends_resource(components, options))
}
