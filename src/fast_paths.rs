//! The switch for all fast paths, and counts of the work that they are there to save.
//!
//! The VM's instructions and the full steps of a render define the behaviour. A fast path does the same or declines, and
//! each one asks [`are_on`] first. Tests compare the two, and read the counts to prove that a fast path was taken.

use zend::ProcessCell;

use crate::settings;

/// `smarty_native.optimize`
#[inline(always)]
pub fn are_on() -> bool {
    settings::OPTIMIZE.get()
}

/// What is counted, for as long as the process lives.
#[derive(Clone, Copy)]
pub enum Work {
    /// An instruction has run, because no shortcut stood in for it.
    Instruction,
    /// An `{include}` has looked its template up in full.
    FullInclude,
    /// A template has gone through all the steps that come before its code runs.
    FullRender,
    /// An `{include}` or a call of a `{function}` has started with its objects.
    EarlyObjects,
    /// One that had started without them has needed them after all.
    LateObjects,
    /// A template or a config file has been loaded with no objects.
    PendingTemplate,
    /// Something has been worked out that the memo could have known.
    MemoMiss,
}

const NAMES: [&str; 7] = [
    "instructions",
    "full_includes",
    "full_renders",
    "early_objects",
    "late_objects",
    "pending_templates",
    "memo_misses",
];

static COUNTS: [ProcessCell<usize>; NAMES.len()] = [const { ProcessCell::new(0) }; _];

impl Work {
    #[inline(always)]
    pub fn count(self) {
        let count = &COUNTS[self as usize];
        count.set(count.get().wrapping_add(1));
    }
}

/// For `smarty_native_status()`.
pub fn counts() -> impl Iterator<Item = (&'static str, usize)> {
    NAMES.into_iter().zip(COUNTS.iter().map(ProcessCell::get))
}
