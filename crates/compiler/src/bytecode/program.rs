//! A compiled template.

use serde::{Deserialize, Serialize};

use super::{BodyId, Callee, Const, Constant, Op, Path, PrintSites};
use crate::Text;

/// A compiled template or cached page: what the compiler gives, a compiled file holds, and the VM runs.
///
/// The instructions are in [bodies](Body), one for the template and one for each of its blocks and functions. They refer by
/// index to the program's tables of constants, paths and callees. A program holds nothing of PHP's, so it can be stored, and
/// kept from one request to the next. Decoding checks every index, so the VM need not.
///
/// ```
/// use smarty_compiler::bytecode::Program;
/// use smarty_compiler::{Dialect, Options, compile};
/// # mod support { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/support/application.rs")); }
/// # let mut host = support::Application::default();
///
/// let program = compile(b"{block title}{$a}{/block}", &Options::new(&Dialect::SMARTY_5), &mut host).unwrap();
/// assert_eq!(program.bodies.len(), 2);
///
/// let bytes = program.encode();
/// assert_eq!(Program::decode(&bytes), Some(program));
/// assert_eq!(Program::decode(&bytes[..bytes.len() - 1]), None);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Program {
    /// The names, strings and other literal values of the tags.
    pub constants: Vec<Constant>,
    /// All the text between the tags, end to end. It is only ever written, so it needs no value of PHP's for each piece.
    pub text: Text,
    /// The variables that are read or written, each with its keys and properties.
    pub paths: Vec<Path>,
    /// The plugins, functions and PHP code that are called.
    pub callees: Vec<Callee>,
    /// The first is the template's own; the rest belong to blocks and functions.
    pub bodies: Vec<Body>,
    /// The `{block}`s, in the order in which they end.
    pub blocks: Vec<Block>,
    /// Defined as soon as the template starts to render.
    pub functions: Vec<Function>,
    /// The tags that [`Op::Defer`] leaves to the cached page, each encoded for [`crate::compile_page`].
    pub deferred: Vec<Vec<u8>>,
    /// The tags that print a value.
    pub prints: PrintSites,
    /// How many inline caches the program uses.
    pub sites: u32,
    /// The source starts with a newline that is printed only where upstream would merge it into its includer.
    pub has_lost_newline: bool,
    /// Upstream could not have compiled the source, which uses an operator that only the extension has.
    pub uses_added_operators: bool,
    /// Set if a script declares functions, which find their body by this name and its number.
    pub name: Option<String>,
}

/// A run of instructions with its own registers. It ends with [`Op::Return`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Body {
    /// The instructions.
    pub code: Vec<Instruction>,
    /// How many registers a frame for this body needs.
    pub registers: u32,
}

/// An operation, and the template line that its warnings point at.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Instruction {
    /// The operation.
    pub op: Op,
    /// The line, from 1.
    pub line: u32,
}

/// A `{block}`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Block {
    /// The block's content.
    pub body: BodyId,
    /// The `hide` flag: the block prints nothing unless a child overrides it.
    pub hide: bool,
    /// The `append` flag: the content follows the parent's.
    pub append: bool,
    /// The `prepend` flag: the content precedes the parent's.
    pub prepend: bool,
    /// The body has a `{$smarty.block.child}`.
    pub calls_child: bool,
}

/// A `{function}`. Its body starts with [`Op::EnterFunction`], after evaluating the defaults.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Function {
    /// The function's name.
    pub name: Const,
    /// With every tag run on the spot.
    pub body: BodyId,
    /// With its nocache tags deferred, if it has any; used while a page is being cached.
    pub caching_body: Option<BodyId>,
}
