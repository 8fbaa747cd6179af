//! The commonest changes to an array, made without a call to PHP where the array is simple and has room.

use std::mem::ManuallyDrop;

use super::array::Entry;
use super::raw::{self, Zval};
use super::{Arr, Reference, Str, Value};

unsafe extern "C" {
    fn zend_hash_real_init_mixed(array: *mut raw::Array);
    fn zend_hash_real_init_packed(array: *mut raw::Array);
}

impl Arr {
    /// An empty array that is about to get names as keys.
    #[inline]
    pub fn for_names(capacity: usize) -> Self {
        let array = Self::with_capacity(capacity);
        // SAFETY: the array is new.
        unsafe { zend_hash_real_init_mixed(array.0.payload.cast()) };
        array
    }

    #[inline]
    pub fn list<const COUNT: usize>(values: [Value; COUNT]) -> Self {
        let mut list = Self::with_capacity(COUNT);
        // SAFETY: the array is new.
        unsafe { zend_hash_real_init_packed(list.0.payload.cast()) };
        values.into_iter().for_each(|value| drop(list.push_on_stack(value)));
        list
    }

    /// The array for writing, if it is ours alone, is laid out as `packed` says, and no `foreach` is bound to it.
    #[inline(always)]
    fn simple(&mut self, packed: bool) -> Option<&mut raw::Array> {
        let layout = self.raw().flags & (raw::PACKED | raw::UNINITIALISED | raw::ITERATORS);
        // SAFETY: nothing else holds the array.
        (self.0.is_unshared() && layout == if packed { raw::PACKED } else { 0 })
            .then(|| unsafe { &mut *self.0.payload.cast() })
    }

    /// Adds null under a key.
    ///
    /// # Safety
    /// The key is missing.
    #[inline(always)]
    pub(super) unsafe fn add_directly(&mut self, key: &Str) -> Option<*mut Zval> {
        let array = self.simple(false).filter(|array| array.used < array.capacity)?;
        if key.as_value().reference_count() != 0 {
            std::mem::forget(key.clone());
            array.flags &= !raw::STATIC_KEYS;
        }
        let (hash, at) = (key.hash(), array.used);
        (array.used, array.length) = (at + 1, array.length + 1);
        // SAFETY: there is room for the bucket, which becomes the head of its hash's chain.
        unsafe {
            let next = array.data.cast::<u32>().offset((hash as u32 | array.mask) as i32 as isize).replace(at);
            let bucket = array.data.add(at as usize);
            bucket.write(raw::Bucket {
                value: Zval { info: raw::NULL, next, ..Zval::undefined() },
                hash,
                key: key.raw(),
            });
            Some(bucket.cast())
        }
    }

    /// Sets the element whose key is the length, which for a list adds to its end. Returns the old element.
    #[inline(always)]
    pub fn push_on_stack(&mut self, value: Value) -> Value {
        let Some(list) = self.simple(true).filter(|list| list.used == list.length && list.used < list.capacity) else {
            return self.insert(self.len() as i64, value);
        };
        let at = list.used;
        (list.used, list.length, list.next_index) = (at + 1, at + 1, i64::from(at) + 1);
        // SAFETY: there is room for the zval, which takes the value's count over.
        unsafe {
            list.data.cast::<Zval>().add(at as usize).cast::<ManuallyDrop<Value>>().write(ManuallyDrop::new(value))
        };
        Value::NULL
    }

    /// Whether [`Arr::push_on_stack`] is sure to neither copy nor replace anything.
    #[inline(always)]
    pub fn has_room_on_stack(&mut self) -> bool {
        self.simple(true).is_some_and(|list| list.used == list.length && list.used < list.capacity)
    }

    /// Undoes [`Arr::push_on_stack`]. The element may be a reference.
    #[inline(always)]
    pub fn pop_from_stack(&mut self) -> Option<Value> {
        self.pop_from_stack_if(|_| true).or_else(|| self.remove(self.len() as i64 - 1))
    }

    /// [`Arr::pop_from_stack`], if that takes no copy, and if the element passes a test.
    #[inline(always)]
    pub fn pop_from_stack_if(&mut self, test: impl FnOnce(&Value) -> bool) -> Option<Value> {
        self.simple(true).filter(|list| list.used == list.length)?;
        self.peek_at(self.len() as i64 - 1).filter(|last| test(last))?;
        let list = self.simple(true)?;
        let at = list.used - 1;
        (list.used, list.length, list.next_index, list.pointer) = (at, at, at.into(), 0);
        // SAFETY: the zval was in use, and now lies past the end.
        Value::adopt(unsafe { list.data.cast::<Zval>().add(at as usize).read() })
    }

    /// Where the element under a name is, if nothing else holds the array, and the element is no reference.
    #[inline(always)]
    pub fn position_of(&self, key: &Str) -> Option<Position> {
        let array = self.raw();
        let bucket = array.bucket_of(key).filter(|_| self.0.is_unshared())?;
        let position = Position(((bucket.addr() - array.data.addr()) / size_of::<raw::Bucket>()) as u32);
        self.peek_position(position)?.as_reference().is_none().then_some(position)
    }

    /// The element at a position, borrowed.
    #[inline(always)]
    pub fn peek_position(&self, Position(at): Position) -> Option<&Value> {
        let array = self.raw();
        (array.flags & raw::PACKED == 0 && at < array.used).then_some(())?;
        // SAFETY: an array that is not packed has `used` buckets, each of which starts with a zval.
        unsafe { Value::in_slot(array.data.add(at as usize).cast()) }
    }

    /// The element at a position, for writing, if nothing else holds the array.
    #[inline(always)]
    pub fn entry_at(&mut self, position: Position) -> Option<Entry<'_>> {
        self.peek_position(position).filter(|_| self.0.is_unshared())?;
        let slot = self.raw().data.wrapping_add(position.0 as usize).cast();
        Some(Entry { slot, _array: self })
    }

    /// Changes the array at a position, if that takes no copy of this one.
    #[inline(always)]
    pub fn change_at<T>(&mut self, position: Position, change: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let mut entry = self.entry_at(position).filter(|entry| entry.get().as_arr().is_some())?;
        let mut inner = Self(entry.replace(Value::NULL));
        let outcome = change(&mut inner);
        let _null = ManuallyDrop::new(entry.replace(inner.into()));
        Some(outcome)
    }

    /// The array in a slot, or else an empty one. If the slot itself holds it, null takes its place.
    ///
    /// # Safety
    /// `slot` is a live zval that may hold null, and nothing is borrowed from it.
    #[inline]
    pub(super) unsafe fn take_from(slot: *mut Zval) -> Self {
        // SAFETY: by the contract.
        unsafe {
            match Value::in_slot(slot) {
                Some(held) if held.as_arr().is_some() => Self(Value::NULL.swap_into(slot).unwrap_unchecked()),
                held => held.and_then(Value::as_reference).map(Reference::take_array).unwrap_or_default(),
            }
        }
    }
}

/// Where an element with a name is in its array. It holds until a key is removed, or the array is copied or grows.
/// After that it leads to some other element, or to none.
#[derive(Clone, Copy, PartialEq)]
pub struct Position(u32);

impl Position {
    /// That of the element which was added after `count` others, if none has been removed.
    pub fn after(count: u32) -> Self {
        Self(count)
    }
}
