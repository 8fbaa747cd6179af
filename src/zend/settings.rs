//! The INI settings.

use std::ffi::{CStr, c_char};

use super::Str;

unsafe extern "C" {
    static mut sn_limits: Limits;
    pub(super) fn sn_register_settings(module: i32);
    pub(super) fn sn_unregister_settings(module: i32);
    fn sn_standalone_setting() -> *const c_char;
    fn sn_memory_limit() -> usize;
}

/// `smarty_native.max_template_size` and so on, and `smarty_native.store_size`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Limits {
    pub template_size: usize,
    pub tag_depth: usize,
    pub expression_depth: usize,
    pub include_depth: usize,
    pub call_depth: usize,
    pub render_depth: usize,
    pub store_size: usize,
}

#[inline(always)]
pub fn limits() -> Limits {
    // SAFETY: a plain read.
    unsafe { sn_limits }
}

/// `smarty_native.standalone`. PHP reads a bare `off` as the empty string.
pub fn standalone() -> Str {
    // SAFETY: the setting is registered, so PHP returns null or a terminated string.
    unsafe { sn_standalone_setting().as_ref().map(|text| Str::new(CStr::from_ptr(text).to_bytes())) }
        .unwrap_or_default()
}

/// PHP's `memory_limit`.
pub fn memory_limit() -> usize {
    // SAFETY: a plain call.
    unsafe { sn_memory_limit() }
}
