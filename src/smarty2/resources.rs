//! Finding and reading sources: files, and resources given as four callbacks.

use zend::fs::Stat;
use zend::{Arr, Callable, Reference, Result, Str, Value, fs, text};

use super::files::{is_absolute, on_include_path};
use crate::model::properties;
use crate::model::smarty2::{Smarty2, USER_ERROR, call, element, unwrapped};

properties!(pub(super) Smarty2; default_resource_type, default_handler = "default_template_handler_func");

/// A resource's callbacks, in their order.
#[derive(Clone, Copy)]
pub enum Callback {
    Source,
    Timestamp,
    Secure,
    Trusted,
}

/// A name such as `db:page.tpl`, taken apart into the resource's type and the name within that resource.
pub struct ResourceName {
    pub kind: Str,
    /// For a file that was found, its path.
    pub name: Str,
    pub is_found: bool,
    /// The file's state, if the search has learnt that already.
    file: Option<Stat>,
}

/// A request for the source of a template or config file. With `is_quiet`, a missing or forbidden source raises no error.
pub struct SourceQuery<'a> {
    pub name: &'a Str,
    pub folders: Value,
    pub wants_text: bool,
    pub is_quiet: bool,
}

/// What a resource has said about a source. The application's callbacks may put values of any type here. `text` is null unless it was
/// asked for, and only a file has a `path`.
#[derive(Default)]
pub struct SourceInfo {
    pub text: Value,
    pub modified: Value,
    pub path: Option<Str>,
}

impl ResourceName {
    pub fn is_file(&self) -> bool {
        self.kind == "file"
    }

    pub fn from_parameters(parameters: &Value, is_found: bool) -> Result<Self> {
        let text = |key| element(parameters, key).unwrap_or_default().to_str();
        Ok(Self { kind: text("resource_type")?, name: text("resource_name")?, is_found, file: None })
    }
}

impl Smarty2 {
    /// `_parse_resource_name()`
    pub(super) fn locate(&self, name: &Str, folders: &Value) -> Result<ResourceName> {
        if !self.overrides(text!("_parse_resource_name"))? {
            return self.standard_address(name, folders);
        }
        let parameters =
            Reference::new(Arr::from_iter([("resource_name", name.into()), ("resource_base_path", folders.clone())]));
        let is_found = self.call("_parse_resource_name", &[(&parameters).into()])?.is_true();
        ResourceName::from_parameters(&parameters.get(), is_found)
    }

    fn standard_address(&self, name: &Str, folders: &Value) -> Result<ResourceName> {
        // One letter before the colon is a drive.
        let (kind, name) = match memchr::memchr(b':', name).filter(|&colon| colon != 1) {
            Some(colon) => (Str::new(&name[..colon]), Str::new(&name[colon + 1..])),
            None => (self.default_resource_type().to_str()?, name.clone()),
        };
        if kind != "file" {
            self.load_resource(&kind)?;
            return Ok(ResourceName { kind, name, is_found: true, file: None });
        }
        if is_absolute(&name) {
            let file = fs::stat(&name)?;
            return Ok(ResourceName { kind, name, is_found: file.is_some(), file: file.filter(|file| file.is_file) });
        }
        for folder in folders.to_arr()?.values() {
            let path = Str::concat(&[&folder.to_str()?, b"/", &name]);
            let file = fs::stat_file(&path)?;
            if let Some(name) = if file.is_some() { Some(path) } else { on_include_path(&path)? } {
                return Ok(ResourceName { kind, name, is_found: true, file });
            }
        }
        Ok(ResourceName { kind, name, is_found: false, file: None })
    }

    fn load_resource(&self, kind: &Str) -> Result<()> {
        if self.plugin(text!("resource"), kind).is_some() {
            return Ok(());
        }
        let Some(file) = self.plugin_file(text!("resource"), kind)? else { return Ok(()) };
        self.include_plugin(&file)?;
        let mut callbacks = Arr::new();
        for job in ["source", "timestamp", "secure", "trusted"] {
            let function = format!("smarty_resource_{kind}_{job}");
            if !zend::function_exists(function.to_ascii_lowercase()) {
                return self.report_in(None, format!("[plugin] function {function}() not found in {file}"), USER_ERROR);
            }
            callbacks.push(function.as_str())?;
        }
        self.set_plugin(text!("resource"), kind, [callbacks.into(), true.into()]);
        Ok(())
    }

    /// Calls one of a resource's callbacks, with somewhere to put its result if it has one. False if there is none.
    pub(super) fn ask_resource(
        &self,
        address: &ResourceName,
        job: Callback,
        result: Option<&Reference>,
    ) -> Result<bool> {
        let callbacks = self.plugin(text!("resource"), &address.kind).and_then(|plugin| plugin.get(0));
        let Some(callback) = element(&callbacks.into(), job as i64) else { return Ok(false) };
        let arguments = [Some((&address.name).into()), result.map(Value::from), Some(self.argument())];
        Ok(call(&callback, &arguments.into_iter().flatten().collect::<Vec<_>>())?.is_true())
    }

    /// `_fetch_resource_info()`
    pub(super) fn find(&self, query: &SourceQuery) -> Result<Option<SourceInfo>> {
        if !self.overrides(text!("_fetch_resource_info"))? {
            return self.standard_find(query);
        }
        let mut parameters = Arr::from_iter([
            ("resource_name", Value::from(query.name)),
            ("get_source", query.wants_text.into()),
            ("quiet", query.is_quiet.into()),
        ]);
        if !query.folders.is_identical(&self.template_dir().get()) {
            parameters.insert("resource_base_path", &query.folders);
        }
        let parameters = Reference::new(parameters);
        let is_found = self.call("_fetch_resource_info", &[(&parameters).into()])?.is_true();
        let answer = |key| element(&parameters.get(), key).unwrap_or_default();
        Ok(is_found.then(|| SourceInfo {
            text: answer("source_content"),
            modified: answer("resource_timestamp"),
            path: None,
        }))
    }

