//! Remembering where values lie, for as long as they stay there.

use std::mem::MaybeUninit;

use super::{NoPhp, Value};

const PLACES: u8 = u64::BITS as u8;

/// Values that have been found under one [`NoPhp`], by small numbers. Starting one costs a single store.
pub struct LookupCache<'a> {
    pub no_php: NoPhp<'a>,
    filled: u64,
    values: [MaybeUninit<*const Value>; PLACES as usize],
}

impl<'a> LookupCache<'a> {
    /// The place that keeps nothing. Those below it do.
    pub const NOWHERE: u8 = PLACES - 1;

    #[inline(always)]
    pub fn new(no_php: NoPhp<'a>) -> Self {
        Self { no_php, filled: 0, values: [const { MaybeUninit::uninit() }; _] }
    }

    /// What lies now where the kept value lay.
    #[inline(always)]
    pub fn recall(&self, place: u8) -> Option<&'a Value> {
        let place = place % PLACES;
        // SAFETY: the bit says that the place was written, and nothing is freed or moved while no PHP code runs.
        (self.filled & (1 << place) != 0).then(|| unsafe { &*self.values[usize::from(place)].assume_init() })
    }

    /// Empties the places whose bits are set.
    #[inline(always)]
    pub fn forget(&mut self, places: u64) {
        self.filled &= !places;
    }

    #[inline(always)]
    pub fn keep(&mut self, place: u8, value: &'a Value) {
        if place < Self::NOWHERE {
            self.values[usize::from(place)].write(value);
            self.filled |= 1 << place;
        }
    }
}
