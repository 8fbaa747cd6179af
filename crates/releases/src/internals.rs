//! The classes with which upstream parses templates and generates PHP. The extension has no counterpart of them.

/// How their names start, in lower case.
const INTERNAL: [&str; 19] = [
    r"smarty\compile\",
    r"smarty\compiler\",
    r"smarty\functionhandler\htmlbase",
    r"smarty\lexer\",
    r"smarty\parser\",
    r"smarty\parsetree\",
    r"smarty\runtime\",
    r"smarty\testinstall",
    "smarty_internal_block",
    "smarty_internal_compile_",
    "smarty_internal_config",
    "smarty_internal_method_",
    "smarty_internal_nocache_insert",
    "smarty_internal_parsetree",
    "smarty_internal_runtime_",
    "smarty_internal_templatelexer",
    "smarty_internal_templateparser",
    "smarty_internal_testinstall",
    "smarty_internal_undefined",
];

/// Those among them that plugins need, and that `php-stubs` declares.
const OFFERED: &[&str] = &[
    r"smarty\compile\base",
    r"smarty\compile\compilerinterface",
    r"smarty\compile\modifier\base",
    r"smarty\compile\modifier\bcpluginwrapper",
    r"smarty\compile\modifier\escapemodifiercompiler",
    r"smarty\compile\modifier\modifiercompilerinterface",
    r"smarty\compile\tag\bcpluginwrapper",
    r"smarty\compiler\template",
    r"smarty\runtime\inheritanceruntime",
    "smarty_internal_runtime_inheritance",
];

/// Whether the extension refuses a class.
pub fn is_internal(class: &[u8]) -> bool {
    let starts_with =
        |start: &&str| class.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start.as_bytes()));
    INTERNAL.iter().any(starts_with) && !OFFERED.iter().any(|name| class.eq_ignore_ascii_case(name.as_bytes()))
}
