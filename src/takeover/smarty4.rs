//! What Smarty 4 and 3.1 declare besides classes and constants: the functions in their plugin files.

use zend::Result;

use super::installation::Installation;
use super::{library, stubs};

/// Upstream's plugin files that hold no modifier or tag, by kind.
const BUNDLED_PLUGINS: [(&str, &str); 3] = [
    ("outputfilter", "trimwhitespace"),
    ("shared", "escape_special_chars literal_compiler_param make_timestamp mb_str_replace mb_unicode"),
    ("variablefilter", "htmlspecialchars"),
];

/// The two parts of a name such as `smarty_modifier_escape`.
pub fn kind_and_name(plugin: &[u8]) -> Option<(&str, &str)> {
    str::from_utf8(plugin).ok()?.strip_prefix("smarty_")?.split_once('_')
}

/// Whether there is a built-in for a plugin file that upstream ships.
pub fn is_plugin(plugin: &[u8]) -> bool {
    kind_and_name(plugin).is_some_and(|(kind, name)| {
        smarty_builtins::has_plugin_file(kind, name, 4)
            || BUNDLED_PLUGINS
                .iter()
                .any(|(of_kind, names)| kind == *of_kind && names.split(' ').any(|known| known == name))
    })
}

/// Declares the functions of one of upstream's plugin files, but for those that the application has.
pub fn declare_bundled_plugin(plugin: &[u8]) -> Result<()> {
    if library::has_plugin(plugin) {
        return library::declare_plugin(plugin);
    }
    let functions = match plugin.strip_prefix(b"smarty_shared_") {
        Some(b"escape_special_chars") => vec![b"smarty_function_escape_special_chars".to_vec()],
        Some(b"mb_unicode") => vec![b"smarty_mb_to_unicode".to_vec(), b"smarty_mb_from_unicode".to_vec()],
        Some(helper) => vec![[b"smarty_", helper].concat()],
        None => vec![plugin.to_vec()],
    };
    functions.iter().try_for_each(|function| stubs::declare_bundled_function(function))
}

/// Whether a stub class exists in the version that we stand in for.
pub fn offers(class: &[u8], installation: Option<&Installation>) -> bool {
    class != b"smartybc" || installation.is_none_or(|installation| installation.is_smarty_3)
}
