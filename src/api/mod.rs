//! The entry points: the native side of the methods and functions that applications call. Nothing imports this folder.
//!
//! Start with [`NATIVES`], which maps the functions that the stubs call to the files here.

mod config;
mod data;
mod filter_registration;
mod folders;
mod helpers;
mod magic;
mod maintenance;
mod muting;
mod output_cache;
mod plugins;
mod references;
mod registration;
mod runtimes;
mod self_test;
mod status;

pub use status::info_rows;

use zend::native::public::Public;
use zend::{Arr, Native, Parameter, Result, Str, Thrown, Value, call_function, natives, public_functions};

use crate::builtins::filters;
use crate::debug::{profiler, trace};
use crate::model::folders::SourceKind;
use crate::model::{Data, Smarty};
use crate::plugins::is_callable;
use crate::{resource, takeover};

pub const NATIVES: &[Native] = natives![
    "data_init" => data::data_init,
    "append" => data::append,
    "get_template_vars" => data::get_template_vars,
    "get_variable" => data::get_variable,
    "clear_assign" => data::clear_assign,
    "assign_global" => data::assign_global,
    "get_global" => data::get_global,
    "assign_in_scope" => data::assign_in_scope,
    "inherit_variables" => data::inherit_variables,
    "get_stream_variable" => data::get_stream_variable,
    "assign_by_ref" => references::assign_by_ref,
    "append_by_ref" => references::append_by_ref,
    "assign_config_vars" => config::assign_config_vars,
    "get_config_variable" => config::get_config_variable,
    "has_config_variable" => config::has_config_variable,
    "get_config_vars" => config::get_config_vars,
    "clear_config" => config::clear_config,
    "get_template_dir" => folders::get_template_dir,
    "add_template_dir" => folders::add_template_dir,
    "clear_template_dirs" => folders::clear_template_dirs,
    "get_compile_dir" => folders::get_compile_dir,
    "set_compile_dir" => folders::set_compile_dir,
    "get_cache_dir" => folders::get_cache_dir,
    "set_cache_dir" => folders::set_cache_dir,
    "get_plugins_dir" => folders::get_plugins_dir,
    "register_plugin" => registration::register_plugin,
    "register_object" => registration::register_object,
    "get_registered_object" => registration::get_registered_object,
    "register_class" => registration::register_class,
    "register_default_plugin_handler" => registration::register_default_plugin_handler,
    "register_default_template_handler" => registration::register_default_template_handler,
    "register_default_config_handler" => registration::register_default_config_handler,
    "add_literals" => registration::add_literals,
    "set_literals" => registration::set_literals,
    "set_debug_template" => registration::set_debug_template,
    "load_plugin" => plugins::load_plugin_for_php,
    "declare_plugin" => plugins::declare_plugin,
    "check_plugins" => plugins::check_plugins,
    "register_plugins_from" => plugins::register_plugins_from,
    "ask_extensions" => plugins::ask_extensions,
    "is_builtin" => plugins::is_builtin,
    "register_filter" => filter_registration::register_filter,
    "unregister_filter" => filter_registration::unregister_filter,
    "add_filter" => filter_registration::add_filter,
    "registered_filters" => filter_registration::registered_filters,
    "load_filter" => filter_registration::load_filter,
    "run_filters" => filter_registration::run_filters,
    "get_autoload_filters" => filter_registration::get_autoload_filters,
    "add_autoload_filters" => filter_registration::add_autoload_filters,
    "set_autoload_filters" => filter_registration::set_autoload_filters,
    "class_files" => crate::takeover::class_files,
    "trim_whitespace" => |text: Str| Ok(filters::trim_whitespace(&text)),
    "is_reading" => || Ok(zend::hooks::opcodes::isset_is_for_reading()),
    "get_magic_property" => magic::get_magic_property,
    "set_magic_property" => magic::set_magic_property,
    "call_undeclared_method" => magic::call_undeclared_method,
    "handle_error" => muting::handle_error,
    "is_expected_error" => muting::is_expected_error,
    "extension_object" => runtimes::extension_object,
    "check_extension_object" => runtimes::check_extension_object,
    "captures" => runtimes::captures,
    "store_capture" => runtimes::store_capture,
    "autoload" => |_class: &Value| Ok(()),
    "register_autoloader" => takeover::autoloaders::register,
    "clear_compiled_template" => maintenance::clear_compiled_template,
    "compile_all" => maintenance::compile_all,
    "write_file" => maintenance::write_file,
    "test_install" => self_test::test_install,
    "make_timestamp" => helpers::make_timestamp,
    "escape_special_chars" => helpers::escape_special_chars,
    "replace_counting" => helpers::replace_counting,
    "get_cached_content" => output_cache::get_cached_content,
    "get_stored_content" => output_cache::get_stored_content,
    "cached_render" => output_cache::cached_render,
    "template_exists" => template_exists,
    "refuse_internal" => |name: Str| Err::<(), Thrown>(takeover::refuse_internal(name)),
];

/// `php-stubs/smarty_native.php` declares these for IDEs.
pub const FUNCTIONS: &[Public] = public_functions![
    smarty_native_template_trace(exception: Throwable) -> Array = trace::template_trace,
    smarty_native_profile_start() -> Void = profiler::start,
    smarty_native_profile_stop() -> Array = profiler::stop,
    smarty_native_flame_graph(profile: Array) -> String = profiler::flame_graph,
    smarty_native_escaping_findings() -> Array = crate::escaping::findings::of_request,
    smarty_native_status() -> Array = status::status,
];

/// A native's parameter for the Smarty object that a method's `$this` is, or belongs to.
struct Owner(Smarty);

impl Parameter<'_> for Owner {
    #[inline(always)]
    fn convert(argument: &Value) -> Result<Self> {
        Data::require(argument)?.owner().map(Self)
    }
}

/// PHP's `array_merge()`.
fn merged(first: impl Into<Value>, second: impl Into<Value>) -> Result<Arr> {
    call_function("array_merge", &[first.into(), second.into()])?.to_arr()
}

fn template_exists(Owner(smarty): Owner, name: Str) -> Result<Value> {
    Ok(resource::load(&smarty, &name, None, SourceKind::Template)?.exists().get())
}
