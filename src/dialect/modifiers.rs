//! How the built-in modifiers differ.

pub struct Rules {}

pub const SMARTY_5: Rules = Rules {};

pub const SMARTY_4: Rules = Rules {};
