//! What differs between Smarty's versions in the template language, named by behaviour.

/// The switches of one version of the template language.
#[derive(Debug, PartialEq, Eq)]
pub struct Dialect {
    /// The major version, for file headers and messages. Behaviour never depends on it.
    pub version: u8,
}

impl Dialect {
    /// Smarty 5.
    pub const SMARTY_5: Self = Self { version: 5 };
    /// Smarty 4 and 3.1.
    pub const SMARTY_4: Self = Self { version: 4 };
}
