//! The keys of PHP arrays.

use super::{Str, Value};

unsafe extern "C" {
    fn sn_integer_key(key: *const u8, length: usize, index: *mut i64) -> bool;
}

/// An array key. A `Str` is taken as it is, so it must not be one that PHP reads as an integer.
#[derive(Clone, PartialEq)]
pub enum Key {
    Int(i64),
    Str(Str),
}

impl Key {
    #[inline]
    pub fn into_str(self) -> Str {
        match self {
            Self::Int(index) => Str::new(itoa::Buffer::new().format(index)),
            Self::Str(name) => name,
        }
    }
}

impl From<Key> for Value {
    #[inline]
    fn from(key: Key) -> Self {
        match key {
            Key::Int(index) => index.into(),
            Key::Str(name) => name.into(),
        }
    }
}

/// What can serve as a key. `"7"` is the key 7, as in PHP. Prefer `text!("name")` to `"name"`, which allocates.
pub trait AsKey {
    fn as_key(&self) -> Key;

    /// The key, if it is at hand as a string that is plainly no integer.
    #[inline]
    fn as_name(&self) -> Option<&Str> {
        None
    }
}

impl AsKey for Key {
    #[inline]
    fn as_key(&self) -> Key {
        self.clone()
    }

    #[inline]
    fn as_name(&self) -> Option<&Str> {
        if let Self::Str(name) = self { Some(name) } else { None }
    }
}

impl AsKey for i64 {
    #[inline]
    fn as_key(&self) -> Key {
        Key::Int(*self)
    }
}

impl AsKey for Str {
    #[inline]
    fn as_key(&self) -> Key {
        let mut index = 0;
        let may_be_integer = matches!(self.bytes(), [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..]);
        // SAFETY: PHP reads the string's bytes and writes the index.
        if may_be_integer && unsafe { sn_integer_key(self.as_ptr(), self.len(), &raw mut index) } {
            Key::Int(index)
        } else {
            Key::Str(self.clone())
        }
    }

    #[inline(always)]
    fn as_name(&self) -> Option<&Str> {
        self.first().is_some_and(|&first| first > b'9').then_some(self)
    }
}

impl AsKey for [u8] {
    fn as_key(&self) -> Key {
        Str::new(self).as_key()
    }
}

impl AsKey for str {
    fn as_key(&self) -> Key {
        self.as_bytes().as_key()
    }
}

impl<T: AsKey + ?Sized> AsKey for &T {
    #[inline]
    fn as_key(&self) -> Key {
        T::as_key(self)
    }

    #[inline]
    fn as_name(&self) -> Option<&Str> {
        T::as_name(self)
    }
}
