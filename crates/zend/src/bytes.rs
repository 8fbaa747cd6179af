//! Copying bytes.

/// Some processors take over ten times as long when `memcpy` uses `rep movsb` between differently aligned blocks.
/// It does not for pieces of this size.
const LONGEST_PIECE: usize = 2000;

/// Most pieces of a page are short, and two overlapping moves beat a call to `memcpy`.
///
/// # Safety
/// `to` has room for the bytes.
#[inline(always)]
pub unsafe fn copy(bytes: &[u8], to: *mut u8) {
    let (from, length) = (bytes.as_ptr(), bytes.len());
    // SAFETY: each move stays within the first `length` bytes of both sides.
    unsafe {
        let both_ends = |size: usize| {
            to.copy_from_nonoverlapping(from, size);
            to.add(length - size).copy_from_nonoverlapping(from.add(length - size), size);
        };
        match length {
            16.. if length > 32 => copy_long(bytes, to),
            16.. => both_ends(16),
            8.. => both_ends(8),
            4.. => both_ends(4),
            2.. => both_ends(2),
            1 => *to = *from,
            0 => {}
        }
    }
}

/// # Safety
/// `to` has room for the bytes.
#[inline(never)]
pub unsafe fn copy_long(mut bytes: &[u8], mut to: *mut u8) {
    // SAFETY: the pieces add up to the bytes.
    unsafe {
        while bytes.len() > LONGEST_PIECE {
            let (piece, rest) = bytes.split_at(std::hint::black_box(LONGEST_PIECE).min(bytes.len()));
            to.copy_from_nonoverlapping(piece.as_ptr(), piece.len());
            (bytes, to) = (rest, to.add(piece.len()));
        }
        to.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
    }
}
