//! The programs that this process keeps across requests, by the path of their file.
//!
//! Its size is bounded. PHP may hold a program's strings until the request ends, so room is made only between
//! requests; a request that fills the store runs its further programs without storing them.

use std::any::Any;
use std::borrow::Cow;
use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smarty_compiler::bytecode::Program;
use xxhash_rust::xxh3::Xxh3;
use zend::fs::{self, Stat};
use zend::request::Global;
use zend::{LastingRc, Result, Str};

use super::code::{Code, SharedProgram};
use super::footprint;
use crate::dialect::dialect;
use crate::model::paths;

/// A program that so many requests have not used, such as that of a deleted file, is not worth its memory.
const IDLE_REQUESTS: u64 = 1000;

fn capacity() -> usize {
    crate::settings::STORE_SIZE.get()
}

/// What the owner of a file wants to remember beside its program.
pub type Header = Arc<dyn Any + Send + Sync>;

/// What shows that an entry is the program that a request is asking for. A path alone does not: it may be relative, or
/// lead through a link that has been switched.
#[derive(Clone, Copy, PartialEq)]
pub enum Validator {
    /// The file that it was read from.
    File(Stat),
    /// Where no file could be written, a digest of its source.
    Source(u128),
}

impl Validator {
    /// From a source's text, and its file if it has one.
    pub fn of_source(text: &[u8], path: Option<&Str>) -> Result<Self> {
        let mut hasher = Xxh3::new();
        (text, path.map(Str::bytes), path.map(fs::stat).transpose()?).hash(&mut hasher);
        Ok(Self::Source(hasher.digest128()))
    }

    /// For a file that has just been given a content, unless another process has replaced or removed it since.
    pub fn of_written(path: &Str, content: &[u8]) -> Result<Option<Self>> {
        let Some(file) = fs::stat_file(path)? else { return Ok(None) };
        Ok(fs::read(path)?.is_some_and(|found| found == content).then_some(Self::File(file)))
    }

    fn key(self, path: &[u8]) -> Cow<'_, [u8]> {
        if matches!(self, Self::File(_)) { path.into() } else { unwritten_key(path).into() }
    }
}

/// The key of a program that has no file. It differs from that of any older file at the path, which may still be valid elsewhere.
fn unwritten_key(path: &[u8]) -> Vec<u8> {
    [b"\0", &*paths::from_working_directory(path)].concat()
}

struct StoredProgram {
    validator: Validator,
    dialect: usize,
    shared: LastingRc<SharedProgram>,
    header: Header,
    /// Its share of the store's capacity, which allows for the shortcuts that are yet to be made.
    reserved: usize,
    last_request: u64,
}

struct Store {
    entries: FxHashMap<Box<[u8]>, StoredProgram>,
    /// The sum of the entries' shares. It counts replaced entries too, until the request ends.
    reserved: usize,
    /// Whether there has ever been an entry without a file.
    has_unwritten: bool,
    request: u64,
    hits: usize,
    misses: usize,
    evictions: usize,
}

static STORE: Global<Store> = Global::new(Store {
    entries: FxHashMap::with_hasher(FxBuildHasher),
    reserved: 0,
    has_unwritten: false,
    request: 0,
    hits: 0,
    misses: 0,
    evictions: 0,
});

/// The program that was kept for a path with this validator. `name` is what its warnings call the template.
pub fn find(path: &[u8], validator: Validator, name: &Str) -> Option<(Code, Header)> {
    look_up(path, validator).map(|(shared, header)| (Code::load(shared, name.clone()), header))
}

/// [`find`], for a caller who has the name from the header.
pub fn look_up(path: &[u8], validator: Validator) -> Option<(Rc<SharedProgram>, Header)> {
    let key = validator.key(path);
    STORE.with(|store| {
        let entry =
            store.entries.get_mut(&*key).filter(|it| it.validator == validator && it.dialect == dialect().index)?;
        entry.last_request = store.request;
        store.hits += 1;
        Some((entry.shared.0.clone(), entry.header.clone()))
    })
}

/// Whether it is worth reading a source to make a [`Validator::Source`].
pub fn has_unwritten(path: &[u8]) -> bool {
    STORE.with(|store| store.has_unwritten) && {
        let key = unwritten_key(path);
        STORE.with(|store| store.entries.contains_key(&*key))
    }
}

/// Clearing compiled files also clears what stands in for them.
pub fn forget_unwritten() {
    STORE.with(|store| store.entries.retain(|_, entry| matches!(entry.validator, Validator::File(_))));
}

/// Keeps a program, if there is room and its validator holds for other requests too.
pub fn remember(path: &[u8], validator: Validator, program: Program, name: &Str, header: Header) -> Code {
    let key = validator.key(path);
    let instructions: usize = program.bodies.iter().map(|body| body.code.len()).sum();
    let size = key.len() + size_of::<StoredProgram>() + footprint::of_program(&program);
    let reserved = size + instructions * footprint::SHORTCUT;
    STORE.with(|store| store.misses += 1);
    if matches!(validator, Validator::File(file) if !file.is_local)
        || STORE.with(|store| store.reserved + reserved > capacity())
    {
        STORE.with(|store| store.entries.remove(&*key));
        return Code::link(program, name);
    }
    let shared = Rc::new(SharedProgram::lasting(program));
    shared.size.set(size);
    STORE.with(|store| {
        store.reserved += reserved;
        store.has_unwritten |= matches!(validator, Validator::Source(_));
        let (shared, last_request) = (LastingRc(shared.clone()), store.request);
        store.entries.insert(
            key.into(),
            StoredProgram { validator, dialect: dialect().index, shared, header, reserved, last_request },
        )
    });
    Code::load(shared, name.clone())
}

/// Between requests: drops what has lain unused, and if the store is nearly full, the half that was used longest ago.
pub fn make_room() {
    STORE.with(|store| {
        store.request += 1;
        if store.request.is_multiple_of(IDLE_REQUESTS) {
            store.entries.retain(|_, entry| store.request - entry.last_request <= IDLE_REQUESTS);
            store.reserved = store.entries.values().map(|entry| entry.reserved).sum();
        }
        if store.reserved < capacity() / 4 * 3 {
            return;
        }
        let mut entries: Vec<_> = store.entries.drain().collect();
        entries.sort_unstable_by_key(|(_, entry)| std::cmp::Reverse(entry.last_request));
        store.reserved = 0;
        for (path, entry) in entries {
            if store.reserved + entry.reserved <= capacity() / 2 {
                store.reserved += entry.reserved;
                store.entries.insert(path, entry);
            } else {
                store.evictions += 1;
            }
        }
    });
}

/// For `smarty_native_status()`. A miss is a program that had to be compiled or read from its file.
pub fn counters() -> [(&'static str, usize); 7] {
    STORE.with(|store| {
        [
            ("programs", store.entries.len()),
            ("bytes", store.entries.values().map(|entry| entry.shared.size.get()).sum()),
            ("reserved", store.reserved),
            ("capacity", capacity()),
            ("hits", store.hits),
            ("misses", store.misses),
            ("evictions", store.evictions),
        ]
    })
}
