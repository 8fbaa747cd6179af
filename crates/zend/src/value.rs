//! An owned PHP value.

use std::mem::ManuallyDrop;
use std::num::NonZeroU32;
use std::ptr;

use super::no_php::{assert_may_run_php, may_run_php, running_php};
use super::raw::{self, Zval};
use super::{Arr, Obj, Result, Str, error};

unsafe extern "C" {
    fn rc_dtor_func(counted: *mut raw::Header);
    fn gc_possible_root(counted: *mut raw::Header);
    fn sn_new_reference(value: *mut Value);
}

running_php! {
    fn sn_assign(target: *mut Zval, value: *const Value);
}

/// Any PHP value: a zval that is defined and owns one reference count.
///
/// Cloning it counts another reference, as PHP's `=` does, and dropping it may run PHP destructors. [`Str`], [`Arr`] and [`Obj`] are
/// the same value once its type is known: `value.as_str()` borrows it as one, and `value.to_str()` converts it as PHP's cast would.
///
/// Everything that reads from PHP follows references, so a value is a [`Reference`] only where that is documented.
#[repr(C)]
pub struct Value {
    pub(super) payload: *mut u8,
    pub(super) info: NonZeroU32,
}

/// A value by its type.
#[derive(Clone, Copy)]
pub enum ValueKind<'a> {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    Str(&'a Str),
    Arr(&'a Arr),
    Obj(&'a Obj),
    /// A resource or a reference.
    Other,
}

/// Declares a transparent wrapper over the values of one type.
macro_rules! typed_value {
    ($(#[$doc:meta])* $name:ident, $tag:expr, $borrow:ident, $own:ident) => {
        $(#[$doc])*
        #[derive(Clone)]
        #[repr(transparent)]
        pub struct $name(pub(super) $crate::Value);

        impl $name {
            /// The same value, without its type.
            #[inline]
            pub fn as_value(&self) -> &$crate::Value {
                &self.0
            }
        }

        impl $crate::Value {
            /// The value, if it has this type.
            #[inline]
            pub fn $borrow(&self) -> Option<&$name> {
                // SAFETY: the wrapper is transparent, and the tag is checked.
                (self.tag() == $tag).then(|| unsafe { &*std::ptr::from_ref(self).cast::<$name>() })
            }

            /// The value, if it has this type.
            #[inline]
            pub fn $own(self) -> Option<$name> {
                (self.tag() == $tag).then(|| $name(self))
            }
        }

        impl From<$name> for $crate::Value {
            #[inline]
            fn from(value: $name) -> Self {
                value.0
            }
        }

        impl From<&$name> for $crate::Value {
            #[inline]
            fn from(value: &$name) -> Self {
                value.0.clone()
            }
        }
    };
}
pub(super) use typed_value;

impl Value {
    pub const NULL: Self = Self::from_parts(ptr::null_mut(), raw::NULL);

    #[inline]
    pub(super) const fn from_parts(payload: *mut u8, info: u32) -> Self {
        Self { payload, info: NonZeroU32::new(info).expect("a defined value") }
    }

    /// Takes over what PHP wrote to a result.
    #[inline]
    pub(super) fn adopt(result: Zval) -> Option<Self> {
        NonZeroU32::new(result.info).map(|info| Self { payload: result.payload, info })
    }

    /// Runs a PHP routine that writes a result. No result reads as null.
    #[inline(always)]
    pub(super) fn produced_by(routine: impl FnOnce(*mut Zval)) -> Result<Self> {
        Ok(Self::maybe_produced_by(routine)?.unwrap_or_default())
    }

    #[inline(always)]
    pub(super) fn maybe_produced_by(routine: impl FnOnce(*mut Zval)) -> Result<Option<Self>> {
        let mut result = Zval::undefined();
        routine(&raw mut result);
        let result = Self::adopt(result);
        error::check().map(|()| result)
    }

    /// # Safety
    /// `slot` is a live zval that stays unchanged for `'a`.
    #[inline]
    pub(super) unsafe fn in_slot<'a>(slot: *const Zval) -> Option<&'a Self> {
        // SAFETY: a defined zval has the layout of a value.
        unsafe { ((*slot).info != 0).then(|| &*slot.cast()) }
    }

    /// Moves the value into a slot, and returns what was there.
    ///
    /// # Safety
    /// `slot` is a live zval that may be written.
    #[inline(always)]
    pub(super) unsafe fn swap_into(self, slot: *mut Zval) -> Option<Self> {
        let new = ManuallyDrop::new(self);
        // SAFETY: by the contract. The container's half of the zval is left alone.
        unsafe {
            let old = Self::adopt(slot.read());
            (*slot).payload = new.payload;
            (*slot).info = new.info.get();
            old
        }
    }

    #[inline]
    pub(super) fn tag(&self) -> u32 {
        self.info.get() & 0xff
    }

    #[inline]
    pub fn kind(&self) -> ValueKind<'_> {
        match self.tag() {
            raw::NULL => ValueKind::Null,
            raw::FALSE => ValueKind::Bool(false),
            raw::TRUE => ValueKind::Bool(true),
            raw::INT => ValueKind::Int(self.payload.addr() as i64),
            raw::FLOAT => ValueKind::Float(f64::from_bits(self.payload.addr() as u64)),
            raw::STRING => self.as_str().map_or(ValueKind::Other, ValueKind::Str),
            raw::ARRAY => self.as_arr().map_or(ValueKind::Other, ValueKind::Arr),
            raw::OBJECT => self.as_obj().map_or(ValueKind::Other, ValueKind::Obj),
            _ => ValueKind::Other,
        }
    }

    #[inline]
    pub fn is_null(&self) -> bool {
        self.tag() == raw::NULL
    }

    /// Whether it is null, a boolean, a number or a string.
    #[inline]
    pub fn is_scalar(&self) -> bool {
        self.tag() <= raw::STRING
    }

    /// `None` for null, as `isset()` sees it.
    #[inline]
    pub fn if_set(self) -> Option<Self> {
        (!self.is_null()).then_some(self)
    }

    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        (self.tag() == raw::INT).then_some(self.payload.addr() as i64)
    }

    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        matches!(self.tag(), raw::FALSE | raw::TRUE).then_some(self.tag() == raw::TRUE)
    }

    /// Whether both are the very same string, array or object, or the same scalar. Equal copies are not.
    #[inline]
    pub fn is_same(&self, other: &Self) -> bool {
        self.info == other.info && (self.payload == other.payload || self.tag() <= raw::TRUE)
    }

    /// A number that tells a live string, array or object from all others.
    #[inline]
    pub fn identity(&self) -> usize {
        self.payload.addr()
    }

    /// Whether nothing else holds this string, array or object.
    #[inline]
    pub fn is_unshared(&self) -> bool {
        self.reference_count() == 1
    }

    /// Its reference count; zero if it has none.
    #[inline]
    pub fn reference_count(&self) -> u32 {
        // SAFETY: a counted value points at a header.
        if self.is_counted() { unsafe { (*self.header()).count } } else { 0 }
    }

    /// Whether dropping it is sure to run no PHP code: it frees nothing but text, and starts no collection.
    #[inline(always)]
    pub fn drops_quietly(&self) -> bool {
        // SAFETY: a counted value points at a header.
        let is_rooted = || unsafe { (*self.header()).flags } & (raw::IN_ROOT_BUFFER | raw::NOT_COLLECTABLE) != 0;
        self.is_scalar() || !self.is_counted() || (self.reference_count() > 1 && is_rooted())
    }

    /// Drops a value that is known to be reachable otherwise, without offering it to the cycle collector.
    #[inline]
    pub fn release_without_collecting(self) {
        if self.reference_count() > 1 {
            // SAFETY: the value owns one count, and others remain.
            unsafe { (*ManuallyDrop::new(self).header()).count -= 1 };
        }
    }

    /// A copy of the value, or of what it refers to.
    #[inline(always)]
    pub fn dereferenced(&self) -> Self {
        match self.as_reference() {
            Some(reference) => reference.get(),
            None => self.clone(),
        }
    }

    /// The value itself, or a copy of what it refers to.
    #[inline(always)]
    pub fn into_dereferenced(self) -> Self {
        if self.as_reference().is_some() { self.dereferenced() } else { self }
    }

    /// Overwrites the value, or what it refers to, as PHP's `=` does.
    #[inline]
    pub fn assign(&mut self, value: Self) {
        match self.as_reference() {
            Some(reference) => reference.set(value),
            None => *self = value,
        }
    }

    #[inline]
    fn is_counted(&self) -> bool {
        self.info.get() & raw::COUNTED != 0
    }

    #[inline]
    fn header(&self) -> *mut raw::Header {
        self.payload.cast()
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.is_counted() {
            // SAFETY: a counted value points at a header.
            unsafe { (*self.header()).count += 1 };
        }
        Self { payload: self.payload, info: self.info }
    }
}

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        if !self.is_counted() {
            return;
        }
        let header = self.header();
        // SAFETY: the value owns one count, and this is how PHP gives one up.
        unsafe {
            (*header).count -= 1;
            if (*header).count == 0 {
                free(header);
            } else if (*header).flags & (raw::IN_ROOT_BUFFER | raw::NOT_COLLECTABLE) == 0 {
                offer_to_collector(header);
            }
        }
    }
}

