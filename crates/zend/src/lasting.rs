//! What may outlive a request.
//!
//! A [`Value`] or a [`Class`](super::Class) ends with its request, and is not `Send`. The statics of this crate that
//! last for the process take only what is `Send`, so the compiler finds a value in them however deep it is hidden, in a
//! closure too. The types here are the exceptions: they are `Send` because they may last, although no second thread ever
//! sees them.

use std::cell::UnsafeCell;
use std::ops::Deref;
use std::rc::Rc;

use super::request::Global;
use super::string::UNCOUNTED;
use super::{Arr, Key, Str, Value, raw};

unsafe extern "C" {
    fn zend_hash_func(bytes: *const u8, length: usize) -> u64;
    fn sn_immutable_size(array: *const raw::Array) -> usize;
    fn sn_copy_immutable(array: *const raw::Array, copy: *mut raw::Array);
}

/// A string, a scalar, an array of those, or a list of such values, copied out of PHP's heap.
///
/// What it dereferences to is immutable like OPcache's constants, and costs nothing to copy. A copy is an ordinary
/// [`Value`] of the request. It stays valid if the original is dropped, because the memory is freed only between requests.
#[derive(Clone)]
pub struct Lasting<T> {
    value: T,
    _memory: Rc<Memory>,
}

// SAFETY: every value in it lies in its own memory, and there is one thread (see `export_module!`).
unsafe impl<T> Send for Lasting<T> {}
// SAFETY: likewise.
unsafe impl<T> Sync for Lasting<T> {}

/// An element of a [list](Lasting::list).
pub enum Element<'a> {
    /// A string that need not be made in PHP's heap first.
    Text(&'a [u8]),
    Other(Value),
}

impl<T> Deref for Lasting<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.value
    }
}

impl Lasting<Str> {
    pub fn text(bytes: &[u8]) -> Self {
        let mut memory = Memory::default();
        Self { value: memory.add_text(bytes), _memory: Rc::new(memory) }
    }
}

impl Lasting<Value> {
    /// Objects and resources become null, within arrays too.
    pub fn copy_of(value: &Value) -> Self {
        let mut memory = Memory::default();
        Self { value: memory.add_value(value), _memory: Rc::new(memory) }
    }
}

impl From<Lasting<Str>> for Lasting<Value> {
    fn from(Lasting { value, _memory }: Lasting<Str>) -> Self {
        Self { value: value.into(), _memory }
    }
}

impl Lasting<Rc<[Value]>> {
    /// Many values, whose texts share one block of memory.
    pub fn list(elements: &[Element]) -> Self {
        let words = |element: &Element| if let Element::Text(bytes) = element { words_for_text(bytes) } else { 0 };
        let mut memory = Memory::default();
        let mut free = memory.allocate(elements.iter().map(words).sum());
        let copy = |element: &Element| match element {
            Element::Text(bytes) => {
                let start = free;
                free = start.wrapping_add(words_for_text(bytes));
                // SAFETY: the block has that many words for each text, and lives as long as the memory.
                unsafe { write_text(start, bytes) }.into()
            }
            Element::Other(value) => memory.add_value(value),
        };
        Self { value: elements.iter().map(copy).collect(), _memory: Rc::new(memory) }
    }

    /// [`Lasting::copy_of`] a value whose strings are mostly texts of this list. Those are shared and not copied.
    pub fn copy_sharing_texts(&self, value: &Value) -> Lasting<Value> {
        let mut memory = Memory { blocks: Vec::new(), lender: Some(self._memory.clone()) };
        Lasting { value: memory.add_value(value), _memory: Rc::new(memory) }
    }
}

/// An [`Rc`] that may outlive the request if its content may.
pub struct LastingRc<T: ?Sized>(pub Rc<T>);

// SAFETY: there is one thread (see `export_module!`).
unsafe impl<T: Send + ?Sized> Send for LastingRc<T> {}

impl<T: ?Sized> Clone for LastingRc<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> Deref for LastingRc<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

type Block = Box<[UnsafeCell<u64>]>;

#[derive(Default)]
struct Memory {
    blocks: Vec<Block>,
    /// The memory of a list, whose first block has texts that are used here too.
    lender: Option<Rc<Memory>>,
}

/// What has been dropped in this request, and what PHP may therefore still hold.
static RETIRED: Global<Vec<Block>> = Global::new(Vec::new());

impl Memory {
    /// So many words, which are zero.
    fn allocate(&mut self, words: usize) -> *mut u64 {
        self.blocks.reserve_exact(usize::from(self.blocks.is_empty()));
        self.blocks.push((0..words).map(|_| UnsafeCell::new(0)).collect());
        self.blocks[self.blocks.len() - 1].as_ptr().cast_mut().cast()
    }

    fn add_text(&mut self, bytes: &[u8]) -> Str {
        // SAFETY: the block is new, and has that many words.
        unsafe { write_text(self.allocate(words_for_text(bytes)), bytes) }
    }

    fn share_text(&mut self, text: &Str) -> Str {
        let lent = self.lender.as_ref().and_then(|lender| lender.blocks.first());
        let is_lent = lent.is_some_and(|block| block.as_ptr_range().contains(&text.raw().cast_const().cast()));
        if is_lent { text.clone() } else { self.add_text(text) }
    }

    fn add_value(&mut self, value: &Value) -> Value {
        match (value.as_str(), value.as_arr()) {
            (Some(text), _) => self.share_text(text).into(),
            (_, Some(array)) if array.is_empty() => Arr::new().into(),
            (_, Some(array)) => self.add_array(array),
            _ if value.is_scalar() => value.clone(),
            _ => Value::NULL,
        }
    }

    fn add_array(&mut self, array: &Arr) -> Value {
        let mut copy = Arr::with_capacity(array.len());
        for (key, value) in array.iter() {
            let key = if let Key::Str(name) = &key { Key::Str(self.share_text(name)) } else { key };
            copy.insert(key, self.add_value(&value));
        }
        // SAFETY: the block is as large as the shim asks, and the array holds nothing that is counted.
        unsafe {
            let immutable = self.allocate(sn_immutable_size(copy.raw()).div_ceil(8)).cast();
            sn_copy_immutable(copy.raw(), immutable);
            Value::from_parts(immutable.cast(), raw::ARRAY)
        }
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        RETIRED.with(|retired| retired.append(&mut self.blocks));
    }
}

/// Runs once PHP holds no more values.
pub(super) fn free_retired() {
    RETIRED.with(std::mem::take);
}

/// For the head, the bytes and a terminator.
fn words_for_text(bytes: &[u8]) -> usize {
    (size_of::<raw::String>() + bytes.len()) / 8 + 1
}

/// # Safety
/// `to` points at [so many](words_for_text) words that are zero, and that are not freed before the request ends.
unsafe fn write_text(to: *mut u64, bytes: &[u8]) -> Str {
    let text = to.cast::<raw::String>();
    // SAFETY: by the contract.
    unsafe {
        let hash = zend_hash_func(bytes.as_ptr(), bytes.len());
        text.write(raw::String { header: UNCOUNTED, hash, length: bytes.len() });
        text.add(1).cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        Str::adopt(text)
    }
}
