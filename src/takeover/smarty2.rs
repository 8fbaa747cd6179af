//! What Smarty 2 declares besides classes and constants: the functions in its plugins/ and internals/ folders.

use smarty_releases::Layout;
use smarty_releases::table::Table;
use zend::Result;

use super::{stubs, uses_builtin};

/// Upstream's plugin files besides the modifiers, function tags and block tags in the table of built-ins.
const PLUGINS: [(&str, &str); 4] = [
    ("compiler", "assign"),
    ("function", "config_load debug eval"),
    ("outputfilter", "trimwhitespace"),
    ("shared", "escape_special_chars make_timestamp"),
];

fn kind_and_name(file: &[u8]) -> (&str, &str) {
    str::from_utf8(file).ok().and_then(|file| file.split_once('.')).unwrap_or_default()
}

/// Whether upstream ships the plugin, named as `modifier.escape`.
pub(super) fn is_plugin_file(file: &[u8]) -> bool {
    let (kind, name) = kind_and_name(file);
    smarty_builtins::has_plugin_file(kind, name, 2)
        || PLUGINS.iter().any(|(of_kind, names)| kind == *of_kind && names.split(' ').any(|known| known == name))
}

/// Whether a built-in stands for such a file in this request.
pub fn is_builtin(file: &[u8]) -> bool {
    let (kind, name) = kind_and_name(file);
    is_plugin_file(file) && uses_builtin(&[kind], name.as_bytes())
}

/// Whether upstream has the file, named as `core.rmdir`.
pub fn is_internal_file(file: &[u8]) -> bool {
    Table::of(Layout::Smarty2).number_of(&format!("internals/{}.php", String::from_utf8_lossy(file))).is_some()
}

/// Declares the function of one of upstream's files, unless the application has one of that name.
pub fn declare_functions(file: &[u8]) -> Result<()> {
    let (kind, name) = kind_and_name(file);
    let function = match (kind, name) {
        ("shared", "make_timestamp") => format!("smarty_{name}"),
        ("shared", _) => format!("smarty_function_{name}"),
        _ => format!("smarty_{kind}_{name}"),
    };
    stubs::declare_bundled_function(function.as_bytes())
}
