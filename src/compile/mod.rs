//! From a template's source to code that the VM can run: when to compile, and compiled files.
//!
//! Start with `load.rs`, which decides when to compile. `compiled_file.rs` reads and writes the files, for Smarty 2 as well.
//! `host.rs` answers the compiler's questions, and `plugins` those about tags and modifiers.

pub mod compiled_file;
pub mod compiler_class;
mod compiler_object;
mod customisations;
mod errors;
mod host;
mod library_objects;
mod load;
mod plugin_helpers;
mod plugins;
mod sources;
mod tag_stack;

pub use errors::file_name;
pub use load::{Reused, code_of, compiled_of, has_usable_file, loaded_code};
pub use plugins::builtin;
pub use sources::texts;

use zend::{Native, natives};

pub const NATIVES: &[Native] = natives![
    "get_compiled" => load::get_compiled,
    "compile_template_source" => load::compile_template_source,
    "mirror_source" => load::mirror_source,
    "must_compile" => load::must_compile,
    "trigger_template_error" => compiler_object::trigger_template_error,
    "open_tag" => compiler_object::open_tag,
    "close_tag" => compiler_object::close_tag,
    "refuse_compiler_member" => compiler_object::refuse_compiler_member,
    "running_compiler" => compiler_object::running_compiler,
    "stock_tag_compiler" => library_objects::stock_tag_compiler,
    "stock_modifier_compiler" => library_objects::stock_modifier_compiler,
    "initial_file_property" => library_objects::initial_file_property,
    "mark_nocache_variable" => plugin_helpers::mark_nocache_variable,
    "compile_own_tag" => plugin_helpers::compile_own_tag,
    "get_attributes" => plugin_helpers::get_attributes,
    "get_id" => plugin_helpers::get_id,
    "literal_parameter" => plugin_helpers::literal_parameter,
    "compile_modifier" => plugin_helpers::compile_modifier,
    "compile_tag" => plugin_helpers::compile_tag,
    "compile_escape" => plugin_helpers::compile_escape,
];
