//! An extension's INI settings. Each is a static that PHP writes when the setting changes, so reading it is one load.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};

use self::sealed::Sealed;
use super::single_thread::SingleThread;
use super::{Str, system};

unsafe extern "C" {
    fn sn_register_setting(
        module: i32,
        name: *const c_char,
        default: *const c_char,
        scope: u8,
        kind: u8,
        target: *mut c_void,
        expected: *const c_char,
        check_text: unsafe extern "C" fn(*const c_void, *const u8, usize) -> bool,
    );
    pub(super) fn sn_unregister_settings(module: i32);
    safe fn sn_memory_limit() -> usize;
}

/// Where a setting can be changed.
#[derive(Clone, Copy)]
pub enum Scope {
    System = 4,
    Directory = 6,
    Anywhere = 7,
}

pub trait Setting: Sync {
    /// # Safety
    /// PHP is starting the module of this number.
    unsafe fn register(&'static self, module: i32);
}

/// The types of settings: `bool` for a flag, `usize` for a limit, `u8` for a choice, and `()` for a text.
pub trait SettingType: Copy + Sealed + 'static {
    #[doc(hidden)]
    const NUMBER: u8;
    #[doc(hidden)]
    const INITIAL: Self;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for bool {}
    impl Sealed for usize {}
    impl Sealed for u8 {}
    impl Sealed for () {}
}

impl SettingType for bool {
    const NUMBER: u8 = 0;
    const INITIAL: Self = false;
}

/// A positive number, with `K`, `M` or `G` if need be, or -1 for no limit.
impl SettingType for usize {
    const NUMBER: u8 = 1;
    const INITIAL: Self = 0;
}

/// The position of one of some words.
impl SettingType for u8 {
    const NUMBER: u8 = 3;
    const INITIAL: Self = 0;
}

impl SettingType for () {
    const NUMBER: u8 = 2;
    const INITIAL: Self = ();
}

/// One INI setting, declared as a static and listed in [`Extension::settings`](crate::Extension::settings).
///
/// The type says what it takes: see [`SettingType`]. A bad value gets a warning, wherever it is set. A limit or a choice then keeps
/// the value that it had. A flag or a text from a configuration file is still used, as PHP reads it, and only `ini_set()`
/// refuses it.
pub struct Ini<T> {
    name: &'static CStr,
    default: &'static CStr,
    /// For the warning: the words of a choice, or a description of a text.
    expected: &'static CStr,
    is_valid_text: fn(&[u8]) -> bool,
    scope: Scope,
    value: SingleThread<Cell<T>>,
}

impl<T: SettingType> Ini<T> {
    const fn with(
        name: &'static CStr,
        default: &'static CStr,
        expected: &'static CStr,
        is_valid_text: fn(&[u8]) -> bool,
        scope: Scope,
    ) -> Self {
        // SAFETY: no kind of setting holds anything of a request.
        let value = unsafe { SingleThread::new(Cell::new(T::INITIAL)) };
        Self { name, default, expected, is_valid_text, scope, value }
    }

    #[inline(always)]
    pub fn get(&self) -> T {
        self.value.get()
    }
}

impl Ini<bool> {
    pub const fn flag(name: &'static CStr, default: &'static CStr, scope: Scope) -> Self {
        Self::with(name, default, c"", |_| true, scope)
    }
}

impl Ini<usize> {
    pub const fn limit(name: &'static CStr, default: &'static CStr, scope: Scope) -> Self {
        Self::with(name, default, c"", |_| true, scope)
    }
}

impl Ini<u8> {
    /// `words` has a comma and a space between its words. Case is ignored, and `off` may also be written `0`, `no` and so on.
    pub const fn choice(name: &'static CStr, default: &'static CStr, words: &'static CStr, scope: Scope) -> Self {
        Self::with(name, default, words, |_| true, scope)
    }

    /// The chosen word, as the list of words spells it.
    pub fn text(&self) -> Str {
        let mut words = self.expected.to_bytes().split(|byte| *byte == b',');
        Str::new(words.nth(self.get().into()).unwrap_or_default().trim_ascii())
    }
}

impl Ini<()> {
    /// A text that is empty by default. `expected` ends the sentence "The setting must be …".
    ///
    /// `is_valid` sees each value but the empty one. It also runs outside of requests, so it must not use PHP.
    pub const fn checked_text(
        name: &'static CStr,
        expected: &'static CStr,
        is_valid: fn(&[u8]) -> bool,
        scope: Scope,
    ) -> Self {
        Self::with(name, c"", expected, is_valid, scope)
    }

    /// As it is written.
    pub fn text(&self) -> Str {
        system::ini_setting(&self.name.to_string_lossy())
    }
}

/// # Safety
/// `is_valid` is that field of a setting, and `text` has that many bytes.
unsafe extern "C" fn check_text(is_valid: *const c_void, text: *const u8, length: usize) -> bool {
    // SAFETY: by the contract.
    let (is_valid, text) = unsafe { (*is_valid.cast::<fn(&[u8]) -> bool>(), std::slice::from_raw_parts(text, length)) };
    text.is_empty() || is_valid(text)
}

impl<T: SettingType> Setting for Ini<T> {
    unsafe fn register(&'static self, module: i32) {
        let (name, default, expected) = (self.name.as_ptr(), self.default.as_ptr(), self.expected.as_ptr());
        let is_text = T::NUMBER == <() as SettingType>::NUMBER;
        let target =
            if is_text { (&raw const self.is_valid_text).cast_mut().cast() } else { self.value.as_ptr().cast() };
        // SAFETY: all of these are static. The shim writes the type that the number stands for, or for a text passes the
        // target to `check_text`.
        unsafe {
            sn_register_setting(module, name, default, self.scope as u8, T::NUMBER, target, expected, check_text)
        };
    }
}

/// PHP's `memory_limit`.
pub fn memory_limit() -> usize {
    sn_memory_limit()
}
