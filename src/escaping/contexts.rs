//! Numbers for contexts, so that what a constant text does to one is worked out once in a process.

use std::cell::Cell;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smarty_escaping::Context;
use zend::request::Global;

/// Further contexts get no number, and are only slower.
const MOST_CONTEXTS: usize = 2048;

/// A position in the table, above two flags.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ContextId(u32);

struct Table {
    contexts: Vec<Context>,
    ids: FxHashMap<Context, ContextId>,
}

static TABLE: Global<Table> = Global::new(Table { contexts: Vec::new(), ids: FxHashMap::with_hasher(FxBuildHasher) });

impl ContextId {
    pub const NONE: Self = Self(u32::MAX << 2);

    /// Half of the table is kept for what is `lasting`: the contexts that a template's own text leads to.
    pub fn of(context: &Context, is_lasting: bool) -> Self {
        TABLE.with(|table| match table.ids.get(context) {
            Some(&id) => id,
            None if table.contexts.len() < if is_lasting { MOST_CONTEXTS } else { MOST_CONTEXTS / 2 } => {
                let flags = u32::from(context.is_plain()) | u32::from(context.starts_url()) << 1;
                let id = Self((table.contexts.len() as u32) << 2 | flags);
                table.contexts.push(*context);
                table.ids.insert(*context, id);
                id
            }
            None => Self::NONE,
        })
    }

    pub fn context(self) -> Option<Context> {
        TABLE.with(|table| table.contexts.get(self.0 as usize >> 2).copied())
    }

    /// See [`Context::is_plain`].
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.0 & 1 != 0
    }

    /// See [`Context::starts_url`].
    #[inline(always)]
    pub fn starts_url(self) -> bool {
        self.0 & 2 != 0
    }
}

/// Where one text has led from the last few contexts that it was written in.
pub struct Transitions([Cell<[ContextId; 2]>; 3]);

impl Default for Transitions {
    fn default() -> Self {
        Self([const { Cell::new([ContextId::NONE; 2]) }; 3])
    }
}

impl Transitions {
    #[inline(always)]
    pub(super) fn from(&self, before: ContextId) -> Option<ContextId> {
        let known = self.0.iter().map(Cell::get).find(|known| known[0] == before)?;
        Some(known[1]).filter(|&after| after != ContextId::NONE)
    }

    pub(super) fn add(&self, before: ContextId, after: ContextId) {
        if before != ContextId::NONE {
            self.0.iter().fold([before, after], |newer, entry| entry.replace(newer));
        }
    }
}
