//! Loading plugins at the application's wish.

use zend::{Arr, Class, Result, Str, Value, call_function, fs};

use super::Owner;
use crate::builtins::{modifiers, tags};
use crate::dialect::dialect;
use crate::model::paths::{base_name, folder_path};
use crate::model::{self, Smarty};
use crate::plugins::folders::provide;
use crate::plugins::is_callable;
use crate::takeover;

/// The kinds of plugin file that Smarty 5 registers from a folder, in order.
const KINDS: [&str; 10] = [
    "function",
    "modifier",
    "block",
    "compiler",
    "prefilter",
    "postfilter",
    "outputfilter",
    "modifiercompiler",
    "resource",
    "cacheresource",
];

/// `loadPlugin()`
pub fn load_plugin_for_php(Owner(smarty): Owner, name: Str, skips_if_defined: bool) -> Result<Value> {
    if skips_if_defined && (is_callable(name.as_value())? || Class::find(&name).is_some()) {
        return Ok(true.into());
    }
    if name.to_ascii_lowercase().starts_with(b"smarty_internal_") {
        return Ok(Class::load(&name)?.is_some().into());
    }
    Ok(crate::plugins::folders::provide_from_folders(&smarty, &name)?.map_or(false.into(), Value::from))
}

/// Each plugin is `['function' => …, 'file' => …]`.
pub fn check_plugins(Owner(smarty): Owner, plugins: Arr) -> Result<()> {
    for plugin in plugins.values() {
        let function = plugin.element(&"function".into(), false)?;
        if is_callable(&function)? {
            continue;
        }
        let file = plugin.element(&"file".into(), false)?.to_str()?;
        let bundled = [b"smarty_", base_name(&file).strip_suffix(b".php").unwrap_or_default()].concat();
        let bundled: Vec<u8> = bundled.into_iter().map(|byte| if byte == b'.' { b'_' } else { byte }).collect();
        if fs::stat_file(&file)?.is_some() {
            zend::include_once(&file)?;
        } else if takeover::is_bundled_plugin(&bundled) {
            takeover::declare_bundled_plugin(&bundled)?;
        }
        let name = call_function("implode", &["::".into(), function.to_arr()?.into()])?.to_str()?;
        if !is_callable(&function)? && provide(&smarty, &name)?.is_none() {
            return Err(model::fail(format!("Plugin '{name}' not callable")));
        }
    }
    Ok(())
}

/// Smarty 5 includes and registers all of a folder at once.
pub fn register_plugins_from(Owner(smarty): Owner, folders: Arr) -> Result<()> {
    for folder in folders.values() {
        let folder = folder_path(&folder)?;
        let files =
            call_function("glob", &[Str::concat(&[&folder, b"*.?*.php"]).into()])?.into_arr().unwrap_or_default();
        for kind in KINDS {
            for path in files.values().filter_map(Value::into_str) {
                if let Some(name) = plugin_in_file(kind, base_name(&path)) {
                    zend::include_once(&path)?;
                    register_if_defined(&smarty, kind, name)?;
                }
            }
        }
    }
    Ok(())
}

fn plugin_in_file<'a>(kind: &str, file: &'a [u8]) -> Option<&'a [u8]> {
    let rest = file.strip_prefix(kind.as_bytes())?.strip_prefix(b".")?.strip_suffix(b".php")?;
    let name = rest.rsplit(|&byte| byte == b'.').next()?;
    (!name.is_empty() && name.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_')).then_some(name)
}

fn register_if_defined(smarty: &Smarty, kind: &str, name: &[u8]) -> Result<()> {
    let plugin = Str::concat(&[b"smarty_", kind.as_bytes(), b"_", name]);
    if kind.ends_with("resource") {
        let method = if kind == "resource" { "registerResource" } else { "registerCacheResource" };
        if let Some(class) = Class::load(&plugin)? {
            smarty.call(method, &[name.into(), class.construct(&[])?.into()])?;
        }
    } else if zend::function_exists(plugin.to_ascii_lowercase()) || Class::load(&plugin)?.is_some() {
        smarty.call("registerPlugin", &[kind.into(), name.into(), plugin.into(), true.into()])?;
    }
    Ok(())
}

/// Returns the first answer that any extension gives.
pub fn ask_extensions(Owner(smarty): Owner, method: Str, name: &Value) -> Result<Value> {
    let method = method.to_string();
    for extension in smarty.call("getExtensions", &[])?.to_arr()?.values().filter_map(Value::into_obj) {
        let answer = extension.call(&method, std::slice::from_ref(name))?;
        if answer.is_true() {
            return Ok(answer);
        }
    }
    Ok(Value::NULL)
}

/// `kind` is `modifier` or `function`.
pub fn is_builtin(kind: Str, name: Str) -> Result<bool> {
    Ok(if kind == "modifier" { modifiers::find(&name).is_some() } else { tags::find_function(&name).is_some() })
}

/// For PHP that a post-filter has edited, and that calls a plugin. A built-in has no file.
pub fn declare_plugin(function: Str, file: &Value) -> Result<()> {
    match file.as_str() {
        _ if is_callable(function.as_value())? => Ok(()),
        Some(file) => zend::include_once(file),
        None if dialect().rendering.is_smarty2 => {
            let name = function.strip_prefix(b"smarty_function_").unwrap_or_default();
            takeover::smarty2::declare_functions(&[b"function.", name].concat())
        }
        None => takeover::declare_bundled_plugin(&function),
    }
}
