//! How variables and rendering differ.

pub struct Rules {
    /// A template starts with a copy of its parents' variables, and assigning makes a new variable object.
    /// Otherwise variables are looked up along the parents, and assigned in place.
    pub copies_variables: bool,
}

pub const SMARTY_5: Rules = Rules { copies_variables: false };

pub const SMARTY_4: Rules = Rules { copies_variables: true };