/// # Safety
/// The last count has just been given up.
#[inline(never)]
unsafe fn free(header: *mut raw::Header) {
    // SAFETY: by the contract. Only what is not a string can have a destructor, or hold a place.
    unsafe {
        if may_run_php() || (*header).flags & raw::TYPE_MASK == raw::STRING {
            return rc_dtor_func(header);
        }
        (*header).count = 1;
    }
    debug_assert!(std::thread::panicking(), "a value was freed while values are borrowed from PHP");
}

/// # Safety
/// `header` is that of a live array, object or reference, which is not in the collector's buffer.
#[inline(never)]
unsafe fn offer_to_collector(header: *mut raw::Header) {
    if may_run_php() {
        // SAFETY: by the contract.
        return unsafe { gc_possible_root(header) };
    }
    debug_assert!(std::thread::panicking(), "the cycle collector could run while values are borrowed from PHP");
}

impl Default for Value {
    #[inline]
    fn default() -> Self {
        Self::NULL
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(value: bool) -> Self {
        Self::from_parts(ptr::null_mut(), raw::FALSE + u32::from(value))
    }
}

impl From<i64> for Value {
    #[inline]
    fn from(value: i64) -> Self {
        Self::from_parts(ptr::without_provenance_mut(value as usize), raw::INT)
    }
}

impl From<i32> for Value {
    #[inline]
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

impl From<usize> for Value {
    #[inline]
    fn from(value: usize) -> Self {
        (value as i64).into()
    }
}

impl From<f64> for Value {
    #[inline]
    fn from(value: f64) -> Self {
        Self::from_parts(ptr::without_provenance_mut(value.to_bits() as usize), raw::FLOAT)
    }
}

impl From<&Value> for Value {
    #[inline]
    fn from(value: &Value) -> Self {
        value.clone()
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline]
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::NULL, Into::into)
    }
}

