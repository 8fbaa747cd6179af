//! Asking the processor for the rows that a loop is about to reach.
//!
//! A long list of rows does not fit in the nearest caches, and each row is three pointers away from its texts. So each
//! turn asks for one step of each of the next three rows, whose earlier steps earlier turns have asked for.

use super::Arr;
use super::raw::{self, Zval};

/// A shorter list is likely to be cached, having just been made.
const SHORTEST_LIST: u32 = 256;
/// Of a row.
const MOST_FIELDS: usize = 16;
const LINE: usize = 64;

impl Arr {
    /// `position` is that of the next row.
    #[inline(always)]
    pub(super) fn prefetch_from(&self, position: u32) {
        let list = self.raw();
        if list.used >= SHORTEST_LIST && list.flags & raw::PACKED != 0 && position + 2 < list.used {
            // SAFETY: the list has these three elements.
            prefetch_rows(unsafe { &*list.data.cast::<Zval>().add(position as usize).cast() });
        }
    }
}

#[inline(never)]
fn prefetch_rows([next, second, third]: &[Zval; 3]) {
    prefetch(third.payload);
    let fields = fields_of(second);
    // The hash slots lie before the first field.
    let start = fields.as_ptr().cast::<u8>().wrapping_sub(LINE);
    (0..size_of_val(fields).div_ceil(LINE) + 1).for_each(|line| prefetch(start.wrapping_add(line * LINE)));
    for field in fields_of(next) {
        prefetch(field.value.payload);
    }
}

/// Nothing, unless the row is an array with keys.
#[inline(always)]
fn fields_of(row: &Zval) -> &[raw::Bucket] {
    // SAFETY: the tag says that it is an array, and one that is not packed has `used` buckets.
    unsafe {
        match (row.info & 0xff == raw::ARRAY).then(|| &*row.payload.cast::<raw::Array>()) {
            Some(row) if row.flags & raw::PACKED == 0 => {
                std::slice::from_raw_parts(row.data, MOST_FIELDS.min(row.used as usize))
            }
            _ => &[],
        }
    }
}

/// Any address will do: a prefetch never faults.
#[inline(always)]
fn prefetch(address: *const u8) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every such processor has the instruction.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
