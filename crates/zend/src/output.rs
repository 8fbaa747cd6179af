//! Output. Templates write straight into PHP's active buffer, so whatever a plugin echoes lands in order.

mod writer;

pub use writer::Writer;

use std::marker::PhantomData;
use std::ptr::NonNull;

use super::no_php::{assert_may_run_php, running_php};
use super::{NoPhp, Result, Str, Thrown, error, fiber, raw, without_php};

unsafe extern "C" {
    static mut output_globals: raw::OutputGlobals;
    pub(super) fn sn_output_release_spare(heap_is_live: bool);
}

running_php! {
    fn sn_output_start() -> bool;
    fn sn_output_discard() -> bool;
    fn sn_output_detach() -> *mut raw::OutputHandler;
    fn sn_output_pass_on(buffer: *mut raw::OutputHandler);
    fn sn_output_take_large() -> *mut raw::String;
    fn php_output_write(bytes: *const u8, length: usize);
}

/// The active buffer, if it only collects what is written.
#[inline]
fn collecting() -> Option<*mut raw::OutputHandler> {
    // SAFETY: the active handler is null or live.
    unsafe {
        let active = output_globals.active;
        let is_idle = !active.is_null() && output_globals.running.is_null();
        (is_idle && (*active).chunk_size == 0 && (*active).flags & raw::OUTPUT_DISABLED == 0).then_some(active)
    }
}

/// `echo`. An output handler of the application's may run, and leave an exception pending.
pub fn write(bytes: &[u8]) {
    assert_may_run_php();
    match collecting() {
        Some(buffer) => Direct(buffer, PhantomData).write(bytes),
        // SAFETY: PHP only reads the bytes.
        None => unsafe { php_output_write(bytes.as_ptr(), bytes.len()) },
    }
}

/// How many bytes the active buffer holds. `None` if it does more than collect them.
#[inline]
pub fn length() -> Option<usize> {
    // SAFETY: the buffer is live.
    collecting().map(|buffer| unsafe { (*buffer).used })
}

/// The active buffer, for as long as no PHP code can change it. There is only ever one: see [`directly`].
pub struct Direct<'scope>(*mut raw::OutputHandler, PhantomData<NoPhp<'scope>>);

/// [`without_php`], with the active buffer to read and write. `None` if writing could run an output handler.
///
/// It panics within another closure of [`without_php`], which could have the buffer too.
#[inline(always)]
pub fn directly<R>(work: impl for<'scope> FnOnce(NoPhp<'scope>, &mut Direct<'scope>) -> R) -> Option<R> {
    assert_may_run_php();
    let buffer = collecting()?;
    Some(without_php(
        #[inline(always)]
        |no_php| work(no_php, &mut Direct(buffer, PhantomData)),
    ))
}

impl Direct<'_> {
    /// What it holds.
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the buffer is live, with `used` bytes, and is written only through this borrow.
        unsafe { std::slice::from_raw_parts((*self.0).data, (*self.0).used) }
    }

    /// Keeps no more than the first `length` bytes.
    pub fn truncate(&mut self, length: usize) {
        // SAFETY: the buffer is live, and only gets shorter.
        unsafe { (*self.0).used = length.min((*self.0).used) };
    }

    /// Writes in front of what it holds from an offset on.
    #[cold]
    pub fn insert(&mut self, offset: usize, bytes: &[u8]) {
        self.write(bytes);
        // SAFETY: the buffer is live, with `used` bytes.
        let all = unsafe { std::slice::from_raw_parts_mut((*self.0).data, (*self.0).used) };
        all[offset..].rotate_right(bytes.len());
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) {
        self.with_writer(|writer| writer.write(bytes));
    }
}

/// `ob_get_level()`, as it would be if the Fiber had never been suspended.
#[inline]
pub fn level() -> i32 {
    // SAFETY: a plain read.
    let depth = unsafe { if output_globals.active.is_null() { 0 } else { output_globals.depth } };
    depth - fiber::current().shift.get()
}

/// `ob_start()`
#[inline]
pub fn start() -> Result<()> {
    // SAFETY: a plain call.
    if unsafe { sn_output_start() } { Ok(()) } else { Err(error::throw("Error", "Failed to create an output buffer")) }
}

/// `ob_get_clean()`
#[inline]
pub fn finish() -> Str {
    // SAFETY: the shim returns null, or hands over a string.
    if let Some(large) = unsafe { NonNull::new(sn_output_take_large()).map(|text| Str::adopt(text.as_ptr())) } {
        return large;
    }
    let text = text_from(0);
    // SAFETY: a plain call.
    unsafe { sn_output_discard() };
    text
}

/// `echo ob_get_clean()`, with no string in between.
pub fn pass_on() {
    // SAFETY: the shim returns null, or a buffer that nothing else can reach, which it then takes back.
    unsafe { sn_output_detach().as_mut().map_or_else(|| write(&finish()), |buffer| sn_output_pass_on(buffer)) }
}

/// `ob_end_clean()` until this level is left.
pub fn discard_to(wanted: i32) {
    // SAFETY: a plain call.
    while level() > wanted && unsafe { sn_output_discard() } {}
}

#[inline]
fn text_from(offset: usize) -> Str {
    // SAFETY: the active handler is null or live, with `used` bytes, which are copied at once.
    unsafe {
        match output_globals.active.as_ref() {
            Some(buffer) if buffer.used > offset => {
                Str::new(std::slice::from_raw_parts(buffer.data.add(offset), buffer.used - offset))
            }
            _ => Str::default(),
        }
    }
}

/// Runs `body` between `ob_start()` and `ob_get_clean()`.
#[inline]
pub fn capture(body: impl FnOnce() -> Result<()>) -> Result<Str> {
    buffer(body).map(|()| finish())
}

/// Runs `body` after `ob_start()`, and leaves the buffer open. An exception discards the buffers that were opened.
#[inline]
pub fn buffer<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    let before = level();
    start()?;
    body().inspect_err(|thrown| {
        // After `exit()` PHP flushes what the page has produced, as it does for upstream.
        if !thrown.ends_request() {
            discard_to(before);
        }
    })
}

/// Captures output by remembering a position in the active buffer, which is cheaper than opening another.
pub struct OutputCapture {
    level: i32,
    /// `None` if a buffer had to be opened after all.
    offset: Option<usize>,
}

impl OutputCapture {
    #[inline]
    pub fn begin() -> Result<Self> {
        let own_buffer = collecting().filter(|_| !fiber::current().shares_output());
        // SAFETY: the buffer is live.
        let offset = own_buffer.map(|buffer| unsafe { (*buffer).used });
        if offset.is_none() {
            start()?;
        }
        Ok(Self { level: level(), offset })
    }

    /// Takes what was written since the beginning out of the output.
    #[inline]
    pub fn end(self) -> Str {
        assert_may_run_php();
        match (self.offset, collecting()) {
            (Some(offset), Some(buffer)) if level() <= self.level => {
                let text = text_from(offset);
                // SAFETY: the buffer is live, and only gets shorter.
                unsafe { (*buffer).used -= text.len() };
                text
            }
            // A plugin has left a buffer open; upstream's `ob_get_clean()` would take that one.
            _ => finish(),
        }
    }

    /// For when an exception has passed over its end. A buffer that it has opened would swallow later output.
    #[cold]
    pub fn abandon(self, thrown: Thrown) {
        if self.offset.is_none() && !thrown.ends_request() {
            discard_to(self.level - 1);
        }
    }
}
