//! Searching a string sixteen bytes at a time.

use wide::u8x16;

use super::Str;

impl Str {
    #[inline]
    pub fn is_ascii(&self) -> bool {
        self.find_marked(0, |bytes| bytes).is_none()
    }

    #[inline]
    pub fn has_nul(&self) -> bool {
        self.find_marked(0, |bytes| bytes.simd_eq(u8x16::ZERO)).is_some()
    }

    /// The position of the first byte, from `start` on, whose lane `marks` gives a top bit.
    #[inline(always)]
    pub fn find_marked(&self, mut start: usize, marks: impl Fn(u8x16) -> u8x16) -> Option<usize> {
        let length = self.len();
        // SAFETY: `end` is at most the length, and a string's head of 24 bytes lies before its first byte.
        let marks_before =
            |end: usize| marks(unsafe { self.raw().add(1).byte_add(end).cast::<u8x16>().sub(1).read_unaligned() });
        while start + 16 < length {
            match marks_before(start + 16).to_bitmask() {
                0 => start += 16,
                found => return Some(start + found.trailing_zeros() as usize),
            }
        }
        let found = marks_before(length).to_bitmask() >> (16 - length.saturating_sub(start));
        (found != 0).then(|| start + found.trailing_zeros() as usize)
    }
}
