//! What the workers of a server know together, in memory that is mapped before they are forked.
//!
//! An entry is found only by a [`Key`], which always includes the credentials of the process. So a pool can neither read nor
//! write the entries of a pool that runs as another user, or in another root folder, and nothing lists the entries.
//!
//! A worker may be killed at any moment, so nobody ever waits for long. A slot that stays locked is simply lost.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU64, fence};

use sha1::{Digest, Sha1};
use zend::server;

/// A run of single words. They are at the start of the memory, so that those which each request reads share a page.
pub struct Words {
    start: usize,
    count: usize,
}

/// When OPcache was last told to forget upstream's files, as the bits of a number of seconds.
pub const INVALIDATED_AT: Words = Words { start: 0, count: 1 };
/// A Bloom filter of the copies for which some script has been left to upstream.
pub const COPIES_IN_USE: Words = Words { start: INVALIDATED_AT.end(), count: 255 };
/// How many entries of [`SITES`] each owner has.
pub const QUOTAS: Words = Words { start: COPIES_IN_USE.end(), count: 3840 };

/// What is known of each copy. An entry that is pushed out costs no more than inspecting that copy again.
pub const COPIES: Table = Table { start: QUOTAS.end(), slots: 4096, slot_words: 1024, tries: 4, evicts: true };
/// The sites, and the scripts that have been refused something.
pub const SITES: Table = Table { start: COPIES.end(), slots: 32768, slot_words: 64, tries: 32, evicts: false };

pub const SHARED_WORDS: usize = SITES.end();

impl Words {
    const fn end(&self) -> usize {
        self.start + self.count
    }

    /// Uses the word that a hash leads to. Gives `None` where the server has no shared memory.
    #[inline]
    pub fn with<T>(&self, hash: u64, task: impl FnOnce(&AtomicU64) -> T) -> Option<T> {
        server::with_shared_memory(|memory| memory.get(self.start + hash as usize % self.count).map(task))
    }
}

/// A digest that nobody can make match another's, however they name their folders.
#[derive(Clone, Copy, PartialEq)]
pub struct Key([u64; 2]);

impl Key {
    const NONE: Self = Self([0, 0]);

    /// For the credentials of this process, and some texts without NUL bytes.
    pub fn new(parts: &[&[u8]]) -> Self {
        let mut digest = Sha1::new();
        server::credentials().iter().for_each(|number| digest.update(number.to_le_bytes()));
        for part in parts {
            digest.update(part);
            digest.update([0]);
        }
        let digest = digest.finalize();
        let (words, _) = digest.as_chunks::<8>();
        Self([u64::from_le_bytes(words[0]), u64::from_le_bytes(words[1]) | 1])
    }

    pub fn hash(self) -> u64 {
        self.0[0]
    }
}

/// A hash table with open addressing, whose values are bytes. A slot is never emptied.
pub struct Table {
    start: usize,
    slots: usize,
    slot_words: usize,
    /// How many slots, one after the other, may hold a given key.
    tries: usize,
    /// Whether a new key takes the place of another when all of those are in use.
    evicts: bool,
}

impl Table {
    const fn end(&self) -> usize {
        self.start + self.slots * self.slot_words
    }

    /// The length of the longest value.
    pub const fn capacity(&self) -> usize {
        (self.slot_words - Slot::HEADER_WORDS) * 8
    }

