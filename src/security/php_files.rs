//! The files that Smarty 3.1's `{include_php}` runs.

use zend::{Arguments, Result, Str, Value, fs, text};

use crate::model::{self, Template};

/// `php_file($template, $name)`: the file itself, or else the first of that name in a trusted folder.
pub fn php_file(arguments: Arguments) -> Result<Str> {
    let (smarty, name) = (Template::require(&arguments[0])?.smarty()?, arguments[1].to_str()?);
    let folders = smarty.get(text!("trusted_dir"))?.to_arr()?;
    let below = folders.values().filter_map(Value::into_str).map(|folder| Str::concat(&[&folder, b"/", &name]));
    for path in [name.clone()].into_iter().chain(below) {
        if fs::stat_file(&path)?.is_some() {
            return Ok(path);
        }
    }
    Err(model::fail(format!("{{include_php}} file '{name}' is not readable")))
}
