//! What follows from names and settings alone, such as the digests in file names, worked out once in a process.

use std::any::Any;
use std::hash::Hasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHasher};
use zend::request::Global;
use zend::{ConstantPool, Result, Str, Value};

/// Longer input is a template's text rather than its name.
const LONGEST_INPUT: usize = 4096;
/// What an entry takes besides its input, and a text besides its bytes.
const ENTRY_OVERHEAD: usize = 256;
const TEXT_OVERHEAD: usize = 96;

/// A function's name, and the scalars that it is applied to.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    function: &'static Str,
    input: &'a [&'a Value],
    /// `None` if the answer is not to be kept.
    hash: Option<u64>,
}

struct Entry {
    function: &'static Str,
    input: Box<[Value]>,
    answer: Rc<dyn Any>,
}

pub struct Memo {
    entries: FxHashMap<u64, Entry>,
    /// By their hash. Equal texts are mostly one and the same, and so compare by their address.
    texts: FxHashMap<u64, Str>,
    pool: ConstantPool,
    size: usize,
}

const EMPTY: Memo = Memo {
    entries: FxHashMap::with_hasher(FxBuildHasher),
    texts: FxHashMap::with_hasher(FxBuildHasher),
    pool: ConstantPool::new(),
    size: 0,
};

static MEMO: Global<Memo> = Global::new(EMPTY);

/// A share of the program store's bound.
fn capacity() -> usize {
    crate::settings::STORE_SIZE.get() / 16
}

impl Memo {
    /// A copy that lasts as long as the entries do.
    pub fn text(&mut self, text: &Str) -> Str {
        if let Some(known) = self.texts.get(&text.hash()).filter(|known| *known == text) {
            return known.clone();
        }
        let copy = self.pool.add(text);
        self.size += TEXT_OVERHEAD + text.len();
        self.texts.insert(text.hash(), copy.clone());
        copy
    }
}

impl<'a> Question<'a> {
    #[inline(always)]
    pub fn new(function: &'static Str, input: &'a [&'a Value]) -> Self {
        let mut hasher = FxHasher::with_seed(function.as_value().identity());
        let is_plain = input.iter().all(|part| {
            let digest = match part.as_str() {
                Some(text) => (text.len() <= LONGEST_INPUT).then(|| text.hash()),
                None => part.as_int().map(|number| number as u64).or(part.is_null().then_some(u64::MAX)),
            };
            digest.map(|digest| hasher.write_u64(digest)).is_some()
        });
        Self { function, input, hash: is_plain.then(|| hasher.finish()) }
    }

    #[inline(always)]
    fn is_answered_by(self, entry: &Entry) -> bool {
        let is_same = |(kept, given): (&Value, &&Value)| {
            kept.is_same(given) || kept.as_str().is_some_and(|kept| given.as_str() == Some(kept))
        };
        entry.function.as_value().is_same(self.function.as_value())
            && entry.input.len() == self.input.len()
            && entry.input.iter().zip(self.input).all(is_same)
    }

    /// The answer that has been kept.
    #[inline(always)]
    pub fn recall<T: 'static>(self) -> Option<Rc<T>> {
        let find =
            |memo: &mut Memo| Some(memo.entries.get(&self.hash?).filter(|it| self.is_answered_by(it))?.answer.clone());
        MEMO.with(find)?.downcast().ok()
    }

    /// Keeps an answer, if there is room. Its only PHP values are scalars and [the memo's texts](Memo::text).
    #[cold]
    pub fn keep<T: 'static>(self, answer: impl FnOnce(&mut Memo) -> T) -> Option<Rc<T>> {
        let (hash, capacity) = (self.hash?, capacity());
        MEMO.with(|memo| {
            (memo.size < capacity).then_some(())?;
            let copy = |part: &&Value| part.as_str().map_or_else(|| (*part).clone(), |text| memo.text(text).into());
            let (input, answer) = (self.input.iter().map(copy).collect(), Rc::new(answer(memo)));
            memo.size += ENTRY_OVERHEAD;
            memo.entries.insert(hash, Entry { function: self.function, input, answer: answer.clone() });
            Some(answer)
        })
    }

    #[cold]
    pub fn forget(self) {
        MEMO.with(|memo| self.hash.map(|hash| memo.entries.remove(&hash)));
    }

    /// The result of `compute`, which must depend on nothing but the input.
    #[inline(always)]
    pub fn text(self, compute: impl FnOnce() -> Result<Str>) -> Result<Str> {
        if let Some(known) = self.recall::<Str>() {
            return Ok(Str::clone(&known));
        }
        std::hint::cold_path();
        let text = compute()?;
        Ok(self.keep(|memo| memo.text(&text)).map_or(text, Rc::unwrap_or_clone))
    }
}

/// [`Question::text`], where the input is all text and nothing can fail.
#[inline(always)]
pub fn memoised<const COUNT: usize>(
    function: &'static Str,
    input: [&Str; COUNT],
    compute: impl FnOnce() -> Str,
) -> Str {
    Question::new(function, &input.map(Str::as_value)).text(|| Ok(compute())).unwrap_or_default()
}

/// Between requests: starts again once it is full.
pub fn make_room() {
    let capacity = capacity();
    drop(MEMO.with(|memo| (memo.size >= capacity).then(|| std::mem::replace(memo, EMPTY))));
}