    fn slots_for<'a>(&self, memory: &'a [AtomicU64], key: Key) -> impl Iterator<Item = Slot<'a>> {
        let first = key.hash() as usize % self.slots;
        let starts = (first..first + self.tries).map(|slot| self.start + slot % self.slots * self.slot_words);
        starts.filter_map(move |start| Slot::new(memory.get(start..start + self.slot_words)?))
    }

    pub fn get(&self, key: Key) -> Option<Vec<u8>> {
        server::with_shared_memory(|memory| {
            let mut used = self.slots_for(memory, key).take_while(|slot| slot.key() != Key::NONE);
            used.find(|slot| slot.key() == key)?.read(key)
        })
    }

    /// Gives a key the value that `change` makes of its present one, unless that answers `None`. No other process changes
    /// the entry meanwhile, so `change` must be quick, and must not call PHP. Returns whether a value was stored.
    pub fn update(&self, key: Key, change: impl FnOnce(Option<Vec<u8>>) -> Option<Vec<u8>>) -> bool {
        let stored = server::with_shared_memory(|memory| {
            let is_usable = |slot: &Slot| slot.key() == key || slot.key() == Key::NONE;
            // Another process may have taken a free slot by the time that it is locked.
            let mut usable = self.slots_for(memory, key).filter(is_usable).filter_map(Slot::lock);
            let slot = usable.find(|locked| is_usable(&locked.slot)).or_else(|| {
                let victim = std::process::id() as usize % self.tries;
                self.slots_for(memory, key).nth(victim).filter(|_| self.evicts)?.lock()
            })?;
            let value = change((slot.slot.key() == key).then(|| slot.slot.value()))?;
            (value.len() <= self.capacity()).then(|| slot.write(key, &value))
        });
        stored.is_some()
    }
}

/// One entry, behind a sequence lock: the sequence number is odd while a process writes, so a reader that sees the same even
/// number before and after it has read has got a whole entry.
#[derive(Clone, Copy)]
struct Slot<'a> {
    sequence: &'a AtomicU64,
    key: [&'a AtomicU64; 2],
    length: &'a AtomicU64,
    data: &'a [AtomicU64],
}

/// Tries something until it works, but not for longer than a writer that is alive is likely to take.
fn patiently<T>(mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    (0..200).find_map(|_| {
        attempt().or_else(|| {
            std::thread::yield_now();
            None
        })
    })
}

impl<'a> Slot<'a> {
    const HEADER_WORDS: usize = 4;

    fn new(words: &'a [AtomicU64]) -> Option<Self> {
        let ([sequence, first, second, length], data) = words.split_first_chunk::<{ Slot::HEADER_WORDS }>()?;
        Some(Self { sequence, key: [first, second], length, data })
    }

    /// While a process writes the first key, this gives [`Key::NONE`] or all of that key.
    fn key(&self) -> Key {
        match self.key[1].load(Acquire) {
            0 => Key::NONE,
            second => Key([self.key[0].load(Relaxed), second]),
        }
    }

    fn value(&self) -> Vec<u8> {
        let length = (self.length.load(Relaxed) as usize).min(self.data.len() * 8);
        let words = self.data[..length.div_ceil(8)].iter().map(|word| word.load(Relaxed).to_le_bytes());
        let mut value = Vec::from_iter(words).into_flattened();
        value.truncate(length);
        value
    }

    fn read(&self, key: Key) -> Option<Vec<u8>> {
        patiently(|| {
            let before = Some(self.sequence.load(Acquire)).filter(|sequence| sequence.is_multiple_of(2))?;
            let value = (self.key() == key).then(|| self.value());
            // On arm64, the loads of the value could otherwise happen after the second look at the sequence number.
            fence(Acquire);
            (self.sequence.load(Relaxed) == before).then_some(value)
        })?
    }

    fn lock(self) -> Option<Locked<'a>> {
        patiently(|| self.sequence.fetch_or(1, Acquire).is_multiple_of(2).then_some(()))?;
        // Pairs with the fence in `read`: a reader that sees any of the coming writes also sees the odd number.
        fence(Release);
        Some(Locked { slot: self })
    }
}

struct Locked<'a> {
    slot: Slot<'a>,
}

impl Locked<'_> {
    fn write(&self, key: Key, value: &[u8]) {
        for (word, bytes) in self.slot.data.iter().zip(value.chunks(8)) {
            let mut padded = [0; 8];
            padded[..bytes.len()].copy_from_slice(bytes);
            word.store(u64::from_le_bytes(padded), Relaxed);
        }
        self.slot.length.store(value.len() as u64, Relaxed);
        self.slot.key[0].store(key.0[0], Relaxed);
        self.slot.key[1].store(key.0[1], Release);
    }
}

impl Drop for Locked<'_> {
    fn drop(&mut self) {
        self.slot.sequence.fetch_add(1, Release);
    }
}
