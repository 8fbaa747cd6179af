//! What the engine needs of its surroundings, past any function that a host could have disabled.

use std::ffi::{CStr, c_char};

use super::no_php::running_php;
use super::{Result, Str, error};

unsafe extern "C" {
    fn zend_get_module_version(name: *const u8) -> *const c_char;
    safe fn sn_keeps_log() -> bool;
    safe fn sn_request_time() -> f64;
    fn sn_ini_setting(name: *const u8, length: usize) -> *const c_char;
}

running_php! {
    fn sn_random_bytes(bytes: *mut u8, length: usize);
    fn sn_log(message: *const u8);
}

/// Sixteen hexadecimal digits that nobody can guess.
pub fn random_token() -> Result<String> {
    let mut bytes = [0; 8];
    // SAFETY: PHP fills the bytes, or throws.
    unsafe { sn_random_bytes(bytes.as_mut_ptr(), bytes.len()) };
    error::check().map(|()| format!("{:016x}", u64::from_ne_bytes(bytes)))
}

/// Writes a line to PHP's error log. A warning could become an exception, or be printed into the page.
pub fn log(message: impl AsRef<[u8]>) {
    let line = Str::concat(&[super::module::extension().name.as_bytes(), b": ", message.as_ref()]);
    // SAFETY: the line is terminated.
    unsafe { sn_log(line.as_ptr()) };
}

/// Whether errors are logged, or a log is named.
pub fn keeps_log() -> bool {
    sn_keeps_log()
}

/// When the request began, in seconds. Asking takes no system call.
pub fn request_time() -> f64 {
    sn_request_time()
}

/// `ini_get()`; empty for a setting that does not exist.
pub fn ini_setting(name: &str) -> Str {
    // SAFETY: PHP reads the name, and returns null or a terminated text.
    unsafe { copy_of(sn_ini_setting(name.as_ptr(), name.len())) }.unwrap_or_default()
}

/// `phpversion()` of an extension.
pub fn extension_version(name: &str) -> Option<Str> {
    // SAFETY: the name is terminated, and PHP returns null or a terminated text.
    unsafe { copy_of(zend_get_module_version(Str::new(name).as_ptr())) }
}

/// # Safety
/// `text` is null or terminated.
unsafe fn copy_of(text: *const c_char) -> Option<Str> {
    // SAFETY: by the contract.
    (!text.is_null()).then(|| Str::new(unsafe { CStr::from_ptr(text) }.to_bytes()))
}
