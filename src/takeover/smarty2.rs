//! What Smarty 2 declares besides classes and constants: the functions in its plugins/ and internals/ folders.

use zend::Result;

use super::{stubs, uses_builtin};

/// Upstream's plugin files besides the modifiers, function tags and block tags in the table of built-ins.
const PLUGINS: [(&str, &str); 4] = [
    ("compiler", "assign"),
    ("function", "config_load debug eval"),
    ("outputfilter", "trimwhitespace"),
    ("shared", "escape_special_chars make_timestamp"),
];

/// The files of internals/, without the `core.` that they start with.
const INTERNALS: &str = "assemble_plugin_filepath assign_smarty_interface create_dir_structure display_debug_console \
    get_include_path get_microtime get_php_resource is_secure is_trusted load_plugins load_resource_plugin \
    process_cached_inserts process_compiled_include read_cache_file rm_auto rmdir run_insert_handler smarty_include_php \
    write_cache_file write_compiled_include write_compiled_resource write_file";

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
    let (kind, name) = kind_and_name(file);
    kind == "core" && INTERNALS.split(' ').any(|known| known == name)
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
