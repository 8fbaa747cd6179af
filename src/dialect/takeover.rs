//! How a copy of upstream is laid out, and what loading it declares.

use smarty_releases::Layout;
use zend::{Str, text};

/// A function, since a PHP string cannot be part of a static.
type ConstantName = fn() -> &'static Str;

/// One dialect's switches for loading a copy of upstream.
pub struct TakeoverRules {
    pub layout: Layout,
    /// The values of `smarty_native.standalone` that allow the dialect.
    pub standalone_settings: &'static [&'static str],
    /// The one folder with all classes' files, if they are not laid out by namespace.
    pub class_folder: Option<&'static str>,
    /// Upstream has an autoloader. Without one, a class does not exist until its file is included.
    pub autoloads: bool,
    /// `SMARTY_DIR` and its like, each with the folder that it names below the copy's.
    pub folder_constants: &'static [(ConstantName, &'static str)],
    /// The constant that the file of helper functions defines.
    pub functions_constant: Option<ConstantName>,
    /// The constant in which the autoloader keeps the copy's folder.
    pub loader_constant: Option<ConstantName>,
}

pub const SMARTY_5: TakeoverRules = TakeoverRules {
    layout: Layout::Smarty5,
    standalone_settings: &["auto", "5"],
    class_folder: None,
    autoloads: true,
    folder_constants: &[],
    functions_constant: None,
    loader_constant: Some(|| text!("__SMARTY_DIR")),
};

pub const SMARTY_4: TakeoverRules = TakeoverRules {
    layout: Layout::Smarty4,
    standalone_settings: &["auto", "4"],
    class_folder: Some("sysplugins/"),
    autoloads: true,
    folder_constants: &[
        (|| text!("SMARTY_DIR"), ""),
        (|| text!("SMARTY_SYSPLUGINS_DIR"), "sysplugins/"),
        (|| text!("SMARTY_PLUGINS_DIR"), "plugins/"),
    ],
    functions_constant: Some(|| text!("SMARTY_HELPER_FUNCTIONS_LOADED")),
    loader_constant: None,
};

pub const SMARTY_2: TakeoverRules = TakeoverRules {
    layout: Layout::Smarty2,
    standalone_settings: &["2"],
    class_folder: Some(""),
    autoloads: false,
    folder_constants: &[(|| text!("SMARTY_DIR"), ""), (|| text!("SMARTY_CORE_DIR"), "internals/")],
    functions_constant: None,
    loader_constant: None,
};
