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
    r"smarty\runtime\tplfunctionruntime",
    "smarty_internal_runtime_inheritance",
];

/// The tags whose compilers a plugin may extend or call, each with its class in Smarty 5 and its positional attributes.
const TAGS: [(&str, &str, &str); 28] = [
    ("append", "Append", "var,value"),
    ("assign", "Assign", "var,value"),
    ("block", "Block", "name"),
    ("blockclose", "BlockClose", ""),
    ("break", "BreakTag", "levels"),
    ("call", "Call", "name"),
    ("capture", "Capture", "name"),
    ("captureclose", "CaptureClose", ""),
    ("config_load", "ConfigLoad", "file,section"),
    ("continue", "ContinueTag", "levels"),
    ("debug", "Debug", ""),
    ("else", "ElseTag", ""),
    ("eval", "EvalTag", "var,assign"),
    ("extends", "ExtendsTag", "file"),
    ("foreach", "ForeachTag", "from,item,key,name"),
    ("foreachclose", "ForeachClose", ""),
    ("foreachelse", "ForeachElse", ""),
    ("function", "FunctionTag", "name"),
    ("functionclose", "FunctionClose", ""),
    ("ifclose", "IfClose", ""),
    ("include", "IncludeTag", "file"),
    ("ldelim", "Ldelim", ""),
    ("nocache", "Nocache", ""),
    ("nocacheclose", "NocacheClose", ""),
    ("rdelim", "Rdelim", ""),
    ("section", "Section", "name,loop"),
    ("sectionclose", "SectionClose", ""),
    ("sectionelse", "SectionElse", ""),
];

/// The tag that a class compiles, and its positional attributes with commas between them.
pub fn compiled_tag(class: &[u8]) -> Option<(&'static str, &'static str)> {
    let after = |start: &str| {
        let (head, rest) = class.split_at_checked(start.len())?;
        head.eq_ignore_ascii_case(start.as_bytes()).then_some(rest)
    };
    let (older, newer) = (after("smarty_internal_compile_"), after(r"smarty\compile\tag\"));
    older.or(newer)?;
    let is = |rest: Option<&[u8]>, name: &str| rest.is_some_and(|rest| rest.eq_ignore_ascii_case(name.as_bytes()));
    let is_its = |(tag, name, _): &(&str, &str, &str)| is(older, tag) || is(newer, name);
    TAGS.into_iter().find(is_its).map(|(tag, _, positional)| (tag, positional))
}

/// Whether the extension refuses a class.
pub fn is_internal(class: &[u8]) -> bool {
    let starts_with =
        |start: &&str| class.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start.as_bytes()));
    INTERNAL.iter().any(starts_with)
        && compiled_tag(class).is_none()
        && !OFFERED.iter().any(|name| class.eq_ignore_ascii_case(name.as_bytes()))
}
