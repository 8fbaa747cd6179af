//! Numbers for contexts, so that what a constant text does to one is worked out once in a process.

use std::cell::Cell;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smarty_escaping::Context;
use wide::u8x16;
use zend::Str;
use zend::request::Global;

/// Further contexts get no number, and are only slower.
const MOST_CONTEXTS: usize = 2048;

const PLAIN: u32 = 1;
const TEXT: u32 = 2;
const URL_START: u32 = 4;
const PLAIN_STRING: u32 = 8;
const FLAG_BITS: u32 = 4;

/// The number of a context: its position in the table in the high bits, and flags that describe it in the low ones.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ContextId(u32);

struct Table {
    contexts: Vec<Context>,
    ids: FxHashMap<Context, ContextId>,
}

static TABLE: Global<Table> = Global::new(Table { contexts: Vec::new(), ids: FxHashMap::with_hasher(FxBuildHasher) });

impl ContextId {
    pub const NONE: Self = Self(u32::MAX << FLAG_BITS);
    /// No context ever has this.
    const UNUSED: Self = Self(u32::MAX);
    /// The start of a document, which needs no table.
    pub const START: Self = Self(Self::NONE.0 - (1 << FLAG_BITS) + PLAIN + TEXT);

    /// Numbers a context. Half of the table is reserved for `lasting` ones, which a template's own text leads to.
    pub fn of(context: &Context, is_lasting: bool) -> Self {
        TABLE.with(|table| match table.ids.get(context) {
            Some(&id) => id,
            None if *context == Context::default() => *table.ids.entry(*context).or_insert(Self::START),
            None if table.contexts.len() < if is_lasting { MOST_CONTEXTS } else { MOST_CONTEXTS / 2 } => {
                let flags = [
                    (context.is_plain(), PLAIN),
                    (context.is_text(), TEXT),
                    (context.starts_url(), URL_START),
                    (context.is_plain_string(), PLAIN_STRING),
                ];
                let flags: u32 = flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag)).sum();
                let id = Self((table.contexts.len() as u32) << FLAG_BITS | flags);
                table.contexts.push(*context);
                table.ids.insert(*context, id);
                id
            }
            None => Self::NONE,
        })
    }

    pub fn context(self) -> Option<Context> {
        match self {
            Self::START => Some(Context::default()),
            _ => TABLE.with(|table| table.contexts.get((self.0 >> FLAG_BITS) as usize).copied()),
        }
    }

    /// See [`Context::is_plain`].
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.0 & PLAIN != 0
    }

    /// See [`Context::starts_url`].
    #[inline(always)]
    pub fn starts_url(self) -> bool {
        self.0 & URL_START != 0
    }

    /// See [`Context::is_text`].
    #[inline(always)]
    pub fn is_text(self) -> bool {
        self.0 & TEXT != 0
    }

    /// See [`Context::is_plain_string`].
    #[inline(always)]
    pub fn is_plain_string(self) -> bool {
        self.0 & PLAIN_STRING != 0
    }

    /// Whether one scan shows that a text has nothing in it that could matter here.
    #[inline(always)]
    pub fn is_unchanged_by(self, text: &Str) -> bool {
        match self.0 {
            id if id & TEXT != 0 => text.find_marked(0, |bytes| bytes.simd_eq(u8x16::splat(b'<'))).is_none(),
            id if id & PLAIN != 0 => !has_markup(text),
            id => id & PLAIN_STRING != 0 && is_plain_in_string(text),
        }
    }
}

/// Whether a text has `<` or a quote.
#[inline(always)]
pub fn has_markup(text: &Str) -> bool {
    let marks = |bytes: u8x16| {
        let is = |byte| bytes.simd_eq(u8x16::splat(byte));
        is(b'<') | is(b'"') | is(b'\'')
    };
    text.find_marked(0, marks).is_some()
}

/// Whether a text is printable ASCII without quotes or any of `<>&%\`.
#[inline(never)]
fn is_plain_in_string(text: &Str) -> bool {
    let marks = |bytes: u8x16| {
        let is = |byte| bytes.simd_eq(u8x16::splat(byte));
        let is_control = bytes.min(u8x16::splat(0x1f)).simd_eq(bytes) | is(0x7f);
        bytes | is_control | is(b'"') | is(b'\'') | is(b'`') | is(b'\\') | is(b'<') | is(b'>') | is(b'&') | is(b'%')
    };
    text.find_marked(0, marks).is_none()
}

/// Where one text has led from the last few contexts that it was written in.
pub struct Transitions([Cell<[ContextId; 2]>; 3]);

impl Default for Transitions {
    fn default() -> Self {
        Self([const { Cell::new([ContextId::UNUSED; 2]) }; 3])
    }
}

impl Transitions {
    #[inline(always)]
    pub(super) fn from(&self, before: ContextId) -> Option<ContextId> {
        self.0.iter().map(Cell::get).find(|known| known[0] == before).map(|known| known[1])
    }

    pub(super) fn add(&self, before: ContextId, after: ContextId) {
        if before != ContextId::NONE && after != ContextId::NONE {
            self.0.iter().fold([before, after], |newer, entry| entry.replace(newer));
        }
    }
}
