//! PHP objects.

use std::cell::Cell;
use std::ptr::{self, NonNull};

use super::raw::{self, Zval};
use super::value::typed_value;
use super::{Arr, Class, Reference, Result, Str, Thrown, Value, error, still};

unsafe extern "C" {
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
    /// The name and the use that the slots were filled for.
    user: Cell<usize>,
}

impl InlineCache {
    #[inline]
    pub(super) fn slots_for(&self, name: &Str, is_method: bool) -> *mut usize {
        let user = name.hash() as usize ^ usize::from(is_method);
        if self.user.replace(user) != user {
            self.slots.take();
        }
        self.slots.as_ptr().cast()
    }

    /// The method that has been found for a class.
    #[inline(always)]
    pub(super) fn method_in(&self, class: Class, name: &Str) -> Option<*mut u8> {
        let [known, method, _] = self.slots.get();
        (known == class.raw().addr() && self.user.get() == name.hash() as usize ^ 1)
            .then(|| ptr::with_exposed_provenance_mut(method))
    }

    /// What PHP has noted of where a class keeps the property.
    #[inline(always)]
    pub(super) fn offset_in(&self, class: Class, name: &Str) -> Option<isize> {
        let [known, offset, _] = self.slots.get();
        (known == class.raw().addr() && self.user.get() == name.hash() as usize).then_some(offset as isize)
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
        unsafe { sn_write_dimension(self.raw(), key.map_or(ptr::null(), ptr::from_ref), value) };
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

    /// Makes an object of exactly this class as good as new, and returns what its first slot held. It declines if
    /// another slot holds anything counted, or if the object has dynamic properties or weak references.
    #[inline(always)]
    pub fn reset_if_plain(&self, class: Class) -> Option<Value> {
        // SAFETY: the object is live, and of a class that has been instantiated, so that it has a default for each slot.
        // Only values that are not counted are overwritten or copied, but for the one that is handed over.
        unsafe {
            let (object, count) = (&*self.raw(), (*class.raw()).slots as usize);
            let is_reachable =
                !object.dynamic_properties.is_null() || object.header.flags & raw::WEAKLY_REFERENCED != 0;
            if object.class != class.raw() || is_reachable || count == 0 {
                return None;
            }
            let (slots, defaults) = (self.raw().add(1).cast::<Zval>(), (*class.raw()).defaults);
            let tags =
                (1..count).fold((*defaults).info, |tags, at| tags | (*slots.add(at)).info | (*defaults.add(at)).info);
            (tags & raw::COUNTED == 0).then(|| {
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

/// Declared properties by their [slot](Class::slot_of): no look-up, visibility or magic.
/// A slot that the object lacks, or that was unset, reads as null; one that it lacks ignores writes.
impl Obj {
    #[inline(always)]
    pub(super) fn slot_address(&self, slot: u32) -> Option<*mut Zval> {
        // SAFETY: the class states how many slots follow the object.
        unsafe { (slot < (*(*self.raw()).class).slots).then(|| self.raw().add(1).cast::<Zval>().add(slot as usize)) }
    }

    #[inline]
    pub fn slot(&self, slot: u32) -> Value {
        still(|still| still.slot(self, slot).map_or(Value::NULL, Value::clone))
    }

    /// An element of the array in a slot, under a key that is not an integer's text.
    #[inline]
    pub fn slot_element(&self, slot: u32, key: &Str) -> Option<Value> {
        still(|still| still.slot_element(self, slot, key).cloned())
    }

    /// [`Obj::slot_element`], if nothing else holds the element or the array.
    #[inline]
    pub fn unshared_slot_element(&self, slot: u32, key: &Str) -> Option<Value> {
        still(|still| {
            let array = still.slot(self, slot).filter(|array| array.is_unshared())?;
            array.as_arr()?.peek_named(key).filter(|element| element.is_unshared()).cloned()
        })
    }

    /// Replaces a slot's content, even if that is a reference, and returns it.
    #[inline(always)]
    pub fn replace_slot(&self, slot: u32, value: Value) -> Value {
        // SAFETY: the slot is live, and the old value is dropped only after the new one is in place.
        self.slot_address(slot).and_then(|slot| unsafe { value.swap_into(slot) }).unwrap_or_default()
    }

    /// Writes a slot, through a reference if it holds one.
    #[inline(always)]
    pub fn set_slot(&self, slot: u32, value: Value) {
        // SAFETY: the reference is copied at once.
        let held = self.slot_address(slot).and_then(|slot| unsafe { Value::in_slot(slot) });
        match held.and_then(Value::as_reference) {
            Some(reference) => {
                std::hint::cold_path();
                set_through(reference, value);
            }
            None => drop(self.replace_slot(slot, value)),
        }
    }

    /// [`Arr::insert`] into the array in a slot; anything else there counts as empty.
    #[inline]
    pub fn insert_in_slot(&self, slot: u32, key: &Str, value: Value) -> Value {
        match still(|still| still.slot_itself(self, slot).is_some_and(|held| held.as_arr().is_some())) {
            true => still(|still| still.change_array(self, slot, |array| array.insert_inline(key, value)).into()),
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
        still(|still| still.change_array(self, slot, &mut push)).unwrap_or_else(|| self.update_slot(slot, push))
    }

    /// Undoes [`Obj::push_in_slot`].
    pub fn pop_in_slot(&self, slot: u32) -> Option<Value> {
        still(|still| still.change_array(self, slot, Arr::pop_from_stack))
            .unwrap_or_else(|| self.update_slot(slot, Arr::pop_from_stack))
    }

    /// Changes the array in a slot without copying it; anything else there counts as empty.
    /// The slot is null meanwhile, so `change` should return what it removes instead of dropping it.
    #[inline]
    pub fn update_slot<T>(&self, slot: u32, change: impl FnOnce(&mut Arr) -> T) -> T {
        let held = self.replace_slot(slot, Value::NULL);
        if let Some(reference) = held.as_reference() {
            std::hint::cold_path();
            self.replace_slot(slot, held.clone());
            let mut array = reference.get().into_arr().unwrap_or_default();
            let outcome = change(&mut array);
            reference.set(array.into());
            return outcome;
        }
        let mut array = held.into_arr().unwrap_or_default();
        let outcome = change(&mut array);
        self.replace_slot(slot, array.into());
        outcome
    }
}

#[inline(never)]
fn set_through(reference: &Reference, value: Value) {
    reference.clone().set(value);
}
