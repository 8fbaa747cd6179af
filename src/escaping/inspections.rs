//! What inspecting a value has found, for the values that a process prints again and again, such as menus and translations.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smarty_escaping::{ActivePart, Activity, Breakout, Context};
use xxhash_rust::xxh3::xxh3_64;
use zend::request::Global;

use super::contexts::ContextId;
use crate::fast_paths;

/// When the values add up to more, all are forgotten.
const MOST_BYTES: usize = 1 << 20;
const LONGEST_VALUE: usize = 64 << 10;
/// What an entry takes besides its value, and what each trigger does.
const ENTRY_BYTES: usize = 160;
const TRIGGER_BYTES: usize = 96;
const SIGHTINGS: usize = 1024;

/// An [`Activity`] of a value that stays in its place.
#[derive(Clone)]
pub struct Known {
    pub active: Vec<ActivePart>,
    pub stray: Option<Breakout>,
    pub after: ContextId,
}

/// The context, and digests of the value and of the text after it.
type Digest = (ContextId, u64, u64);

/// A value, and the context that it is printed in.
pub struct Key<'a> {
    value: &'a [u8],
    digest: Digest,
}

struct Store {
    /// Each with its value, since a visitor could make two values with one digest.
    entries: FxHashMap<Digest, (Box<[u8]>, Known)>,
    bytes: usize,
    /// Digests of values that have been seen once. Most are never seen again, and are not worth keeping.
    sightings: Vec<u64>,
}

static STORE: Global<Store> =
    Global::new(Store { entries: FxHashMap::with_hasher(FxBuildHasher), bytes: 0, sightings: Vec::new() });

impl<'a> Key<'a> {
    /// `None` for a value that is not to be kept.
    pub fn new(context: ContextId, value: &'a [u8], following: &[u8]) -> Option<Self> {
        let following = &following[..following.len().min(if context.is_plain() { 1 } else { Context::LOOK_AHEAD })];
        let is_kept = fast_paths::are_on() && context != ContextId::NONE && value.len() <= LONGEST_VALUE;
        is_kept.then(|| Self { value, digest: (context, xxh3_64(value), xxh3_64(following)) })
    }

    pub fn find(&self) -> Option<Known> {
        STORE.with(|store| {
            store.entries.get(&self.digest).filter(|(value, _)| **value == *self.value).map(|(_, known)| known.clone())
        })
    }

    pub fn keep(&self, Activity { active, stray, after }: &Activity) {
        let sighting = FxBuildHasher.hash_one(self.digest);
        let is_repeated = STORE.with(|Store { sightings, .. }| {
            sightings.resize(SIGHTINGS, 0);
            std::mem::replace(&mut sightings[sighting as usize % SIGHTINGS], sighting) == sighting
        });
        let Some(after) = is_repeated.then(|| ContextId::of(after, false)).filter(|&id| id != ContextId::NONE) else {
            return;
        };
        let triggers: usize = active.iter().map(|part| part.triggers.len()).sum();
        let size = self.value.len() + ENTRY_BYTES + triggers * TRIGGER_BYTES;
        STORE.with(|store| {
            if store.bytes + size > MOST_BYTES {
                (store.entries, store.bytes) = Default::default();
            }
            store.bytes += size;
            store
                .entries
                .insert(self.digest, (self.value.into(), Known { active: active.clone(), stray: *stray, after }));
        });
    }
}
