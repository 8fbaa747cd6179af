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
        to: *mut c_void,
        choices: *const c_char,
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

/// The types of settings: `bool`, `usize` for a limit, `u8` for a choice, and `()` for a text.
pub trait Kind: Copy + Sealed + 'static {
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

impl Kind for bool {
    const NUMBER: u8 = 0;
    const INITIAL: Self = false;
}

/// A positive number, with `K`, `M` or `G` if need be, or -1 for no limit.
impl Kind for usize {
    const NUMBER: u8 = 1;
    const INITIAL: Self = 0;
}

/// The position of one of some words.
impl Kind for u8 {
    const NUMBER: u8 = 3;
    const INITIAL: Self = 0;
}

impl Kind for () {
    const NUMBER: u8 = 2;
    const INITIAL: Self = ();
}

pub struct Ini<T> {
    name: &'static CStr,
    default: &'static CStr,
    choices: &'static CStr,
    scope: Scope,
    value: SingleThread<Cell<T>>,
}

impl<T: Kind> Ini<T> {
    pub const fn new(name: &'static CStr, default: &'static CStr, scope: Scope) -> Self {
        Self::choice(name, default, c"", scope)
    }

    /// `choices` has a comma and a space between its words.
    pub const fn choice(name: &'static CStr, default: &'static CStr, choices: &'static CStr, scope: Scope) -> Self {
        // SAFETY: no kind of setting holds anything of a request.
        Self { name, default, choices, scope, value: unsafe { SingleThread::new(Cell::new(T::INITIAL)) } }
    }

    #[inline(always)]
    pub fn get(&self) -> T {
        self.value.get()
    }

    /// As it is written. PHP reads a bare `off` as the empty string.
    pub fn text(&self) -> Str {
        system::ini_setting(&self.name.to_string_lossy())
    }
}

impl<T: Kind> Setting for Ini<T> {
    unsafe fn register(&'static self, module: i32) {
        let (name, default, value) = (self.name.as_ptr(), self.default.as_ptr(), self.value.as_ptr().cast());
        // SAFETY: all of these are static, and the shim writes the type that the number stands for.
        unsafe {
            sn_register_setting(module, name, default, self.scope as u8, T::NUMBER, value, self.choices.as_ptr())
        };
    }
}

/// PHP's `memory_limit`.
pub fn memory_limit() -> usize {
    sn_memory_limit()
}
