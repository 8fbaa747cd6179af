//! A compiled template.

use serde::{Deserialize, Serialize};

use super::{BodyId, Callee, Const, Constant, Op, Path, PrintSite};

/// A compiled template or cached page.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Program {
    pub constants: Vec<Constant>,
    pub paths: Vec<Path>,
    pub callees: Vec<Callee>,
    /// The first is the template's own; the rest belong to blocks and functions.
    pub bodies: Vec<Body>,
    pub blocks: Vec<Block>,
    /// Defined as soon as the template starts to render.
    pub functions: Vec<Function>,
    /// The tags that [`Op::Defer`] leaves to the cached page, each encoded for [`crate::compile_page`].
    pub deferred: Vec<Vec<u8>>,
    /// The tags that print a value, in the order of their bodies and positions.
    pub prints: Vec<PrintSite>,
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
    pub code: Vec<Instruction>,
    pub registers: u32,
}

/// An operation, and the template line that its warnings point at.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Instruction {
    pub op: Op,
    pub line: u32,
}

/// A `{block}`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Block {
    pub body: BodyId,
    pub hide: bool,
    pub append: bool,
    pub prepend: bool,
    /// The body has a `{$smarty.block.child}`.
    pub calls_child: bool,
}

/// A `{function}`. Its body starts with [`Op::EnterFunction`], after evaluating the defaults.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Function {
    pub name: Const,
    /// With every tag run on the spot.
    pub body: BodyId,
    /// With its nocache tags deferred, if it has any; used while a page is being cached.
    pub caching_body: Option<BodyId>,
}
