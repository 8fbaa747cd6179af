//! The methods that upstream's engine calls on an application's subclasses, and that the extension does not. An override of
//! one is refused. `tests/members` holds the lists to what upstream does.

use crate::Layout;

/// A class, and those of its methods.
pub type Uncalled = (&'static str, &'static [&'static str]);

impl Layout {
    /// Those of the Smarty object, which are refused when an object of the subclass renders.
    pub fn uncalled_smarty_methods(self) -> &'static [&'static str] {
        match self {
            Self::Smarty5 => &["_realpath", "getRuntime", "getSmarty", "getVariable", "hasRuntime"],
            Self::Smarty4 => &["_getSmartyObj", "_getTemplateId", "_isTplObj", "_mergeVars", "_realpath"],
            Self::Smarty2 => &[],
        }
    }

    /// Those of a template, likewise.
    pub fn uncalled_template_methods(self) -> &'static [&'static str] {
        match self {
            Self::Smarty4 => &[
                "_assignInScope",
                "_checkPlugins",
                "_cleanUp",
                "_decodeProperties",
                "_getSmartyObj",
                "_getTemplateId",
                "_isSubTpl",
                "_isTplObj",
                "_loadInheritance",
                "_mergeVars",
                "loadCached",
                "loadCompiled",
                "loadCompiler",
            ],
            Self::Smarty5 | Self::Smarty2 => &[],
        }
    }

    /// Those of the other classes, which are refused once the subclass has been declared.
    pub fn other_uncalled_methods(self) -> &'static [Uncalled] {
        match self {
            Self::Smarty5 => &[],
            Self::Smarty4 => &[],
            Self::Smarty2 => &[],
        }
    }
}
