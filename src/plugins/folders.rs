//! Plugins in the files of plugin folders.

use zend::{Callable, Result, Str, Value, fs, text};

use crate::model::paths::folder_path;
use crate::model::{self, Smarty};
use crate::takeover;

/// Where the search through the plugin folders has ended.
enum PluginFile {
    /// A file of the application's.
    File(Str),
    /// One of upstream's own files, which is never run.
    Bundled(Str),
}

/// Includes the application's file for a plugin, named as `smarty_modifier_name`, and returns its path.
pub fn load_plugin(smarty: &Smarty, name: &[u8]) -> Result<Option<Str>> {
    if has_own_loader(smarty)? {
        return through_own_loader(smarty, name);
    }
    let Some(PluginFile::File(path)) = search(smarty, name)? else { return Ok(None) };
    include_plugin(smarty, name, &path).map(|()| Some(path))
}

/// A plugin's file has the variables in scope that upstream's `loadPlugin()` has. Some register filters through those.
fn include_plugin(smarty: &Smarty, name: &[u8], path: &Str) -> Result<()> {
    let source = text!(takeover::fragments::PLUGIN_INCLUDER);
    let includer = Callable::require(&zend::closure(source, text!("smarty_native"))?)?;
    includer.call(&[smarty.into(), name.into(), path.into()]).map(drop)
}

/// Whether a file of the application's comes before upstream's own for the plugin.
pub fn replaces_builtin(smarty: &Smarty, name: &[u8]) -> Result<bool> {
    if has_own_loader(smarty)? {
        return Ok(through_own_loader(smarty, name)?.is_some());
    }
    Ok(matches!(search(smarty, name)?, Some(PluginFile::File(_))))
}

/// Whether the application overrides `loadPlugin()`.
pub fn has_own_loader(smarty: &Smarty) -> Result<bool> {
    Ok(model::overrides(smarty, Smarty::class()?, text!("loadplugin")))
}

/// Calls the application's `loadPlugin()`, and returns the file that was loaded, unless that file is one of upstream's own.
fn through_own_loader(smarty: &Smarty, name: &[u8]) -> Result<Option<Str>> {
    let Some(path) = smarty.call("loadPlugin", &[name.into(), false.into()])?.into_str() else { return Ok(None) };
    Ok((!matches!(search(smarty, name)?, Some(PluginFile::Bundled(own)) if own == path)).then_some(path))
}

/// Whether the plugin folders start with upstream's own, as they do unless the application has set them.
pub fn has_own_folder_first(smarty: &Smarty) -> Result<bool> {
    if has_own_loader(smarty)? {
        return Ok(false);
    }
    let first = smarty.call("getPluginsDir", &[])?.to_arr()?.values().next().and_then(Value::into_str);
    Ok(first.is_some() && first == bundled_folder()?)
}

fn bundled_folder() -> Result<Option<Str>> {
    zend::constant_if_defined(text!("SMARTY_PLUGINS_DIR"))?.map(|given| folder_path(&given)).transpose()
}

/// The file `kind.name.php` for the function `smarty_kind_name`.
fn file_name(plugin: &[u8]) -> Option<Vec<u8>> {
    let (prefix, rest) = plugin.split_at_checked("smarty_".len())?;
    let (kind, name) = rest.split_at(memchr::memchr(b'_', rest)?);
    (prefix.eq_ignore_ascii_case(b"smarty_") && !kind.is_empty() && name.len() > 1)
        .then(|| [kind, b".", &name[1..], b".php"].concat())
}

fn search(smarty: &Smarty, plugin: &[u8]) -> Result<Option<PluginFile>> {
    let invalid = || model::fail([b"plugin ", plugin, b" is not a valid name format"].concat());
    let file = file_name(plugin).ok_or_else(invalid)?;
    let mut files = vec![file.clone(), file.to_ascii_lowercase()];
    files.dedup();
    let is_bundled = takeover::is_bundled_plugin(&plugin.to_ascii_lowercase());
    let bundled_folder = bundled_folder()?;
    let folders = smarty.call("getPluginsDir", &[])?.to_arr()?;
    for folder in folders.values() {
        let folder = folder.to_str()?;
        for file in &files {
            let path = Str::concat(&[&folder, file]);
            if is_bundled && (bundled_folder.as_ref() == Some(&folder) || takeover::is_bundled_plugin_file(&path)?) {
                return Ok(Some(PluginFile::Bundled(path)));
            } else if fs::stat_file(&path)?.is_some() {
                return Ok(Some(PluginFile::File(path)));
            }
        }
    }
    for file in &files {
        if let Some(path) = model::folders::search_include_path(smarty, &folders, file)? {
            return Ok(Some(PluginFile::File(path)));
        }
    }
    // Built-ins stay available when an application drops upstream's folder from the list.
    Ok(bundled_folder.filter(|_| is_bundled).map(|folder| PluginFile::Bundled(Str::concat(&[&folder, &file]))))
}

/// [`load_plugin`], which for one of upstream's own files declares its functions.
pub fn provide(smarty: &Smarty, name: &Str) -> Result<Option<Str>> {
    if has_own_loader(smarty)? {
        return Ok(smarty.call("loadPlugin", &[name.into()])?.if_set().filter(Value::is_true).map(|_| name.clone()));
    }
    provide_from_folders(smarty, name)
}

/// What the `loadPlugin()` method does.
pub fn provide_from_folders(smarty: &Smarty, name: &Str) -> Result<Option<Str>> {
    match search(smarty, name)? {
        Some(PluginFile::File(path)) => include_plugin(smarty, name, &path).map(|()| Some(path)),
        Some(PluginFile::Bundled(path)) => {
            takeover::declare_bundled_plugin(&name.to_ascii_lowercase()).map(|()| Some(path))
        }
        None => Ok(None),
    }
}
