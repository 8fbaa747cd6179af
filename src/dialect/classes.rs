//! The names of the classes that the engine makes or recognises.

switches! {
    /// One dialect's names for those classes. `stdClass` stands for a class that Smarty 2 lacks: it declares no property, so each
    /// property reads as null.
    ClassNames {
        data: &'static str { 5 => r"Smarty\Data", 4 => "Smarty_Internal_Data", 2 => "stdClass" }
        template_base: &'static str {
            5 => r"Smarty\TemplateBase",
            4 => "Smarty_Internal_TemplateBase",
            2 => "stdClass",
        }
        smarty: &'static str { 5 => r"Smarty\Smarty", 4 => "Smarty" }
        template: &'static str {
            5 => r"Smarty\Template",
            4 => "Smarty_Internal_Template",
            2 => r"SmartyNative\Template",
        }
        variable: &'static str { 5 => r"Smarty\Variable", 4 => "Smarty_Variable", 2 => "stdClass" }
        source: &'static str { 5 => r"Smarty\Template\Source", 4 => "Smarty_Template_Source", 2 => "stdClass" }
        compiled: &'static str { 5 => r"Smarty\Template\Compiled", 4 => "Smarty_Template_Compiled", 2 => "stdClass" }
        exception: &'static str { 5 => r"Smarty\Exception", 4 => "SmartyException", 2 => "Exception" }
        compiler_exception: &'static str {
            5 => r"Smarty\CompilerException",
            4 => "SmartyCompilerException",
            2 => "Exception",
        }
    }
}
