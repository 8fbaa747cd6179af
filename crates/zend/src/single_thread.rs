//! Statics that only PHP's thread uses.

/// Lets a static hold what is not `Sync`.
#[repr(transparent)]
pub struct SingleThread<T>(T);

// SAFETY: the extension starts no thread, and PHP calls it from one, since thread-safe builds are refused.
unsafe impl<T> Sync for SingleThread<T> {}

impl<T> SingleThread<T> {
    pub const fn new(value: T) -> Self {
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
