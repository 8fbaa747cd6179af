//! Looking at values where PHP keeps them, without counting references.

use std::cell::Cell;
use std::marker::PhantomData;

use super::raw::{self, Zval};
use super::{Arr, InlineCache, Name, Obj, Str, Value};

unsafe extern "C" {
    fn sn_clone_plain(object: *mut raw::Object, result: *mut Zval);
    fn sn_peek_superglobal(name: *mut raw::String) -> *const Value;
    fn sn_peek_constant(name: *mut raw::String) -> *const Value;
}

/// A token that says that PHP runs no code for now, so that what it holds stays where it is.
///
/// Copying a value means counting a reference, and dropping the copy may start the cycle collector; for a short
/// instruction that is most of the work. With this token a value can be borrowed from inside an array or object
/// instead. The borrow ends with the token, and with the borrow of whatever holds the value.
#[derive(Clone, Copy)]
pub struct NoPhp<'a>(PhantomData<&'a ()>);

/// `look` must not call PHP, drop a value that could have a destructor, or overwrite one that it still uses.
/// A debug build checks the first two.
#[inline(always)]
pub fn without_php<R>(look: impl for<'a> FnOnce(NoPhp<'a>) -> R) -> R {
    #[cfg(debug_assertions)]
    let _open = Open::new();
    look(NoPhp(PhantomData))
}

#[cfg(debug_assertions)]
static OPEN: super::ProcessCell<usize> = super::ProcessCell::new(0);

#[cfg(debug_assertions)]
struct Open;

#[cfg(debug_assertions)]
impl Open {
    fn new() -> Self {
        OPEN.set(OPEN.get() + 1);
        Self
    }
}

#[cfg(debug_assertions)]
impl Drop for Open {
    fn drop(&mut self) {
        OPEN.set(OPEN.get() - 1);
    }
}

/// In a debug build, checks that no closure of [`without_php`] is running.
#[inline(always)]
#[track_caller]
pub fn assert_may_run_php() {
    #[cfg(debug_assertions)]
    assert!(OPEN.get() == 0, "PHP could run code while values are borrowed from it");
}

/// A fatal error jumps out of the closures.
pub(super) fn forget_open() {
    #[cfg(debug_assertions)]
    OPEN.set(0);
}

impl<'a> NoPhp<'a> {
    /// The value, or what it refers to.
    #[inline(always)]
    pub fn target(self, value: &'a Value) -> &'a Value {
        if value.tag() == raw::REFERENCE {
            std::hint::cold_path();
            // SAFETY: a reference holds a defined value, and nothing is freed meanwhile.
            return unsafe { &*(&raw const (*value.payload.cast::<raw::Reference>()).value).cast() };
        }
        value
    }

    /// A declared property, by its slot. Here and below, `None` also stands for a property that only PHP can read.
    #[inline(always)]
    pub fn slot(self, object: &'a Obj, slot: u32) -> Option<&'a Value> {
        self.slot_itself(object, slot).map(|value| self.target(value))
    }

    /// [`NoPhp::slot`], but a reference is not followed.
    #[inline(always)]
    pub fn slot_itself(self, object: &'a Obj, slot: u32) -> Option<&'a Value> {
        // SAFETY: the slot is live, and is not written while this is in use.
        unsafe { Value::in_slot(object.slot_address(slot)?) }
    }

    /// The array in a slot.
    #[inline(always)]
    pub fn slot_array(self, object: &'a Obj, slot: u32) -> Option<&'a Arr> {
        let address = object.slot_address(slot)?;
        // SAFETY: the slot is live, and is not written while this is in use.
        unsafe {
            if (*address).info & 0xff == raw::ARRAY {
                return Some(&*address.cast());
            }
            std::hint::cold_path();
            self.target(Value::in_slot(address)?).as_arr()
        }
    }

    /// The object in a slot.
    #[inline(always)]
    pub fn slot_object(self, object: &'a Obj, slot: u32) -> Option<&'a Obj> {
        let address = object.slot_address(slot)?;
        // SAFETY: the slot is live, and is not written while this is in use.
        unsafe {
            if (*address).info & 0xff == raw::OBJECT {
                return Some(&*address.cast());
            }
            std::hint::cold_path();
            self.target(Value::in_slot(address)?).as_obj()
        }
    }

    /// Whether a slot holds [this very value](Value::is_same), and not through a reference.
    #[inline(always)]
    pub fn slot_is(self, object: &Obj, slot: u32, value: &Value) -> bool {
        // SAFETY: the slot is live.
        object.slot_address(slot).map(|slot| unsafe { &*slot }).is_some_and(|held| {
            held.info == value.info.get() && (value.tag() <= raw::TRUE || held.payload == value.payload)
        })
    }

    /// Replaces what a slot holds, which must be known to be defined, and returns that.
    #[inline(always)]
    pub fn replace(self, object: &Obj, slot: u32, value: Value) -> Value {
        // SAFETY: the slot is live.
        object.slot_address(slot).and_then(|slot| unsafe { value.swap_into(slot) }).unwrap_or_default()
    }

    /// Changes the array in a slot where it lies. `None` if the slot holds anything else.
    #[inline(always)]
    pub fn change_array<T>(self, object: &Obj, slot: u32, change: impl FnOnce(&mut Arr) -> T) -> Option<T> {
        // SAFETY: the slot is live, and no PHP code runs that could reach it.
        unsafe { Arr::change_in(object.slot_address(slot)?, change) }
    }

    /// A property that exists, where an earlier read through the cache has shown that it is visible.
    #[inline(always)]
    pub fn property(self, object: &'a Obj, name: &Name, cache: &InlineCache) -> Option<&'a Value> {
        let offset = cache.offset_in(object.class(), name.text())?;
        // SAFETY: PHP caches a declared property's distance from the object, a smaller number if it has hooks, and a
        // negative one for a dynamic property, which is in the object's table if it has one.
        unsafe {
            if offset >= size_of::<raw::Object>() as isize {
                return Value::in_slot(object.raw().byte_offset(offset).cast::<Zval>()).map(|value| self.target(value));
            }
            let table = (*object.raw()).dynamic_properties.as_ref().filter(|_| offset < 0)?;
            name.find_in_table(table).filter(|value| value.tag() <= raw::REFERENCE).map(|value| self.target(value))
        }
    }

    /// A superglobal that PHP has filled already.
    #[inline]
    pub fn superglobal(self, name: &Str) -> Option<&'a Value> {
        // SAFETY: the shim returns null or a defined zval, which only PHP code can change.
        unsafe { sn_peek_superglobal(name.raw()).as_ref() }
    }

    /// A constant that is defined under just this name, and is not deprecated.
    #[inline]
    pub fn constant(self, name: &Str) -> Option<&'a Value> {
        // SAFETY: the shim returns null or a defined zval, which lasts for the request.
        unsafe { sn_peek_constant(name.raw()).as_ref() }
    }

    /// `clone`, for an object that is nothing but its slots.
    #[inline(always)]
    pub fn duplicate(self, object: &Obj) -> Option<Obj> {
        let mut copy = Zval::undefined();
        // SAFETY: the shim writes an object to the result, or nothing.
        unsafe { sn_clone_plain(object.raw(), &raw mut copy) };
        Value::adopt(copy)?.into_obj()
    }

    /// The content of a cell, which must not be set while that is in use.
    #[inline(always)]
    pub fn content(self, cell: &'a Cell<Value>) -> &'a Value {
        // SAFETY: by the contract of `without_php`.
        unsafe { &*cell.as_ptr() }
    }
}
