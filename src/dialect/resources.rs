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

/// One dialect's switches for finding templates and naming their files.
pub struct ResourceRules {
    /// A resource may be four callbacks.
    pub takes_callbacks: bool,
    /// Compiled and cached files, and their folders, get fixed modes whatever the umask.
    pub fixes_modes: bool,
    /// The class that resources extend.
    pub base_class: &'static str,
    /// The classes of the built-in resources, that of files first.
    pub handlers: &'static [(Builtin, &'static str)],
    pub config_source_class: &'static str,
    /// A source keeps a `filepath`, from which its uid and relative names follow. Otherwise its name identifies it.
    pub has_paths: bool,
    /// Config files have a default resource type of their own.
    pub has_config_type: bool,
    /// The resources that cannot hold config files.
    pub not_for_config: &'static [&'static str],
    /// Without a template object, as in `templateExists()`, the default template handler is still asked.
    pub always_asks_default_handler: bool,
    /// Handlers are remembered under this key of `_cache`, instead of in `_resource_handlers`.
    pub handlers_key: Option<fn() -> &'static Str>,
    /// The method of the file resource that finds a file, in lower case.
    pub finding_method: fn() -> &'static Str,
    /// What joins the resource type and the base name in a compiled file's name.
    pub base_name_separator: &'static str,
    /// `merge_compiled_includes` is part of a compiled file's name.
    pub names_merging: bool,
}

pub const SMARTY_5: ResourceRules = ResourceRules {
    takes_callbacks: false,
    fixes_modes: false,
    base_class: r"Smarty\Resource\BasePlugin",
    handlers: &[
        (Builtin::File, r"Smarty\Resource\FilePlugin"),
        (Builtin::String, r"Smarty\Resource\StringPlugin"),
        (Builtin::Eval, r"Smarty\Resource\StringEval"),
        (Builtin::Extends, r"Smarty\Resource\ExtendsPlugin"),
        (Builtin::Stream, r"Smarty\Resource\StreamPlugin"),
    ],
    config_source_class: r"Smarty\Template\Config",
    has_paths: false,
    has_config_type: false,
    not_for_config: &[],
    always_asks_default_handler: true,
    handlers_key: None,
    finding_method: || text!("getfilepath"),
    base_name_separator: "_",
    names_merging: false,
};

pub const SMARTY_4: ResourceRules = ResourceRules {
    takes_callbacks: false,
    fixes_modes: false,
    base_class: "Smarty_Resource",
    handlers: &[
        (Builtin::File, "Smarty_Internal_Resource_File"),
        (Builtin::String, "Smarty_Internal_Resource_String"),
        (Builtin::Eval, "Smarty_Internal_Resource_Eval"),
        (Builtin::Extends, "Smarty_Internal_Resource_Extends"),
        (Builtin::Stream, "Smarty_Internal_Resource_Stream"),
        (Builtin::Php, "Smarty_Internal_Resource_Php"),
    ],
    config_source_class: "Smarty_Template_Config",
    has_paths: true,
    has_config_type: true,
    not_for_config: &["extends", "php"],
    always_asks_default_handler: false,
    handlers_key: Some(|| text!("resource_handlers")),
    finding_method: || text!("buildfilepath"),
    base_name_separator: ".",
    names_merging: true,
};
