//! Which loop properties a template's text mentions.
//!
//! Upstream maintains a property only if it finds it anywhere in the source, comments included. Templates can
//! tell: an included template sees `$item@index` only if the including one mentions it too.

use rustc_hash::FxHashMap;

use crate::literals::word_length;

const PROPERTIES: [&str; 11] =
    ["first", "last", "index", "iteration", "show", "total", "key", "rownum", "index_prev", "index_next", "loop"];

/// What a property belongs to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Owner {
    /// `$item@property`
    Item,
    /// `$smarty.foreach.name.property`
    Foreach,
    /// `$smarty.section.name.property` or `[name.property]`
    Section,
}

/// By the owner's name in lower case.
pub struct Mentions(FxHashMap<(Owner, Vec<u8>), Mentioned>);

/// A bit for each of [`PROPERTIES`].
#[derive(Clone, Copy, Default)]
pub struct Mentioned(u16);

impl Mentioned {
    pub fn has(self, property: &str) -> bool {
        self.0 != 0 && self.0 & bit(property.as_bytes()) != 0
    }
}

fn bit(property: &[u8]) -> u16 {
    PROPERTIES.iter().position(|known| property.eq_ignore_ascii_case(known.as_bytes())).map_or(0, |index| 1 << index)
}

impl Mentions {
    pub fn find(source: &[u8], accepts_older_forms: bool) -> Self {
        let mut found = FxHashMap::<_, Mentioned>::default();
        for at in memchr::memchr3_iter(b'$', b'[', b'%', source) {
            crate::limits::checkpoint();
            let rest = &source[at + 1..];
            let mention = match source[at] {
                b'%' => pair(Owner::Section, rest).filter(|_| accepts_older_forms),
                b'[' => pair(Owner::Section, rest.trim_ascii_start()),
                _ => match rest.split_at_checked("smarty.foreach.".len()).filter(|(start, _)| start[6] == b'.') {
                    Some((start, rest)) if start.eq_ignore_ascii_case(b"smarty.foreach.") => pair(Owner::Foreach, rest),
                    Some((start, rest)) if start.eq_ignore_ascii_case(b"smarty.section.") => pair(Owner::Section, rest),
                    _ => pair(Owner::Item, rest),
                },
            };
            if let Some((owner, name, property)) = mention {
                found.entry((owner, name.to_ascii_lowercase())).or_default().0 |= bit(property);
            }
        }
        Self(found)
    }

    pub fn of(&self, owner: Owner, name: &[u8]) -> Mentioned {
        self.0.get(&(owner, name.to_ascii_lowercase())).copied().unwrap_or_default()
    }
}

/// The owner's name and the property that a text starts with.
#[inline]
fn pair(owner: Owner, text: &[u8]) -> Option<(Owner, &[u8], &[u8])> {
    let (name, rest) = text.split_at(word_length(text));
    let rest = rest.strip_prefix(if owner == Owner::Item { b"@" } else { b"." })?;
    Some((owner, name, &rest[..word_length(rest)]))
}
