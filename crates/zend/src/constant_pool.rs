//! Strings and arrays that last across requests, and cost nothing to copy.

use std::cell::UnsafeCell;

use super::request::Global;
use super::string::UNCOUNTED;
use super::{Arr, Key, Str, Value, raw};

unsafe extern "C" {
    fn zend_hash_func(bytes: *const u8, length: usize) -> u64;
    fn sn_immutable_size(array: *const raw::Array) -> usize;
    fn sn_copy_immutable(array: *const raw::Array, copy: *mut raw::Array);
}

type Block = Box<[UnsafeCell<u64>]>;

/// What it hands out is valid for as long as the pool, and for the rest of that request, since PHP may hold it until then.
#[derive(Default)]
pub struct ConstantPool(Vec<Block>);

static RETIRED: Global<Vec<Block>> = Global::new(Vec::new());

impl ConstantPool {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// More than `size` bytes, aligned and zeroed.
    fn allocate<T>(&mut self, size: usize) -> *mut T {
        self.0.push((0..=size / 8).map(|_| UnsafeCell::new(0)).collect());
        self.0[self.0.len() - 1].as_ptr().cast_mut().cast()
    }

    pub fn add(&mut self, bytes: &[u8]) -> Str {
        let text = self.allocate::<raw::String>(size_of::<raw::String>() + bytes.len());
        // SAFETY: the block holds the head, the bytes and a terminator.
        unsafe {
            let hash = zend_hash_func(bytes.as_ptr(), bytes.len());
            text.write(raw::String { header: UNCOUNTED, hash, length: bytes.len() });
            text.add(1).cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            Str::adopt(text)
        }
    }

    /// A copy of a text that is never freed.
    pub fn leak(bytes: &[u8]) -> &'static Str {
        static LASTING: Global<ConstantPool> = Global::new(ConstantPool::new());
        Box::leak(Box::new(LASTING.with(|pool| pool.add(bytes))))
    }

    /// A copy of a scalar, or of arrays of scalars, which are immutable like OPcache's. Anything else becomes null.
    pub fn add_value(&mut self, value: &Value) -> Value {
        match (value.as_str(), value.as_arr()) {
            (Some(text), _) => self.add(text).into(),
            (_, Some(array)) if array.is_empty() => Arr::new().into(),
            (_, Some(array)) => self.add_array(array),
            _ if value.is_scalar() => value.clone(),
            _ => Value::NULL,
        }
    }

    fn add_array(&mut self, array: &Arr) -> Value {
        let mut pooled = Arr::with_capacity(array.len());
        for (key, value) in array.iter() {
            let key = if let Key::Str(name) = &key { Key::Str(self.add(name)) } else { key };
            pooled.insert(key, self.add_value(&value));
        }
        // SAFETY: the block is as large as the shim asks, and the array holds nothing that is counted.
        unsafe {
            let copy = self.allocate::<raw::Array>(sn_immutable_size(pooled.raw()));
            sn_copy_immutable(pooled.raw(), copy);
            Value::from_parts(copy.cast(), raw::ARRAY)
        }
    }

    /// Takes over what another pool has handed out.
    pub fn absorb(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    pub(super) fn free_retired() {
        RETIRED.with(std::mem::take);
    }
}

impl Drop for ConstantPool {
    fn drop(&mut self) {
        RETIRED.with(|retired| retired.append(&mut self.0));
    }
}
