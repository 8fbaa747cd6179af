//! PHP objects.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ptr::{self, NonNull};

use super::no_php::{assert_may_run_php, running_php};
use super::raw::{self, Zval};
use super::value::typed_value;
use super::{Arr, Class, Key, Name, NoPhp, Reference, Result, Str, Thrown, Value, error, without_php};

running_php! {
    fn sn_swap_dynamic_property(object: *mut raw::Object, name: *mut raw::String, value: *const Value, old: *mut Zval);
    fn sn_read_property(
        object: *mut raw::Object,
        name: *mut raw::String,
        quiet: bool,
        cache: *mut usize,
        result: *mut Zval,
    );
    fn sn_write_property(object: *mut raw::Object, name: *mut raw::String, value: *const Value);
    fn sn_has_property(object: *mut raw::Object, name: *mut raw::String, not_empty: bool) -> bool;
    fn sn_property_reference(object: *mut raw::Object, name: *mut raw::String, result: *mut Zval);
    fn sn_write_dimension(object: *mut raw::Object, key: *const Value, value: *const Value);
    fn sn_dimension_for_write(object: *mut raw::Object, key: *const Value, result: *mut Zval);
    fn sn_has_dimension(object: *mut raw::Object, key: *const Value, not_empty: bool) -> bool;
    fn sn_unset_dimension(object: *mut raw::Object, key: *const Value);
    fn sn_clone(object: *mut raw::Object, result: *mut Zval);
}

typed_value!(
    /// A PHP object. `clone()` copies the handle; [`Obj::duplicate`] is PHP's `clone`.
    Obj, raw::OBJECT, as_obj, into_obj
);

/// What PHP remembers about one property or method name for the last class seen. Valid for one request.
#[derive(Default)]
pub struct InlineCache {
    slots: Cell<[usize; 3]>,
    /// The hash of the name that the slots were filled for, and above that whether it is a method's.
    user: Cell<u64>,
    of_request: PhantomData<Class>,
}

impl InlineCache {
    #[inline(always)]
    fn user(hash: u32, is_method: bool) -> u64 {
        u64::from(hash) | u64::from(is_method) << 32
    }

    #[inline]
    pub(super) fn slots_for(&self, name: &Str, is_method: bool) -> *mut usize {
        let user = Self::user(Name::hash_of(name).get(), is_method);
        if self.user.replace(user) != user {
            self.slots.take();
        }
        self.slots.as_ptr().cast()
    }

    /// The method that has been found for a class.
    #[inline(always)]
    pub(super) fn method_in(&self, class: Class, name: &Str) -> Option<*mut u8> {
        let [known, method, _] = self.slots.get();
        (known == class.raw().addr() && self.user.get() == Self::user(Name::hash_of(name).get(), true))
            .then(|| ptr::with_exposed_provenance_mut(method))
    }

    /// What PHP has noted of where a class keeps the property.
    #[inline(always)]
    pub(super) fn offset_in(&self, class: Class, name: &Name) -> Option<isize> {
        let [known, offset, _] = self.slots.get();
        (known == class.raw().addr() && self.user.get() == Self::user(name.hash(), false)).then_some(offset as isize)
    }
}

/// Properties as PHP code reaches them: with visibility, magic methods and warnings.
impl Obj {
    #[inline]
    pub(super) fn raw(&self) -> *mut raw::Object {
        self.0.payload.cast()
    }

    #[inline]
    pub fn class(&self) -> Class {
        // SAFETY: a live object has a class.
        Class(unsafe { NonNull::new_unchecked((*self.raw()).class) })
    }

    /// `instanceof`, by a name that is not autoloaded.
    pub fn is_a(&self, class: &Str) -> bool {
        Class::find(class).is_some_and(|class| self.class().is_a(class))
    }

