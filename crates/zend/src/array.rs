//! PHP arrays, copied on write as in PHP.

use std::mem::ManuallyDrop;
use std::ptr;

use super::no_php::running_php;
use super::raw::{self, Zval};
use super::value::typed_value;
use super::{AsKey, Key, Reference, Result, Str, Value, error};

unsafe extern "C" {
    fn _zend_new_array(capacity: u32) -> *mut raw::Array;
    fn zend_hash_index_find(array: *const raw::Array, index: i64) -> *const Zval;
    fn zend_hash_next_index_insert(array: *mut raw::Array, value: *const Value) -> *mut Zval;
    fn zend_hash_del(array: *mut raw::Array, key: *mut raw::String) -> i32;
    fn zend_hash_index_del(array: *mut raw::Array, index: i64) -> i32;
    static zend_empty_array: raw::Array;
    fn sn_separate_array(array: *mut Value);
    fn sn_array_lookup(array: *mut Value, key: *mut raw::String, index: i64) -> *mut Zval;
    fn sn_array_add(array: *mut Value, key: *mut raw::String) -> *mut Zval;
}

running_php! {
    fn sn_array_replace(base: *const raw::Array, overriding: *const raw::Array) -> *mut raw::Array;
}

typed_value!(
    /// A PHP array.
    Arr, raw::ARRAY, as_arr, into_arr
);