    fn standard_find(&self, query: &SourceQuery) -> Result<Option<SourceInfo>> {
        let address = self.locate(query.name, &query.folders)?;
        let found = match self.read(&address, query.wants_text)? {
            None => self.ask_default_handler(&address)?,
            found => found,
        };
        let complaint = match found {
            None => [b"unable to read resource: \"", query.name.bytes(), b"\""],
            Some(_) if self.is_secure(&address, &query.folders)? => return Ok(found),
            Some(_) => [b"(secure mode) accessing \"", query.name.bytes(), b"\" is not allowed"],
        };
        if !query.is_quiet {
            self.report(complaint.concat())?;
        }
        Ok(None)
    }

    fn read(&self, address: &ResourceName, wants_text: bool) -> Result<Option<SourceInfo>> {
        if !address.is_found {
            return Ok(None);
        }
        if address.is_file() {
            let Some(file) = address.file.map_or_else(|| fs::stat_file(&address.name), |it| Ok(Some(it)))? else {
                return Ok(None);
            };
            let text = if wants_text { self.read_file(&address.name)? } else { Value::NULL };
            let found = SourceInfo { text, modified: file.modified.into(), path: Some(address.name.clone()) };
            return Ok(Some(found).filter(|found| found.text.as_bool().is_none()));
        }
        let (text, modified) = (Reference::new(()), Reference::new(()));
        let has_text = !wants_text || self.ask_resource(address, Callback::Source, Some(&text))?;
        let has_time = self.ask_resource(address, Callback::Timestamp, Some(&modified))?;
        Ok((has_text && has_time).then(|| SourceInfo { text: text.get(), modified: modified.get(), path: None }))
    }

    fn ask_default_handler(&self, address: &ResourceName) -> Result<Option<SourceInfo>> {
        let handler = self.default_handler().get();
        if !handler.is_true() {
            return Ok(None);
        }
        let Some(handler) = Callable::new(&handler)? else {
            let name = handler.to_str()?;
            return self.report(format!("default template handler function \"{name}\" doesn't exist.")).map(|()| None);
        };
        let (text, modified) = (Reference::new(()), Reference::new(()));
        let arguments =
            [(&address.kind).into(), (&address.name).into(), (&text).into(), (&modified).into(), self.argument()];
        Ok(handler.call(&arguments)?.is_true().then(|| SourceInfo {
            text: text.get(),
            modified: modified.get(),
            path: None,
        }))
    }
}

pub fn template_exists(smarty: Smarty2, name: Str) -> Result<bool> {
    let name = &name;
    Ok(smarty
        .find(&SourceQuery { name, folders: smarty.template_dir().get(), wants_text: false, is_quiet: true })?
        .is_some())
}

pub fn fetch_resource_info(smarty: Smarty2, wrapped_parameters: &Value) -> Result<bool> {
    let given = unwrapped(wrapped_parameters);
    let parameter = |key| element(&given.get(), key);
    let query = SourceQuery {
        name: &parameter("resource_name").unwrap_or_default().to_str()?,
        folders: parameter("resource_base_path").unwrap_or_else(|| smarty.template_dir().get()),
        wants_text: parameter("get_source").is_none_or(|wanted| wanted.is_true()),
        is_quiet: parameter("quiet").is_some_and(|quiet| quiet.is_true()),
    };
    let (found, mut parameters) = (smarty.standard_find(&query)?, given.get().to_arr()?);
    parameters.insert("get_source", query.wants_text);
    parameters.insert("quiet", query.is_quiet);
    if let Some(found) = &found {
        if !found.text.is_null() {
            parameters.insert("source_content", &found.text);
        }
        parameters.insert("resource_timestamp", &found.modified);
    }
    given.set(parameters.into());
    Ok(found.is_some())
}

pub fn parse_resource_name(smarty: Smarty2, wrapped_parameters: &Value) -> Result<bool> {
    let given = unwrapped(wrapped_parameters);
    let parameter = |key| element(&given.get(), key).unwrap_or_default();
    let address = smarty.standard_address(&parameter("resource_name").to_str()?, &parameter("resource_base_path"))?;
    let mut parameters = given.get().to_arr()?;
    parameters.insert("resource_type", address.kind);
    parameters.insert("resource_name", address.name);
    given.set(parameters.into());
    Ok(address.is_found)
}

/// `given` holds four callbacks, or an object or class and four methods.
pub fn register_resource(smarty: Smarty2, kind: Str, given: Arr) -> Result<()> {
    let of_owner = |method| Value::from(Arr::from_iter([given.get(0).unwrap_or_default(), method]));
    let callbacks: Arr = match given.len() {
        4 => given.clone(),
        5 => given.values().skip(1).map(of_owner).collect(),
        _ => return smarty.report(format!("malformed function-list for '{kind}' in register_resource")),
    };
    smarty.set_plugin(text!("resource"), &kind, [callbacks.into(), false.into()]);
    Ok(())
}

pub fn load_resource_plugin(smarty: Smarty2, kind: Str) -> Result<()> {
    smarty.load_resource(&kind)
}
