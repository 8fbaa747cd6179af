//! The files that Smarty 3.1's `{include_php}` runs.

use zend::{Obj, Result, Str, Thrown, Value, fs, text};

use super::Policy;
use super::locations::lies_within;
use crate::model::{self, Template, paths};

/// Returns the file itself, or else the first of that name in a trusted folder. Under a policy,
/// those are the policy's, and the file must lie in one.
pub fn php_file(template: Template, name: Str) -> Result<Str> {
    let smarty = template.smarty()?;
    let policy = smarty.security_policy().get().into_obj();
    let folders = trusted_folders(policy.as_ref().unwrap_or(smarty.object()))?;
    for path in [name.clone()].into_iter().chain(folders.iter().map(|folder| Str::concat(&[folder, b"/", &name]))) {
        // The file that is checked is the one that runs, whatever the include path holds.
        let Some(path) = fs::stat_file(&path)?.map(|_| paths::absolute_path(&path)) else { continue };
        return match policy {
            Some(policy) if !policy.call("isTrustedPHPDir", &[(&path).into()])?.is_true() => Err(not_trusted(&path)),
            _ => Ok(path),
        };
    }
    Err(model::fail(format!("{{include_php}} file '{name}' is not readable")))
}

pub fn is_trusted_php_dir(policy: Policy, path: Str) -> Result<bool> {
    let folders = trusted_folders(policy.object())?;
    if folders.is_empty() {
        return Err(model::fail(format!(
            "directory '{path}' not allowed by security setting (no trusted_dir specified)"
        )));
    }
    if lies_within(&path, &folders)? { Ok(true) } else { Err(not_trusted(&path)) }
}

fn trusted_folders(holder: &Obj) -> Result<Vec<Str>> {
    let folders = holder.get(text!("trusted_dir"))?.to_arr()?;
    Ok(folders.values().filter_map(Value::into_str).filter(|folder| !folder.is_empty()).collect())
}

fn not_trusted(path: &Str) -> Thrown {
    model::fail(format!("Smarty Security: not trusted file path '{path}' "))
}
