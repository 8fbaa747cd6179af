//! The server that PHP runs in: the memory that its workers share, and on whose behalf a request runs.

use std::ffi::{CStr, c_char};
use std::ptr;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicPtr, AtomicU64, AtomicUsize, Ordering};

use super::module::extension;
use super::raw::Zval;
use super::{Result, Str, Value};

unsafe extern "C" {
    safe fn sn_map_shared(size: usize) -> *mut AtomicU64;
    safe fn sn_prepare_workers();
    fn sn_unmap(start: *mut AtomicU64, size: usize);
    safe fn sn_credentials(result: &mut [u64; 4]);
    safe fn sn_server_api() -> *const c_char;
    safe fn sn_requested_script() -> *const c_char;
    fn sn_document_root(result: *mut Zval);
    fn sn_watch_opcache(on_invalidation: unsafe extern "C" fn(path: *const u8, length: usize));
}

fn server_api() -> &'static [u8] {
    // SAFETY: the name is a terminated text that is part of PHP's program.
    unsafe { CStr::from_ptr(sn_server_api()) }.to_bytes()
}

/// False on the command line, where a process ends with its only request.
pub fn serves_requests() -> bool {
    !matches!(server_api(), b"cli" | b"phpdbg")
}

static MEMORY: AtomicPtr<AtomicU64> = AtomicPtr::new(ptr::null_mut());
static WORDS: AtomicUsize = AtomicUsize::new(0);

/// # Safety
/// PHP is starting the module.
pub(super) unsafe fn start() {
    unsafe extern "C" fn on_invalidation(path: *const u8, length: usize) {
        // SAFETY: the shim passes null, or the bytes of a string that its caller's frame holds.
        (extension().on_opcache_invalidation)(
            (!path.is_null()).then(|| unsafe { std::slice::from_raw_parts(path, length) }),
        );
    }

    if !serves_requests() {
        return;
    }
    // SAFETY: by the contract, PHP has yet to finish starting.
    unsafe { sn_watch_opcache(on_invalidation) };
    sn_prepare_workers();
    let words = extension().shared_words;
    let memory = words.checked_mul(size_of::<AtomicU64>()).map_or(ptr::null_mut(), |size| sn_map_shared(size));
    MEMORY.store(memory, Ordering::Relaxed);
    WORDS.store(if memory.is_null() { 0 } else { words }, Ordering::Release);
}

/// Uses the memory that all workers share, which starts as zeros. Gives `None` if there is none, as on the command line.
#[inline]
pub fn with_shared_memory<T>(task: impl FnOnce(&[AtomicU64]) -> Option<T>) -> Option<T> {
    let words = Some(WORDS.load(Ordering::Acquire)).filter(|words| *words > 0)?;
    // SAFETY: the mapping has that many words, any bits are a valid word, and all processes use them as atomics. It lasts
    // until the module shuts down, when none of the extension's code is running.
    task(unsafe { std::slice::from_raw_parts(MEMORY.load(Ordering::Relaxed), words) })
}

/// Apache starts the module anew within one process whenever it is reloaded.
///
/// # Safety
/// The module is shutting down.
pub(super) unsafe fn shut_down() {
    let words = WORDS.swap(0, Ordering::Relaxed);
    if words > 0 {
        // SAFETY: by the contract, nothing uses the mapping.
        unsafe { sn_unmap(MEMORY.load(Ordering::Relaxed), words * size_of::<AtomicU64>()) };
    }
}

/// What decides which files the process can read, and what their paths mean: its user, its group, and the device and inode
/// of its root folder. Call this during a request, since a worker takes on those of its pool after it has been forked.
pub fn credentials() -> [u64; 4] {
    static OF_POOL: OnceLock<[u64; 4]> = OnceLock::new();
    let find = || {
        let mut found = [0; 4];
        sn_credentials(&mut found);
        found
    };
    // Some of Apache's modules change the user from one request to the next.
    if server_api() == b"fpm-fcgi" { *OF_POOL.get_or_init(find) } else { find() }
}

/// The path of the script that the web server has asked for. No script can change it.
pub fn requested_script() -> Str {
    let path = sn_requested_script();
    // SAFETY: the path is null or terminated, and lasts for the request.
    if path.is_null() { Str::default() } else { Str::new(unsafe { CStr::from_ptr(path) }.to_bytes()) }
}

/// `DOCUMENT_ROOT` as the web server has sent it, if it has.
pub fn document_root() -> Result<Option<Str>> {
    // SAFETY: the shim writes the result.
    Ok(Value::produced_by(|result| unsafe { sn_document_root(result) })?.into_str())
}
