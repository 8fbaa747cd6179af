//! What Smarty 4 and 3.1 declare besides classes: constants, and the functions in their plugin files.

use zend::{Class, Result, Str, Value, function_exists, text};

use super::installation::Installation;
use super::library;
use crate::model::Smarty;

/// The folder that the constants name when there is no copy on disk.
const NO_FOLDER: &[u8] = b"/smarty-native/smarty4/";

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
    for function in functions.iter().filter(|function| !function_exists(function)) {
        Class::require(text!("SmartyNative_BundledPlugins"))?.call("declare", &[function.as_slice().into()])?;
    }
    Ok(())
}

/// Whether a stub class exists in the version that we stand in for.
pub fn offers(class: &[u8], installation: Option<&Installation>) -> bool {
    class != b"smartybc" || installation.is_none_or(|installation| installation.is_smarty_3)
}

/// The source of the core classes, with what only Smarty 3.1 has in `Smarty_Internal_Data`. No line moves.
pub fn with_smarty_3_data_members(core: &str) -> String {
    const HEAD: &str = "abstract class Smarty_Internal_Data\n{";
    const METHOD: &str = r" public function getVariable($variable = null, ?Smarty_Internal_Data $_ptr = null, $searchParents = true, $error_enable = true) { return \SmartyNative\get_variable($_ptr ?? $this, $variable, $searchParents, $error_enable) ?? new Smarty_Undefined_Variable(); }";
    core.replacen(HEAD, &[HEAD, METHOD].concat(), 1)
}

pub fn define_if_missing(name: Option<&str>, value: impl Into<Value>) -> Result<()> {
    name.map_or(Ok(()), |name| defined(&Str::new(name), value).map(drop))
}

/// A constant's value, which is the given one unless the application has chosen another.
pub fn defined(name: &Str, value: impl Into<Value>) -> Result<Value> {
    if let Some(chosen) = zend::constant_if_defined(name)? {
        return Ok(chosen);
    }
    let value = value.into();
    zend::define(name, &value);
    Ok(value)
}

pub fn define_constants(installation: Option<&Installation>) -> Result<()> {
    let folder =
        defined(text!("SMARTY_DIR"), installation.map_or(NO_FOLDER, |installation| &installation.folder))?.to_str()?;
    defined(text!("SMARTY_SYSPLUGINS_DIR"), Str::concat(&[&folder, b"sysplugins/"]))?;
    defined(text!("SMARTY_PLUGINS_DIR"), Str::concat(&[&folder, b"plugins/"]))?;
    let has_mbstring = defined(text!("SMARTY_MBSTRING"), function_exists("mb_get_info"))?.is_true();
    if installation.is_some_and(|installation| installation.is_smarty_3) {
        defined(text!("SMARTY_RESOURCE_CHAR_SET"), if has_mbstring { "UTF-8" } else { "ISO-8859-1" })?;
        defined(text!("SMARTY_RESOURCE_DATE_FORMAT"), "%b %e, %Y")?;
        return Ok(());
    }
    defined(text!("SMARTY_HELPER_FUNCTIONS_LOADED"), true).map(drop)
}

/// Some settings start from constants. A class whose defaults named those would be worked out anew in each request.
pub fn apply_constants(installation: Option<&Installation>) -> Result<()> {
    let (smarty, has_mbstring) = (Smarty::class()?, zend::constant(text!("SMARTY_MBSTRING"))?);
    if has_mbstring.as_bool() != Some(true) {
        smarty.set_static_property(text!("_CHARSET"), if has_mbstring.is_true() { "UTF-8" } else { "ISO-8859-1" })?;
        smarty.set_static_property(text!("_MBSTRING"), has_mbstring)?;
    }
    if installation.is_some_and(|installation| installation.is_smarty_3) {
        smarty.set_static_property(text!("_CHARSET"), zend::constant(text!("SMARTY_RESOURCE_CHAR_SET"))?)?;
        smarty.set_static_property(text!("_DATE_FORMAT"), zend::constant(text!("SMARTY_RESOURCE_DATE_FORMAT"))?)?;
    }
    Ok(())
}
