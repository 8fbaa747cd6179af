//! The parts of Smarty 2's `$security` that its built-in tags obey too.

use zend::{Result, Str, Value, fs};

use crate::model::smarty2::{Smarty2, element};

/// Whether security is off, or one of its switches is on.
pub fn allows(smarty: &Smarty2, setting: &str) -> bool {
    !smarty.security().is_true() || element(&smarty.security_settings().get(), setting).is_some_and(|on| on.is_true())
}

/// Whether templates may read a file, given the folders that it was looked for in.
pub fn is_secure_file(smarty: &Smarty2, path: &Str, folders: &Value) -> Result<bool> {
    Ok(allows(smarty, "INCLUDE_ANY") || is_within(path, folders)? || is_within(path, &smarty.secure_dir().get())?)
}

/// Whether a file is one of the places, or under one.
pub fn is_within(path: &Str, places: &Value) -> Result<bool> {
    let Some(path) = fs::real_path(path)? else { return Ok(false) };
    for place in places.to_arr()?.values() {
        let Some(place) = fs::real_path(&place.to_str()?)? else { continue };
        if matches!(path.strip_prefix(place.bytes()), Some([] | [b'/', ..])) {
            return Ok(true);
        }
    }
    Ok(false)
}
