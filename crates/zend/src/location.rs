//! Running templates as if they were PHP code: errors point at them.

use std::cell::Cell;
use std::ffi::c_void;

use super::interrupt::sn_bailout;
use super::no_php::running_php;
use super::{Result, Str, Thrown, native, raw};
use crate::text;

type Body = unsafe extern "C" fn(data: *mut c_void, file: *mut *mut raw::String, line: *mut u32);

running_php! {
    fn sn_run_located(body: Body, data: *mut c_void, name: *mut raw::String) -> bool;
}

/// The file and line that PHP reports for whatever goes wrong now.
pub struct Location {
    file: *mut *mut raw::String,
    line: *mut u32,
    held: Cell<Str>,
}

impl Location {
    pub fn line(&self) -> u32 {
        // SAFETY: the stand-in frame outlives the location.
        unsafe { *self.line }
    }

    pub fn file(&self) -> Str {
        // SAFETY: the stand-in frame outlives the location, which keeps the name alive.
        unsafe { Str::share(*self.file) }
    }

    #[inline]
    pub fn set_line(&self, line: u32) {
        // SAFETY: the stand-in frame outlives the location.
        unsafe { *self.line = line };
    }

    #[inline]
    pub fn set_file(&self, file: &Str) {
        // SAFETY: the stand-in frame outlives the location, which keeps the name alive.
        unsafe { *self.file = file.raw() };
        self.held.set(file.clone());
    }
}

/// Runs `body` with a [`Location`].
///
/// A fatal error jumps over `body`'s frames without dropping what they own. So `state` holds what must not leak,
/// and is dropped before the jump goes on.
pub fn located<S: Default, T>(state: &mut S, body: impl FnOnce(&mut S, &Location) -> Result<T>) -> Result<T> {
    unsafe extern "C" fn enter(data: *mut c_void, file: *mut *mut raw::String, line: *mut u32) {
        let location = Location { file, line, held: Cell::default() };
        // SAFETY: `data` is the closure below, which outlives this call.
        unsafe { (*data.cast::<&mut dyn FnMut(&Location)>())(&location) };
        location.set_file(text!(""));
    }

    let (mut body, mut outcome) = (Some(body), Err(Thrown));
    let mut run: &mut dyn FnMut(&Location) = &mut |location| {
        if let Some(body) = body.take() {
            outcome = native::without_panics(|| body(state, location));
        }
    };
    // SAFETY: the shim calls `enter` once, with the closure.
    if !unsafe { sn_run_located(enter, (&raw mut run).cast(), text!("{template}").raw()) } {
        super::no_php::forget_open_scopes();
        drop(std::mem::take(state));
        // SAFETY: this continues the jump that PHP began.
        unsafe { sn_bailout() };
    }
    outcome
}
