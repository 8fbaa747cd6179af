//! Remembering where values lie, for as long as they stay there.

use std::mem::MaybeUninit;

use super::{Still, Value};

const PLACES: u8 = u64::BITS as u8;

/// Values that have been found in one [`Still`] stretch, by small numbers. Starting one costs a single store.
pub struct Memo<'a> {
    pub still: Still<'a>,
    filled: u64,
    values: [MaybeUninit<*const Value>; PLACES as usize],
}

impl<'a> Memo<'a> {
    /// The place that keeps nothing. Those below it do.
    pub const NOWHERE: u8 = PLACES - 1;

    #[inline(always)]
    pub fn new(still: Still<'a>) -> Self {
        Self { still, filled: 0, values: [const { MaybeUninit::uninit() }; _] }
    }

    /// What lies now where the kept value lay.
    #[inline(always)]
    pub fn recall(&self, place: u8) -> Option<&'a Value> {
        let place = place % PLACES;
        // SAFETY: the bit says that the place was written, and nothing is freed or moved while PHP stands still.
        (self.filled & (1 << place) != 0).then(|| unsafe { &*self.values[usize::from(place)].assume_init() })
    }

    #[inline(always)]
    pub fn keep(&mut self, place: u8, value: &'a Value) {
        if place < Self::NOWHERE {
            self.values[usize::from(place)].write(value);
            self.filled |= 1 << place;
        }
    }
}
