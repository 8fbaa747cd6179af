//! The time zone and locale that the application has set.

use super::{Result, error};

unsafe extern "C" {
    fn sn_zone_offset(timestamp: i64) -> i32;
    safe fn sn_time_locale_is_plain() -> bool;
    safe fn sn_decimal_point_is_dot() -> bool;
}

/// The seconds by which the default time zone is ahead of UTC at an instant.
pub fn zone_offset(timestamp: i64) -> Result<i64> {
    // SAFETY: a request is running, so PHP's date module is ready.
    let offset = unsafe { sn_zone_offset(timestamp) };
    error::check().map(|()| offset.into())
}

/// Whether months and days have the C locale's names.
pub fn has_plain_names() -> bool {
    sn_time_locale_is_plain()
}

/// Whether `%f` writes a dot.
pub fn has_decimal_dot() -> bool {
    sn_decimal_point_is_dot()
}
