//! The `_plugins` table, and loading plugins into it.
//!
//! An entry is a list: the callback, the template and line that first used it, whether it has been checked, whether
//! it is cacheable, and its cached attributes.

use zend::{Arr, Callable, Result, Str, Value, text};

use super::files::{is_absolute, is_file, on_include_path};
use crate::builtins::html;
use crate::model::smarty2::{Place, Smarty2, USER_ERROR, element};
use crate::model::{Template, properties};
use crate::takeover::{self, smarty2 as bundled};

properties!(pub(super) Smarty2; plugins_dir, plugin_paths = "_filepaths_cache");

/// Where a plugin that is not registered comes from.
pub enum PluginSource {
    Builtin,
    File(Str),
}

impl Smarty2 {
    #[inline]
    pub(super) fn plugin(&self, kind: &Str, name: &Str) -> Option<Arr> {
        crate::model::tables::element(&self.plugins().element(kind)?, name)?.into_arr()
    }

    pub(super) fn set_plugin(&self, kind: &Str, name: &Str, entry: impl IntoIterator<Item = Value>) {
        let entry = Arr::from_iter(entry);
        self.plugins().update(|plugins| plugins.update(kind, |of_kind| of_kind.assign(name, entry)));
    }

    /// A plugin's callback, loaded if need be.
    #[inline]
    pub(super) fn callback(&self, kind: &Str, name: &Str) -> Result<Value> {
        if let Some(plugin) = self.plugin(kind, name) {
            return Ok(plugin.get(0).into());
        }
        self.load_plugin(kind, name, None)?;
        let missing = || function_name(kind, name).into();
        Ok(self.plugin(kind, name).map_or_else(missing, |plugin| plugin.get(0).into()))
    }

    /// `_get_plugin_filepath()`
    pub(super) fn plugin_file(&self, kind: &Str, name: &Str) -> Result<Option<Str>> {
        if self.overrides(text!("_get_plugin_filepath"))? {
            return Ok(self.call("_get_plugin_filepath", &[kind.into(), name.into()])?.into_str());
        }
        self.standard_plugin_file(kind, name)
    }

    fn standard_plugin_file(&self, kind: &Str, name: &Str) -> Result<Option<Str>> {
        let file = Str::concat(&[kind, b".", name, b".php"]);
        if let Some(known) = self.plugin_paths().element(&file) {
            return Ok(known.into_str());
        }
        let found = if name.contains(&b'/') { None } else { self.search_plugin_folders(&file)? };
        self.plugin_paths().update(|paths| paths.insert(&file, found.as_ref().map_or(false.into(), Value::from)));
        Ok(found)
    }

    fn search_plugin_folders(&self, file: &Str) -> Result<Option<Str>> {
        let (home, bundled) = (zend::constant(text!("SMARTY_DIR"))?.to_str()?, bundled_path(file)?);
        let mut relative = Vec::new();
        for folder in self.plugins_dir().get().to_arr()?.values() {
            let path = Str::concat(&[&folder.to_str()?, b"/", file]);
            let at_home = (!is_absolute(&path)).then(|| Str::concat(&[&home, &path]));
            relative.extend(at_home.is_some().then(|| path.clone()));
            for candidate in at_home.into_iter().chain([path]) {
                if Some(&candidate) == bundled.as_ref() || is_file(&candidate)? {
                    return Ok(Some(candidate));
                }
            }
        }
        let included = relative.iter().find_map(|path| on_include_path(path).transpose()).transpose()?;
        Ok(included.or(bundled))
    }

    pub(super) fn supplier(&self, kind: &Str, name: &Str) -> Result<Option<PluginSource>> {
        let Some(path) = self.plugin_file(kind, name)? else { return Ok(None) };
        let is_builtin = bundled_path(&Str::concat(&[kind, b".", name, b".php"]))?
            .map_or(Ok(false), |bundled| Ok(bundled == path || takeover::is_bundled_plugin_file(&path)?))?;
        Ok(Some(if is_builtin { PluginSource::Builtin } else { PluginSource::File(path) }))
    }

    /// Enters a plugin in the table, or says what is wrong with its file.
    pub(super) fn adopt(&self, kind: &Str, name: &Str, supplier: &PluginSource) -> Result<Option<String>> {
        let function = function_name(kind, name);
        match supplier {
            PluginSource::Builtin => bundled::declare_functions(&Str::concat(&[kind, b".", name]))?,
            PluginSource::File(path) => {
                self.include_plugin(path)?;
                if !is_function(&function) {
                    return Ok(Some(format!("function {function}() not found in {path}")));
                }
            }
        }
        self.enter(kind, name, &function);
        Ok(None)
    }

    /// Plugin files use `$smarty` and `$this` at their top level, to require other plugins.
    pub(super) fn include_plugin(&self, path: &Str) -> Result<()> {
        let includer =
            zend::closure(text!(crate::takeover::fragments::SMARTY_2_PLUGIN_INCLUDER), text!("smarty_native"))?;
        self.run_closure(&includer, &[self.into(), path.into()]).map(drop)
    }

