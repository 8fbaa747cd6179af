//! The markup that templates have rendered in this request. Its prints have been checked, and the rest is the templates' own.
//!
//! An application may cut such markup up and join it with more before it is printed again. So what is remembered in the end
//! is a digest of each active part, which takes time in proportion to the markup, however many pieces there are.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use smarty_escaping::Context;
use xxhash_rust::xxh3::xxh3_128;
use zend::{RequestLocal, Str};

use super::{Mode, mode};

/// Texts are kept whole, and not read, until there are more or larger ones than this.
const MOST_TEXTS: usize = 64;
const MOST_BYTES: usize = 4 << 20;
const MOST_PARTS: usize = 1 << 18;
/// How many bytes on each side of a part tell where it has been rendered.
const MARGIN: usize = 16;

#[derive(Default)]
struct Rendered {
    is_reporting: bool,
    /// The latest texts, each with whether it is known to end in HTML text.
    texts: Vec<(Str, bool)>,
    bytes: usize,
    /// How many of the texts have their active parts in `parts`.
    digested: usize,
    parts: FxHashSet<u128>,
    /// The parts that came from values. Those are known again only with their surroundings, since the same value may be
    /// printed a second time, in a place where it must not be active. Each has the widths of the margins that it has had.
    from_values: FxHashMap<u128, Vec<(usize, usize)>>,
}

static RENDERED: RequestLocal<Rendered> = RequestLocal::new();

/// `report` lets through what the other settings stop. If it has done so, they cannot rely on what it has rendered.
fn with_rendered<T>(work: impl FnOnce(&mut Rendered) -> T) -> T {
    RENDERED.with(|rendered| {
        if rendered.is_reporting && mode() != Mode::Report && !rendered.from_values.is_empty() {
            *rendered = Rendered::default();
        }
        rendered.is_reporting = mode() == Mode::Report;
        work(rendered)
    })
}

impl Rendered {
    fn digest(&mut self) {
        for (text, _) in &self.texts[self.digested..] {
            let text = text.trim_ascii();
            let active = Context::default().inspect(text, b"").active;
            for Range { start, end } in active.into_iter().take(MOST_PARTS - self.parts.len()).map(|part| part.extent) {
                let (mut before, mut after) = (0, 0);
                if let Some(margins) = self.from_values.get_mut(&xxh3_128(&text[start..end])) {
                    (before, after) = (start.min(MARGIN), (text.len() - end).min(MARGIN));
                    margins.extend(Some((before, after)).filter(|new| !margins.contains(new)));
                }
                self.parts.insert(xxh3_128(&text[start - before..end + after]));
            }
        }
        self.digested = self.texts.len();
    }
}

/// For output that began in HTML text.
pub(super) fn note(text: &Str, ends_in_text: bool) {
    if memchr::memchr(b'<', text).is_none() {
        return;
    }
    with_rendered(|rendered| {
        if rendered.texts.len() == MOST_TEXTS || rendered.bytes > MOST_BYTES {
            rendered.digest();
            rendered.texts.clear();
            (rendered.bytes, rendered.digested) = (0, 0);
        }
        rendered.bytes += text.len();
        rendered.texts.push((text.clone(), ends_in_text));
    });
}

/// For what `fetch()` returns, which output filters may have changed or a cache may have supplied.
#[inline(always)]
pub fn note_filtered(text: &Str) {
    #[cold]
    fn note_if_new(text: &Str) {
        if !with_rendered(|rendered| rendered.texts.last().is_some_and(|(last, _)| last == text)) {
            note(text, false);
        }
    }
    if mode() != Mode::Upstream {
        note_if_new(text);
    }
}

/// Whether just this text has been rendered lately, and leads from HTML text to HTML text.
pub(super) fn has_whole(text: &Str) -> bool {
    with_rendered(|rendered| rendered.texts.iter().any(|(known, ends_in_text)| *ends_in_text && known == text))
}

/// Notes that an [active part](smarty_escaping::ActivePart::extent) of a value has been printed, or a value that left its place.
pub(super) fn note_passed(part: &[u8]) {
    with_rendered(|rendered| {
        if rendered.from_values.len() < MOST_PARTS {
            rendered.from_values.entry(xxh3_128(part)).or_default();
        }
    });
}

/// Whether this active part of a value has been rendered.
pub(super) fn has_part(value: &[u8], Range { start, end }: Range<usize>) -> bool {
    with_rendered(|rendered| {
        rendered.digest();
        if rendered.parts.is_empty() {
            return false;
        }
        let digest = xxh3_128(&value[start..end]);
        let is_known = |&(before, after): &(usize, usize)| {
            let with_margins = start.checked_sub(before).and_then(|start| value.get(start..end + after));
            with_margins.is_some_and(|text| rendered.parts.contains(&xxh3_128(text)))
        };
        rendered.parts.contains(&digest)
            || rendered.from_values.get(&digest).is_some_and(|all| all.iter().any(is_known))
    })
}
