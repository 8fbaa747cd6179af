//! Smarty 2's `trimwhitespace` output filter.

use std::sync::LazyLock;

use regex::bytes::{Captures, Regex};
use zend::Str;

/// Stands in for an element that is kept as it is.
fn mark(element: &str) -> String {
    format!("@@@SMARTY:TRIM:{}@@@", element.to_ascii_uppercase())
}

/// In the order in which they are set aside, which matters where one contains another.
static VERBATIM: LazyLock<[(String, Regex); 3]> = LazyLock::new(|| {
    let pattern = |name| Regex::new(&format!("(?is-u)<{name}[^>]*>.*?</{name}>")).expect("a valid pattern");
    ["script", "pre", "textarea"].map(|element| (mark(element), pattern(element)))
});

/// Removes blank lines, and the white space that starts a line.
pub fn trim(html: &Str) -> Str {
    let (mut text, mut kept) = (html.to_vec(), Vec::new());
    for (mark, pattern) in VERBATIM.iter() {
        let mut elements = Vec::new();
        let set_aside = |found: &Captures| {
            elements.push(found[0].to_vec());
            mark.as_bytes()
        };
        text = pattern.replace_all(&text, set_aside).into_owned();
        kept.push((mark, elements));
    }
    let restore = |text: Vec<u8>, (mark, elements): (&String, Vec<Vec<u8>>)| restored(&text, mark, &elements);
    Str::new(kept.into_iter().rev().fold(unindented(&text), restore))
}

fn unindented(text: &[u8]) -> Vec<u8> {
    let is_trimmed = |byte: &&u8| zend::is_trimmed(**byte);
    let (mut lines, mut is_skipping) = (Vec::with_capacity(text.len()), false);
    for (at, &byte) in text.iter().enumerate() {
        if !(is_skipping && matches!(byte, b'\t'..=b'\r' | b' ')) {
            lines.push(byte);
            // PHP swallows the newline after its closing tag, so the next one has to stay.
            is_skipping = byte == b'\n' && !text[..at].ends_with(b"?>");
        }
    }
    lines.truncate(lines.len() - lines.iter().rev().take_while(is_trimmed).count());
    lines.split_off(lines.iter().take_while(is_trimmed).count())
}

fn restored(text: &[u8], mark: &str, elements: &[Vec<u8>]) -> Vec<u8> {
    let (mut whole, mut start) = (Vec::with_capacity(text.len()), 0);
    for (at, element) in memchr::memmem::find_iter(text, mark).zip(elements) {
        whole.extend([&text[start..at], element].concat());
        start = at + mark.len();
    }
    whole.extend(&text[start..]);
    whole
}
