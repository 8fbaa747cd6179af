//! Counting Rust's memory against `memory_limit`.
//!
//! The allocator is the system's. It cannot refuse a block, so as its total grows it raises PHP's interrupt flag, and
//! the next [poll](super::poll_interrupt) compares the two heaps together with the limit.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::{interrupt, settings};

/// How far the total may grow between two comparisons.
const STEP: usize = 1 << 20;
/// What the system's allocator adds to a block, on average.
const OVERHEAD: usize = 16;
/// After a request that has held this much, free pages go back to the system.
const LARGE: usize = 16 << 20;

static HELD: AtomicUsize = AtomicUsize::new(0);
/// What earlier requests have left, which is the process's and not this request's.
static INHERITED: AtomicUsize = AtomicUsize::new(0);
static NEXT_COMPARISON: AtomicUsize = AtomicUsize::new(usize::MAX);
static PEAK: AtomicUsize = AtomicUsize::new(0);

unsafe extern "C" {
    safe fn zend_memory_usage(is_real: bool) -> usize;
    safe fn sn_collect_heap();
    safe fn sn_trim_system_heap();
    fn sn_exhaust_memory(wanted: usize) -> !;
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// A load and a store cost less than an atomic addition. Another thread could only make the count inexact.
#[inline(always)]
fn count(change: isize) -> usize {
    let held = HELD.load(Relaxed).wrapping_add_signed(change);
    HELD.store(held, Relaxed);
    held
}

#[inline(always)]
fn grow(change: isize) {
    if count(change) > NEXT_COMPARISON.load(Relaxed) {
        interrupt::request();
    }
}

// SAFETY: every call is passed on to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        grow((layout.size() + OVERHEAD) as isize);
        // SAFETY: by the caller's contract.
        unsafe { System.alloc(layout) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-((layout.size() + OVERHEAD) as isize));
        // SAFETY: by the caller's contract.
        unsafe { System.dealloc(block, layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        grow(size as isize - layout.size() as isize);
        // SAFETY: by the caller's contract.
        unsafe { System.realloc(block, layout, size) }
    }
}

/// Runs `work`, and returns by how many bytes it has made Rust's heap grow.
#[inline]
pub fn measure_growth<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let (before, outcome) = (HELD.load(Relaxed), work());
    (outcome, HELD.load(Relaxed).saturating_sub(before))
}

pub(super) fn start_request() {
    let held = HELD.load(Relaxed);
    INHERITED.store(held, Relaxed);
    NEXT_COMPARISON.store(held + STEP, Relaxed);
}

pub(super) fn finish_request() {
    NEXT_COMPARISON.store(usize::MAX, Relaxed);
    if PEAK.swap(0, Relaxed) > LARGE {
        sn_trim_system_heap();
    }
}

/// What the request holds in Rust, if that and PHP's heap are past the limit together.
pub(super) fn excess() -> Option<usize> {
    let held = HELD.load(Relaxed);
    if held <= NEXT_COMPARISON.load(Relaxed) {
        return None;
    }
    let own = held.saturating_sub(INHERITED.load(Relaxed));
    PEAK.fetch_max(own, Relaxed);
    let fits = || zend_memory_usage(true).saturating_add(own) <= settings::memory_limit();
    if !fits() {
        sn_collect_heap();
    }
    if !fits() {
        return Some(own);
    }
    NEXT_COMPARISON.store(held + STEP, Relaxed);
    None
}

/// PHP's fatal error for a request that wants too much.
pub(super) fn exhaust(wanted: usize) -> ! {
    // SAFETY: like any call of PHP's that may not return.
    unsafe { sn_exhaust_memory(wanted) }
}
