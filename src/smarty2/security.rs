//! `$security` and its settings.

use zend::{Result, Value, text};

use super::resources::{Callback, ResourceName};
use crate::model::smarty2::{Smarty2, element};
use crate::model::{Property, properties};
use crate::security;
use crate::security::smarty2::{allows, is_secure_file, is_within};

properties!(pub(super) Smarty2; trusted_dir, php_handling);

impl Smarty2 {
    /// Whether security is off, or one of its lists has the function.
    pub(super) fn allows_function(&self, list: &str, name: &[u8]) -> bool {
        let listed = || element(&self.security_settings().get(), list).and_then(Value::into_arr).unwrap_or_default();
        !self.security().is_true() || listed().values().any(|known| known.as_str().is_some_and(|known| known == name))
    }

    pub(super) fn is_secure(&self, address: &ResourceName, folders: &Value) -> Result<bool> {
        if address.is_file() {
            return is_secure_file(self, &address.name, folders);
        }
        Ok(allows(self, "INCLUDE_ANY") || self.ask_resource(address, Callback::Secure, None)?)
    }

    /// Whether a script may run under security.
    pub(super) fn is_trusted(&self, address: &ResourceName) -> Result<bool> {
        if address.is_file() {
            return is_within(&address.name, &self.trusted_dir().get());
        }
        self.ask_resource(address, Callback::Trusted, None)
    }

    /// A fingerprint of the security settings that a compilation obeys, or `None` with security off.
    pub(super) fn policy(&self) -> Result<Option<u64>> {
        if !self.security().is_true() {
            return Ok(None);
        }
        let settings = [self.security_settings(), self.php_handling(), self.secure_dir(), self.trusted_dir()];
        Ok(Some(security::digest(&settings.map(Property::get))))
    }
}

pub fn is_secure(smarty: Smarty2, parameters: &Value) -> Result<bool> {
    let folders = element(parameters, text!("resource_base_path")).unwrap_or_default();
    smarty.is_secure(&ResourceName::from_parameters(parameters, true)?, &folders)
}

pub fn is_trusted(smarty: Smarty2, parameters: &Value) -> Result<bool> {
    smarty.is_trusted(&ResourceName::from_parameters(parameters, true)?)
}
