//! What stack traces, the profiler and `phpinfo()` need of PHP.

use crate::text;
use crate::zend::raw::{self, Zval};
use crate::zend::{Arr, Obj, Value};

unsafe extern "C" {
    fn sn_get_trace(exception: *mut raw::Object, result: *mut Zval);
    fn sn_set_trace(exception: *mut raw::Object, trace: *const Value);
    fn sn_current_fiber() -> usize;
}

impl Obj {
    /// An exception's stack trace.
    pub fn trace(&self) -> Option<Arr> {
        // SAFETY: the object is throwable, and PHP writes the result.
        let read = || Value::produced_by(|result| unsafe { sn_get_trace(self.raw(), result) });
        self.is_a(text!("Throwable")).then(read)?.ok()?.into_arr()
    }

    pub fn set_trace(&self, trace: &Arr) {
        if self.is_a(text!("Throwable")) {
            // SAFETY: the object is throwable, and PHP copies the array.
            unsafe { sn_set_trace(self.raw(), trace.as_value()) };
        }
    }
}

/// A number that tells the running Fiber from the others that are alive.
pub fn current_fiber() -> usize {
    // SAFETY: a plain call.
    unsafe { sn_current_fiber() }
}
