//! The module that PHP loads.

use ext_php_rs::prelude::*;

extern "C" fn start_module(_kind: i32, module: i32) -> i32 {
    smarty_compiler::set_checkpoint(super::checkpoint);
    super::request::register_sentinel(module);
    super::handle::register_handles(module);
    // SAFETY: PHP is starting this module.
    unsafe {
        super::settings::sn_register_settings(module);
        super::fiber::sn_watch_fibers();
    }
    0
}

extern "C" fn shut_module_down(_kind: i32, module: i32) -> i32 {
    // SAFETY: no request is running.
    unsafe {
        super::hooks::sn_remove_hooks();
        super::settings::sn_unregister_settings(module);
    }
    0
}

extern "C" fn start_request(_kind: i32, _module: i32) -> i32 {
    super::memory::start_request();
    // SAFETY: nothing is being compiled yet.
    unsafe { super::hooks::sn_install_hooks() };
    0
}

extern "C" fn finish_request() -> i32 {
    crate::finish_request();
    super::request::finish();
    super::memory::finish_request();
    super::still::forget_open();
    // SAFETY: no Fiber will run again.
    unsafe { super::fiber::sn_forget_fibers() };
    0
}

#[php_module]
fn get_module(module: ModuleBuilder) -> ModuleBuilder {
    let module = module
        .name("smarty_native")
        .info_function(super::native::diagnostics::print_info)
        .startup_function(start_module)
        .shutdown_function(shut_module_down)
        .request_startup_function(start_request)
        .post_deactivate_function(finish_request);
    let module = crate::debug::FUNCTIONS.iter().fold(module, |module, public| module.function(public.builder()));
    crate::NATIVES.iter().copied().flatten().fold(module, |module, native| module.function(native.builder()))
}