impl Arr {
    /// The empty array, which costs nothing until it is written.
    #[inline]
    pub fn new() -> Self {
        Self(Value::from_parts((&raw const zend_empty_array).cast_mut().cast(), raw::ARRAY))
    }

    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        // SAFETY: PHP returns a new array with one count.
        let array = unsafe { _zend_new_array(capacity.try_into().unwrap_or(u32::MAX)) };
        Self(Value::from_parts(array.cast(), raw::ARRAY | raw::COUNTED | raw::COLLECTABLE))
    }

    #[inline]
    pub(super) fn raw(&self) -> &raw::Array {
        // SAFETY: the array is live, and PHP copies a shared array before it writes.
        unsafe { &*self.0.payload.cast() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.raw().length as usize
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The element under a key that is not an integer's text, borrowed. It may be a reference.
    #[inline(always)]
    pub fn peek_named(&self, key: &Str) -> Option<&Value> {
        self.raw().find(key)
    }

    /// The element under an integer, borrowed. It may be a reference.
    #[inline(always)]
    pub fn peek_at(&self, index: i64) -> Option<&Value> {
        let array = self.raw();
        // SAFETY: a packed array has `used` zvals, and PHP finds a live slot or none.
        unsafe {
            if array.flags & raw::PACKED != 0 {
                let in_range = (index as u64) < u64::from(array.used);
                return if in_range { Value::in_slot(array.data.cast::<Zval>().offset(index as isize)) } else { None };
            }
            zend_hash_index_find(array, index).as_ref().and_then(|slot| Value::in_slot(slot))
        }
    }

    /// An element, borrowed. It may be a reference.
    #[inline(always)]
    pub fn peek(&self, key: impl AsKey) -> Option<&Value> {
        match key.as_name() {
            Some(name) => self.peek_named(name),
            None => self.peek_key(&key.as_key()),
        }
    }

    #[inline(never)]
    fn peek_key(&self, key: &Key) -> Option<&Value> {
        match key {
            Key::Int(index) => self.peek_at(*index),
            Key::Str(name) => self.peek_named(name),
        }
    }

    #[inline]
    pub fn get(&self, key: impl AsKey) -> Option<Value> {
        self.peek(key).map(Value::dereferenced)
    }

    /// The first element at or after a position, borrowed, which may be a reference. Moves the position past it.
    #[inline(always)]
    pub(super) fn advance(&self, position: &mut u32) -> Option<(Key, &Value)> {
        let array = self.raw();
        while *position < array.used {
            let at = *position as usize;
            *position += 1;
            // SAFETY: the first `used` entries exist; removed ones are undefined.
            unsafe {
                if array.flags & raw::PACKED != 0 {
                    if let Some(value) = Value::in_slot(array.data.cast::<Zval>().add(at)) {
                        return Some((Key::Int(at as i64), value));
                    }
                } else if let Some(value) = Value::in_slot(&raw const (*array.data.add(at)).value) {
                    let raw::Bucket { hash, key, .. } = *array.data.add(at);
                    return Some((
                        if key.is_null() { Key::Int(hash as i64) } else { Key::Str(Str::share(key)) },
                        value,
                    ));
                }
            }
        }
        None
    }

    /// [`Arr::advance`], without the key.
    #[inline(always)]
    pub(super) fn advance_to_value(&self, position: &mut u32) -> Option<&Value> {
        let array = self.raw();
        let size = if array.flags & raw::PACKED != 0 { size_of::<Zval>() } else { size_of::<raw::Bucket>() };
        while *position < array.used {
            // SAFETY: the first `used` entries exist, and each starts with a zval; removed ones are undefined.
            let value = unsafe { Value::in_slot(array.data.byte_add(*position as usize * size).cast()) };
            *position += 1;
            if value.is_some() {
                return value;
            }
        }
        None
    }

    /// Keys and values, in order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (Key, Value)> {
        let mut position = 0;
        std::iter::from_fn(move || self.advance(&mut position).map(|(key, value)| (key, value.dereferenced())))
    }

    #[inline]
    pub fn values(&self) -> impl Iterator<Item = Value> {
        self.borrowed_values().map(Value::dereferenced)
    }

    /// Its values for another array: as in PHP's own functions, a reference that something else holds stays one.
    #[inline]
    pub fn elements(&self) -> impl Iterator<Item = Value> {
        self.borrowed_values().map(Value::kept_element)
    }

    /// The same, with the keys.
    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (Key, Value)> {
        let mut position = 0;
        std::iter::from_fn(move || self.advance(&mut position).map(|(key, value)| (key, value.kept_element())))
    }

    /// They may be references.
    #[inline]
    pub fn borrowed_values(&self) -> impl Iterator<Item = &Value> {
        let mut position = 0;
        std::iter::from_fn(move || self.advance_to_value(&mut position))
    }

    /// The element under a key, added as null if it is missing. It may be a reference.
    #[inline(always)]
    pub fn entry(&mut self, key: impl AsKey) -> Entry<'_> {
        match key.as_name() {
            Some(name) => self.named_entry(name),
            None => Entry { slot: self.slot_for(&key.as_key()), _array: self },
        }
    }

    /// For a key that is not an integer's text.
    #[inline(always)]
    fn named_entry(&mut self, name: &Str) -> Entry<'_> {
        let slot = match self.raw().bucket_of(name) {
            Some(bucket) if self.0.is_unshared() => bucket.cast(),
            // SAFETY: PHP separates the array, so the slot is ours for as long as the borrow.
            Some(_) => unsafe { sn_array_lookup(&raw mut self.0, name.raw(), 0) },
            // SAFETY: likewise. The key is missing, and the search has given it its hash.
            None => unsafe { self.add_directly(name).unwrap_or_else(|| sn_array_add(&raw mut self.0, name.raw())) },
        };
        Entry { slot, _array: self }
    }

    #[inline(never)]
    fn slot_for(&mut self, key: &Key) -> *mut Zval {
        // SAFETY: PHP separates the array.
        unsafe {
            match key {
                Key::Int(index) => sn_array_lookup(&raw mut self.0, ptr::null_mut(), *index),
                Key::Str(name) => sn_array_lookup(&raw mut self.0, name.raw(), 0),
            }
        }
    }

    /// Sets an element, breaking any reference that it was, and returns the old one (null if there was none).
    #[inline]
    pub fn insert(&mut self, key: impl AsKey, value: impl Into<Value>) -> Value {
        let value = value.into();
        self.entry(key).replace(value)
    }

    /// [`Arr::insert`] for each of another array's [entries](Arr::entries).
    pub fn insert_all(&mut self, other: &Self) {
        for (key, value) in other.entries() {
            match key {
                Key::Str(name) => self.named_entry(&name).replace(value),
                index => self.insert(index, value),
            };
        }
    }

    /// `array_replace($self, $overriding)`
    #[inline]
    pub fn overridden_by(&self, overriding: &Self) -> Self {
        // SAFETY: the shim only reads the two arrays, and returns a new one with one count.
        let array = unsafe { sn_array_replace(self.raw(), overriding.raw()) };
        Self(Value::from_parts(array.cast(), raw::ARRAY | raw::COUNTED | raw::COLLECTABLE))
    }

    /// `$self[$key] = $value`: an element that is a reference stays one. Returns what is no longer in the array.
    ///
    /// Writing through a reference that is bound to a property with a type may leave a `TypeError` pending.
    #[inline]
    pub fn assign(&mut self, key: impl AsKey, value: impl Into<Value>) -> Value {
        let value = value.into();
        self.entry(key).assign(value)
    }

    /// Changes the array under a key without copying it, through a reference if it is one.
    ///
    /// A scalar there counts as an empty array. An object stays as it is, and an `Error` is left pending.
    #[inline]
    pub fn update<T>(&mut self, key: impl AsKey, change: impl FnOnce(&mut Self) -> T) -> T {
        let mut entry = self.entry(&key);
        let held = match entry.get().as_arr() {
            Some(_) => entry.replace(Value::NULL).into_arr(),
            None => entry.take_odd_array(&key.as_key()),
        };
        let (is_kept, mut inner) = (held.is_some(), held.unwrap_or_default());
        let outcome = change(&mut inner);
        if is_kept {
            entry.assign(inner.into());
        }
        outcome
    }

    /// [`Arr::insert`], for the few places where a call would cost as much as the work.
    #[inline(always)]
    pub fn insert_inline(&mut self, key: &Str, value: impl Into<Value>) -> Value {
        let value = value.into();
        self.entry(key).replace(value)
    }

    /// Makes it a copy of its own, unless nothing else holds it. Unless elements have been removed from it,
    /// each keeps its [position](super::Position).
    #[inline(always)]
    pub fn separate(&mut self) {
        // SAFETY: the value is ours to change.
        unsafe { sn_separate_array(&raw mut self.0) };
    }

    /// Appends, and fails as PHP does after the largest integer key.
    pub fn push(&mut self, value: impl Into<Value>) -> Result<()> {
        let value = ManuallyDrop::new(value.into());
        // SAFETY: the array is separated first. PHP takes the value over unless it returns null.
        unsafe {
            sn_separate_array(&raw mut self.0);
            if zend_hash_next_index_insert(self.0.payload.cast(), &raw const *value).is_null() {
                drop(ManuallyDrop::into_inner(value));
                return Err(error::throw(
                    "Error",
                    "Cannot add element to the array as the next element is already occupied",
                ));
            }
        }
        Ok(())
    }

    pub fn remove(&mut self, key: impl AsKey) -> Option<Value> {
        let key = key.as_key();
        let old = self.peek(&key)?.clone();
        // SAFETY: the array is separated first, and `old` keeps destructors from running inside PHP's routine.
        unsafe {
            sn_separate_array(&raw mut self.0);
            match key {
                Key::Int(index) => zend_hash_index_del(self.0.payload.cast(), index),
                Key::Str(name) => zend_hash_del(self.0.payload.cast(), name.raw()),
            }
        };
        Some(if old.as_reference().is_some() { old.dereferenced() } else { old })
    }
}

