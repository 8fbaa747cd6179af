//! How the built-in tags differ.

pub struct Rules {}

pub const SMARTY_5: Rules = Rules {};

pub const SMARTY_4: Rules = Rules {};
