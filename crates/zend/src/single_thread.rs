//! Statics that only PHP's thread uses.

/// Lets a static of this crate hold what is not `Sync`.
#[repr(transparent)]
pub struct SingleThread<T>(T);

// SAFETY: by the contract of `new`.
unsafe impl<T> Sync for SingleThread<T> {}

impl<T> SingleThread<T> {
    /// # Safety
    /// Only PHP's thread uses the value, as [`export_module!`](crate::export_module) has the extension promise. If the
    /// value can hold anything of a request, that is taken out before the request ends.
    pub const unsafe fn new(value: T) -> Self {
        Self(value)
    }
}

impl<T> std::ops::Deref for SingleThread<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        #[cfg(debug_assertions)]
        {
            static FIRST: std::sync::OnceLock<usize> = std::sync::OnceLock::new();
            thread_local!(static MARK: u8 = const { 0 });
            let thread = MARK.with(|mark| std::ptr::from_ref(mark).addr());
            assert!(*FIRST.get_or_init(|| thread) == thread, "PHP's state is used from a second thread");
        }
        &self.0
    }
}
