//! Declared properties by their [slot](super::Class::slot_of), with no look-up and whatever their visibility.
//!
//! A slot that is unset, lazy or hooked goes through PHP, so these methods may run PHP code, and may leave an exception
//! pending. A slot that the object lacks reads as null and ignores writes.

use std::ptr;

use super::no_php::assert_may_run_php;
use super::raw::{self, Zval};
use super::{Arr, Obj, Reference, Str, Value, without_php};

unsafe extern "C" {
    #[cfg(property_hooks)]
    safe static sn_hook_count_offset: usize;
    fn sn_backing_slot(object: *mut raw::Object, slot: u32) -> *mut Zval;
    fn sn_access_slot(object: *mut raw::Object, slot: u32, value: *const Value, result: *mut Zval);
}

impl Obj {
    /// How many slots the object has.
    #[inline(always)]
    pub fn slots(&self) -> u32 {
        // SAFETY: a live object has a class.
        unsafe { (*(*self.raw()).class).slots }
    }

    /// `None` if the object has no such slot, or any property with hooks.
    #[inline(always)]
    pub(super) fn slot_address(&self, slot: u32) -> Option<*mut Zval> {
        #[cfg(property_hooks)]
        // SAFETY: the shim says where a class has that count.
        if unsafe { (*self.raw()).class.byte_add(sn_hook_count_offset).cast::<u32>().read() } != 0 {
            std::hint::cold_path();
            return None;
        }
        // SAFETY: the slots follow the object.
        (slot < self.slots()).then(|| unsafe { self.raw().add(1).cast::<Zval>().add(slot as usize) })
    }

    /// The zval that holds a property's value, which is defined. It stays so until PHP code runs.
    #[inline(always)]
    fn backing(&self, slot: u32) -> Option<*mut Zval> {
        assert_may_run_php();
        // SAFETY: the slot is live.
        self.slot_address(slot).filter(|&address| unsafe { (*address).info } != 0).or_else(|| self.find_backing(slot))
    }

    #[cold]
    #[inline(never)]
    fn find_backing(&self, slot: u32) -> Option<*mut Zval> {
        // SAFETY: the shim checks the slot's number.
        Some(unsafe { sn_backing_slot(self.raw(), slot) }).filter(|address| !address.is_null())
    }

    /// Reads or, given a value, writes.
    #[cold]
    #[inline(never)]
    fn access_in_php(&self, slot: u32, value: Option<Value>) -> Value {
        let value = value.map(|value| value.dereferenced());
        let value = value.as_ref().map_or(ptr::null(), ptr::from_ref);
        // SAFETY: the shim checks the slot's number, and copies the value or writes the result.
        Value::produced_by(|result| unsafe { sn_access_slot(self.raw(), slot, value, result) }).unwrap_or_default()
    }

    #[inline]
    pub fn slot(&self, slot: u32) -> Value {
        match self.backing(slot) {
            // SAFETY: the zval is defined, and is copied at once.
            Some(address) => unsafe { &*address.cast::<Value>() }.dereferenced(),
            None => self.access_in_php(slot, None),
        }
    }

    /// An element of the array in a slot, under a key that is not an integer's text, if nothing else holds the element
    /// or the array.
    #[inline]
    pub fn unshared_slot_element(&self, slot: u32, key: &Str) -> Option<Value> {
        without_php(|no_php| {
            let array = no_php.slot(self, slot).filter(|array| array.is_unshared())?;
            array.as_arr()?.peek_named(key).filter(|element| element.is_unshared()).cloned()
        })
    }

    /// Replaces a slot's content, even if that is a reference, and returns it.
    #[inline(always)]
    pub fn replace_slot(&self, slot: u32, value: Value) -> Value {
        match self.backing(slot) {
            // SAFETY: the slot is live, and the old value is dropped only after the new one is in place.
            Some(address) => unsafe { value.swap_into(address) }.unwrap_or_default(),
            None => (self.access_in_php(slot, None), self.access_in_php(slot, Some(value))).0,
        }
    }

    /// Writes a slot, through a reference if it holds one.
    #[inline(always)]
    pub fn set_slot(&self, slot: u32, value: Value) {
        let Some(address) = self.backing(slot) else { return drop(self.access_in_php(slot, Some(value))) };
        // SAFETY: the zval is defined, and a reference in it is copied at once.
        unsafe {
            match (*address.cast::<Value>()).as_reference() {
                Some(reference) => {
                    std::hint::cold_path();
                    set_through(reference, value);
                }
                None => drop(value.swap_into(address)),
            }
        }
    }

    /// [`Arr::insert`] into the array in a slot; anything else there counts as empty.
    #[inline]
    pub fn insert_in_slot(&self, slot: u32, key: &Str, value: Value) -> Value {
        match without_php(|no_php| no_php.slot_itself(self, slot).is_some_and(|held| held.as_arr().is_some())) {
            true => {
                without_php(|no_php| no_php.change_array(self, slot, |array| array.insert_inline(key, value)).into())
            }
            false => self.insert_in_odd_slot(slot, key, value),
        }
    }

    #[inline(never)]
    fn insert_in_odd_slot(&self, slot: u32, key: &Str, value: Value) -> Value {
        self.update_slot(slot, |array| array.insert(key, value))
    }

    /// [`Arr::push_on_stack`] to the array in a slot; anything else there counts as empty.
    pub fn push_in_slot(&self, slot: u32, value: Value) -> Value {
        let mut value = Some(value);
        let mut push = |stack: &mut Arr| stack.push_on_stack(value.take().unwrap_or_default());
        without_php(|no_php| no_php.change_array(self, slot, &mut push)).unwrap_or_else(|| self.update_slot(slot, push))
    }

    /// Undoes [`Obj::push_in_slot`].
    pub fn pop_in_slot(&self, slot: u32) -> Option<Value> {
        without_php(|no_php| no_php.change_array(self, slot, Arr::pop_from_stack))
            .unwrap_or_else(|| self.update_slot(slot, Arr::pop_from_stack))
    }

    /// Changes the array in a slot without copying it; anything else there counts as empty.
    /// The slot is null meanwhile, so `change` should return what it removes instead of dropping it.
    #[inline]
    pub fn update_slot<T>(&self, slot: u32, change: impl FnOnce(&mut Arr) -> T) -> T {
        // SAFETY: the zval is defined.
        let own = self.backing(slot).filter(|address| unsafe { &*address.cast::<Value>() }.as_reference().is_none());
        // SAFETY: the slot is live.
        let held = own.map_or_else(|| self.slot(slot), |address| unsafe { Value::NULL.swap_into(address) }.into());
        let mut array = held.into_arr().unwrap_or_default();
        let outcome = change(&mut array);
        self.set_slot(slot, array.into());
        outcome
    }
}

#[inline(never)]
fn set_through(reference: &Reference, value: Value) {
    reference.clone().set(value);
}
