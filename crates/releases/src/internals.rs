//! The list of upstream's classes, and which of them are internal to its engine and have no counterpart in the extension.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::Layout;

/// A class of one of the reference releases.
pub struct UpstreamClass {
    /// The layout of the releases that have the class.
    pub layout: Layout,
    /// The name of the class, with its namespace.
    pub name: &'static str,
    /// The file that declares the class, below the copy's folder.
    pub file: &'static str,
}

impl UpstreamClass {
    /// The classes of all layouts. `tests/members/record.php` writes the list.
    pub fn all() -> impl Iterator<Item = Self> {
        include_str!("classes.txt").lines().filter_map(|line| {
            let mut words = line.split(' ');
            let layout = match words.next()? {
                "5" => Layout::Smarty5,
                "4" => Layout::Smarty4,
                _ => Layout::Smarty2,
            };
            Some(Self { layout, name: words.next()?, file: words.next()? })
        })
    }

    /// The class of a layout that has this name, which is given in lower case.
    pub fn find(layout: Layout, lower_case: &[u8]) -> Option<&'static Self> {
        static BY_NAME: LazyLock<[FxHashMap<Vec<u8>, UpstreamClass>; 3]> = LazyLock::new(|| {
            let mut by_name = Layout::ALL.map(|_| FxHashMap::default());
            for class in UpstreamClass::all() {
                by_name[class.layout as usize].insert(class.name.to_ascii_lowercase().into(), class);
            }
            by_name
        });
        BY_NAME[layout as usize].get(lower_case)
    }

    /// Whether the file is named after the class, so that an autoloader can be asked for the class.
    pub fn has_own_file(&self) -> bool {
        let stem = self.file.rsplit('/').next().and_then(|file| file.split('.').next()).unwrap_or_default();
        self.name.rsplit('\\').next().is_some_and(|name| name.eq_ignore_ascii_case(stem))
    }
}

/// The prefixes, in lower case, of the classes that applications get from the copy on disk, as a library: upstream's
/// compiler, and the runtimes that share no state with the engine.
const LIBRARY: [&str; 21] = [
    r"smarty\compile\",
    r"smarty\compiler\",
    r"smarty\lexer\",
    r"smarty\parser\",
    r"smarty\parsetree\",
    r"smarty\runtime\defaultpluginhandlerruntime",
    r"smarty\runtime\foreachruntime",
    "smarty_internal_compile_",
    "smarty_internal_compilebase",
    "smarty_internal_config_file_compiler",
    "smarty_internal_configfile",
    "smarty_internal_method_gettags",
    "smarty_internal_parsetree",
    "smarty_internal_runtime_codeframe",
    "smarty_internal_runtime_foreach",
    "smarty_internal_runtime_getincludepath",
    "smarty_internal_smartytemplatecompiler",
    "smarty_internal_templatecompilerbase",
    "smarty_internal_templatelexer",
    "smarty_internal_templateparser",
    "smarty_internal_undefined",
];

/// Whether applications get a class from the copy on disk, as they do upstream's compiler. This goes by the name alone,
/// and does not check that upstream has such a class.
pub fn is_in_library(class: &[u8]) -> bool {
    LIBRARY.iter().any(|start| starts_with(class, start)) || class.eq_ignore_ascii_case(b"smarty_compiler")
}

/// `start` is in lower case. The names have much in common, so the last letter is compared first.
fn starts_with(class: &[u8], start: &str) -> bool {
    class.get(..start.len()).is_some_and(|it| it.iter().map(u8::to_ascii_lowercase).rev().eq(start.bytes().rev()))
}

/// The prefixes, in lower case, of the classes of upstream's own engine.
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

/// The classes with those prefixes that plugins need, and that `php-stubs` therefore declares.
const OFFERED: &[&str] = &[
    r"smarty\compile\base",
    r"smarty\compile\compilerinterface",
    r"smarty\compile\modifier\base",
    r"smarty\compile\modifier\bcpluginwrapper",
    r"smarty\compile\modifier\escapemodifiercompiler",
    r"smarty\compile\modifier\modifiercompilerinterface",
    r"smarty\compile\tag\bcpluginwrapper",
    r"smarty\compiler\template",
    r"smarty\runtime\captureruntime",
    r"smarty\runtime\inheritanceruntime",
    r"smarty\runtime\tplfunctionruntime",
    "smarty_internal_runtime_capture",
    "smarty_internal_runtime_filterhandler",
    "smarty_internal_runtime_inheritance",
    "smarty_internal_runtime_tplfunction",
    "smarty_internal_runtime_writefile",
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

/// Whether the extension has no class of its own by this name. It refuses such a class, unless that is in the
/// [library](is_in_library) and a copy is on disk.
pub fn is_internal(class: &[u8]) -> bool {
    // This is asked of every class whose name starts with `Smarty`, so applications' own are told apart first.
    (starts_with(class, r"smarty\") || starts_with(class, "smarty_internal_"))
        && INTERNAL.iter().any(|start| starts_with(class, start))
        && compiled_tag(class).is_none()
        && !OFFERED.iter().any(|name| class.eq_ignore_ascii_case(name.as_bytes()))
}