    fn enter(&self, kind: &Str, name: &Str, function: &Str) {
        self.set_plugin(kind, name, [function.into(), Value::NULL, Value::NULL, true.into(), true.into()]);
    }

    /// Makes sure that a plugin can be called. Returns false, after an error, if it cannot.
    pub(super) fn load_plugin(&self, kind: &Str, name: &Str, place: Place) -> Result<bool> {
        let Some(problem) = self.try_plugin(kind, name)? else { return Ok(true) };
        self.report_in(place, format!("[plugin] {problem}"), USER_ERROR).map(|()| false)
    }

    fn try_plugin(&self, kind: &Str, name: &Str) -> Result<Option<String>> {
        let unimplemented = || format!("{kind} '{name}' is not implemented");
        if let Some(plugin) = self.plugin(kind, name) {
            let is_checked = plugin.get(3).is_some_and(|checked| checked.is_true());
            return Ok((!is_checked && Callable::new(&plugin.get(0).into())?.is_none()).then(unimplemented));
        }
        let plain_insert = (*kind == "insert").then(|| Str::concat(&[b"insert_", name]));
        let function = match plain_insert.filter(is_function) {
            Some(function) => function,
            None => match (self.supplier(kind, name)?, kind.bytes()) {
                (Some(supplier), _) => return self.adopt(kind, name, &supplier),
                (None, b"modifier") if !self.allows_function("MODIFIER_FUNCS", name) => {
                    return Ok(Some(format!("(secure mode) modifier '{name}' is not allowed")));
                }
                (None, b"modifier") if is_function(name) => name.clone(),
                (None, b"modifier") => return Ok(Some(unimplemented())),
                (None, b"function") => return Ok(Some(format!("unknown tag - '{name}'"))),
                (None, _) => return Ok(Some(format!("could not load plugin file '{kind}.{name}.php'\n"))),
            },
        };
        self.enter(kind, name, &function);
        Ok(None)
    }
}

pub fn function_name(kind: &Str, name: &Str) -> Str {
    Str::concat(&[b"smarty_", kind, b"_", name])
}

pub fn is_function(name: &Str) -> bool {
    zend::function_exists(name.to_ascii_lowercase())
}

/// Where upstream has a plugin file of this name, if it has one.
fn bundled_path(file: &Str) -> Result<Option<Str>> {
    if !file.strip_suffix(b".php").is_some_and(bundled::is_builtin) {
        return Ok(None);
    }
    Ok(Some(Str::concat(&[&zend::constant(text!("SMARTY_DIR"))?.to_str()?, b"plugins/", file])))
}

pub fn get_plugin_filepath(smarty: Smarty2, kind: Str, name: Str) -> Result<Value> {
    Ok(smarty.standard_plugin_file(&kind, &name)?.map_or(false.into(), Value::from))
}

/// Each plugin is a list of its kind, name, template and line.
pub fn load_plugins(smarty: Smarty2, plugins: Arr) -> Result<()> {
    for plugin in plugins.values() {
        let part = |position: i64| element(&plugin, position).unwrap_or_default();
        let (template, line) = (part(2).into_str(), part(3).to_int()? as u32);
        smarty.load_plugin(&part(0).to_str()?, &part(1).to_str()?, template.as_ref().map(|name| (name, line)))?;
    }
    Ok(())
}

/// How PHP code applies a modifier.
pub fn run_mod_handler(smarty: Smarty2, name: Str, maps: bool, values: &[Value]) -> Result<Value> {
    let callback = smarty.callback(text!("modifier"), &name)?;
    let modifier = Callable::require(&callback)?;
    let Some(elements) = values.first().and_then(Value::as_arr).filter(|_| maps) else {
        return modifier.call(values);
    };
    let apply = |(key, element)| Ok((key, modifier.call(&[&[element], &values[1..]].concat())?));
    elements.iter().map(apply).collect::<Result<Arr>>().map(Value::from)
}

pub fn escape_special_chars(text: &Value) -> Result<Value> {
    if text.as_arr().is_some() { Ok(text.clone()) } else { html::escape_around_entities(text).map(Value::from) }
}

pub fn check_registered_object(smarty: Smarty2, name: Str) -> Result<()> {
    if smarty.objects().element(&name).is_none() {
        smarty.report_in(None, format!("'{name}' is not a registered object"), USER_ERROR)?;
    }
    if smarty.registered_object(&name).is_none() {
        smarty.report_in(None, format!("registered '{name}' is not an object"), USER_ERROR)?;
    }
    Ok(())
}

/// Returns what a built-in tag needs when an application calls its function.
pub fn template(smarty: Smarty2) -> Result<Template> {
    smarty.template(text!(""))
}
