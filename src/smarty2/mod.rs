//! Smarty 2's runtime: everything around the VM, for a dialect whose state is plain arrays on one object.
//!
//! This folder stands beside `render`, because Smarty 2's state, cache format and overridable methods all differ from those of the
//! later versions. A render starts with `fetch` in `render.rs`. `load.rs` decides whether to compile, `compiler_host.rs` answers the
//! compiler's questions, and `vm_host.rs` those of the VM. The output cache is in `cache.rs`, `page.rs` and `cache_format.rs`.

mod cache;
mod cache_format;
mod clearing;
mod compile;
mod compiler_host;
mod config;
mod debug;
mod files;
mod filters;
mod load;
mod page;
mod plugins;
mod render;
mod request;
mod resources;
mod scripts;
mod security;
mod variables;
mod vm_host;

use zend::{Native, Str, natives};

use self::vm_host::Smarty2VmHost;
use crate::builtins::filters::trim_indentation;

pub const NATIVES: &[Native] = natives![
    "insert" => scripts::insert,
    "include_php" => scripts::include_php,
    r"Classic\append" => variables::append,
    r"Classic\append_by_ref" => variables::append_by_ref,
    r"Classic\assign_all" => variables::assign_all,
    r"Classic\check_registered_object" => plugins::check_registered_object,
    r"Classic\clear_cache" => clearing::clear_cache,
    r"Classic\clear_compiled_tpl" => clearing::clear_compiled_tpl,
    r"Classic\compile_resource" => load::compile_resource,
    r"Classic\compile_source" => compile::compile_source,
    r"Classic\config_load" => config::config_load,
    r"Classic\debug" => debug::debug,
    r"Classic\dequote" => variables::dequote,
    r"Classic\escape_special_chars" => plugins::escape_special_chars,
    r"Classic\eval" => render::eval,
    r"Classic\fetch" => render::fetch,
    r"Classic\fetch_resource_info" => resources::fetch_resource_info,
    r"Classic\get_auto_filename" => files::get_auto_filename,
    r"Classic\get_filter_name" => filters::get_filter_name,
    r"Classic\get_include_path" => files::get_include_path,
    r"Classic\get_plugin_filepath" => plugins::get_plugin_filepath,
    r"Classic\is_cached" => cache::is_cached,
    r"Classic\is_compiled" => load::is_compiled,
    r"Classic\is_secure" => security::is_secure,
    r"Classic\is_trusted" => security::is_trusted,
    r"Classic\keep_attributes" => page::keep_attributes,
    r"Classic\load_filter" => filters::load_filter,
    r"Classic\load_plugins" => plugins::load_plugins,
    r"Classic\load_resource_plugin" => resources::load_resource_plugin,
    r"Classic\make_folder" => files::make_folder,
    r"Classic\microtime" => || Ok(debug::now()),
    r"Classic\parse_attrs" => compile::parse_attrs,
    r"Classic\parse_config" => config::parse_config,
    r"Classic\parse_resource_name" => resources::parse_resource_name,
    r"Classic\pop_tag" => compile::pop_tag,
    r"Classic\read_file" => files::read_file,
    r"Classic\recall_attributes" => page::recall_attributes,
    r"Classic\register_resource" => resources::register_resource,
    r"Classic\request_variables" => request::request_variables,
    r"Classic\rm_auto" => clearing::rm_auto,
    r"Classic\rmdir" => clearing::rmdir,
    r"Classic\run_compiled" => compile::run_compiled,
    r"Classic\run_file" => load::run_file,
    r"Classic\run_mod_handler" => plugins::run_mod_handler,
    r"Classic\smarty_include" => render::smarty_include,
    r"Classic\template" => plugins::template,
    r"Classic\template_exists" => resources::template_exists,
    r"Classic\trim_whitespace" => |text: Str| Ok(trim_indentation(&text)),
    r"Classic\unlink" => clearing::unlink,
    r"Classic\write_file" => files::write_file,
];
