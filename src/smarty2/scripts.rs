//! The tags that run the application's own PHP: `{insert}` and `{include_php}`.

use zend::{Arr, Reference, Result, Str, Value, output, text};

use super::files::{is_file, on_include_path};
use super::resources::Callback;
use super::{debug, page, plugins};
use crate::debug::profiler;
use crate::model::smarty2::{Smarty2, call, unquoted};

impl Smarty2 {
    /// Runs a file or resource as PHP, with this object as `$this`. Returns false if it may not or cannot be read.
    fn run_script(&self, name: &Str, once: bool, parameters: Value) -> Result<bool> {
        let (mut address, code) = (self.locate(name, &self.trusted_dir().get())?, Reference::new(()));
        let is_readable = match () {
            () if !address.is_file() => self.ask_resource(&address, Callback::Source, Some(&code))?,
            () if is_file(&address.name)? => true,
            () => on_include_path(&address.name)?.map(|path| address.name = path).is_some(),
        };
        let shown = format!("{}:{}", address.kind, address.name);
        if !is_readable {
            return self.report(format!("{shown} is not readable")).map(|()| false);
        }
        if self.security().is_true() && !self.is_trusted(&address)? {
            return self.report(format!("(secure mode) {shown} is not trusted")).map(|()| false);
        }
        if !address.is_file() {
            return self.call("_eval", &[code.get(), parameters]).map(|_| true);
        }
        // PHP would look for a relative path on the include path first, and so run a file that was not checked.
        let path = zend::fs::real_path(&address.name)?.unwrap_or(address.name);
        self.call("_include", &[path.into(), once.into(), parameters]).map(|_| true)
    }

    /// Calls an insert's function, and returns what goes in its place. Only a cached page passes `script` on.
    pub(super) fn run_insert(&self, mut attributes: Arr, is_in_page: bool) -> Result<Value> {
        let (started, kind) = (debug::now(), text!("insert"));
        let name = attributes.get("name").unwrap_or_default().to_str()?;
        let script = if is_in_page { attributes.get("script") } else { attributes.remove("script") };
        let callback = match script.and_then(Value::if_set) {
            None => self.callback(kind, &name)?,
            Some(script) => {
                if !self.run_script(&unquoted(&script)?, true, Value::NULL)? {
                    return Ok(Value::NULL);
                }
                let function = plugins::function_name(kind, &name);
                if plugins::is_function(&function) { function.into() } else { self.callback(kind, &name)? }
            }
        };
        let variable = attributes.get("assign").filter(Value::is_true);
        let arguments = [Reference::new(attributes).into(), self.argument()];
        let content =
            profiler::measure(profiler::CallKind::Insert, || Ok(name.clone()), || call(&callback, &arguments))?;
        self.note_step("insert", started, || Str::concat(&[b"insert_", &name]));
        match variable {
            Some(variable) => self.assign(&variable.to_str()?, content).map(Value::from),
            None => Ok(content),
        }
    }
}

pub fn insert(attributes: Arr, smarty: Smarty2) -> Result<Value> {
    match page::leave_insert(&smarty, &attributes)? {
        Some(marker) => Ok(marker.into()),
        None => smarty.run_insert(attributes, false),
    }
}

pub fn include_php(mut attributes: Arr, smarty: Smarty2) -> Result<()> {
    let [file, once, variable] = ["file", "once", "assign"].map(|name| attributes.remove(name).unwrap_or_default());
    let run = || smarty.run_script(&file.to_str()?, once.is_true(), attributes.into()).map(drop);
    if variable.is_true() { smarty.assign(&variable.to_str()?, output::capture(run)?.into()) } else { run() }
}
