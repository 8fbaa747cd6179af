//! Lowers the syntax tree of Smarty 3.1, 4 and 5 to statements.
//!
//! Upstream compiles each tag while it parses it, so a plugin runs, and an unknown modifier is refused, before a syntax
//! error further on is noticed. Lowering keeps that order by taking a tag's parts from left to right, and by reporting a
//! syntax error only when it reaches the error's leaf.
//!
//! [`Lowerer`] holds the state, and every other file is functions that take it. `template` goes through the children of
//! the tree's root, `tag` takes a tag apart, and [`crate::tags`] says what each tag means. The other files lower values.

pub mod expression;
mod location;
mod lowerer;
pub mod modifiers;
mod special;
pub mod state;
mod strings;
pub mod tag;
pub mod template;
mod variable;

pub use lowerer::Lowerer;
pub use modifiers::ModifierCall;
pub use tag::{AssignmentTarget, Attribute, Condition};
