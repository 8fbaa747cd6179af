//! What follows from names and settings alone, such as the digests in file names, worked out once in a process.

use std::any::Any;
use std::hash::Hasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHasher};
use zend::request::Global;
use zend::{Lasting, LastingRc, Result, Str, Value};

use crate::fast_paths::{self, Work};

/// Longer input is a template's text rather than its name.
const LONGEST_INPUT: usize = 4096;
/// What an entry takes besides its input, and a text besides its bytes.
const ENTRY_OVERHEAD: usize = 256;
const TEXT_OVERHEAD: usize = 96;

/// The key of a result in the memo: the name of a function, and the scalars that it is applied to.
///
/// Each request would otherwise work out the same digests and paths again. A result must follow from its key alone, so nothing that a
/// file or a variable says is ever kept here.
#[derive(Clone, Copy)]
pub struct MemoKey<'a> {
    function: &'static Str,
    input: &'a [&'a Value],
    /// `None` if the result is not to be kept.
    hash: Option<u64>,
}

struct MemoEntry {
    /// The [identity](Value::identity) of its name.
    function: usize,
    input: Box<[Part]>,
    result: LastingRc<dyn Any + Send>,
}

/// One of the scalars that a function has been applied to.
enum Part {
    Null,
    Int(i64),
    Text(Lasting<Str>),
}

pub struct Memo {
    entries: FxHashMap<u64, MemoEntry>,
    /// By their hash. Equal texts are mostly one and the same, and so compare by their address.
    texts: FxHashMap<u64, Lasting<Str>>,
    size: usize,
}

const EMPTY: Memo =
    Memo { entries: FxHashMap::with_hasher(FxBuildHasher), texts: FxHashMap::with_hasher(FxBuildHasher), size: 0 };

static MEMO: Global<Memo> = Global::new(EMPTY);

/// A share of the program store's bound.
fn capacity() -> usize {
    crate::settings::STORE_SIZE.get() / 16
}

impl Memo {
    /// A copy that may be part of a result.
    pub fn text(&mut self, text: &Str) -> Lasting<Str> {
        if let Some(known) = self.texts.get(&text.hash()).filter(|known| ***known == *text) {
            return known.clone();
        }
        let copy = Lasting::text(text);
        self.size += TEXT_OVERHEAD + text.len();
        self.texts.insert(text.hash(), copy.clone());
        copy
    }
}

impl<'a> MemoKey<'a> {
    #[inline(always)]
    pub fn new(function: &'static Str, input: &'a [&'a Value]) -> Self {
        let mut hasher = FxHasher::with_seed(function.as_value().identity());
        let is_plain = fast_paths::are_on()
            && input.iter().all(|part| {
                let digest = match part.as_str() {
                    Some(text) => (text.len() <= LONGEST_INPUT).then(|| text.hash()),
                    None => part.as_int().map(|number| number as u64).or(part.is_null().then_some(u64::MAX)),
                };
                digest.map(|digest| hasher.write_u64(digest)).is_some()
            });
        Self { function, input, hash: is_plain.then(|| hasher.finish()) }
    }

    #[inline(always)]
    fn matches(self, entry: &MemoEntry) -> bool {
        let is_same = |(kept, given): (&Part, &&Value)| match kept {
            Part::Null => given.is_null(),
            Part::Int(number) => given.as_int() == Some(*number),
            Part::Text(text) => given.as_str().is_some_and(|given| text.equals(given)),
        };
        entry.function == self.function.as_value().identity()
            && entry.input.len() == self.input.len()
            && entry.input.iter().zip(self.input).all(is_same)
    }

    /// The result that has been kept.
    #[inline(always)]
    pub fn get<T: 'static>(self) -> Option<Rc<T>> {
        let find = |memo: &mut Memo| -> Option<Rc<dyn Any>> {
            Some(memo.entries.get(&self.hash?).filter(|it| self.matches(it))?.result.0.clone())
        };
        let result = MEMO.with(find).and_then(|result| result.downcast().ok());
        if result.is_none() {
            Work::MemoMiss.count();
        }
        result
    }

    /// Keeps a result, if there is room.
    #[cold]
    pub fn keep<T: Send + 'static>(self, result: impl FnOnce(&mut Memo) -> T) -> Option<Rc<T>> {
        let (hash, capacity) = (self.hash?, capacity());
        MEMO.with(|memo| {
            (memo.size < capacity).then_some(())?;
            let copy = |part: &&Value| match part.as_str() {
                Some(text) => Part::Text(memo.text(text)),
                None => part.as_int().map_or(Part::Null, Part::Int),
            };
            let (input, result) = (self.input.iter().map(copy).collect(), Rc::new(result(memo)));
            memo.size += ENTRY_OVERHEAD;
            let function = self.function.as_value().identity();
            memo.entries.insert(hash, MemoEntry { function, input, result: LastingRc(result.clone()) });
            Some(result)
        })
    }

    #[cold]
    pub fn forget(self) {
        MEMO.with(|memo| self.hash.map(|hash| memo.entries.remove(&hash)));
    }

    /// What [`MemoKey::text_or_else`] has kept.
    #[inline(always)]
    pub fn known_text(self) -> Option<Str> {
        self.get::<Lasting<Str>>().map(|known| Str::clone(&known))
    }

    /// The result of `compute`, which must depend on nothing but the input.
    #[inline(always)]
    pub fn text_or_else(self, compute: impl FnOnce() -> Result<Str>) -> Result<Str> {
        if let Some(known) = self.known_text() {
            return Ok(known);
        }
        std::hint::cold_path();
        let text = compute()?;
        Ok(self.keep(|memo| memo.text(&text)).map_or(text, |kept| Str::clone(&kept)))
    }
}

/// [`MemoKey::text_or_else`], where the input is all text and nothing can fail.
#[inline(always)]
pub fn memoised<const COUNT: usize>(
    function: &'static Str,
    input: [&Str; COUNT],
    compute: impl FnOnce() -> Str,
) -> Str {
    MemoKey::new(function, &input.map(Str::as_value)).text_or_else(|| Ok(compute())).unwrap_or_default()
}

/// Between requests: starts again once it is full.
pub fn make_room() {
    let capacity = capacity();
    drop(MEMO.with(|memo| (memo.size >= capacity).then(|| std::mem::replace(memo, EMPTY))));
}
