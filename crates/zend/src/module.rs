//! The module that PHP loads, and what it asks of the extension.

use std::sync::OnceLock;

use ext_php_rs::builders::ModuleBuilder;
use ext_php_rs::zend::StaticModuleEntry;

use super::hooks::Hooks;
use super::native::public::Public;
use super::settings::Setting;
use super::{Native, Str, Thrown};

/// All that this crate knows of the extension that uses it. [`export_module!`](crate::export_module) hands it over.
pub struct Extension {
    pub name: &'static str,
    pub version: &'static str,
    pub settings: &'static [&'static dyn Setting],
    /// The namespace of `natives`.
    pub namespace: &'static str,
    pub natives: &'static [&'static [Native]],
    pub functions: &'static [Public],
    pub hooks: Hooks,
    /// The rows of its section of `phpinfo()`, above the settings.
    pub info_rows: fn() -> Vec<(Str, Str)>,
    /// Throws for a call that has too little stack left.
    pub refuse_for_stack: fn() -> Thrown,
    /// The size of the [memory that a server's workers share](super::server::with_shared_memory).
    pub shared_words: usize,
    /// Runs in a server for each `opcache_invalidate()`, with its path, and for each `opcache_reset()`, with `None`.
    pub on_opcache_invalidation: fn(path: Option<&[u8]>),
    pub start_module: fn(),
    /// Runs when PHP has released everything that a request held.
    pub finish_request: fn(),
}

static EXTENSION: OnceLock<&Extension> = OnceLock::new();

#[inline]
pub(crate) fn extension() -> &'static Extension {
    EXTENSION.get().expect("PHP has loaded the module")
}

/// Makes a library the PHP module that an [`Extension`] describes.
///
/// # Safety
/// This is the one promise that an extension makes, since no type can: it uses this crate only while PHP is calling it
/// within a request, and on that thread. So it starts no thread, and keeps nothing of this crate in a `thread_local!`.
/// Clippy checks both in a crate that denies `disallowed_methods` and `disallowed_macros`: see `clippy.toml`.
#[macro_export]
macro_rules! export_module {
    (unsafe $extension:expr) => {
        #[unsafe(no_mangle)]
        extern "C" fn get_module() -> *mut std::ffi::c_void {
            let extension = &$extension;
            // SAFETY: by the macro's contract.
            unsafe { $crate::entry(extension) }
        }
    };
}

/// # Safety
/// That of [`export_module!`](crate::export_module).
#[doc(hidden)]
pub unsafe fn entry(extension: &'static Extension) -> *mut std::ffi::c_void {
    EXTENSION.get_or_init(|| extension);
    static ENTRY: StaticModuleEntry = StaticModuleEntry::new();
    ENTRY
        .get_or_init(|| describe(extension).try_into().map(|(entry, _, owned)| (entry, owned)).expect("valid names"))
        .cast()
}

fn describe(extension: &'static Extension) -> ModuleBuilder<'static> {
    let module = ModuleBuilder::new(extension.name, extension.version)
        .info_function(super::native::diagnostics::print_info)
        .startup_function(start_module)
        .shutdown_function(shut_module_down)
        .request_startup_function(start_request)
        .post_deactivate_function(finish_request);
    let module = extension.functions.iter().fold(module, |module, public| module.function(public.builder()));
    extension.natives.iter().copied().flatten().fold(module, |module, native| module.function(native.builder()))
}

extern "C" fn start_module(_kind: i32, module: i32) -> i32 {
    super::request::register_sentinel(module);
    super::handle::register_handles(module);
    // SAFETY: PHP is starting this module.
    unsafe {
        extension().settings.iter().for_each(|setting| setting.register(module));
        super::fiber::sn_watch_fibers();
        super::server::start();
    }
    (extension().start_module)();
    0
}

extern "C" fn shut_module_down(_kind: i32, module: i32) -> i32 {
    // SAFETY: no request is running.
    unsafe {
        super::hooks::sn_remove_hooks();
        super::server::shut_down();
        super::settings::sn_unregister_settings(module);
    }
    0
}

extern "C" fn start_request(_kind: i32, _module: i32) -> i32 {
    super::memory::start_request();
    super::hooks::install();
    0
}

extern "C" fn finish_request() -> i32 {
    super::no_php::forget_open_scopes();
    (extension().finish_request)();
    super::request::finish();
    super::memory::finish_request();
    // SAFETY: no Fiber will run again.
    unsafe { super::fiber::sn_forget_fibers() };
    0
}