impl Value {
    #[inline(always)]
    fn kept_element(&self) -> Self {
        if self.as_reference().is_some() && self.is_unshared() { self.dereferenced() } else { self.clone() }
    }

    /// For what is about to be changed as an array. `holder` names the property or element.
    pub(super) fn expect_no_object(&self, holder: impl FnOnce() -> String) -> Result<()> {
        let Some(object) = self.as_obj() else { return Ok(()) };
        let (holder, class, extension) = (holder(), object.class().name(), super::module::extension().name);
        Err(error::throw(
            "Error",
            format!("{holder} holds an object of class {class}, where {extension} needs an array"),
        ))
    }
}

impl raw::Array {
    #[inline(always)]
    fn find(&self, key: &Str) -> Option<&Value> {
        // SAFETY: a bucket in a chain is in use, so its value is defined.
        self.bucket_of(key).map(|bucket| unsafe { &*bucket.cast() })
    }

    #[inline(always)]
    pub(super) fn bucket_of(&self, key: &Str) -> Option<*mut raw::Bucket> {
        let (hash, wanted) = (key.hash(), key.raw());
        self.search(hash as u32, |bucket| {
            // SAFETY: a bucket's key is null or live, and both strings are known to be that long.
            let has_same_bytes = || unsafe {
                bucket.key.as_ref().is_some_and(|found| found.length == key.len())
                    && raw::String::agree_before(bucket.key, wanted, key.len())
            };
            bucket.key == wanted || (bucket.hash == hash && has_same_bytes())
        })
    }

    /// The first bucket that passes a test, among those that a hash leads to.
    #[inline(always)]
    pub(super) fn search(&self, hash: u32, is_wanted: impl Fn(&raw::Bucket) -> bool) -> Option<*mut raw::Bucket> {
        // SAFETY: this walks PHP's hash chain, which packed and empty arrays have too (with no entries).
        unsafe {
            let mut at = *self.data.cast::<u32>().offset((hash | self.mask) as i32 as isize);
            while at != u32::MAX {
                let bucket = self.data.add(at as usize);
                if is_wanted(&*bucket) {
                    return Some(bucket);
                }
                at = (*bucket).value.next;
            }
        }
        None
    }
}

/// An element that can be replaced.
pub struct Entry<'a> {
    pub(super) slot: *mut Zval,
    pub(super) _array: &'a mut Arr,
}

impl Entry<'_> {
    /// It may be a reference.
    #[inline(always)]
    pub fn get(&self) -> &Value {
        // SAFETY: the array is borrowed, so the slot stays where it is. It is defined.
        unsafe { &*self.slot.cast() }
    }

    #[inline(never)]
    fn take_odd_array(&self, key: &Key) -> Option<Arr> {
        self.get().dereferenced().expect_no_object(|| format!("The element '{}'", key.clone().into_str())).ok()?;
        Some(self.get().as_reference().map(Reference::take_array).unwrap_or_default())
    }

    /// See [`Arr::assign`].
    #[inline(always)]
    pub fn assign(&mut self, value: Value) -> Value {
        let Some(reference) = self.get().as_reference() else { return self.replace(value) };
        std::hint::cold_path();
        let old = reference.get();
        reference.set(value);
        old
    }

    #[inline(always)]
    pub fn replace(&mut self, value: Value) -> Value {
        // SAFETY: the array is borrowed, so the slot stays where it is.
        unsafe { value.swap_into(self.slot) }.unwrap_or_default()
    }
}

impl Default for Arr {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

/// A list.
impl FromIterator<Value> for Arr {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        (0_i64..).zip(values).collect()
    }
}

impl<K: AsKey, V: Into<Value>> FromIterator<(K, V)> for Arr {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut array = Self::new();
        for (key, value) in entries {
            array.insert(key, value);
        }
        array
    }
}
