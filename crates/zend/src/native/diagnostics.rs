//! What stack traces, the profiler and `phpinfo()` need of PHP.

use std::ffi::c_void;
use std::ptr::NonNull;

use ext_php_rs::zend::ModuleEntry;

use crate::module::extension;
use crate::no_php::assert_may_run_php;
use crate::raw::{self, Zval};
use crate::{Arr, Obj, Thrown, Value};

unsafe extern "C" {
    fn sn_trace_of(exception: *mut raw::Object) -> *const Value;
    fn sn_pending_trace() -> *mut Value;
    fn sn_is_internal_function(name: *const u8, length: usize) -> bool;
    fn sn_settings(extension: *const u8, length: usize, result: *mut Zval);
    fn sn_print_info(module: *mut c_void, cells: *const Value, count: usize);
}

impl Obj {
    /// An exception's stack trace.
    pub fn trace(&self) -> Option<Arr> {
        // SAFETY: the shim returns null or a live array, which is copied at once.
        unsafe { sn_trace_of(self.raw()).as_ref() }?.as_arr().cloned()
    }
}

impl Thrown {
    /// Replaces the stack trace of the pending exception, which stays pending: debuggers would see a second throw.
    pub fn edit_trace(self, edit: impl FnOnce(&Arr) -> Option<Arr>) {
        // SAFETY: the shim returns null or a live array, which is copied at once.
        let Some(trace) = unsafe { sn_pending_trace().as_ref() }.and_then(Value::as_arr).cloned() else { return };
        let Some(edited) = edit(&trace) else { return };
        assert_may_run_php();
        // SAFETY: the shim returns null or a live slot whose type is array, from which nothing is borrowed.
        drop(unsafe {
            NonNull::new(sn_pending_trace()).map(|slot| Value::from(edited).swap_into(slot.as_ptr().cast()))
        });
    }
}

/// Whether a function is part of PHP or of an extension.
pub fn is_internal_function(name: &[u8]) -> bool {
    // SAFETY: PHP reads that many bytes.
    unsafe { sn_is_internal_function(name.as_ptr(), name.len()) }
}

/// The extension's INI settings, with their values in this request.
pub fn settings() -> Arr {
    let name = extension().name;
    // SAFETY: PHP reads the name and writes the result.
    Value::produced_by(|result| unsafe { sn_settings(name.as_ptr(), name.len(), result) })
        .ok()
        .and_then(Value::into_arr)
        .unwrap_or_default()
}

/// The extension's section of `phpinfo()`.
pub(crate) unsafe extern "C" fn print_info(module: *mut ModuleEntry) {
    let rows = super::without_panics(|| Ok((extension().info_rows)())).unwrap_or_default();
    let cells: Vec<Value> = rows.into_iter().flat_map(|(name, value)| [name.into(), value.into()]).collect();
    // SAFETY: PHP has passed its module, and every cell is a string.
    unsafe { sn_print_info(module.cast(), cells.as_ptr(), cells.len()) };
}
