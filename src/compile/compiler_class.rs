//! The class of the object that plugins know as the compiler.
//!
//! The stubs' `NativeCompiler` has the members that work. Where a copy is on disk, it inherits all the others from
//! upstream's compiler. Those would work on state that the native compiler does not keep, so a subclass refuses them.

use zend::{Class, RequestCell, Result, Str, call_function, text};

use crate::dialect::dialect;
use crate::takeover::{fragments, library};

/// Inherited methods that work as they are, since they need nothing but their arguments and the members that work.
const SELF_CONTAINED: [&str; 13] = [
    "__construct",
    "_preg_callback",
    "_quote_replace",
    "cStyleComment",
    "compileConfigVariable",
    "compileVariable",
    "convertScope",
    "getParser",
    "getVarExport",
    "getVariableName",
    "isVariable",
    "postFilter",
    "preFilter",
];

/// The subclass, which is declared the first time that a request asks.
pub fn restricted() -> Result<Class> {
    static CLASS: RequestCell<Class> = RequestCell::new();
    if let Some(class) = CLASS.get() {
        return Ok(class);
    }
    let native = Class::require(text!(r"SmartyNative\NativeCompiler"))?;
    let has_library = library::is_available()?;
    let mut methods = match (dialect().rendering.has_extensions, has_library) {
        (false, _) => String::new(),
        (true, false) => fragments::GET_PARSER.into(),
        (true, true) => fragments::GET_TYPED_PARSER.into(),
    };
    if has_library {
        for name in call_function("get_class_methods", &[native.name().into()])?.to_arr()?.values() {
            let name = name.to_str()?.to_string();
            let owner = native.owner_of(&Str::new(name.to_ascii_lowercase()));
            if owner.is_some_and(|owner| !crate::model::is_stub(owner)) && !SELF_CONTAINED.contains(&name.as_str()) {
                // Smarty 2's compiler takes some arguments by reference, which an override must do too.
                let parameters = if dialect().rendering.is_smarty2 { smarty2_parameters(&name) } else { "" };
                let blanks = [("$LEADING_PARAMETERS, ", parameters), ("METHOD_NAME", &name)];
                methods += &fragments::fill(fragments::REFUSING_METHOD, &blanks);
            }
        }
    }
    fragments::declare(fragments::RESTRICTED_COMPILER, &[("use METHODS;", &methods)])?;
    Class::require(text!(r"SmartyNative\RestrictedCompiler")).inspect(|class| CLASS.set(*class))
}

/// The parameters of a method up to the last that is a reference.
fn smarty2_parameters(method: &str) -> &'static str {
    match method {
        "_compile_file" | "_compile_compiler_tag" => "$a, $b, &$c, ",
        "_compile_block_tag" | "_compile_custom_tag" | "_compile_arg_list" => "$a, $b, $c, &$d, ",
        "_compile_smarty_ref" => "&$a, ",
        _ => "",
    }
}
