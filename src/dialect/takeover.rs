//! How a copy of upstream is laid out, and what loading it declares.

pub struct Rules {
    /// The file that declares the Smarty class and states the version.
    pub main_file: &'static str,
    pub main_class_heading: &'static str,
    /// What the quoted version follows, in the main file and in our stub.
    pub version_mark: &'static str,
    /// How the versions start that the dialect covers.
    pub versions: &'static [&'static str],
    /// The values of `smarty_native.standalone` that allow the dialect.
    pub standalone_settings: &'static [&'static str],
    /// The one folder with all classes' files, if they are not laid out by namespace.
    pub class_folder: Option<&'static str>,
    /// `SMARTY_DIR` and its like exist.
    pub defines_folders: bool,
    /// The constant that the file of helper functions defines.
    pub functions_constant: Option<&'static str>,
    /// The constant in which the autoloader keeps the copy's folder.
    pub loader_constant: Option<&'static str>,
    /// How the names start, in lower case, of the classes that parse templates and generate PHP.
    pub internal_classes: &'static [&'static str],
}

pub const SMARTY_5: Rules = Rules {
    main_file: "Smarty.php",
    main_class_heading: r"class Smarty extends \Smarty\TemplateBase",
    version_mark: "const SMARTY_VERSION = ",
    versions: &["5."],
    standalone_settings: &["auto", "5"],
    class_folder: None,
    defines_folders: false,
    functions_constant: None,
    loader_constant: Some("__SMARTY_DIR"),
    internal_classes: &[
        r"smarty\compile\",
        r"smarty\compiler\",
        r"smarty\lexer\",
        r"smarty\parser\",
        r"smarty\parsetree\",
        r"smarty\runtime\",
        r"smarty\functionhandler\htmlbase",
        r"smarty\testinstall",
    ],
};

pub const SMARTY_4: Rules = Rules {
    main_file: "Smarty.class.php",
    main_class_heading: "class Smarty extends Smarty_Internal_TemplateBase",
    version_mark: "const SMARTY_VERSION = ",
    versions: &["4.", "3.1"],
    standalone_settings: &["auto", "4"],
    class_folder: Some("sysplugins/"),
    defines_folders: true,
    functions_constant: Some("SMARTY_HELPER_FUNCTIONS_LOADED"),
    loader_constant: None,
    internal_classes: &[
        "smarty_internal_block",
        "smarty_internal_compile_",
        "smarty_internal_config",
        "smarty_internal_method_",
        "smarty_internal_nocache_insert",
        "smarty_internal_parsetree",
        "smarty_internal_runtime_",
        "smarty_internal_templatelexer",
        "smarty_internal_templateparser",
        "smarty_internal_testinstall",
        "smarty_internal_undefined",
    ],
};

pub const SMARTY_2: Rules = Rules {
    main_file: "Smarty.class.php",
    main_class_heading: "class Smarty",
    version_mark: "$_version ",
    versions: &["2.6"],
    standalone_settings: &["2"],
    class_folder: Some(""),
    defines_folders: true,
    functions_constant: None,
    loader_constant: None,
    internal_classes: &[],
};
