//! Escaping by context, and reporting values that break out of their place: `smarty_native.escaping`.
//!
//! Programs are the same under each setting. Under the two that are not the default, the VM writes through a [`Tracker`],
//! which follows the real output. Start with `tracker.rs`; `crates/escaping` knows the languages.

mod contexts;
pub mod findings;
mod tracker;
mod values;

pub use contexts::Transitions;
pub use tracker::{Saved, Tracker};
pub use values::is_text;

/// In the order of the setting's choices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Upstream,
    Report,
    Context,
}

#[inline(always)]
pub fn mode() -> Mode {
    match crate::settings::ESCAPING.get() {
        0 => Mode::Upstream,
        1 => Mode::Report,
        _ => Mode::Context,
    }
}
