//! Declared properties by their [`Slot`], with no look-up and whatever their visibility.
//!
//! A slot that is unset, lazy or hooked goes through PHP, and so does a write to one that has a type. These methods may
//! therefore run PHP code, and may leave an exception pending. A slot that the object lacks reads as null and ignores writes.

use std::ffi::{CStr, c_char};
use std::num::NonZeroU32;
use std::ptr;

use super::no_php::{assert_may_run_php, may_run_php, running_php};
use super::place::holds_own_value;
use super::raw::{self, Zval};
use super::{Arr, Class, Obj, Reference, Value};

unsafe extern "C" {
    #[cfg(property_hooks)]
    safe static sn_hook_count_offset: usize;
    fn sn_property_slot(class: *mut raw::Class, name: *const u8, length: usize) -> i32;
    fn sn_slot_name(object: *mut raw::Object, slot: u32) -> *const c_char;
    fn sn_slot_has_type(class: *mut raw::Class, slot: u32) -> bool;
}

running_php! {
    fn sn_backing_slot(object: *mut raw::Object, slot: u32, is_for_writing: bool) -> *mut Zval;
    fn sn_access_slot(object: *mut raw::Object, slot: u32, value: *const Value, result: *mut Zval);
}

/// Which of its declared properties an object keeps where. It is the same in all subclasses.
///
/// With an object of an unrelated class, a slot names some other property or none. That is a mistake, but a safe one:
/// each use checks that the object has the slot, and each write that the property's type allows it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Slot(NonZeroU32);

impl Slot {
    /// The property that a class without a parent declares first.
    pub const FIRST: Self = Self(NonZeroU32::MIN);
    /// One that no object has.
    pub const NONE: Self = Self(NonZeroU32::MAX);

    #[inline(always)]
    fn index(self) -> u32 {
        self.0.get() - 1
    }
}

impl Class {
    /// The slot of an untyped property that the class declares or inherits.
    pub fn slot_of(self, property: &str) -> Option<Slot> {
        // SAFETY: PHP only reads the name.
        let index = unsafe { sn_property_slot(self.raw(), property.as_ptr(), property.len()) };
        NonZeroU32::new((index + 1) as u32).map(Slot)
    }

    /// All the slots that its objects have.
    pub fn slots(self) -> impl Iterator<Item = Slot> {
        // SAFETY: the class is live.
        (1..=unsafe { (*self.raw()).slots }).filter_map(NonZeroU32::new).map(Slot)
    }

    /// Whether any of its properties has a type.
    #[inline(always)]
    pub(super) fn has_types(self) -> bool {
        // SAFETY: the class is live.
        unsafe { (*self.raw()).flags & raw::HAS_TYPE_HINTS != 0 }
    }
}

impl Obj {
    /// `None` if the object has no such slot, or any property with hooks.
    #[inline(always)]
    pub(super) fn slot_address(&self, slot: Slot) -> Option<*mut Zval> {
        let class = self.class().raw();
        #[cfg(property_hooks)]
        // SAFETY: the shim says where a class has that count.
        if unsafe { class.byte_add(sn_hook_count_offset).cast::<u32>().read() } != 0 {
            std::hint::cold_path();
            return None;
        }
        // SAFETY: the class is live.
        let has_slot = slot.0.get() <= unsafe { (*class).slots };
        // SAFETY: the slots follow the object, which has that many.
        has_slot.then(|| unsafe {
            let address = self.raw().add(1).cast::<Zval>().sub(1).add(slot.0.get() as usize);
            std::hint::assert_unchecked(!address.is_null());
            address
        })
    }

    /// The usual case of a write: the slot holds a value of its own, and no property of the class has a type.
    #[inline(always)]
    fn usual_address(&self, slot: Slot) -> Option<*mut Zval> {
        let address = self.slot_address(slot)?;
        // SAFETY: the slot is live.
        (may_run_php() && !self.class().has_types() && unsafe { holds_own_value(address) }).then_some(address)
    }

    /// [`Obj::slot_address`], unless the property has a type.
    #[inline(always)]
    pub(super) fn writable_address(&self, slot: Slot) -> Option<*mut Zval> {
        // SAFETY: the class has the slot.
        let has_type = || self.class().has_types() && unsafe { sn_slot_has_type(self.class().raw(), slot.index()) };
        self.slot_address(slot).filter(|_| !has_type())
    }

    /// The zval that holds a property's value, which is defined, and takes any value. It stays so until PHP code runs.
    #[inline(always)]
    fn backing(&self, slot: Slot) -> Option<*mut Zval> {
        assert_may_run_php();
        // SAFETY: the slot is live.
        let own = self.writable_address(slot).filter(|&address| unsafe { (*address).info } != 0);
        own.or_else(|| self.find_backing(slot, true))
    }

    #[cold]
    #[inline(never)]
    fn find_backing(&self, slot: Slot, is_for_writing: bool) -> Option<*mut Zval> {
        // SAFETY: the shim checks the slot's number.
        Some(unsafe { sn_backing_slot(self.raw(), slot.index(), is_for_writing) }).filter(|address| !address.is_null())
    }

    /// Reads or, given a value, writes.
    #[cold]
    #[inline(never)]
    fn access_in_php(&self, slot: Slot, value: Option<Value>) -> Value {
        let value = value.map(|value| value.dereferenced());
        let value = value.as_ref().map_or(ptr::null(), ptr::from_ref);
        // SAFETY: the shim checks the slot's number, and copies the value or writes the result.
        let read = Value::produced_by(|result| unsafe { sn_access_slot(self.raw(), slot.index(), value, result) });
        read.unwrap_or_default()
    }

