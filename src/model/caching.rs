//! The `CACHING_*` constants.

pub const OFF: i64 = 0;
pub const LIFETIME_CURRENT: i64 = 1;
pub const LIFETIME_SAVED: i64 = 2;
/// An included template whose output becomes part of the page being cached.
pub const WITH_PAGE: i64 = 9999;
