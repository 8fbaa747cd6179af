//! Writing many short pieces, with the position in a register.

use std::marker::PhantomData;

use super::Direct;
use crate::{Str, bytes, raw};

/// What may be written past the end of a text, so that short ones can be copied in blocks of one size.
const SLACK: usize = 32;

unsafe extern "C" {
    fn sn_output_grow(buffer: *mut raw::OutputHandler, room: usize);
}

/// Writes to a buffer that it has borrowed. The buffer learns of that when the writer ends, or [steps aside](Writer::aside).
pub struct Writer<'a> {
    output: Direct<'a>,
    position: *mut u8,
    /// [`SLACK`] before the buffer's end.
    limit: *mut u8,
}

impl Direct<'_> {
    #[inline(always)]
    pub fn with_writer<T>(&mut self, write: impl FnOnce(&mut Writer) -> T) -> T {
        let mut writer = Writer::open(self.0);
        let outcome = write(&mut writer);
        writer.close();
        outcome
    }
}

impl Writer<'_> {
    #[inline(always)]
    fn open(buffer: *mut raw::OutputHandler) -> Self {
        // SAFETY: the buffer is live.
        let raw::OutputHandler { data, size, used, .. } = *unsafe { &*buffer };
        let (position, limit) = (data.wrapping_add(used), data.wrapping_add(size.max(SLACK) - SLACK));
        Self { output: Direct(buffer, PhantomData), position, limit }
    }

    #[inline(always)]
    fn close(&self) {
        // SAFETY: the buffer is live, and is filled up to the position.
        unsafe { (*self.output.0).used = self.position.addr() - (*self.output.0).data.addr() };
    }

    /// Lets other code use the buffer.
    #[inline(always)]
    pub fn aside<T>(&mut self, work: impl FnOnce(&mut Direct) -> T) -> T {
        /// The buffer may have moved, also if `work` panics.
        struct Reopen<'a, 'b>(&'a mut Writer<'b>);
        impl Drop for Reopen<'_, '_> {
            #[inline(always)]
            fn drop(&mut self) {
                *self.0 = Writer::open(self.0.output.0);
            }
        }

        self.close();
        let writer = Reopen(self);
        work(&mut Direct(writer.0.output.0, PhantomData))
    }

    /// Takes up room for `length` bytes, with at least [`SLACK`] more behind them.
    #[inline(always)]
    fn reserve(&mut self, length: usize) -> *mut u8 {
        if self.position.wrapping_add(length) >= self.limit {
            std::hint::cold_path();
            // SAFETY: the buffer is live, and the shim makes it larger than asked, or does not return.
            self.aside(|output| unsafe { sn_output_grow(output.0, length + SLACK) });
        }
        let start = self.position;
        self.position = start.wrapping_add(length);
        start
    }

    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) {
        // SAFETY: there is room.
        unsafe { bytes::copy(bytes, self.reserve(bytes.len())) };
    }

    /// Writes the first `length` bytes. Where more follow them, a short piece is copied as one block, whatever its length.
    #[inline(always)]
    pub fn write_start(&mut self, bytes: &[u8], length: usize) {
        match bytes.first_chunk::<SLACK>() {
            // SAFETY: there is room, and slack for the whole block.
            Some(block) if length <= SLACK => unsafe { self.reserve(length).cast::<[u8; SLACK]>().write(*block) },
            // SAFETY: there is room, and both sides are that long.
            Some(block) if length <= bytes.len() => unsafe {
                let to = self.reserve(length);
                to.cast::<[u8; SLACK]>().write(*block);
                copy_blocks(bytes.as_ptr(), to, length);
            },
            _ => self.aside(|output| write_end(output, &bytes[..length])),
        }
    }

    #[inline(always)]
    pub fn write_str(&mut self, text: &Str) {
        let (from, length) = (text.raw().wrapping_add(1).cast::<u8>(), text.len());
        let to = self.reserve(length);
        // SAFETY: there is room, and slack for a whole word. A string is allocated in whole words.
        unsafe {
            let copy = |at: usize, size: usize| to.add(at).copy_from_nonoverlapping(from.add(at), size);
            match length {
                ..16 => [0, length & 8].into_iter().for_each(|at| copy(at, 8)),
                16..=SLACK => [0, length - 16].into_iter().for_each(|at| copy(at, 16)),
                _ => {
                    copy(0, SLACK);
                    copy_blocks(from, to, length);
                }
            }
        }
    }

    #[inline(always)]
    pub fn write_int(&mut self, number: i64) {
        let (digits, length) = match u32::try_from(number) {
            Ok(number @ ..100) => small_digits(number),
            Ok(number @ ..10_000) => {
                let ((high, length), low) = (small_digits(number / 100), PAIRS[(number % 100) as usize]);
                (high | u64::from(low) << (8 * length), length + 2)
            }
            Ok(number @ ..100_000_000) => large_digits(number.into()),
            _ => return self.aside(|output| write_long_int(output, number)),
        };
        // SAFETY: there is room, and slack for a whole word.
        unsafe { self.reserve(length).cast::<[u8; 8]>().write(digits.to_le_bytes()) };
    }
}

/// Copies all but the first [`SLACK`] bytes of a longer text.
///
/// # Safety
/// Both sides are `length` long.
#[inline(always)]
unsafe fn copy_blocks(from: *const u8, to: *mut u8, length: usize) {
    // SAFETY: by the contract.
    unsafe {
        let block = |at: usize| to.add(at).copy_from_nonoverlapping(from.add(at), SLACK);
        if length > 3 * SLACK {
            return bytes::copy_long(std::slice::from_raw_parts(from.add(SLACK), length - SLACK), to.add(SLACK));
        }
        if length > 2 * SLACK {
            block(SLACK);
        }
        block(length - SLACK);
    }
}

/// The two digits of each number below 100.
static PAIRS: [u16; 100] = {
    let (mut all, mut number) = ([0; 100], 0);
    while number < 100 {
        all[number as usize] = u16::from_le_bytes([b'0' + number / 10, b'0' + number % 10]);
        number += 1;
    }
    all
};

/// The digits of a number below 100, and how many they are.
#[inline(always)]
fn small_digits(number: u32) -> (u64, usize) {
    let (pair, has_one) = (u64::from(PAIRS[number as usize]), number < 10);
    std::hint::select_unpredictable(has_one, (pair >> 8, 1), (pair, 2))
}

/// The same for up to eight digits. Each step splits the lanes of a word in two, down to a digit in each byte.
#[inline(never)]
fn large_digits(number: u64) -> (u64, usize) {
    let halves = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((halves * 10_486) >> 20) & 0x7f_0000_007f;
    let pairs = hundreds | ((halves - hundreds * 100) << 16);
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | ((pairs - tens * 10) << 8);
    let zeros = (digits | (1 << 56)).trailing_zeros() / 8;
    ((digits | u64::from_ne_bytes([b'0'; 8])) >> (zeros * 8), 8 - zeros as usize)
}

#[inline(never)]
fn write_long_int(output: &mut Direct, number: i64) {
    output.write(itoa::Buffer::new().format(number).as_bytes());
}

#[inline(never)]
fn write_end(output: &mut Direct, bytes: &[u8]) {
    output.write(bytes);
}
