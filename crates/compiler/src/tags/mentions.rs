//! Which loop properties a template's text mentions.
//!
//! Upstream maintains a property only if it finds it anywhere in the source, comments included. Templates can
//! tell: an included template sees `$item@index` only if the including one mentions it too.

use rustc_hash::FxHashSet;

/// Each as `$item@property`, `foreach.name.property` or `section.name.property`, in lower case.
pub struct Mentions(FxHashSet<Vec<u8>>);

impl Mentions {
    pub fn find(source: &[u8], accepts_older_forms: bool) -> Self {
        let mut found = FxHashSet::default();
        for at in memchr::memchr3_iter(b'$', b'[', b'%', source) {
            let rest = &source[at + 1..];
            let after = |prefix: &str| {
                rest.split_at_checked(prefix.len()).filter(|(start, _)| start.eq_ignore_ascii_case(prefix.as_bytes()))
            };
            let (kind, pair) = match (source[at], after("smarty.foreach."), after("smarty.section.")) {
                (b'%', ..) => ("section.", pair(rest, b'.').filter(|_| accepts_older_forms)),
                (b'[', ..) => ("section.", pair(rest.trim_ascii_start(), b'.')),
                (_, Some((_, rest)), _) => ("foreach.", pair(rest, b'.')),
                (_, _, Some((_, rest))) => ("section.", pair(rest, b'.')),
                _ => ("$", pair(rest, b'@')),
            };
            found.extend(pair.map(|pair| [kind.as_bytes(), pair].concat().to_ascii_lowercase()));
        }
        Self(found)
    }

    /// `owner` is a mention up to its property.
    pub fn has(&self, owner: &[u8], property: &str) -> bool {
        !self.0.is_empty() && self.0.contains(&[owner, property.as_bytes()].concat().to_ascii_lowercase())
    }
}

/// Two words joined by a separator, at the start of a text.
fn pair(text: &[u8], separator: u8) -> Option<&[u8]> {
    let word = |text: &[u8]| text.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
    let first = word(text);
    (text.get(first) == Some(&separator)).then(|| &text[..first + 1 + word(&text[first + 1..])])
}
