//! The programs that this process keeps across requests, by the path of their file.
//!
//! Its size is bounded. PHP may hold a program's strings until the request ends, so room is made only between
//! requests; a request that fills the store runs its further programs without storing them.

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smarty_compiler::bytecode::{Constant, Instruction, Path, Program};

use super::code::{Code, Linked};
use crate::dialect::dialect;
use crate::zend::fs::Stat;
use crate::zend::request::Global;
use crate::zend::{Str, StringPool, settings};

/// A program that so many requests have not used, such as that of a deleted file, is not worth its memory.
const IDLE_REQUESTS: u64 = 1000;

fn capacity() -> usize {
    settings::limits().store_size
}

/// What the owner of a file wants to remember beside its program.
pub type Header = Arc<dyn Any + Send + Sync>;

struct Entry {
    /// `None` where the file could not be written.
    file: Option<Stat>,
    dialect: usize,
    linked: Rc<Linked>,
    header: Header,
    name: Box<[u8]>,
    size: usize,
    last_request: u64,
}

struct Store {
    entries: FxHashMap<Box<[u8]>, Entry>,
    /// Counts replaced entries too, until the request ends.
    size: usize,
    request: u64,
    hits: usize,
    misses: usize,
    evictions: usize,
}

static STORE: Global<Store> = Global::new(Store {
    entries: FxHashMap::with_hasher(FxBuildHasher),
    size: 0,
    request: 0,
    hits: 0,
    misses: 0,
    evictions: 0,
});

/// The program of a file, if the file is still the one that it was read from.
pub fn find(path: &[u8], file: Option<&Stat>) -> Option<(Code, Header)> {
    let (linked, header, name) = STORE.with(|store| {
        let entry = store.entries.get_mut(path)?;
        entry.last_request = store.request;
        let is_current = entry.file.as_ref() == file && entry.dialect == dialect().index;
        store.hits += usize::from(is_current);
        is_current.then(|| (entry.linked.clone(), entry.header.clone(), entry.name.clone()))
    })?;
    Some((Code::load(linked, Str::new(name)), header))
}

/// Keeps the program of a file, if there is room. `name` is what its warnings call the template.
pub fn remember(path: &[u8], file: Option<&Stat>, program: Program, name: &[u8], header: Header) -> Code {
    let size = path.len() + name.len() + size_of_program(&program);
    STORE.with(|store| store.misses += 1);
    if STORE.with(|store| store.size + size > capacity()) {
        STORE.with(|store| store.entries.remove(path));
        return Code::link(program, name);
    }
    let linked = Rc::new(Linked::new(program, Some(StringPool::default())));
    STORE.with(|store| {
        store.size += size;
        let (linked, name, last_request) = (linked.clone(), name.into(), store.request);
        let entry = Entry { file: file.copied(), dialect: dialect().index, linked, header, name, size, last_request };
        store.entries.insert(path.into(), entry)
    });
    Code::load(linked, Str::new(name))
}

/// Between requests: drops what has lain unused, and if the store is nearly full, the half that was used longest ago.
pub fn make_room() {
    STORE.with(|store| {
        store.request += 1;
        if store.request.is_multiple_of(IDLE_REQUESTS) {
            store.entries.retain(|_, entry| store.request - entry.last_request <= IDLE_REQUESTS);
            store.size = store.entries.values().map(|entry| entry.size).sum();
        }
        if store.size < capacity() / 4 * 3 {
            return;
        }
        let mut entries: Vec<_> = store.entries.drain().collect();
        entries.sort_unstable_by_key(|(_, entry)| std::cmp::Reverse(entry.last_request));
        store.size = 0;
        for (path, entry) in entries {
            if store.size + entry.size <= capacity() / 2 {
                store.size += entry.size;
                store.entries.insert(path, entry);
            } else {
                store.evictions += 1;
            }
        }
    });
}

/// For `smarty_native_status()`. A miss is a program that had to be compiled or read from its file.
pub fn counters() -> [(&'static str, usize); 6] {
    STORE.with(|store| {
        [
            ("programs", store.entries.len()),
            ("bytes", store.size),
            ("capacity", capacity()),
            ("hits", store.hits),
            ("misses", store.misses),
            ("evictions", store.evictions),
        ]
    })
}

/// An estimate, in bytes.
fn size_of_program(program: &Program) -> usize {
    const OVERHEAD: usize = 512;
    let instructions: usize = program.bodies.iter().map(|body| body.code.len()).sum();
    OVERHEAD
        + program.constants.iter().map(size_of_constant).sum::<usize>()
        + program.deferred.iter().map(Vec::len).sum::<usize>()
        + 4 * (instructions * size_of::<Instruction>() + program.paths.len() * size_of::<Path>())
}

fn size_of_constant(constant: &Constant) -> usize {
    let content = match constant {
        Constant::Text(bytes) => bytes.len(),
        Constant::Array(entries) => {
            entries.iter().map(|(key, value)| size_of_constant(key) + size_of_constant(value)).sum()
        }
        _ => 0,
    };
    content + 3 * size_of::<Constant>()
}
