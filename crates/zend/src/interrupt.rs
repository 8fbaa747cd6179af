//! Letting PHP's limits stop long work.
//!
//! PHP ends a request with a jump that would leak all that Rust's frames own. The VM keeps its state where that can be
//! [dropped first](super::located). Other long work is [`cancellable`]: it unwinds, and the error follows.

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};

use super::no_php::running_php;
use super::{Result, Thrown, error, memory};

unsafe extern "C" {
    safe static sn_interrupt: &'static AtomicBool;
    safe static sn_timed_out: &'static AtomicBool;
    pub(super) fn sn_bailout() -> !;
}

running_php! {
    fn sn_handle_interrupt();
    fn sn_try(body: unsafe extern "C" fn(*mut c_void), data: *mut c_void) -> bool;
}

/// Why [`cancellable`] work has not finished.
#[derive(Clone, Copy)]
pub struct Stop(Cause);

#[derive(Clone, Copy)]
enum Cause {
    Time,
    Memory(usize),
    FatalError,
}

impl Stop {
    /// Ends the request with PHP's error.
    pub fn raise(self) -> Thrown {
        match self.0 {
            Cause::Memory(wanted) => memory::exhaust(wanted),
            // SAFETY: this continues the jump that PHP began.
            Cause::FatalError => unsafe { sn_bailout() },
            Cause::Time => poll_interrupt().err().unwrap_or_else(|| error::throw("Error", "The time limit has passed")),
        }
    }

    /// Whether PHP has reported the error already.
    pub fn is_reported(self) -> bool {
        matches!(self.0, Cause::FatalError)
    }
}

#[cold]
pub(super) fn request() {
    sn_interrupt.store(true, Ordering::Relaxed);
}

/// Whether [`poll_interrupt`] has work to do.
#[inline]
pub fn is_interrupted() -> bool {
    sn_interrupt.load(Ordering::Relaxed)
}

/// Lets PHP act on its limits and on signals. Every loop that a template controls calls it.
#[inline]
pub fn poll_interrupt() -> Result<()> {
    if is_interrupted() { handle() } else { Ok(()) }
}

#[cold]
#[inline(never)]
fn handle() -> Result<()> {
    if let Some(wanted) = memory::excess() {
        memory::exhaust(wanted);
    }
    // SAFETY: a plain call.
    unsafe { sn_handle_interrupt() };
    error::check()
}

/// Runs work that passes [`checkpoint`]s, or that calls PHP [`shielded`].
pub fn cancellable<T>(work: impl FnOnce() -> T) -> std::result::Result<T, Stop> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| *panic.downcast().unwrap_or_else(|other| resume_unwind(other)))
}

/// Unwinds if the request is past its time or its memory, to [`cancellable`] or else to the call from PHP. It runs no
/// PHP code.
#[inline]
pub fn checkpoint() {
    if is_interrupted() {
        std::hint::cold_path();
        let late = sn_timed_out.load(Ordering::Relaxed).then_some(Cause::Time);
        if let Some(cause) = late.or_else(|| memory::excess().map(Cause::Memory)) {
            resume_unwind(Box::new(Stop(cause)));
        }
    }
}

/// Runs `body`, and unwinds if a fatal error ends it. Only what its own frames hold is lost.
pub fn shielded<T>(body: impl FnOnce() -> T) -> T {
    unsafe extern "C" fn enter(data: *mut c_void) {
        // SAFETY: `data` is the closure below, which outlives this call.
        unsafe { (*data.cast::<&mut dyn FnMut()>())() };
    }

    let (mut body, mut outcome) = (Some(body), None);
    let mut run: &mut dyn FnMut() = &mut || outcome = body.take().map(|body| catch_unwind(AssertUnwindSafe(body)));
    // SAFETY: the shim calls `enter` once, with the closure.
    if !unsafe { sn_try(enter, (&raw mut run).cast()) } {
        super::no_php::forget_open_scopes();
    }
    let outcome = outcome.unwrap_or_else(|| Err(Box::new(Stop(Cause::FatalError))));
    outcome.unwrap_or_else(|panic| resume_unwind(panic))
}
