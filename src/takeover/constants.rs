//! The constants that upstream's files define, such as `SMARTY_DIR`. An application may have defined any of them first.

use zend::{Result, Str, Value, function_exists, text, without_php};

use super::installation::Installation;
use crate::dialect::Dialect;
use crate::model::Smarty;

/// The value of a constant that is in no namespace and no class.
#[inline]
pub fn find(name: &Str) -> Option<Value> {
    without_php(|no_php| no_php.constant(name).cloned())
}

/// Defines a constant unless the application has done so, and returns the value that the constant then has.
pub fn define_default(name: &Str, value: impl Into<Value>) -> Value {
    find(name).unwrap_or_else(|| {
        let value = value.into();
        zend::define(name, &value);
        value
    })
}

/// Defines the constants of the main file of Smarty 4, 3.1 or 2. Smarty 5's has none.
pub fn define_for_core(dialect: &Dialect, installation: Option<&Installation>) -> Result<()> {
    let is_smarty2 = dialect.rendering.is_smarty2;
    let [(main, _), others @ ..] = dialect.takeover.folder_constants else { return Ok(()) };
    // With no copy on disk, the constants name a folder that does not exist.
    let absent: &[u8] = if is_smarty2 { b"/smarty-native/smarty2/" } else { b"/smarty-native/smarty4/" };
    let folder = define_default(main(), installation.map_or(absent, |installation| &installation.folder)).to_str()?;
    for (name, below) in others {
        define_default(name(), Str::concat(&[&folder, below.as_bytes()]));
    }
    if is_smarty2 {
        return Ok(());
    }
    let has_mbstring = define_default(text!("SMARTY_MBSTRING"), function_exists("mb_get_info")).is_true();
    if installation.is_some_and(|installation| installation.is_smarty_3) {
        define_default(text!("SMARTY_RESOURCE_CHAR_SET"), if has_mbstring { "UTF-8" } else { "ISO-8859-1" });
        define_default(text!("SMARTY_RESOURCE_DATE_FORMAT"), "%b %e, %Y");
    } else {
        define_default(text!("SMARTY_HELPER_FUNCTIONS_LOADED"), true);
    }
    Ok(())
}

/// Sets the static properties of Smarty 4 and 3.1 that start from constants. The stubs cannot name the constants as defaults,
/// because PHP would then have to evaluate the class anew in each request.
pub fn apply_to_settings(installation: Option<&Installation>) -> Result<()> {
    let (smarty, has_mbstring) = (Smarty::class()?, zend::constant(text!("SMARTY_MBSTRING"))?);
    if has_mbstring.as_bool() != Some(true) {
        smarty.set_static_property(text!("_CHARSET"), if has_mbstring.is_true() { "UTF-8" } else { "ISO-8859-1" })?;
        smarty.set_static_property(text!("_MBSTRING"), has_mbstring)?;
    }
    if installation.is_some_and(|installation| installation.is_smarty_3) {
        smarty.set_static_property(text!("_CHARSET"), zend::constant(text!("SMARTY_RESOURCE_CHAR_SET"))?)?;
        smarty.set_static_property(text!("_DATE_FORMAT"), zend::constant(text!("SMARTY_RESOURCE_DATE_FORMAT"))?)?;
    }
    Ok(())
}
