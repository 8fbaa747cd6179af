//! What follows from names and settings alone, such as the digests in file names, worked out once in a process.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHasher};
use zend::request::Global;
use zend::{ConstantPool, Str};

/// Longer input is a template's text rather than its name.
const LONGEST_INPUT: usize = 1024;
/// What an entry takes besides its bytes.
const OVERHEAD: usize = 160;

struct Entry {
    function: &'static str,
    input: Box<[Box<[u8]>]>,
    result: Str,
}

struct Memo {
    by_hash: FxHashMap<u64, Entry>,
    pool: ConstantPool,
    size: usize,
}

const EMPTY: Memo = Memo { by_hash: FxHashMap::with_hasher(FxBuildHasher), pool: ConstantPool::new(), size: 0 };

static MEMO: Global<Memo> = Global::new(EMPTY);

/// A share of the program store's bound.
fn capacity() -> usize {
    crate::settings::STORE_SIZE.get() / 32
}

/// The result of `compute`, which must depend on nothing but `input`. `function` names it.
#[inline]
pub fn memoised(function: &'static str, input: &[&[u8]], compute: impl FnOnce() -> Str) -> Str {
    let mut hasher = FxHasher::default();
    (function, input).hash(&mut hasher);
    let hash = hasher.finish();
    let is_same =
        |entry: &&Entry| entry.function == function && entry.input.iter().map(|it| &**it).eq(input.iter().copied());
    MEMO.with(|memo| memo.by_hash.get(&hash).filter(is_same).map(|entry| entry.result.clone()))
        .unwrap_or_else(|| keep(hash, function, input, compute()))
}

#[cold]
fn keep(hash: u64, function: &'static str, input: &[&[u8]], result: Str) -> Str {
    let (length, capacity) = (input.iter().map(|part| part.len()).sum::<usize>(), capacity());
    MEMO.with(|memo| {
        if length <= LONGEST_INPUT && memo.size < capacity {
            memo.size += OVERHEAD + length + result.len();
            let (input, result) = (input.iter().map(|&part| part.into()).collect(), memo.pool.add(&result));
            memo.by_hash.insert(hash, Entry { function, input, result });
        }
    });
    result
}

/// Between requests: starts again once it is full.
pub fn make_room() {
    let capacity = capacity();
    drop(MEMO.with(|memo| (memo.size >= capacity).then(|| std::mem::replace(memo, EMPTY))));
}
