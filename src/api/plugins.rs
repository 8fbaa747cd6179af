//! Loading plugins at the application's wish.

use zend::{Arguments, Class, Result, Str, Value, call_function, fs};

use super::owner;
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

/// `loadPlugin($smarty, $name, $skipsIfDefined)`
pub fn load_plugin_for_php(arguments: Arguments) -> Result<Value> {
    let name = arguments[1].to_str()?;
    if arguments[2].is_true() && (is_callable(name.as_value())? || Class::find(&name).is_some()) {
        return Ok(true.into());
    }
    if name.to_ascii_lowercase().starts_with(b"smarty_internal_") {
        return Ok(Class::load(&name)?.is_some().into());
    }
    Ok(crate::plugins::folders::provide_from_folders(&owner(arguments)?, &name)?.map_or(false.into(), Value::from))
}

/// `_checkPlugins($template, [['function' => …, 'file' => …], …])`
pub fn check_plugins(arguments: Arguments) -> Result<()> {
    for plugin in arguments[1].to_arr()?.values() {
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
        if !is_callable(&function)? && provide(&owner(arguments)?, &name)?.is_none() {
            return Err(model::fail(format!("Plugin '{name}' not callable")));
        }
    }
    Ok(())
}

/// `register_plugins_from($smarty, $folders)`: Smarty 5 includes and registers all of a folder at once.
pub fn register_plugins_from(arguments: Arguments) -> Result<()> {
    let smarty = owner(arguments)?;
    for folder in arguments[1].to_arr()?.values() {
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

/// `ask_extensions($smarty, $method, $name)`: the first answer that any extension gives.
pub fn ask_extensions(arguments: Arguments) -> Result<Value> {
    let method = arguments[1].to_str()?.to_string();
    for extension in owner(arguments)?.call("getExtensions", &[])?.to_arr()?.values().filter_map(Value::into_obj) {
        let answer = extension.call(&method, arguments.rest(2))?;
        if answer.is_true() {
            return Ok(answer);
        }
    }
    Ok(Value::NULL)
}

/// `is_builtin('modifier' or 'function', $name)`
pub fn is_builtin(arguments: Arguments) -> Result<bool> {
    let name = arguments[1].to_str()?;
    Ok(if arguments[0].to_str()? == "modifier" {
        modifiers::find(&name).is_some()
    } else {
        tags::find_function(&name).is_some()
    })
}

/// `declare_plugin($function, $file)`: for PHP that a post-filter has edited, and that calls a plugin. A built-in has no file.
pub fn declare_plugin(arguments: Arguments) -> Result<()> {
    let function = arguments[0].to_str()?;
    match arguments[1].as_str() {
        _ if is_callable(&arguments[0])? => Ok(()),
        Some(file) => zend::include_once(file),
        None if dialect().rendering.is_smarty2 => {
            let name = function.strip_prefix(b"smarty_function_").unwrap_or_default();
            takeover::smarty2::declare_functions(&[b"function.", name].concat())
        }
        None => takeover::declare_bundled_plugin(&function),
    }
}
