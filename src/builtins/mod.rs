//! The built-in modifiers and tags.

pub mod modifiers;
pub mod tags;
