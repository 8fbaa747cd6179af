//! What each Fiber has of its own. Code outside any Fiber counts as one more.

use std::cell::Cell;

/// What is assumed of a stack that neither the system nor PHP has made, such as a coroutine extension's.
const UNKNOWN_STACK: usize = 1 << 20;

/// The shim exchanges it when PHP switches Fibers.
#[repr(C)]
pub struct State {
    stack_floor: Cell<usize>,
    stack_size: Cell<usize>,
    /// How many renders are running.
    pub renders: Cell<usize>,
    pub(super) shift: Cell<i32>,
    base: Cell<i32>,
    can_suspend: Cell<bool>,
}

unsafe extern "C" {
    static sn_fiber: State;
    static sn_reserved_stack: usize;
    pub(super) fn sn_watch_fibers();
    pub(super) fn sn_forget_fibers();
    fn sn_current_fiber() -> usize;
}

/// The state of whichever Fiber is running.
#[inline(always)]
pub fn current() -> &'static State {
    // SAFETY: there is one thread, and every field is a cell.
    unsafe { &sn_fiber }
}

/// A number that tells the running Fiber from the others that are alive.
pub fn id() -> usize {
    // SAFETY: a plain call.
    unsafe { sn_current_fiber() }
}

/// The stack that one native function may need, with the PHP that it runs. That includes compiling an exception's class.
pub const STACK_RESERVE: usize = if cfg!(debug_assertions) { 128 << 10 } else { 32 << 10 };

/// Every call from PHP asks, so that no callback can recurse through the extension until the stack ends.
#[inline(always)]
pub(super) fn check_stack() -> super::Result<()> {
    if current().stack_left() >= STACK_RESERVE {
        return Ok(());
    }
    std::hint::cold_path();
    Err((super::module::extension().refuse_for_stack)())
}

impl State {
    /// In bytes, without what PHP keeps for itself.
    #[inline(always)]
    pub fn stack_left(&self) -> usize {
        let here = std::mem::MaybeUninit::<u8>::uninit();
        let left = here.as_ptr().addr().wrapping_sub(self.stack_floor.get());
        // SAFETY: a constant.
        if left <= self.stack_size.get() { left.saturating_sub(unsafe { sn_reserved_stack }) } else { UNKNOWN_STACK }
    }

    /// Whether other Fibers could write to the active output buffer while this one is suspended.
    #[inline]
    pub(super) fn shares_output(&self) -> bool {
        self.can_suspend.get() && self.base.get() < 0
    }
}