typed_value!(
    /// A PHP reference (`&$name`).
    Reference, raw::REFERENCE, as_reference, into_reference
);

impl Reference {
    /// A new reference to the value; a value that is one already stays that one.
    pub fn new(value: impl Into<Value>) -> Self {
        let mut value = value.into();
        // SAFETY: the value is ours to change.
        unsafe { sn_new_reference(&raw mut value) };
        Self(value)
    }

    pub(super) fn slot(&self) -> *mut Zval {
        // SAFETY: the payload is a live reference.
        unsafe { &raw mut (*self.0.payload.cast::<raw::Reference>()).value }
    }

    #[cold]
    pub fn get(&self) -> Value {
        // SAFETY: the copy is made before any PHP code can run.
        unsafe { Value::in_slot(self.slot()) }.cloned().unwrap_or_default()
    }

    /// The array that it holds, or else an empty one, for changing and [putting back](Reference::set). Unless the reference
    /// is bound to a property with a type, it holds null meanwhile, so that the change takes no copy.
    pub fn take_array(&self) -> Arr {
        assert_may_run_php();
        // SAFETY: the payload is a live reference, from which nothing is borrowed.
        unsafe {
            let has_type = !(*self.0.payload.cast::<raw::Reference>()).typed_properties.is_null();
            if has_type { self.get().into_arr().unwrap_or_default() } else { Arr::take_from(self.slot()) }
        }
    }

    /// Leaves a `TypeError` pending if the reference is bound to a property of another type.
    pub fn set(&self, value: Value) {
        let value = ManuallyDrop::new(value.into_dereferenced());
        // SAFETY: the slot is live, and PHP takes the value's count over.
        unsafe { sn_assign(self.slot(), &raw const *value) };
    }
}
