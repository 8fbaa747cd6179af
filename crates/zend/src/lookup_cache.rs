//! Remembering what has been looked up, by small numbers.

use std::cell::Cell;
use std::mem::MaybeUninit;

const SIZE: u8 = u64::BITS as u8;

/// Up to 63 entries, such as [places](super::Place). Starting one, or emptying it, costs a single store.
pub struct LookupCache<T> {
    /// A bit for each entry that has been written.
    filled: Cell<u64>,
    entries: [Cell<MaybeUninit<T>>; SIZE as usize],
}

impl<T: Copy> Default for LookupCache<T> {
    #[inline(always)]
    fn default() -> Self {
        Self { filled: Cell::new(0), entries: [const { Cell::new(MaybeUninit::uninit()) }; _] }
    }
}

impl<T: Copy> LookupCache<T> {
    /// The number under which nothing is kept. Those below it keep an entry.
    pub const NOWHERE: u8 = SIZE - 1;

    #[inline(always)]
    pub fn get(&self, number: u8) -> Option<T> {
        let number = number % SIZE;
        // SAFETY: the bit says that the entry was written.
        (self.filled.get() & (1 << number) != 0)
            .then(|| unsafe { self.entries[usize::from(number)].get().assume_init() })
    }

    #[inline(always)]
    pub fn keep(&self, number: u8, entry: T) {
        if number < Self::NOWHERE {
            self.entries[usize::from(number)].set(MaybeUninit::new(entry));
            self.filled.update(|filled| filled | 1 << number);
        }
    }

    #[inline(always)]
    pub fn clear(&self) {
        self.filled.set(0);
    }
}
