//! The commonest changes to an array, made without a call to PHP where the array is simple and has room.

use std::mem::ManuallyDrop;

use super::raw::{self, Zval};
use super::{Arr, Str, Value};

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
    pub(super) unsafe fn add_in_place(&mut self, key: &Str) -> Option<*mut Zval> {
        let array = self.simple(false).filter(|array| array.used < array.capacity)?;
        if key.as_value().holders() != 0 {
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

    /// Runs `change` on the array under a key, if that takes no copy of this one.
    #[inline(always)]
    pub fn change_nested<T>(&mut self, key: &Str, change: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let bucket = self.simple(false)?.bucket_of(key)?;
        // SAFETY: a bucket in a chain is in use, and this array is borrowed for as long as its element.
        unsafe { Self::change_in(bucket.cast(), change) }
    }

    /// Runs `change` on the array in a slot, if that is what the slot holds.
    ///
    /// # Safety
    /// `slot` is live, and nothing else reads or writes it meanwhile.
    #[inline(always)]
    pub(super) unsafe fn change_in<T>(slot: *mut Zval, change: impl FnOnce(&mut Self) -> T) -> Option<T> {
        // SAFETY: by the contract. The array is moved out and back, which leaves the container's half of the zval alone.
        unsafe {
            let mut array = ManuallyDrop::new(((*slot).info & 0xff == raw::ARRAY).then(|| slot.cast::<Self>().read())?);
            let outcome = change(&mut array);
            ((*slot).payload, (*slot).info) = (array.0.payload, array.0.info.get());
            Some(outcome)
        }
    }
}
