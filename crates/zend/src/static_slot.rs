//! Static properties that are read too often to look up each time.

use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use super::raw::{self, Zval};
use super::{Arr, Class, NoPhp, Str, Value, without_php};

unsafe extern "C" {
    fn zend_std_get_static_property(class: *mut raw::Class, name: *mut raw::String, mode: i32) -> *mut Zval;
    fn sn_assign(target: *mut Zval, value: *const Value);
}

const READ_QUIETLY: i32 = 3;

/// Where a static property is stored. Like its class, it is valid until the request ends.
#[derive(Clone, Copy)]
pub struct StaticSlot(NonNull<Zval>);

impl StaticSlot {
    /// `None` if the class has no such public property.
    pub fn find(class: Class, name: &Str) -> Option<Self> {
        // SAFETY: PHP only reads the name.
        NonNull::new(unsafe { zend_std_get_static_property(class.raw(), name.raw(), READ_QUIETLY) }).map(Self)
    }

    #[inline]
    pub fn peek(self, no_php: NoPhp<'_>) -> Option<&Value> {
        // SAFETY: PHP never moves a class's static properties.
        unsafe { Value::in_slot(self.0.as_ptr()) }.map(|value| no_php.target(value))
    }

    /// For a property without a type. It may run a destructor.
    #[inline]
    pub fn set(self, value: Value) {
        super::assert_may_run_php();
        // SAFETY: PHP never moves a class's static properties, and the shim takes the value over.
        unsafe { sn_assign(self.0.as_ptr(), &*ManuallyDrop::new(value)) }
    }

    /// Like [`Obj::update_slot`](super::Obj::update_slot), for a property without a type.
    #[inline]
    pub fn update<T>(self, change: impl FnOnce(&mut Arr) -> T) -> T {
        let held = self.get();
        // SAFETY: PHP never moves a class's static properties.
        match unsafe { Value::in_slot(self.0.as_ptr()) }.is_some_and(|own| own.as_reference().is_none()) {
            // SAFETY: likewise. `held` keeps the old value alive.
            true => unsafe { Value::NULL.swap_into(self.0.as_ptr()) }
                .into_iter()
                .for_each(Value::release_without_collecting),
            false => self.set(Value::NULL),
        }
        let mut array = held.into_arr().unwrap_or_default();
        let outcome = change(&mut array);
        self.set(array.into());
        outcome
    }

    #[inline]
    pub fn get(self) -> Value {
        without_php(|no_php| self.peek(no_php).map_or(Value::NULL, Value::clone))
    }
}
