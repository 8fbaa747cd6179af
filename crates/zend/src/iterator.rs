//! `foreach`.

use std::ptr::{self, NonNull};

use super::no_php::running_php;
use super::raw::{self, Zval};
use super::{Arr, Obj, Result, Thrown, Value, error};

unsafe extern "C" {
    fn sn_is_traversable(class: *mut raw::Class) -> bool;
    fn sn_prefetch_rows(rows: *const raw::Array, position: u32);
    fn zend_iterator_dtor(iterator: *mut u8);
}

running_php! {
    fn sn_visible_properties(object: *mut raw::Object, result: *mut Zval);
    fn sn_iterator_new(object: *const Value) -> *mut u8;
    fn sn_iterator_next(iterator: *mut u8, key: *mut Zval, value: *mut Zval);
}

/// So many rows no longer fit in the processor's nearest caches.
const LONG_ARRAY: usize = 256;

/// A `foreach` in progress.
pub struct Cursor(Walk);

enum Walk {
    Array(Arr, u32),
    Iterator(NonNull<u8>),
}

impl Cursor {
    pub fn over_array(array: Arr) -> Self {
        Self(Walk::Array(array, 0))
    }

    /// Over the object's iterator, or else its visible properties.
    pub fn over_object(object: &Obj) -> Result<Self> {
        // SAFETY: the object is live, and an iterator is asked only of a class that has one.
        unsafe {
            if sn_is_traversable(object.class().raw()) {
                let cursor = NonNull::new(sn_iterator_new(object.as_value())).map(|made| Self(Walk::Iterator(made)));
                return error::check().and(cursor.ok_or(Thrown));
            }
            let properties = Value::produced_by(|result| sn_visible_properties(object.raw(), result))?;
            Ok(Self::over_array(properties.into_arr().unwrap_or_default()))
        }
    }

    /// [`Value::release_without_collecting`], for its array.
    #[inline]
    pub fn release_without_collecting(mut self) {
        if let Walk::Array(array, _) = &mut self.0 {
            Value::from(std::mem::take(array)).release_without_collecting();
        }
    }

    #[inline]
    pub fn is_over_array(&self) -> bool {
        matches!(&self.0, Walk::Array(..))
    }

    /// The next value, if it is an array that has more.
    #[inline(always)]
    pub fn next_in_array(&mut self) -> Option<Value> {
        let (array, position) = self.prefetched_array()?;
        array.advance_to_value(position).map(Value::dereferenced)
    }

    /// The next key and value, if it is an array that has more.
    #[inline(always)]
    pub fn next_pair_in_array(&mut self) -> Option<(Value, Value)> {
        let (array, position) = self.prefetched_array()?;
        let (key, value) = array.advance(position)?;
        Some((key.into(), value.dereferenced()))
    }

    #[inline(always)]
    fn prefetched_array(&mut self) -> Option<(&Arr, &mut u32)> {
        let Walk::Array(array, position) = &mut self.0 else { return None };
        if array.len() >= LONG_ARRAY {
            // SAFETY: the array is live.
            unsafe { sn_prefetch_rows(array.raw(), *position) };
        }
        Some((array, position))
    }

    /// The key of the value that [`Cursor::next_in_array`] has given.
    #[inline(always)]
    pub fn last_key_in_array(&self) -> Value {
        let Walk::Array(array, position) = &self.0 else { return Value::NULL };
        array.advance(&mut position.wrapping_sub(1)).map(|(key, _)| key).into()
    }

    /// The next key and value. Unless `with_key`, an iterator is not asked for its key.
    #[inline]
    pub fn advance(&mut self, with_key: bool) -> Result<Option<(Value, Value)>> {
        match &mut self.0 {
            Walk::Array(array, position) => {
                Ok(array.advance(position).map(|(key, it)| (key.into(), it.dereferenced())))
            }
            Walk::Iterator(iterator) => {
                let mut key = Zval::undefined();
                let key_slot = if with_key { &raw mut key } else { ptr::null_mut() };
                // SAFETY: the iterator is live, and PHP writes the two results.
                let value =
                    Value::maybe_produced_by(|value| unsafe { sn_iterator_next(iterator.as_ptr(), key_slot, value) });
                let key = Value::adopt(key).unwrap_or_default();
                Ok(value?.map(|value| (key.dereferenced(), value)))
            }
        }
    }
}

impl Drop for Cursor {
    fn drop(&mut self) {
        // Like any other value, one that is dropped while PHP may not run is left to the end of the request.
        if let Walk::Iterator(iterator) = self.0
            && super::may_run_php()
        {
            // SAFETY: the cursor owns the iterator.
            unsafe { zend_iterator_dtor(iterator.as_ptr()) };
        }
    }
}
