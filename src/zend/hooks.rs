//! Stepping in when PHP includes a file or looks for a class.

use super::native::without_panics;
use super::raw::{self, Zval};
use super::{Result, Str, Value, error};
use crate::takeover;

unsafe extern "C" {
    pub(super) fn sn_install_hooks();
    pub(super) fn sn_remove_hooks();
    fn php_check_open_basedir_ex(path: *const u8, warn: i32) -> i32;
    fn sn_resolve_include(name: *mut raw::String, result: *mut Zval);
    fn sn_mark_included(path: *mut raw::String);
    fn sn_run_virtual_file(name: *mut raw::String, source: *const u8, length: usize);
}

/// Whether PHP is to skip the file. It also does after an exception.
#[unsafe(no_mangle)]
unsafe extern "C" fn sn_answer_include(name: *mut raw::String) -> bool {
    // SAFETY: the shim passes a live string.
    let name = unsafe { Str::share(name) };
    without_panics(|| takeover::answer_include(&name)).unwrap_or(true)
}

/// Whether PHP is to take the file for an empty one. It also does after an exception.
#[unsafe(no_mangle)]
unsafe extern "C" fn sn_answer_absent_file(name: *mut raw::String) -> bool {
    // SAFETY: the shim passes a live string.
    let name = unsafe { Str::share(name) };
    without_panics(|| takeover::answer_absent_file(&name)).unwrap_or(true)
}

/// Whether the search for the class is over. It also is after an exception.
#[unsafe(no_mangle)]
unsafe extern "C" fn sn_supply_class(name: *mut raw::String, lower_case: *mut raw::String, is_last: bool) -> bool {
    // SAFETY: the shim passes live strings.
    let (name, lower_case) = unsafe { (Str::share(name), Str::share(lower_case)) };
    let supply = if is_last { takeover::supply_missing_class } else { takeover::supply_class };
    without_panics(|| supply(&name, &lower_case)).unwrap_or(true)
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
    error::check()?;
    // SAFETY: PHP has read the source by the time that the call returns.
    unsafe { sn_run_virtual_file(name.raw(), source.as_ptr(), source.len()) };
    error::check()
}

/// Whether `open_basedir` allows a path. It raises no warning.
pub fn may_open(path: &Str) -> bool {
    // SAFETY: the path is terminated.
    unsafe { php_check_open_basedir_ex(path.as_ptr(), 0) == 0 }
}
