//! Text under construction.

use std::{fmt, ptr};

use super::string::sn_string_alloc;
use super::{Str, raw};

unsafe extern "C" {
    fn sn_string_resize(text: *mut raw::String, length: usize) -> *mut raw::String;
}

/// Text under construction, on PHP's heap so that `memory_limit` applies. It becomes a [`Str`] without a copy.
pub struct Buffer {
    /// Its length is the capacity.
    text: *mut raw::String,
    used: usize,
    capacity: usize,
}

impl Buffer {
    pub const fn new() -> Self {
        Self { text: ptr::null_mut(), used: 0, capacity: 0 }
    }

    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        let capacity = Self::bounded(capacity);
        // SAFETY: a plain call.
        Self { text: unsafe { sn_string_alloc(capacity) }, used: 0, capacity }
    }

    /// The cap keeps PHP's size arithmetic from wrapping; such a request fails against the memory limit.
    #[inline]
    fn bounded(capacity: usize) -> usize {
        capacity.clamp(39, isize::MAX as usize / 2)
    }

    #[inline(never)]
    fn grow(&mut self, additional: usize) {
        let capacity = Self::bounded(self.used.saturating_add(additional).max(self.capacity * 2));
        // SAFETY: the string is null or ours alone.
        self.text = unsafe {
            if self.text.is_null() { sn_string_alloc(capacity) } else { sn_string_resize(self.text, capacity) }
        };
        self.capacity = capacity;
    }

    fn start(&self) -> *mut u8 {
        self.text.wrapping_add(1).cast()
    }

    #[inline(always)]
    pub fn push(&mut self, bytes: impl AsRef<[u8]>) {
        let bytes = bytes.as_ref();
        if self.capacity - self.used < bytes.len() {
            self.grow(bytes.len());
        }
        // SAFETY: there is room for the bytes.
        unsafe { super::bytes::copy(bytes, self.start().wrapping_add(self.used)) };
        self.used += bytes.len();
    }

    #[inline]
    pub fn push_byte(&mut self, byte: u8) {
        self.push([byte]);
    }

    pub fn push_int(&mut self, number: i64) {
        self.push(itoa::Buffer::new().format(number));
    }

    /// Keeps no more than the first `length` bytes.
    pub fn truncate(&mut self, length: usize) {
        self.used = self.used.min(length);
    }

    pub fn finish(self) -> Str {
        if self.used == 0 {
            return Str::default();
        }
        let this = std::mem::ManuallyDrop::new(self);
        // SAFETY: the string is ours alone, and has room for a terminator after its capacity.
        unsafe {
            let mut text = this.text;
            if this.capacity - this.used > 4096 {
                text = sn_string_resize(text, this.used);
            }
            (*text).length = this.used;
            text.add(1).cast::<u8>().add(this.used).write(0);
            Str::adopt(text)
        }
    }
}

impl Default for Buffer {
    fn default() -> Self {
        Self::new()
    }
}

impl std::ops::Deref for Buffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        // SAFETY: the first `used` bytes are written, and the start is never null.
        unsafe { std::slice::from_raw_parts(self.start(), self.used) }
    }
}

impl std::ops::DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: the first `used` bytes are written and ours alone, and the start is never null.
        unsafe { std::slice::from_raw_parts_mut(self.start(), self.used) }
    }
}

impl fmt::Write for Buffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push(text);
        Ok(())
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if !self.text.is_null() {
            // SAFETY: the buffer owns the string's only count.
            drop(unsafe { Str::adopt(self.text) });
        }
    }
}

impl From<Buffer> for super::Value {
    fn from(buffer: Buffer) -> Self {
        buffer.finish().into()
    }
}
