//! Looking up a fixed key in many arrays.

use super::{Arr, Str, Value, raw};

/// A key that is not an integer's text, with what a look-up compares at hand. It may outlive the request.
///
/// An application's keys are never the template's own strings, so comparing addresses first would not pay.
pub struct Name {
    pub(super) hash: u32,
    length: u32,
    last_word: u64,
    /// The first word counts only for a name that is longer than one.
    first_word: u64,
    /// Those between the two, which few names have.
    middle_words: Option<Box<MiddleWords>>,
}

/// From the second word of a name on.
struct MiddleWords(Box<[u64]>);

impl MiddleWords {
    /// # Safety
    /// `text` is live, and as long as the string that the words were taken from.
    #[inline(never)]
    unsafe fn are_in(&self, text: *const raw::String) -> bool {
        // SAFETY: by the contract.
        (16..).step_by(8).zip(&self.0).all(|(end, &word)| unsafe { raw::String::word_before(text, end) } == word)
    }
}

impl Name {
    /// `None` for a text of gigabytes.
    pub fn new(text: &Str) -> Option<Self> {
        let length = text.len().try_into().ok()?;
        // SAFETY: the string is live, and at least that long.
        let word_before = |end| unsafe { raw::String::word_before(text.raw(), end) };
        let (first_word, last_word) = (word_before(text.len().min(8)), word_before(text.len()));
        let middle_words =
            (text.len() > 16).then(|| Box::new(MiddleWords((16..text.len()).step_by(8).map(word_before).collect())));
        Some(Self { hash: text.hash() as u32, length, last_word, first_word, middle_words })
    }

    /// The lower half of [`Str::hash`].
    #[inline(always)]
    pub fn hash(&self) -> u32 {
        self.hash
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
                && (end <= 8
                    || raw::String::word_before(text, 8) == self.first_word
                        && self.middle_words.as_ref().is_none_or(|words| words.are_in(text)))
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
        let found = table.search(self.hash, |bucket| !bucket.key.is_null() && unsafe { self.is_at(bucket.key) });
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
