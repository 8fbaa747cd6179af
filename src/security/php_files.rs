//! The files that Smarty 3.1's `{include_php}` runs.

use zend::{Arguments, Result, Str, Value, fs, text};

use super::locations::lies_within;
use crate::model::{self, Template, paths};

/// `php_file($template, $name)`: the file itself, or else the first of that name in a trusted folder. Under a policy,
/// those are the policy's, and the file must lie in one.
pub fn php_file(arguments: Arguments) -> Result<Str> {
    let (smarty, name) = (Template::require(&arguments[0])?.smarty()?, arguments[1].to_str()?);
    let policy = smarty.security_policy().get().into_obj();
    let folders = policy.as_ref().unwrap_or(smarty.object()).get(text!("trusted_dir"))?.to_arr()?;
    let folders: Vec<_> = folders.values().filter_map(Value::into_str).filter(|folder| !folder.is_empty()).collect();
    for path in [name.clone()].into_iter().chain(folders.iter().map(|folder| Str::concat(&[folder, b"/", &name]))) {
        // The file that is checked is the one that runs, whatever the include path holds.
        let Some(path) = fs::stat_file(&path)?.map(|_| paths::absolute_path(&path)) else { continue };
        return match policy {
            Some(_) if folders.is_empty() => Err(model::fail(format!(
                "directory '{path}' not allowed by security setting (no trusted_dir specified)"
            ))),
            Some(_) if !lies_within(&path, &folders)? => {
                Err(model::fail(format!("Smarty Security: not trusted file path '{path}' ")))
            }
            _ => Ok(path),
        };
    }
    Err(model::fail(format!("{{include_php}} file '{name}' is not readable")))
}
