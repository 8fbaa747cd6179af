//! How a copy of upstream is laid out, and what loading it declares.

use smarty_releases::Layout;
use zend::{Str, text};

/// A function, since a PHP string cannot be part of a static.
type ConstantName = fn() -> &'static Str;

switches! {
    /// One dialect's switches for loading a copy of upstream.
    TakeoverRules {
        layout: Layout { 5 => Layout::Smarty5, 4 => Layout::Smarty4, 2 => Layout::Smarty2 }
        /// The values of `smarty_native.standalone` that allow the dialect.
        standalone_settings: &'static [&'static str] { 5 => &["auto", "5"], 4 => &["auto", "4"], 2 => &["2"] }
        /// The one folder with all classes' files, if they are not laid out by namespace.
        class_folder: Option<&'static str> { 5 => None, 4 => Some("sysplugins/"), 2 => Some("") }
        /// Upstream has an autoloader. Without one, a class does not exist until its file is included.
        autoloads: bool { 5 => true, 4 => true, 2 => false }
        /// `SMARTY_DIR` and its like, each with the folder that it names below the copy's.
        folder_constants: &'static [(ConstantName, &'static str)] {
            5 => &[],
            4 => &[
                (|| text!("SMARTY_DIR"), ""),
                (|| text!("SMARTY_SYSPLUGINS_DIR"), "sysplugins/"),
                (|| text!("SMARTY_PLUGINS_DIR"), "plugins/"),
            ],
            2 => &[(|| text!("SMARTY_DIR"), ""), (|| text!("SMARTY_CORE_DIR"), "internals/")],
        }
        /// The constant that the file of helper functions defines.
        functions_constant: Option<ConstantName> {
            5 => None,
            4 => Some(|| text!("SMARTY_HELPER_FUNCTIONS_LOADED")),
            2 => None,
        }
        /// The constant in which the autoloader keeps the copy's folder.
        loader_constant: Option<ConstantName> { 5 => Some(|| text!("__SMARTY_DIR")), 4 => None }
    }
}