    #[inline(always)]
    pub fn slot(&self, slot: Slot) -> Value {
        // SAFETY: the slot is live, and a value in it is copied at once.
        unsafe {
            match self.slot_address(slot) {
                Some(address) if holds_own_value(address) => (*address.cast::<Value>()).clone(),
                _ => self.read_any_slot(slot),
            }
        }
    }

    #[inline(never)]
    fn read_any_slot(&self, slot: Slot) -> Value {
        // SAFETY: the slot is live.
        let own = self.slot_address(slot).filter(|&address| unsafe { (*address).info } != 0);
        match own.or_else(|| self.find_backing(slot, false)) {
            // SAFETY: the zval is defined, and is copied at once.
            Some(address) => unsafe { &*address.cast::<Value>() }.dereferenced(),
            None => self.access_in_php(slot, None),
        }
    }

    /// Whether a slot holds [this very value](Value::is_same), and not through a reference. No PHP code runs.
    #[inline(always)]
    pub fn slot_is(&self, slot: Slot, value: &Value) -> bool {
        // SAFETY: the slot is live.
        self.slot_address(slot).map(|slot| unsafe { &*slot }).is_some_and(|held| {
            held.info == value.info.get() && (value.tag() <= raw::TRUE || held.payload == value.payload)
        })
    }

    /// The [truth](Value::plain_truth) of what a slot holds, if that is plain to see and no reference. No PHP code runs.
    #[inline(always)]
    pub fn slot_truth(&self, slot: Slot) -> Option<bool> {
        // SAFETY: the slot is live, and nothing can write to it before it has been read.
        unsafe { Value::in_slot(self.slot_address(slot)?) }?.plain_truth()
    }

    /// Replaces a slot's content, even if that is a reference, and returns it.
    #[inline(always)]
    pub fn replace_slot(&self, slot: Slot, value: Value) -> Value {
        match self.usual_address(slot) {
            // SAFETY: the slot is live and defined.
            Some(address) => unsafe { value.swap_into(address).unwrap_unchecked() },
            None => self.replace_any_slot(slot, value),
        }
    }

    #[inline(never)]
    fn replace_any_slot(&self, slot: Slot, value: Value) -> Value {
        match self.backing(slot) {
            // SAFETY: the slot is live, and the old value is dropped only after the new one is in place.
            Some(address) => unsafe { value.swap_into(address) }.unwrap_or_default(),
            None => (self.access_in_php(slot, None), self.access_in_php(slot, Some(value))).0,
        }
    }

    /// Writes a slot, through a reference if it holds one.
    #[inline(always)]
    pub fn set_slot(&self, slot: Slot, value: Value) {
        match self.usual_address(slot) {
            // SAFETY: the slot is live and defined, and the old value is dropped only after the new one is in place.
            Some(address) => drop(unsafe { value.swap_into(address).unwrap_unchecked() }),
            None => self.set_any_slot(slot, value),
        }
    }

    #[inline(never)]
    fn set_any_slot(&self, slot: Slot, value: Value) {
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

    /// Changes the array in a slot without copying it, through a reference if it holds one. The slot is null meanwhile, so
    /// `change` should return what it removes instead of dropping it.
    ///
    /// A scalar there counts as an empty array. An object stays as it is, and an `Error` is left pending.
    #[inline(always)]
    pub fn update_slot<T>(&self, slot: Slot, change: impl FnOnce(&mut Arr) -> T) -> T {
        // SAFETY: the zval is defined.
        let own = self.usual_address(slot).filter(|&address| unsafe { &*address.cast::<Value>() }.as_arr().is_some());
        let (is_kept, mut array) = match own {
            // SAFETY: the slot is live, and holds an array.
            Some(address) => (true, Arr(unsafe { Value::NULL.swap_into(address).unwrap_unchecked() })),
            None => self.take_any_array(slot).map_or((false, Arr::new()), |array| (true, array)),
        };
        let outcome = change(&mut array);
        if is_kept {
            self.set_slot(slot, array.into());
        }
        outcome
    }

    #[inline(never)]
    fn take_any_array(&self, slot: Slot) -> Option<Arr> {
        // SAFETY: the zval is defined, takes any value, and is not borrowed from.
        unsafe {
            match self.backing(slot) {
                Some(address) if (*address.cast::<Value>()).as_arr().is_some() => Some(Arr::take_from(address)),
                _ => self.take_odd_array(slot),
            }
        }
    }

    #[cold]
    fn take_odd_array(&self, slot: Slot) -> Option<Arr> {
        let value = self.slot(slot);
        // SAFETY: the shim checks the slot's number, and returns a terminated name.
        let name = || unsafe { CStr::from_ptr(sn_slot_name(self.raw(), slot.index())) }.to_string_lossy();
        value.expect_no_object(|| format!("{}::${}", self.class().name(), name())).ok()?;
        // SAFETY: the zval is defined, and is copied at once.
        let held = self.backing(slot).map(|address| unsafe { &*address.cast::<Value>() }.clone());
        Some(match held.and_then(Value::into_reference) {
            Some(reference) => {
                drop(value);
                reference.take_array()
            }
            None => value.into_arr().unwrap_or_default(),
        })
    }
}

#[inline(never)]
fn set_through(reference: &Reference, value: Value) {
    reference.clone().set(value);
}
