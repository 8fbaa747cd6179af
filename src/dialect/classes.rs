//! The names of the classes that the engine makes or recognises.

pub struct Names {
    pub data: &'static str,
    pub template_base: &'static str,
    pub smarty: &'static str,
    pub template: &'static str,
    pub variable: &'static str,
    pub source: &'static str,
    pub compiled: &'static str,
    pub exception: &'static str,
    pub compiler_exception: &'static str,
}

pub const SMARTY_5: Names = Names {
    data: r"Smarty\Data",
    template_base: r"Smarty\TemplateBase",
    smarty: r"Smarty\Smarty",
    template: r"Smarty\Template",
    variable: r"Smarty\Variable",
    source: r"Smarty\Template\Source",
    compiled: r"Smarty\Template\Compiled",
    exception: r"Smarty\Exception",
    compiler_exception: r"Smarty\CompilerException",
};

pub const SMARTY_4: Names = Names {
    data: "Smarty_Internal_Data",
    template_base: "Smarty_Internal_TemplateBase",
    smarty: "Smarty",
    template: "Smarty_Internal_Template",
    variable: "Smarty_Variable",
    source: "Smarty_Template_Source",
    compiled: "Smarty_Template_Compiled",
    exception: "SmartyException",
    compiler_exception: "SmartyCompilerException",
};

/// `stdClass` stands for the classes that Smarty 2 lacks: it declares no property, so each reads as null.
pub const SMARTY_2: Names = Names {
    data: "stdClass",
    template_base: "stdClass",
    smarty: "Smarty",
    template: r"SmartyNative\Template",
    variable: "stdClass",
    source: "stdClass",
    compiled: "stdClass",
    exception: "Exception",
    compiler_exception: "Exception",
};
