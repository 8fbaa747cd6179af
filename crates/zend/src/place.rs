//! Reading and writing a value where it lies, again and again, with one look-up.

use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use super::no_php::{assert_may_run_php, assert_only_token};
use super::raw::{self, Zval};
use super::{Arr, NoPhp, Obj, Slot, Value};

/// Where a value lies: in a slot of an object, in a reference or in a [`ValueCell`].
///
/// None of those moves or is freed while there is a [`NoPhp`], so a place may be kept for that long, across writes.
/// An element of an array has no place, since arrays move as they grow: see [`Position`](super::Position).
#[derive(Clone, Copy, PartialEq)]
pub struct Place<'scope>(NonNull<Zval>, PhantomData<NoPhp<'scope>>);

/// A [`Place`] that accepts a value of any type.
#[derive(Clone, Copy, PartialEq)]
pub struct Writable<'scope>(Place<'scope>);

impl<'scope> From<Writable<'scope>> for Place<'scope> {
    #[inline(always)]
    fn from(writable: Writable<'scope>) -> Self {
        writable.0
    }
}

/// A `Cell<Value>` that a [`NoPhp`] can look into. While there is one, the cell is written only through it.
#[derive(Default)]
#[repr(transparent)]
pub struct ValueCell(Cell<Value>);

impl From<Value> for ValueCell {
    #[inline(always)]
    fn from(value: Value) -> Self {
        Self(Cell::new(value))
    }
}

impl ValueCell {
    #[inline(always)]
    pub fn get(&self) -> Value {
        // SAFETY: nothing writes to the cell while its value is being copied.
        unsafe { &*self.0.as_ptr() }.clone()
    }

    #[inline(always)]
    pub fn replace(&self, value: Value) -> Value {
        assert_may_run_php();
        self.0.replace(value)
    }

    #[inline(always)]
    pub fn set(&self, value: Value) {
        drop(self.replace(value));
    }

    #[inline(always)]
    pub fn take(&self) -> Value {
        self.replace(Value::NULL)
    }

    #[inline(always)]
    pub fn place(&self) -> Writable<'_> {
        Writable(Place(NonNull::from(self).cast(), PhantomData))
    }
}

impl<'scope> NoPhp<'scope> {
    /// Where the value of a declared property lies, which may be in a reference.
    #[inline(always)]
    pub fn place(&self, object: &Obj, slot: Slot) -> Option<Place<'scope>> {
        let mut address = object.slot_address(slot)?;
        // SAFETY: the slot is live, and so is a reference in it.
        unsafe {
            if !holds_own_value(address) {
                std::hint::cold_path();
                address = Value::in_slot(address)?.as_reference()?.slot();
            }
            Some(Place(NonNull::new_unchecked(address), PhantomData))
        }
    }

    /// A declared property without a type that holds a value of its own, and no reference.
    #[inline(always)]
    pub fn writable(&self, object: &Obj, slot: Slot) -> Option<Writable<'scope>> {
        let address = object.writable_address(slot)?;
        // SAFETY: the slot is live.
        unsafe { holds_own_value(address).then(|| Writable(Place(NonNull::new_unchecked(address), PhantomData))) }
    }

    /// What lies there now.
    #[inline(always)]
    pub fn get<'a>(&'a self, place: impl Into<Place<'a>>) -> &'a Value {
        // SAFETY: the zval is live and defined, and is not written while the token is borrowed.
        unsafe { place.into().0.cast().as_ref() }
    }

    /// Puts a value there, and returns the old one.
    #[inline(always)]
    pub fn replace(&mut self, Writable(Place(address, _)): Writable, value: Value) -> Value {
        assert_only_token();
        // SAFETY: the zval is live and defined, and nothing is borrowed from the only token.
        unsafe { value.swap_into(address.as_ptr()).unwrap_unchecked() }
    }

    /// Changes the array that lies there. `None` if that is anything else. The place holds null meanwhile.
    #[inline(always)]
    pub fn change_array<T>(&mut self, place: Writable, change: impl FnOnce(&mut Arr) -> T) -> Option<T> {
        self.get(place).as_arr()?;
        let mut array = Arr(self.replace(place, Value::NULL));
        let outcome = change(&mut array);
        let _null = ManuallyDrop::new(self.replace(place, array.into()));
        Some(outcome)
    }
}

/// # Safety
/// `slot` is a live zval.
#[inline(always)]
pub(super) unsafe fn holds_own_value(slot: *const Zval) -> bool {
    // SAFETY: by the contract.
    (raw::NULL..raw::REFERENCE).contains(&(unsafe { (*slot).info } & 0xff))
}
