//! PHP classes.

use std::ptr::NonNull;

use super::no_php::{assert_may_run_php, running_php};
use super::raw::{self, Zval};
use super::{Obj, Result, Str, Thrown, Value, error};
use crate::text;

unsafe extern "C" {
    fn sn_find_class(name: *mut raw::String, autoload: bool) -> *mut raw::Class;
    fn sn_declared_class(lower_case: *mut raw::String) -> *mut raw::Class;
    fn sn_method_owner(class: *mut raw::Class, name: *mut raw::String) -> *mut raw::Class;
    fn instanceof_function_slow(class: *mut raw::Class, ancestor: *mut raw::Class) -> bool;
}

running_php! {
    fn sn_static_property(class: *mut raw::Class, name: *mut raw::String, quiet: bool, result: *mut Zval);
    fn sn_class_constant(class: *mut raw::Class, name: *mut raw::String, result: *mut Zval);
    fn zend_update_static_property_ex(class: *mut raw::Class, name: *mut raw::String, value: *const Value) -> i32;
    fn sn_instantiate(class: *mut raw::Class, result: *mut Zval);
}

/// A class, valid until the request ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Class(pub(super) NonNull<raw::Class>);

impl Class {
    /// A class that is already declared.
    pub fn find(name: &Str) -> Option<Self> {
        // SAFETY: PHP only reads the name.
        NonNull::new(unsafe { sn_find_class(name.raw(), false) }).map(Self)
    }

    /// [`Class::find`], given its name in lower case and without a leading backslash.
    pub fn find_lower_case(name: &Str) -> Option<Self> {
        // SAFETY: PHP only reads the name.
        NonNull::new(unsafe { sn_declared_class(name.raw()) }).map(Self)
    }

    /// A class, autoloaded if need be.
    pub fn load(name: &Str) -> Result<Option<Self>> {
        assert_may_run_php();
        // SAFETY: PHP only reads the name.
        let class = NonNull::new(unsafe { sn_find_class(name.raw(), true) });
        error::check().map(|()| class.map(Self))
    }

    /// A class, autoloaded if need be; PHP's `Error` if there is none.
    pub fn require(name: &Str) -> Result<Self> {
        let shown = || name.strip_prefix(b"\\").unwrap_or(name);
        Self::load(name)?.ok_or_else(|| error::throw("Error", [b"Class \"", shown(), b"\" not found"].concat()))
    }

    #[inline]
    pub(super) fn raw(self) -> *mut raw::Class {
        self.0.as_ptr()
    }

    pub fn name(self) -> Str {
        // SAFETY: a class has a name.
        unsafe { Str::share((*self.raw()).name) }
    }

    /// `instanceof`
    #[inline]
    pub fn is_a(self, ancestor: Self) -> bool {
        // SAFETY: both classes are live and linked.
        unsafe {
            self == ancestor
                || (*self.raw()).parent == ancestor.raw()
                || instanceof_function_slow(self.raw(), ancestor.raw())
        }
    }

    /// The class whose version of a method applies, given the method's name in lower case.
    #[inline]
    pub fn owner_of(self, method: &Str) -> Option<Self> {
        // SAFETY: PHP only reads the name.
        NonNull::new(unsafe { sn_method_owner(self.raw(), method.raw()) }).map(Self)
    }

    /// A new object whose constructor has not run.
    #[inline]
    pub fn instantiate(self) -> Result<Obj> {
        // SAFETY: PHP writes an object to the result, or throws.
        Value::produced_by(|result| unsafe { sn_instantiate(self.raw(), result) })?.into_obj().ok_or(Thrown)
    }

    /// `new`
    pub fn construct(self, arguments: &[Value]) -> Result<Obj> {
        let object = self.instantiate()?;
        if self.owner_of(text!("__construct")).is_some() {
            object.call("__construct", arguments)?;
        }
        Ok(object)
    }

    /// `Class::$name`
    pub fn static_property(self, name: &Str, quiet: bool) -> Result<Value> {
        // SAFETY: PHP reads the name and writes the result.
        Value::produced_by(|result| unsafe { sn_static_property(self.raw(), name.raw(), quiet, result) })
    }

    pub fn set_static_property(self, name: &Str, value: impl Into<Value>) -> Result<()> {
        // SAFETY: PHP copies the value.
        unsafe { zend_update_static_property_ex(self.raw(), name.raw(), &value.into().into_dereferenced()) };
        error::check()
    }

    /// `Class::NAME`
    pub fn constant(self, name: &Str) -> Result<Value> {
        // SAFETY: PHP reads the name and writes the result.
        Value::produced_by(|result| unsafe { sn_class_constant(self.raw(), name.raw(), result) })
    }
}
