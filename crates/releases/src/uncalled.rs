//! The methods that upstream's engine calls on an application's subclasses, and that the extension does not. An override of
//! one is refused. `tests/members` holds the lists to what upstream does.

use crate::Layout;

/// The name of a class, and those of its methods that the extension does not call.
pub type Uncalled = (&'static str, &'static [&'static str]);

impl Layout {
    /// The methods of the Smarty class that a subclass must not override. The subclass is refused when one of its
    /// objects renders.
    pub fn uncalled_smarty_methods(self) -> &'static [&'static str] {
        match self {
            Self::Smarty5 => &[
                "_realpath",
                "assignConfigVars",
                "cacheModifiedCheck",
                "getDebug",
                "getDefaultScope",
                "getRuntime",
                "getSmarty",
                "getValue",
                "getVariable",
                "hasRuntime",
            ],
            Self::Smarty4 => &["_getSmartyObj", "_getTemplateId", "_isDataObj", "_isTplObj", "_mergeVars", "_realpath"],
            Self::Smarty2 => &[],
        }
    }

    /// The methods of the template class that a subclass must not override. The subclass is refused when one of its
    /// objects renders.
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

    /// The methods of the other classes that a subclass must not override. It is enough for such a subclass to have
    /// been declared.
    pub fn other_uncalled_methods(self) -> &'static [Uncalled] {
        match self {
            Self::Smarty5 => &[
                (r"Smarty\Data", &["getVariable"]),
                (
                    r"Smarty\Runtime\InheritanceRuntime",
                    &["callBlock", "callChild", "callParent", "endChild", "init", "instanceBlock"],
                ),
                (
                    r"Smarty\Template",
                    &[
                        "_isSubTpl",
                        "createCodeFrame",
                        "getCached",
                        "getCompiled",
                        "getCompiler",
                        "getInheritance",
                        "getLeftDelimiter",
                        "getRightDelimiter",
                        "getSmarty",
                        "getSource",
                        "getValue",
                        "hasVariable",
                        "popStack",
                        "pushStack",
                    ],
                ),
                (
                    r"Smarty\Template\GeneratedPhpFile",
                    &[
                        "checkFileDependencies",
                        "compileAndWrite",
                        "getNocacheCode",
                        "getRenderedTemplateCode",
                        "getTimeStamp",
                        "isCached",
                        "isFresh",
                        "render",
                        "setNocacheCode",
                        "setValid",
                        "writeCache",
                    ],
                ),
                (
                    r"Smarty\Template\Source",
                    &[
                        "createCompiler",
                        "getContent",
                        "getFilepath",
                        "getFullResourceName",
                        "getResourceName",
                        "getSmarty",
                        "getTimeStamp",
                        "isConfig",
                    ],
                ),
            ],
            Self::Smarty4 => &[
                ("Smarty_Data", &["_isTplObj", "_mergeVars"]),
                (
                    "Smarty_Internal_Runtime_Inheritance",
                    &["callBlock", "callChild", "callParent", "endChild", "init", "instanceBlock", "process"],
                ),
                ("Smarty_Resource_Recompiled", &["process"]),
                (
                    "Smarty_Template_Resource_Base",
                    &[
                        "compileTemplateSource",
                        "getRenderedTemplateCode",
                        "getTimeStamp",
                        "isCached",
                        "process",
                        "render",
                        "write",
                    ],
                ),
                ("Smarty_Template_Source", &["getContent", "getTimeStamp"]),
            ],
            Self::Smarty2 => &[
                ("Config_File", &["_set_config_var"]),
                ("Smarty", &["_include", "_process_compiled_include_callback"]),
            ],
        }
    }
}
