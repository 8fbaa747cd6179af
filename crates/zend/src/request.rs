//! State that lasts for a request, or for the process.

use std::cell::{Cell, RefCell, UnsafeCell};
use std::ffi::c_void;

use super::single_thread::SingleThread;
use super::{lasting, output};

/// State of the process. It holds only [what may outlive a request](super::lasting), and is therefore `Send`.
pub struct Global<T>(SingleThread<RefCell<T>>);

impl<T: Send> Global<T> {
    pub const fn new(value: T) -> Self {
        // SAFETY: what is `Send` holds nothing of a request.
        Self(unsafe { SingleThread::new(RefCell::new(value)) })
    }

    /// `change` must not call or allocate from PHP, either of which may never return.
    #[inline]
    pub fn with<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        change(&mut self.0.borrow_mut())
    }
}

/// A small fact of the process, with the same rule as for a [`Global`]. Reading it is one load.
pub struct ProcessCell<T>(SingleThread<Cell<T>>);

impl<T: Copy + Send> ProcessCell<T> {
    pub const fn new(value: T) -> Self {
        // SAFETY: what is `Send` holds nothing of a request.
        Self(unsafe { SingleThread::new(Cell::new(value)) })
    }

    #[inline(always)]
    pub fn get(&self) -> T {
        self.0.get()
    }

    #[inline(always)]
    pub fn set(&self, value: T) {
        self.0.set(value);
    }
}

/// State that starts each request at its default.
pub struct RequestLocal<T> {
    value: SingleThread<UnsafeCell<Option<T>>>,
    busy: SingleThread<Cell<bool>>,
}

trait Reset: Sync {
    fn reset(&self, heap_is_live: bool);
}

static IN_USE: Global<Vec<&'static dyn Reset>> = Global::new(Vec::new());

#[cold]
#[inline(never)]
fn note_use(state: &'static dyn Reset) {
    IN_USE.with(|locals| locals.push(state));
    if !HAS_SENTINEL.get() {
        HAS_SENTINEL.set(true);
        // SAFETY: the kind is registered.
        unsafe { sn_open_sentinel(SENTINEL_KIND.get()) };
    }
}

unsafe extern "C" {
    fn sn_register_sentinel(on_close: extern "C" fn(*mut c_void), module: i32) -> i32;
    fn sn_open_sentinel(kind: i32);
}

static SENTINEL_KIND: ProcessCell<i32> = ProcessCell::new(0);
static HAS_SENTINEL: ProcessCell<bool> = ProcessCell::new(false);

/// The state has to outlast the shutdown of every module, since a session handler may render then, and has to go while
/// PHP's objects are still whole. Between the two PHP only closes its resources, so one of those ends the state.
pub(super) fn register_sentinel(module: i32) {
    extern "C" fn on_close(_resource: *mut c_void) {
        super::no_php::forget_open_scopes();
        reset_all(true);
    }
    // SAFETY: PHP is starting this module.
    SENTINEL_KIND.set(unsafe { sn_register_sentinel(on_close, module) });
}

impl<T: Default + 'static> RequestLocal<T> {
    #[expect(clippy::new_without_default, reason = "only statics have this type")]
    pub const fn new() -> Self {
        // SAFETY: a value that has been set is reset when the request ends.
        unsafe { Self { value: SingleThread::new(UnsafeCell::new(None)), busy: SingleThread::new(Cell::new(false)) } }
    }

    /// `change` must not run PHP code, so it should return the values that it removes instead of dropping them.
    #[inline(always)]
    pub fn with<R>(&'static self, change: impl FnOnce(&mut T) -> R) -> R {
        struct Release<'a>(&'a Cell<bool>);
        impl Drop for Release<'_> {
            #[inline]
            fn drop(&mut self) {
                self.0.set(false);
            }
        }

        assert!(!self.busy.replace(true), "request state was entered twice");
        let _release = Release(&self.busy);
        // SAFETY: the flag makes this the only borrow.
        change(unsafe { &mut *self.value.get() }.get_or_insert_with(|| self.begin()))
    }

    #[cold]
    #[inline(never)]
    fn begin(&'static self) -> T {
        note_use(self);
        T::default()
    }
}

impl<T> Reset for RequestLocal<T> {
    fn reset(&self, heap_is_live: bool) {
        // SAFETY: the request is over, so any borrow was abandoned by a fatal error.
        let value = unsafe { (*self.value.get()).take() };
        if self.busy.replace(false) || !heap_is_live {
            std::mem::forget(value);
        }
    }
}

/// A small fact that is found out once in each request. Reading it is one load.
pub struct RequestCell<T>(SingleThread<Cell<Option<T>>>);

impl<T: Copy + 'static> RequestCell<T> {
    #[expect(clippy::new_without_default, reason = "only statics have this type")]
    pub const fn new() -> Self {
        // SAFETY: a value that has been set is reset when the request ends.
        Self(unsafe { SingleThread::new(Cell::new(None)) })
    }

    #[inline(always)]
    pub fn get(&self) -> Option<T> {
        self.0.get()
    }

    #[inline]
    pub fn set(&'static self, value: T) {
        if self.0.replace(Some(value)).is_none() {
            note_use(self);
        }
    }
}

impl<T> Reset for RequestCell<T> {
    fn reset(&self, _heap_is_live: bool) {
        self.0.set(None);
    }
}

fn reset_all(heap_is_live: bool) {
    while let Some(local) = IN_USE.with(Vec::pop) {
        local.reset(heap_is_live);
    }
    // SAFETY: no output call is under way.
    unsafe { output::sn_output_release_spare(heap_is_live) };
}

/// Runs once PHP holds no more values. State that was made after the sentinel had closed is abandoned.
pub(super) fn finish() {
    reset_all(false);
    HAS_SENTINEL.set(false);
    lasting::free_retired();
}
