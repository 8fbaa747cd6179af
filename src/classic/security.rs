//! `$security` and its settings.

use super::engine::{Engine, element};
use super::resources::{Address, Callback};
use crate::model::Property;
use crate::zend::{Arguments, Result, Str, Value, fs};
use crate::{properties, security, text};

properties!(Engine; secure_dir, trusted_dir, php_handling);

impl Engine {
    /// Whether security is off, or one of its switches is on.
    pub fn allows(&self, setting: &str) -> bool {
        !self.security().is_true() || element(&self.security_settings().get(), setting).is_some_and(|on| on.is_true())
    }

    /// Whether security is off, or one of its lists has the function.
    pub(super) fn allows_function(&self, list: &str, name: &[u8]) -> bool {
        let listed = || element(&self.security_settings().get(), list).and_then(Value::into_arr).unwrap_or_default();
        !self.security().is_true() || listed().values().any(|known| known.as_str().is_some_and(|known| known == name))
    }

    /// Whether templates may read a file, given the folders that it was looked for in.
    pub fn is_secure_file(&self, path: &Str, folders: &Value) -> Result<bool> {
        Ok(self.allows("INCLUDE_ANY") || is_within(path, folders)? || is_within(path, &self.secure_dir().get())?)
    }

    pub(super) fn is_secure(&self, address: &Address, folders: &Value) -> Result<bool> {
        if address.is_file() {
            return self.is_secure_file(&address.name, folders);
        }
        Ok(self.allows("INCLUDE_ANY") || self.ask_resource(address, Callback::Secure, None)?)
    }

    /// Whether a script may run under security.
    pub(super) fn is_trusted(&self, address: &Address) -> Result<bool> {
        if address.is_file() {
            return is_within(&address.name, &self.trusted_dir().get());
        }
        self.ask_resource(address, Callback::Trusted, None)
    }

    /// Tells apart the settings that a compilation obeys; `None` with security off.
    pub(super) fn policy(&self) -> Result<Option<u64>> {
        if !self.security().is_true() {
            return Ok(None);
        }
        let settings = [self.security_settings(), self.php_handling(), self.secure_dir(), self.trusted_dir()];
        Ok(Some(security::digest(&settings.map(Property::get))))
    }
}

/// Whether a file is one of the places, or under one.
fn is_within(path: &Str, places: &Value) -> Result<bool> {
    let Some(path) = fs::real_path(path)? else { return Ok(false) };
    for place in places.to_arr()?.values() {
        let Some(place) = fs::real_path(&place.to_str()?)? else { continue };
        if matches!(path.strip_prefix(place.bytes()), Some([] | [b'/', ..])) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `is_secure($smarty, $params)`
pub fn is_secure(arguments: Arguments) -> Result<bool> {
    let folders = element(&arguments[1], text!("resource_base_path")).unwrap_or_default();
    Engine::require(&arguments[0])?.is_secure(&Address::from_parameters(&arguments[1], true)?, &folders)
}

/// `is_trusted($smarty, $params)`
pub fn is_trusted(arguments: Arguments) -> Result<bool> {
    Engine::require(&arguments[0])?.is_trusted(&Address::from_parameters(&arguments[1], true)?)
}
