//! The forms in which programs and cached pages are stored.

pub mod envelope;
pub mod page;
