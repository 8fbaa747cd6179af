//! Stepping in when PHP includes a file or looks for a class.

pub mod opcodes;

use std::borrow::Cow;
use std::cell::LazyCell;
use std::ffi::c_void;

use super::module::extension;
use super::native::without_panics;
use super::no_php::running_php;
use super::raw::{self, Zval};
use super::{Arr, RequestLocal, Result, Str, Value, error};

/// What an extension is asked. Each answer says whether it has dealt with the matter, as an exception does too.
pub struct Hooks {
    /// Whether to ask at all.
    pub is_enabled: fn() -> bool,
    /// A file is about to be compiled. If it is dealt with, PHP skips it.
    pub answer_include: fn(name: &Str) -> Result<bool>,
    /// A file is about to be opened. If it is dealt with, PHP takes it for an empty one.
    pub answer_absent_file: fn(name: &Str) -> Result<bool>,
    /// A class is wanted, and the application's autoloaders have yet to be asked.
    pub supply_class: fn(name: &Str, lower_case: &Str) -> Result<bool>,
    /// They have declined.
    pub supply_missing_class: fn(name: &Str, lower_case: &Str) -> Result<bool>,
}

type SourceMaker = unsafe extern "C" fn(state: *mut c_void, length: &mut usize) -> *const u8;
type FileHook = unsafe extern "C" fn(name: *mut raw::String) -> bool;
type ClassHook = unsafe extern "C" fn(name: *mut raw::String, lower_case: *mut raw::String, is_last: bool) -> bool;

unsafe extern "C" {
    fn sn_install_hooks(on_include: FileHook, on_open: FileHook, on_class: ClassHook);
    pub(super) fn sn_remove_hooks();
    fn sn_declared_classes(start: *const u8, are_preloaded: bool, list: *mut Zval);
    fn sn_mark_included(path: *mut raw::String);
    safe fn sn_caches_virtual_files() -> bool;
}

running_php! {
    fn php_check_open_basedir_ex(path: *const u8, warn: i32) -> i32;
    fn sn_resolve_include(name: *mut raw::String, result: *mut Zval);
    fn sn_run_virtual_file(name: *mut raw::String, make_source: SourceMaker, state: *mut c_void, result: *mut Zval);
    fn sn_set_closure_file(closure: *mut raw::Object, file: *mut raw::String);
}

pub(super) fn install() {
    fn ask(question: impl FnOnce(&Hooks) -> Result<bool>) -> bool {
        let hooks = &extension().hooks;
        (hooks.is_enabled)() && without_panics(|| question(hooks)).unwrap_or(true)
    }

    unsafe extern "C" fn on_include(name: *mut raw::String) -> bool {
        // SAFETY: the shim passes a live string.
        ask(|hooks| (hooks.answer_include)(&unsafe { Str::share(name) }))
    }

    unsafe extern "C" fn on_open(name: *mut raw::String) -> bool {
        // SAFETY: the shim passes a live string.
        ask(|hooks| (hooks.answer_absent_file)(&unsafe { Str::share(name) }))
    }

    unsafe extern "C" fn on_class(name: *mut raw::String, lower_case: *mut raw::String, is_last: bool) -> bool {
        // SAFETY: the shim passes live strings.
        let (name, lower_case) = unsafe { (Str::share(name), Str::share(lower_case)) };
        ask(|hooks| if is_last { hooks.supply_missing_class } else { hooks.supply_class }(&name, &lower_case))
    }

    // SAFETY: nothing is being compiled yet.
    unsafe { sn_install_hooks(on_include, on_open, on_class) };
}

/// The names, in lower case, of the classes that the request has declared, or of those that it started with.
pub fn declared_classes(start: &[u8; 6], are_preloaded: bool) -> Result<Arr> {
    // SAFETY: the shim reads six bytes, and writes the result.
    let list = Value::produced_by(|list| unsafe { sn_declared_classes(start.as_ptr(), are_preloaded, list) })?;
    Ok(list.into_arr().unwrap_or_default())
}

/// The real path of the file that `include` would open.
pub fn resolve_include(name: &Str) -> Result<Option<Str>> {
    // SAFETY: PHP reads the name and writes the result.
    Ok(Value::produced_by(|result| unsafe { sn_resolve_include(name.raw(), result) })?.into_str())
}

/// Adds a path to `get_included_files()`.
pub fn mark_included(path: &Str) {
    // SAFETY: PHP takes its own count.
    unsafe { sn_mark_included(path.raw()) };
}

/// Runs PHP code as if it were a file. OPcache keeps it by its name, which must change with the code.
pub fn run_virtual_file(name: &Str, source: &str) -> Result<()> {
    run_lazy_file(name, || source.into())
}

/// [`run_virtual_file`], for code that takes time to put together. That is done only if OPcache does not have the file.
/// PHP is then in the middle of opening it, so `make_source` can use nothing of PHP's, which is why it must be `Send`.
pub fn run_lazy_file<'a>(name: &Str, make_source: impl FnOnce() -> Cow<'a, str> + Send) -> Result<()> {
    let make_bytes = || match make_source() {
        Cow::Borrowed(source) => source.as_bytes().into(),
        Cow::Owned(source) => source.into_bytes().into(),
    };
    error::check()?;
    // SAFETY: no result is asked for.
    unsafe { run_source(name, make_bytes, std::ptr::null_mut()) };
    error::check()
}

/// # Safety
/// `result` is null, or may be written.
unsafe fn run_source<'a, F: FnOnce() -> Cow<'a, [u8]>>(name: &Str, make_source: F, result: *mut Zval) {
    unsafe extern "C" fn make<'a, F: FnOnce() -> Cow<'a, [u8]>>(state: *mut c_void, length: &mut usize) -> *const u8 {
        // SAFETY: the shim passes the state that it was given.
        let source: &[u8] = unsafe { &*state.cast::<LazyCell<Cow<'a, [u8]>, F>>() };
        *length = source.len();
        source.as_ptr()
    }

    let mut source = LazyCell::new(make_source);
    // SAFETY: PHP has read the source by the time that the call returns.
    unsafe { sn_run_virtual_file(name.raw(), make::<F>, (&raw mut source).cast(), result) };
}

/// The closures of a virtual file that returns a list of them, with `origin` as their file in errors. `None` if OPcache
/// is not there to keep it, or it does not parse.
pub fn cached_closures(name: &Str, source: &[u8], origin: &Str) -> Result<Option<Arr>> {
    static ORIGINS: RequestLocal<Vec<Str>> = RequestLocal::new();
    if !sn_caches_virtual_files() {
        return Ok(None);
    }
    error::check()?;
    // SAFETY: the result may be written.
    let list = Value::produced_by(|list| unsafe { run_source(name, || source.into(), list) });
    let list = match list.map_err(|thrown| thrown.catch()) {
        Ok(list) => list.into_arr().unwrap_or_default(),
        Err(caught) => return caught.map(|_| None),
    };
    ORIGINS.with(|origins| origins.push(origin.clone()));
    for closure in list.values().filter_map(Value::into_obj) {
        // SAFETY: the name lives as long as the request, and so as long as PHP can run the closure.
        unsafe { sn_set_closure_file(closure.raw(), origin.raw()) };
    }
    Ok(Some(list))
}

/// Whether `open_basedir` allows a path. It raises no warning.
pub fn may_open(path: &Str) -> bool {
    // SAFETY: the path is terminated.
    unsafe { php_check_open_basedir_ex(path.as_ptr(), 0) == 0 }
}
