//! What Smarty 2 declares besides classes: constants, and the functions in its plugins/ and internals/ folders.

use zend::{Callable, Result, Str, function_exists, text};

use super::installation::Installation;
use super::legacy::defined;
use super::{refuse_internal, uses_builtin};

/// The folder that the constants name when there is no copy on disk.
const NO_FOLDER: &[u8] = b"/smarty-native/smarty2/";

/// Upstream's plugin files besides the modifiers, function tags and block tags in the table of built-ins.
const PLUGINS: [(&str, &str); 4] = [
    ("compiler", "assign"),
    ("function", "config_load debug eval"),
    ("outputfilter", "trimwhitespace"),
    ("shared", "escape_special_chars make_timestamp"),
];

/// The files of internals/, each with what its function returns. The rest only make sense with generated PHP.
const INTERNALS: [(&str, Option<&str>); 22] = [
    ("assemble_plugin_filepath", Some(r"Classic\get_plugin_filepath($smarty, $params['type'], $params['name'])")),
    ("assign_smarty_interface", None),
    ("create_dir_structure", Some(r"Classic\make_folder($smarty, $params['dir'])")),
    ("display_debug_console", Some(r"Classic\debug($smarty)")),
    ("get_include_path", Some(r"Classic\get_include_path([&$params])")),
    ("get_microtime", Some(r"Classic\microtime()")),
    ("get_php_resource", None),
    ("is_secure", Some(r"Classic\is_secure($smarty, $params)")),
    ("is_trusted", Some(r"Classic\is_trusted($smarty, $params)")),
    ("load_plugins", Some(r"Classic\load_plugins($smarty, $params['plugins'])")),
    ("load_resource_plugin", Some(r"Classic\load_resource_plugin($smarty, $params['type'])")),
    ("process_cached_inserts", None),
    ("process_compiled_include", None),
    ("read_cache_file", None),
    ("rm_auto", Some(r"Classic\rm_auto($smarty, $params)")),
    ("rmdir", Some(r"Classic\rmdir($smarty, $params)")),
    ("run_insert_handler", Some("insert($params['args'], $smarty)")),
    ("smarty_include_php", None),
    ("write_cache_file", None),
    ("write_compiled_include", None),
    ("write_compiled_resource", None),
    ("write_file", Some(r"Classic\write_file($smarty, $params['filename'], $params['contents'])")),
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
    let (kind, name) = kind_and_name(file);
    kind == "core" && INTERNALS.iter().any(|(known, _)| *known == name)
}

/// Declares the function of one of upstream's files, unless the application has one of that name.
pub fn declare_functions(file: &[u8]) -> Result<()> {
    let (kind, name) = kind_and_name(file);
    let function = match (kind, name) {
        ("shared", "make_timestamp") => format!("smarty_{name}"),
        ("shared", _) => format!("smarty_function_{name}"),
        _ => format!("smarty_{kind}_{name}"),
    };
    if function_exists(&function) {
        return Ok(());
    }
    let (parameters, call) = match (kind, name) {
        ("modifier", _) => ("...$arguments", format!("builtin_modifier('{name}', ...$arguments)")),
        ("function", "config_load" | "debug" | "eval") => {
            ("$params, $smarty", format!(r"Classic\{name}($smarty, $params)"))
        }
        ("function", _) => {
            ("$params, $smarty", format!(r"builtin_function('{name}', $params, Classic\template($smarty))"))
        }
        ("block", _) => (
            "$params, $content, $smarty",
            format!(r"builtin_block('{name}', $params, $content, Classic\template($smarty))"),
        ),
        ("outputfilter", _) => ("$source", r"Classic\trim_whitespace($source)".into()),
        ("shared", "escape_special_chars") => ("$string", r"Classic\escape_special_chars($string)".into()),
        ("shared", _) => ("$string", format!("{name}($string)")),
        _ => {
            let call = INTERNALS.iter().find(|(known, _)| *known == name).and_then(|(_, call)| *call);
            let parameters = if name == "get_include_path" { "&$params, $smarty" } else { "$params, $smarty" };
            (parameters, call.ok_or_else(|| refuse_internal(format!("{function}()")))?.into())
        }
    };
    let call = format!(r"SmartyNative\{}", call.replace(r" Classic\", r" SmartyNative\Classic\"));
    let declaration = format!("static function () {{ function {function}({parameters}) {{ return {call}; }} }}");
    Callable::require(&zend::closure(&Str::new(declaration), text!("smarty_native"))?)?.call(&[]).map(drop)
}

pub(super) fn define_constants(installation: Option<&Installation>) -> Result<()> {
    let folder =
        defined(text!("SMARTY_DIR"), installation.map_or(NO_FOLDER, |installation| &installation.folder))?.to_str()?;
    defined(text!("SMARTY_CORE_DIR"), Str::concat(&[&folder, b"internals/"])).map(drop)
}
