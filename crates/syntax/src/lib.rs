//! Parses Smarty templates into a lossless syntax tree. The compiler, the linter and the language server all read
//! templates through this crate.
//!
//! [`parse`] takes any bytes and always gives a [`Tree`]. Each byte of the source lies in exactly one leaf of the tree,
//! comments and white space included. After a syntax error the parser goes on at the next tag, and what it has read of
//! the faulty tag keeps its structure, so an editor can work with a tag that is half typed.
//!
//! ```
//! use smarty_syntax::{Grammar, Options, parse};
//!
//! let source = b"{if $user}{$user.name|escape:'html'}{/if} {$total + }";
//! let tree = parse(source, &Options::new(Grammar::Smarty5));
//!
//! let modifier = tree.root().modifiers().next().unwrap();
//! assert_eq!(modifier.name().unwrap().text(), b"escape");
//! assert_eq!(modifier.subject().unwrap().text(), b"$user.name");
//! assert_eq!(tree.pairs().all()[0].closing.unwrap().span(), 36..41);
//! assert_eq!(tree.errors()[0].description(), "Unexpected \"}\"");
//! assert_eq!(tree.print(), source);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Learn the shape of the tree | [`Kind`], and [`Node::dump`] on an example |
//! | Walk it | [`Node::parts`], [`Node::descendants`], [`Node::ancestors`] |
//! | Find what is at an offset | [`Tree::leaf_at`], [`Tree::leaf_before`] |
//! | Read tags and values | [`Tag`], [`Attribute`], [`Modifier`], [`Variable`], [`Call`] |
//! | Match opening and closing tags | [`Tree::pairs`] |
//! | Turn offsets into lines and columns | [`LineIndex`] |
//! | Parse one tag at a time | [`Reader`] |
//!
//! The crate knows the grammar alone. Whether a tag or modifier exists, which attributes a tag takes, and whether pairs
//! of tags are balanced are questions for the compiler.
#![deny(missing_docs)]

mod builder;
pub mod chars;
mod checkpoint;
mod error;
mod kind;
mod lines;
mod node;
mod options;
mod pairs;
mod reader;
pub mod smarty2;
pub mod smarty3;
mod tree;
mod views;

pub use checkpoint::{checkpoint, set_checkpoint};
pub use error::{Error, ErrorKind};
pub use kind::{Cast, Kind, Operator, Symbol, TagForm, Test};
pub use lines::{ColumnUnit, LineIndex, Position};
pub use node::{Node, Parts};
pub use options::{Context, Grammar, NESTING_COST, Options};
pub use pairs::{Pair, Pairs};
pub use reader::{Reader, parse, wide_encoding};
pub use tree::Tree;
pub use views::{Attribute, Call, Modifier, Tag, Variable};

/// A range of byte offsets in the source.
pub type Span = std::ops::Range<usize>;
