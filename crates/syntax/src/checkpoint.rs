//! Lets the program that embeds the parser cancel long work.

use std::sync::OnceLock;

static CHECKPOINT: OnceLock<fn()> = OnceLock::new();

/// Has a function called at short intervals of any long work. The function may cancel the work by unwinding, which is
/// how the extension enforces PHP's limits on time and memory. Only the first call has an effect.
pub fn set_checkpoint(check: fn()) {
    CHECKPOINT.get_or_init(|| check);
}

/// Calls the function given to [`set_checkpoint`]. Every loop whose length the source decides passes here.
#[inline]
pub fn checkpoint() {
    if let Some(check) = CHECKPOINT.get() {
        check();
    }
}
