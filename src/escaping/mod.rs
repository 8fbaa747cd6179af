//! Guarding pages against cross-site scripting, escaping by context, and reporting: `smarty_native.escaping`.
//!
//! Programs are the same under each setting. Under any but the default, the VM writes through a [`Tracker`], which follows
//! the real output. Start with `tracker`. Then `guard.rs` decides what becomes of a value that has upstream's bytes, and
//! `by_context.rs` escapes one for its place. `crates/escaping` knows the languages.

mod baseline;
mod by_context;
mod cached_pages;
mod charsets;
mod contexts;
pub mod findings;
mod guard;
mod inspections;
mod rendered;
mod request;
mod tracker;

use smarty_compiler::bytecode::PrintTag;
use zend::Str;

pub use by_context::is_text;
pub use cached_pages::{accepts_stamp, stamp_for_page};
pub use contexts::Transitions;
pub use rendered::note_filtered;
pub use tracker::{PrintMemo, Saved, Tracker};

/// In the order of the setting's choices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Upstream,
    Report,
    Context,
    Guard,
}

#[inline(always)]
pub fn mode() -> Mode {
    match crate::settings::ESCAPING.get() {
        0 => Mode::Upstream,
        1 => Mode::Report,
        2 => Mode::Context,
        _ => Mode::Guard,
    }
}

/// A tag that is printing its value.
pub struct Print<'a> {
    pub tag: &'a PrintTag,
    /// The template's text right after the tag, if there is any.
    pub following: &'a [u8],
    pub file: Str,
    pub line: u32,
}
