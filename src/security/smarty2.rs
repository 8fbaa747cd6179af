//! The parts of Smarty 2's `$security` that its built-in tags obey too.

use zend::{Result, Str, Value, fs};

use crate::model::smarty2::{Engine, element};

/// Whether security is off, or one of its switches is on.
pub fn allows(engine: &Engine, setting: &str) -> bool {
    !engine.security().is_true() || element(&engine.security_settings().get(), setting).is_some_and(|on| on.is_true())
}

/// Whether templates may read a file, given the folders that it was looked for in.
pub fn is_secure_file(engine: &Engine, path: &Str, folders: &Value) -> Result<bool> {
    Ok(allows(engine, "INCLUDE_ANY") || is_within(path, folders)? || is_within(path, &engine.secure_dir().get())?)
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