    /// `===`
    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        self.raw() == other.raw()
    }

    /// `$self->name`
    pub fn get(&self, name: &Str) -> Result<Value> {
        self.read(name, false, None)
    }

    /// `$self->name`; with `quiet`, as on the left of `??`.
    #[inline]
    pub fn read(&self, name: &Str, quiet: bool, cache: Option<&InlineCache>) -> Result<Value> {
        let cache = cache.map_or(ptr::null_mut(), |cache| cache.slots_for(name, false));
        // SAFETY: the cache is null or three words that PHP filled for this name.
        Value::produced_by(|result| unsafe { sn_read_property(self.raw(), name.raw(), quiet, cache, result) })
    }

    /// `$self->name = $value`
    pub fn set(&self, name: &Str, value: impl Into<Value>) -> Result<()> {
        // SAFETY: PHP copies the value.
        unsafe { sn_write_property(self.raw(), name.raw(), &value.into().dereferenced()) };
        error::check()
    }

    /// `isset($self->name)`, or with `not_empty`, `!empty($self->name)`.
    pub fn has(&self, name: &Str, not_empty: bool) -> Result<bool> {
        // SAFETY: PHP only reads the name.
        let found = unsafe { sn_has_property(self.raw(), name.raw(), not_empty) };
        error::check().map(|()| found)
    }

    /// `&$self->name`, unless the property is magic or read-only.
    pub fn reference_to(&self, name: &Str) -> Result<Option<Reference>> {
        // SAFETY: PHP reads the name and writes the result.
        let bound = Value::maybe_produced_by(|result| unsafe { sn_property_reference(self.raw(), name.raw(), result) });
        Ok(bound?.and_then(Value::into_reference))
    }

    /// `$self[$key] = $value`, or `$self[] = $value`.
    pub fn set_element(&self, key: Option<&Value>, value: &Value) -> Result<()> {
        // SAFETY: PHP copies both, and takes a null key for appending.
        unsafe { sn_write_dimension(self.raw(), key.map_or(ptr::null(), ptr::from_ref), &value.dereferenced()) };
        error::check()
    }

    /// `$self[$key]` on the way to a write below it. It may be a reference.
    pub fn element_for_write(&self, key: Option<&Value>) -> Result<Value> {
        let key = key.map_or(ptr::null(), ptr::from_ref);
        // SAFETY: PHP reads the key, which may be null, and writes the result.
        Value::produced_by(|result| unsafe { sn_dimension_for_write(self.raw(), key, result) })
    }

    /// `isset($self[$key])`, or with `not_empty`, `!empty($self[$key])`.
    pub fn has_element(&self, key: &Value, not_empty: bool) -> Result<bool> {
        // SAFETY: PHP only reads the key.
        let found = unsafe { sn_has_dimension(self.raw(), key, not_empty) };
        error::check().map(|()| found)
    }

    /// `unset($self[$key])`
    pub fn unset_element(&self, key: &Value) -> Result<()> {
        // SAFETY: PHP only reads the key.
        unsafe { sn_unset_dimension(self.raw(), key) };
        error::check()
    }

    /// Sets a dynamic property past any magic, or with null removes it, and returns what it held.
    pub fn swap_dynamic_property(&self, name: &Str, value: &Value) -> Result<Value> {
        // SAFETY: PHP copies the value, and writes the result.
        Value::produced_by(|old| unsafe { sn_swap_dynamic_property(self.raw(), name.raw(), value, old) })
    }

    /// The properties that its class does not declare.
    pub fn dynamic_properties(&self) -> Vec<(Key, Value)> {
        // SAFETY: the object is live.
        let table = unsafe { (*self.raw()).dynamic_properties };
        if table.is_null() {
            return Vec::new();
        }
        // The table is borrowed and not counted. It points at the declared properties with a type of its own.
        let (table, mut position) = (Arr(Value::from_parts(table.cast(), raw::ARRAY)), 0);
        let all = std::iter::from_fn(|| table.advance(&mut position));
        all.filter(|(_, value)| value.tag() <= raw::REFERENCE).map(|(key, value)| (key, value.dereferenced())).collect()
    }

    /// Keeps `__destruct()` from running.
    #[inline]
    pub fn skip_destructor(&self) {
        // SAFETY: the object is live, and PHP sets the same flag when a constructor fails.
        unsafe { (*self.raw()).header.flags |= raw::DESTRUCTED };
    }

    /// Whether `__destruct()` has run, or [will not](Obj::skip_destructor), and no weak reference reaches the object.
    #[inline]
    pub fn is_destructed(&self) -> bool {
        // SAFETY: the object is live.
        unsafe { (*self.raw()).header.flags & (raw::DESTRUCTED | raw::WEAKLY_REFERENCED) == raw::DESTRUCTED }
    }

    /// Whether a `WeakReference` or a `WeakMap` reaches it, which its count does not show.
    #[inline]
    pub fn is_weakly_referenced(&self) -> bool {
        // SAFETY: the object is live.
        unsafe { (*self.raw()).header.flags & raw::WEAKLY_REFERENCED != 0 }
    }

    /// Whether it is of exactly this class, with slots, and without dynamic properties or weak references.
    #[inline(always)]
    fn is_just_slots_of(&self, class: Class) -> bool {
        // SAFETY: the object and the class are live.
        let (object, count) = unsafe { (&*self.raw(), (*class.raw()).slots) };
        let is_reachable = !object.dynamic_properties.is_null() || object.header.flags & raw::WEAKLY_REFERENCED != 0;
        object.class == class.raw() && !is_reachable && count != 0
    }

    /// Whether only its first slot could tell it from a new object of a class whose other defaults are null or booleans.
    #[inline(always)]
    pub fn is_as_new_after_first_slot(&self, class: Class) -> bool {
        // SAFETY: the object is live, and of a class that has been instantiated, so that it has a default for each slot.
        self.is_just_slots_of(class)
            && unsafe {
                let (slots, defaults) = (self.raw().add(1).cast::<Zval>(), (*class.raw()).defaults);
                // These types are all in the tag, and their payload may never have been written.
                let difference = |at| ((*slots.add(at)).info ^ (*defaults.add(at)).info) | (*slots.add(at)).info >> 2;
                (1..(*class.raw()).slots as usize).fold(0, |all, at| all | difference(at)) == 0
            }
    }

    /// Whether both are of exactly this class, and nothing but their identity could tell them apart.
    #[inline]
    pub fn is_copy_of(&self, other: &Self, class: Class) -> bool {
        let is_same =
            |no_php: &NoPhp, slot| no_php.slot_itself(other, slot).is_some_and(|value| self.slot_is(slot, value));
        self.is_just_slots_of(class)
            && other.is_just_slots_of(class)
            && without_php(|no_php| class.slots().all(|slot| is_same(&no_php, slot)))
    }

    /// Makes an object of exactly this class as good as new, and returns what its first slot held. It declines if
    /// another slot holds anything counted, or if the object has dynamic properties or weak references.
    #[inline(always)]
    pub fn reset_if_plain(&self, class: Class) -> Option<Value> {
        assert_may_run_php();
        (self.is_just_slots_of(class) && !class.has_types()).then_some(())?;
        // SAFETY: the object is live, and of a class that has been instantiated, so that it has a default for each slot.
        // Only values that are not counted are overwritten or copied, but for the one that is handed over.
        unsafe {
            let (slots, defaults) = (self.raw().add(1).cast::<Zval>(), (*class.raw()).defaults);
            if (*slots).info != 0 && (*defaults).info & raw::COUNTED == 0 && self.is_as_new_after_first_slot(class) {
                return Value::adopt(slots.replace(defaults.read()));
            }
            let count = (*class.raw()).slots as usize;
            let tags =
                (1..count).fold((*defaults).info, |tags, at| tags | (*slots.add(at)).info | (*defaults.add(at)).info);
            // A lazy object has slots that are undefined.
            let is_whole = !cfg!(property_hooks) || (0..count).all(|at| (*slots.add(at)).info != 0);
            (tags & raw::COUNTED == 0 && is_whole).then(|| {
                let first = Value::adopt(slots.read());
                slots.copy_from_nonoverlapping(defaults, count);
                first.unwrap_or_default()
            })
        }
    }

    /// `clone $self`
    #[inline]
    pub fn duplicate(&self) -> Result<Self> {
        // SAFETY: PHP writes an object to the result, or throws.
        Value::produced_by(|result| unsafe { sn_clone(self.raw(), result) })?.into_obj().ok_or(Thrown)
    }
}
