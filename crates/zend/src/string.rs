//! PHP strings, which are bytes.

use std::cell::UnsafeCell;
use std::fmt;
use std::ops::Deref;

use super::single_thread::SingleThread;
use super::value::typed_value;
use super::{Value, raw};

unsafe extern "C" {
    pub(super) fn sn_string_alloc(length: usize) -> *mut raw::String;
    fn zend_string_hash_func(text: *mut raw::String) -> u64;
}

/// A string that is never counted. It is not marked permanent, so PHP keeps no pointer to it past the request.
pub(super) const UNCOUNTED: raw::Header =
    raw::Header { count: 2, flags: raw::STRING | raw::NOT_COLLECTABLE | raw::INTERNED };

typed_value!(
    /// A PHP string. It dereferences to its bytes.
    Str, raw::STRING, as_str, into_str
);

/// A `&'static Str` for an ASCII literal, hashed at compile time.
#[macro_export]
macro_rules! text {
    ($literal:expr) => {{
        static BYTES: $crate::StaticText<{ $literal.len() + 8 }> = $crate::StaticText::new($literal);
        const TEXT: &$crate::Str = &BYTES.as_str();
        TEXT
    }};
}

impl Str {
    pub fn new(bytes: impl AsRef<[u8]>) -> Self {
        let bytes = bytes.as_ref();
        if bytes.is_empty() {
            return Self::default();
        }
        // SAFETY: PHP allocates room for the bytes and a terminator.
        unsafe {
            let text = sn_string_alloc(bytes.len());
            let start = text.add(1).cast::<u8>();
            super::bytes::copy(bytes, start);
            start.add(bytes.len()).write(0);
            Self::adopt(text)
        }
    }

    /// A copy with its bytes changed.
    #[inline]
    pub fn edited(&self, edit: impl FnOnce(&mut [u8])) -> Self {
        let copy = Self::new(self);
        // SAFETY: the copy is ours alone, or has no bytes.
        let bytes = unsafe { std::slice::from_raw_parts_mut(copy.raw().add(1).cast(), copy.len()) };
        edit(bytes);
        copy
    }

    /// The parts joined.
    pub fn concat(parts: &[&[u8]]) -> Self {
        let length = parts.iter().map(|part| part.len()).sum();
        if length == 0 {
            return Self::default();
        }
        // SAFETY: PHP allocates room for all the bytes and a terminator.
        unsafe {
            let text = sn_string_alloc(length);
            let mut end = text.add(1).cast::<u8>();
            for part in parts {
                super::bytes::copy(part, end);
                end = end.add(part.len());
            }
            end.write(0);
            Self::adopt(text)
        }
    }

    /// # Safety
    /// `text` is a live string, and the caller gives up one count.
    #[inline]
    pub(super) unsafe fn adopt(text: *mut raw::String) -> Self {
        // SAFETY: by the contract.
        let interned = unsafe { (*text).header.flags } & raw::INTERNED != 0;
        Self(Value::from_parts(text.cast(), if interned { raw::STRING } else { raw::STRING | raw::COUNTED }))
    }

    /// # Safety
    /// `text` is a live string.
    #[inline]
    pub(super) unsafe fn share(text: *mut raw::String) -> Self {
        // SAFETY: the count that `adopt` assumes is never given up; the copy takes its own.
        Self::clone(&std::mem::ManuallyDrop::new(unsafe { Self::adopt(text) }))
    }

    #[inline]
    pub(super) fn raw(&self) -> *mut raw::String {
        self.0.payload.cast()
    }

    #[inline]
    pub fn hash(&self) -> u64 {
        // SAFETY: the string is live. An uncounted one always has its hash, so it is not written.
        unsafe {
            match (*self.raw()).hash {
                0 => {
                    std::hint::cold_path();
                    zend_string_hash_func(self.raw())
                }
                known => known,
            }
        }
    }

    /// `==`, for texts that are mostly the very same string.
    #[inline(always)]
    pub fn equals(&self, other: &Self) -> bool {
        self.raw() == other.raw() || self.bytes() == other.bytes()
    }

    /// The text, if it is valid UTF-8.
    #[inline]
    pub fn as_utf8(&self) -> Option<&str> {
        if self.is_ascii() {
            // SAFETY: ASCII is UTF-8, and far quicker to recognise in a short text.
            Some(unsafe { str::from_utf8_unchecked(self) })
        } else {
            simdutf8::basic::from_utf8(self).ok()
        }
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: PHP does not change a string that others hold.
        unsafe { std::slice::from_raw_parts(self.raw().add(1).cast(), (*self.raw()).length) }
    }
}

impl Default for Str {
    #[inline]
    fn default() -> Self {
        text!("").clone()
    }
}

impl Deref for Str {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        self.bytes()
    }
}

impl AsRef<[u8]> for Str {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.bytes()
    }
}

impl<T: AsRef<[u8]> + ?Sized> PartialEq<T> for Str {
    #[inline]
    fn eq(&self, other: &T) -> bool {
        self.bytes() == other.as_ref()
    }
}

impl Eq for Str {}

/// For messages: bytes that are not UTF-8 are replaced.
impl fmt::Display for Str {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        String::from_utf8_lossy(self).fmt(formatter)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Str::new(text).into()
    }
}

impl From<&[u8]> for Value {
    fn from(bytes: &[u8]) -> Self {
        Str::new(bytes).into()
    }
}

/// The storage behind [`text!`].
#[repr(C)]
pub struct StaticText<const SIZE: usize> {
    head: SingleThread<UnsafeCell<raw::String>>,
    bytes: [u8; SIZE],
}

impl<const SIZE: usize> StaticText<SIZE> {
    pub const fn new(literal: &str) -> Self {
        assert!(literal.is_ascii() && literal.len() + 8 <= SIZE);
        let (mut bytes, mut hash, mut at) = ([0; SIZE], 5381_u64, 0);
        while at < literal.len() {
            bytes[at] = literal.as_bytes()[at];
            hash = hash.wrapping_mul(33).wrapping_add(bytes[at] as u64);
            at += 1;
        }
        let head = raw::String { header: UNCOUNTED, hash: hash | 1 << 63, length: at };
        // SAFETY: it holds nothing of a request.
        Self { head: unsafe { SingleThread::new(UnsafeCell::new(head)) }, bytes }
    }

    pub const fn as_str(&'static self) -> Str {
        Str(Value::from_parts(std::ptr::from_ref(self).cast_mut().cast(), raw::STRING))
    }
}
