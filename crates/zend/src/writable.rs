//! Writing a value where it lies, again and again, with one look-up.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ptr::NonNull;

use super::raw::{self, Zval};
use super::{Arr, NoPhp, Obj, Str, Value};

/// A property or an element that holds a value of its own, and no reference. No key may be added to its array meanwhile.
#[derive(Clone, Copy)]
pub struct Writable<'a>(NonNull<Zval>, PhantomData<NoPhp<'a>>);

impl<'a> NoPhp<'a> {
    /// A declared property, by its slot.
    #[inline(always)]
    pub fn writable_slot(self, object: &'a Obj, slot: u32) -> Option<Writable<'a>> {
        // SAFETY: the slot is live.
        unsafe { Writable::at(object.slot_address(slot)?) }
    }

    /// The content of a cell, which must be no reference.
    #[inline(always)]
    pub fn writable_cell(self, cell: &'a Cell<Value>) -> Writable<'a> {
        Writable(NonNull::from(cell).cast(), PhantomData)
    }

    /// An element of an array that nothing else holds, under a key that is not an integer's text.
    #[inline(always)]
    pub fn writable_element(self, array: &'a Arr, key: &Str) -> Option<Writable<'a>> {
        let bucket = array.raw().bucket_of(key).filter(|_| array.as_value().is_unshared())?;
        // SAFETY: a bucket in a chain is live, and starts with its zval.
        unsafe { Writable::at(bucket.cast()) }
    }
}

impl<'a> Writable<'a> {
    /// # Safety
    /// `slot` is a live zval that may be written, and stays where it is while no PHP code runs.
    #[inline(always)]
    unsafe fn at(slot: *mut Zval) -> Option<Self> {
        // SAFETY: by the contract.
        unsafe {
            (raw::NULL..raw::REFERENCE)
                .contains(&((*slot).info & 0xff))
                .then(|| Self(NonNull::new_unchecked(slot), PhantomData))
        }
    }

    /// What it holds, which must not be in use when it is replaced.
    #[inline(always)]
    pub fn get(self) -> &'a Value {
        // SAFETY: the zval is defined.
        unsafe { self.0.cast().as_ref() }
    }

    #[inline(always)]
    pub fn is(self, other: Self) -> bool {
        self.0 == other.0
    }

    /// Adds to an integer, up to the end of its range, and returns the sum.
    #[inline(always)]
    pub fn increase(self, step: i64) -> Option<i64> {
        let sum = self.get().as_int()?.saturating_add(step);
        // SAFETY: the zval is live, and an integer's payload is the integer.
        unsafe { self.0.cast::<i64>().write(sum) };
        Some(sum)
    }

    #[inline(always)]
    pub fn replace(self, value: Value) -> Value {
        // SAFETY: the zval is live, and is defined.
        unsafe { value.swap_into(self.0.as_ptr()).unwrap_unchecked() }
    }
}
