//! Looking up a fixed key in many arrays.

use std::num::NonZeroU32;

use super::{Arr, Str, Value, raw};

/// A key that is not an integer's text, with what a look-up compares at hand. It may outlive the request.
///
/// An application's keys are never the template's own strings, so comparing addresses first would not pay.
pub struct Name {
    hash: NonZeroU32,
    length: u32,
    last_word: u64,
    earlier: EarlierWords,
}

/// The words before the last one. The name's length says which field is in use.
union EarlierWords {
    /// For a name of one word or two. It counts only if there are two.
    first: u64,
    /// For a longer name, which few are: a `Box<[u64]>` with as many words as [`Name::earlier_count`] says.
    all: *mut u64,
}

// SAFETY: it owns all that it points at.
unsafe impl Send for Name {}

impl Drop for Name {
    fn drop(&mut self) {
        if self.length > 16 {
            // SAFETY: a name of this length owns that many words.
            drop(unsafe { Box::from_raw(std::ptr::slice_from_raw_parts_mut(self.earlier.all, self.earlier_count())) });
        }
    }
}

impl Name {
    /// `None` for a text of gigabytes.
    pub fn new(text: &Str) -> Option<Self> {
        let length = text.len().try_into().ok()?;
        // SAFETY: the string is live, and at least that long.
        let word_before = |end| unsafe { raw::String::word_before(text.raw(), end) };
        let earlier = match length {
            ..=16 => EarlierWords { first: word_before(text.len().min(8)) },
            _ => EarlierWords {
                all: Box::into_raw((8..text.len()).step_by(8).map(word_before).collect::<Box<[_]>>()).cast(),
            },
        };
        Some(Self { hash: Self::hash_of(text), length, last_word: word_before(text.len()), earlier })
    }

    /// The lower half of [`Str::hash`], with the top bit set. No table is so large that it would use that bit.
    #[inline(always)]
    pub(super) fn hash_of(text: &Str) -> NonZeroU32 {
        const TOP_BIT: NonZeroU32 = NonZeroU32::new(1 << 31).unwrap();
        TOP_BIT | text.hash() as u32
    }

    /// Its lower 31 bits are those of [`Str::hash`].
    #[inline(always)]
    pub fn hash(&self) -> u32 {
        self.hash.get()
    }

    fn earlier_count(&self) -> usize {
        (self.length as usize - 1) / 8
    }

    /// # Safety
    /// `text` is live and as long as the name, which is longer than two words.
    #[inline(never)]
    unsafe fn has_earlier_words_of(&self, text: *const raw::String) -> bool {
        // SAFETY: by the contract.
        unsafe {
            (0..self.earlier_count())
                .all(|at| raw::String::word_before(text, 8 * (at + 1)) == *self.earlier.all.add(at))
        }
    }

    /// Whether a text has the same bytes.
    #[inline(always)]
    pub fn is(&self, text: &Str) -> bool {
        // SAFETY: the string is live.
        unsafe { self.is_at(text.raw()) }
    }

    /// # Safety
    /// `text` is live.
    #[inline(always)]
    unsafe fn is_at(&self, text: *const raw::String) -> bool {
        let end = self.length as usize;
        // SAFETY: by the contract. The string is known to be as long as the one that the words were taken from.
        unsafe {
            (*text).length == end
                && raw::String::word_before(text, end) == self.last_word
                && match end {
                    ..=8 => true,
                    9..=16 => raw::String::word_before(text, 8) == self.earlier.first,
                    _ => self.has_earlier_words_of(text),
                }
        }
    }

    /// The element under this key, borrowed. It may be a reference.
    #[inline(always)]
    pub fn find_in<'a>(&self, array: &'a Arr) -> Option<&'a Value> {
        self.find_in_table(array.raw())
    }

    #[inline(always)]
    pub(super) fn find_in_table<'a>(&self, table: &'a raw::Array) -> Option<&'a Value> {
        // SAFETY: a bucket's key is null or live.
        let found = table.search(self.hash(), |bucket| !bucket.key.is_null() && unsafe { self.is_at(bucket.key) });
        // SAFETY: a bucket in a chain is in use, so its value is defined.
        found.map(|bucket| unsafe { &*bucket.cast() })
    }
}

impl raw::String {
    /// The eight bytes before an offset. Those before the first byte are part of the length.
    ///
    /// # Safety
    /// `text` is live, and at least `end` long.
    #[inline(always)]
    unsafe fn word_before(text: *const Self, end: usize) -> u64 {
        // SAFETY: by the contract.
        unsafe { text.add(1).byte_add(end).cast::<u64>().sub(1).read_unaligned() }
    }

    /// Whether two strings have the same bytes before an offset.
    ///
    /// # Safety
    /// Both are live, equally long, and at least `end` long.
    #[inline(always)]
    pub(super) unsafe fn agree_before(one: *const Self, other: *const Self, mut end: usize) -> bool {
        // SAFETY: by the contract.
        while unsafe { Self::word_before(one, end) == Self::word_before(other, end) } {
            if end <= 8 {
                return true;
            }
            end -= 8;
        }
        false
    }
}
