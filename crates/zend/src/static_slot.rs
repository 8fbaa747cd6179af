//! Static properties that are read too often to look up each time.

use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use super::no_php::{assert_may_run_php, running_php};
use super::raw::{self, Zval};
use super::{Arr, Class, NoPhp, Str, Value, without_php};

running_php! {
    fn sn_untyped_static_property(class: *mut raw::Class, name: *mut raw::String) -> *mut Zval;
    fn sn_assign(target: *mut Zval, value: *const Value);
}

/// Where a static property without a type is stored. Like its class, it is valid until the request ends.
#[derive(Clone, Copy)]
pub struct StaticSlot(NonNull<Zval>);

impl StaticSlot {
    /// `None` if the class has no such public property, or if that has a type.
    pub fn find(class: Class, name: &Str) -> Option<Self> {
        // SAFETY: PHP only reads the name.
        NonNull::new(unsafe { sn_untyped_static_property(class.raw(), name.raw()) }).map(Self)
    }

    #[inline]
    pub fn peek<'a>(self, no_php: &'a NoPhp) -> Option<&'a Value> {
        // SAFETY: PHP never moves a class's static properties.
        unsafe { Value::in_slot(self.0.as_ptr()) }.map(|value| no_php.target(value))
    }

    #[inline]
    pub fn get(self) -> Value {
        without_php(|no_php| self.peek(&no_php).map_or(Value::NULL, Value::clone))
    }

    /// It may run a destructor.
    #[inline]
    pub fn set(self, value: Value) {
        // SAFETY: PHP never moves a class's static properties, and the shim takes the value over.
        unsafe { sn_assign(self.0.as_ptr(), &*ManuallyDrop::new(value.into_dereferenced())) }
    }

    /// Like [`Obj::update_slot`](super::Obj::update_slot).
    #[inline]
    pub fn update<T>(self, change: impl FnOnce(&mut Arr) -> T) -> T {
        assert_may_run_php();
        // SAFETY: PHP never moves a class's static properties, and nothing is borrowed from this one.
        let mut array = unsafe { Arr::take_from(self.0.as_ptr()) };
        let outcome = change(&mut array);
        self.set(array.into());
        outcome
    }
}
