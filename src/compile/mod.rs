//! From a template's source to code that the VM can run: when to compile, and compiled files.
//!
//! Start with `load.rs`. `host.rs` answers the compiler's questions, and `plugins` those about tags and modifiers.

mod compiler_object;
mod errors;
mod host;
mod load;
mod plugin_helpers;
mod plugins;
mod sources;

pub use errors::file_name;
pub use load::{code_of, compiled_of, has_usable_file, loaded_code};

use zend::{Native, natives};

use crate::vm::{Code, store};

pub const NATIVES: &[Native] = natives![
    "get_compiled" => load::get_compiled,
    "compile_template_source" => load::compile_template_source,
    "mirror_source" => load::mirror_source,
    "must_compile" => load::must_compile,
    "trigger_template_error" => compiler_object::trigger_template_error,
    "open_tag" => compiler_object::open_tag,
    "close_tag" => compiler_object::close_tag,
    "refuse_compiler_method" => compiler_object::refuse_compiler_method,
    "get_attributes" => plugin_helpers::get_attributes,
    "get_id" => plugin_helpers::get_id,
    "literal_parameter" => plugin_helpers::literal_parameter,
    "compile_modifier" => plugin_helpers::compile_modifier,
    "compile_tag" => plugin_helpers::compile_tag,
    "compile_escape" => plugin_helpers::compile_escape,
];
