//! How finding templates differs.

use zend::{Str, text};

/// The behaviour of one of the stubs' resource classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    File,
    String,
    Eval,
    Extends,
    Stream,
    Php,
    Custom,
    /// The base class of them all.
    Base,
}

switches! {
    /// One dialect's switches for finding templates and naming their files.
    ResourceRules {
        /// A resource may be four callbacks.
        takes_callbacks: bool { 5 => false, 4 => false, 3 => true }
        /// Compiled and cached files, and their folders, get fixed modes whatever the umask.
        fixes_modes: bool { 5 => false, 4 => false, 3 => true }
        /// The class that resources extend.
        base_class: &'static str { 5 => r"Smarty\Resource\BasePlugin", 4 => "Smarty_Resource" }
        /// The classes of the built-in resources, that of files first.
        handlers: &'static [(Builtin, &'static str)] {
            5 => &[
                (Builtin::File, r"Smarty\Resource\FilePlugin"),
                (Builtin::String, r"Smarty\Resource\StringPlugin"),
                (Builtin::Eval, r"Smarty\Resource\StringEval"),
                (Builtin::Extends, r"Smarty\Resource\ExtendsPlugin"),
                (Builtin::Stream, r"Smarty\Resource\StreamPlugin"),
            ],
            4 => &[
                (Builtin::File, "Smarty_Internal_Resource_File"),
                (Builtin::String, "Smarty_Internal_Resource_String"),
                (Builtin::Eval, "Smarty_Internal_Resource_Eval"),
                (Builtin::Extends, "Smarty_Internal_Resource_Extends"),
                (Builtin::Stream, "Smarty_Internal_Resource_Stream"),
                (Builtin::Php, "Smarty_Internal_Resource_Php"),
            ],
        }
        config_source_class: &'static str { 5 => r"Smarty\Template\Config", 4 => "Smarty_Template_Config" }
        /// A source keeps a `filepath`, from which its uid and relative names follow. Otherwise its name identifies it.
        has_paths: bool { 5 => false, 4 => true }
        /// Config files have a default resource type of their own.
        has_config_type: bool { 5 => false, 4 => true }
        /// The resources that cannot hold config files.
        not_for_config: &'static [&'static str] { 5 => &[], 4 => &["extends", "php"] }
        /// Without a template object, as in `templateExists()`, the default template handler is still asked.
        always_asks_default_handler: bool { 5 => true, 4 => false }
        /// Handlers are remembered under this key of `_cache`, instead of in `_resource_handlers`.
        handlers_key: Option<fn() -> &'static Str> { 5 => None, 4 => Some(|| text!("resource_handlers")) }
        /// The method of the file resource that finds a file, in lower case.
        finding_method: fn() -> &'static Str { 5 => || text!("getfilepath"), 4 => || text!("buildfilepath") }
        /// What joins the resource type and the base name in a compiled file's name.
        base_name_separator: &'static str { 5 => "_", 4 => "." }
        /// `merge_compiled_includes` is part of a compiled file's name.
        names_merging: bool { 5 => false, 4 => true }
    }
}
