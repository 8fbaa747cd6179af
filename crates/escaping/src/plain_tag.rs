//! A fast path that skips ordinary tags. The tokeniser would find nothing active in them, and would end in HTML text again.

use memchr::memchr;

use crate::{content, elements};

/// The length of the text and ordinary tags that `output` starts with.
pub fn plain_length(output: &[u8]) -> usize {
    let mut rest = output;
    loop {
        let start = if rest.first() == Some(&b'<') { Some(0) } else { memchr(b'<', rest) };
        let Some(start) = start else { return output.len() };
        match after_tag(&rest[start + 1..]) {
            Some(after) => rest = after,
            None => return output.len() - rest.len() + start,
        }
    }
}

/// What follows the tag whose `<` has been read, if that is whole and ordinary.
fn after_tag(tag: &[u8]) -> Option<&[u8]> {
    let (name, mut rest) = split_name(tag.strip_prefix(b"/").unwrap_or(tag))?;
    if name.len() > 2 && name != b"img" && elements::named(name).is_some() {
        return None;
    }
    // A name ends only at white space, a slash or the end of the tag.
    let mut is_apart = false;
    loop {
        match rest.split_first()? {
            (b'>', after) => return Some(after),
            (b' ' | b'\n' | b'\t' | b'\r' | b'/', after) => (rest, is_apart) = (after, true),
            _ if is_apart => (rest, is_apart) = (after_attribute(rest)?, false),
            _ => return None,
        }
    }
}

/// Names in capitals are left to the tokeniser.
fn split_name(text: &[u8]) -> Option<(&[u8], &[u8])> {
    text.first().filter(|first| first.is_ascii_lowercase())?;
    text.iter().position(|byte| !matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_')).map(|end| text.split_at(end))
}

fn after_attribute(attribute: &[u8]) -> Option<&[u8]> {
    let (name, rest) = split_name(attribute)?;
    let [b'=', quote @ (b'"' | b'\''), value @ ..] = rest else { return Some(rest) };
    let end = memchr(*quote, value)?;
    let is_plain = !matches!(name, [b'o', b'n', ..] | b"srcdoc" | b"formaction")
        && (matches!(name, b"class" | b"id" | b"title" | b"name") || content::has_harmless_start(&value[..=end]));
    is_plain.then(|| &value[end + 1..])
}
