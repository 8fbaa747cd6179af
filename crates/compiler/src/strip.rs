//! `{strip}`.

use std::sync::LazyLock;

use regex::bytes::{Captures, Regex};
use smarty_syntax::chars::{is_space, word_length};

/// Elements whose content is left alone.
static PROTECTED: LazyLock<Regex> = LazyLock::new(|| {
    fixed(r"(?is-u)<script[^>]*>.*?</script[^>]*>|<textarea[^>]*>.*?</textarea[^>]*>|<pre[^>]*>.*?</pre[^>]*>")
});
static PLACEHOLDER: LazyLock<Regex> = LazyLock::new(|| fixed(r"(?-u)@!@SMARTY:([0-9]+):SMARTY@!@"));

fn fixed(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a valid pattern")
}

/// A run of template text without its line breaks and the blanks around them. HTML is tidied further.
pub fn strip(text: &[u8]) -> Vec<u8> {
    if !text.contains(&b'<') {
        return join_lines(text);
    }
    // Building a pattern takes longer than compiling a template, so that waits until one may match.
    if !memchr::memchr_iter(b'<', text).any(|at| opens_protected(&text[at + 1..])) {
        return tidy(text);
    }
    let mut protected = Vec::new();
    let stripped = tidy(&PROTECTED.replace_all(text, |found: &Captures| {
        protected.push(found[0].to_vec());
        format!("@!@SMARTY:{}:SMARTY@!@", protected.len() - 1)
    }));
    if protected.is_empty() {
        return stripped;
    }
    let restore = |found: &Captures| {
        let index = String::from_utf8_lossy(&found[1]).parse().unwrap_or(usize::MAX);
        protected.get(index).cloned().unwrap_or_default()
    };
    PLACEHOLDER.replace_all(&stripped, restore).into_owned()
}

fn opens_protected(name: &[u8]) -> bool {
    let starts_with =
        |word: &str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()));
    ["script", "textarea", "pre"].into_iter().any(starts_with)
}

fn tidy(html: &[u8]) -> Vec<u8> {
    join_lines(&tidy_end(inside_tags(&between_elements(html))))
}

/// Leaves one space between a tag's name or a quoted value and what follows it in the tag.
fn inside_tags(text: &[u8]) -> Vec<u8> {
    let (mut result, mut copied, mut at) = (Vec::with_capacity(text.len()), 0, 0);
    while at < text.len() {
        crate::limits::checkpoint();
        let gap = after_name_or_value(&text[at..]).map(|rest| (rest, after_spaces(rest)));
        match gap {
            Some((rest, next @ [b'a'..=b'z' | b'A'..=b'Z' | b'/' | b'>', ..])) if next.len() < rest.len() => {
                result.extend_from_slice(&text[copied..text.len() - rest.len()]);
                result.push(b' ');
                copied = text.len() - next.len();
                at = copied + 1;
            }
            _ => at += 1,
        }
    }
    result.extend_from_slice(&text[copied..]);
    result
}

/// What follows `<name`, `'value'` or `e="value"`, where `e` ends an attribute's name.
fn after_name_or_value(text: &[u8]) -> Option<&[u8]> {
    let (quote, value) = match text {
        [b'<', name @ ..] => return Some(&name[word_length(name)..]).filter(|rest| rest.len() < name.len()),
        [b'\'', value @ ..] => (b'\'', value),
        [last, rest @ ..] if last.is_ascii_alphanumeric() => {
            (b'"', after_spaces(after_spaces(rest).strip_prefix(b"=")?).strip_prefix(b"\"")?)
        }
        _ => return None,
    };
    Some(&value[memchr::memchr(quote, value)? + 1..])
}

fn after_spaces(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| is_space(**byte)).count()..]
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// What a run of white space between two elements becomes, if anything.
fn collapsed(gap: &[u8]) -> Option<&'static [u8]> {
    match gap.iter().find(|byte| !is_blank(byte)) {
        None => Some(b" "),
        Some(b'\n') => Some(b""),
        Some(_) => None,
    }
}

fn between_elements(text: &[u8]) -> Vec<u8> {
    let (mut result, mut copied) = (Vec::with_capacity(text.len()), 0);
    for end in memchr::memchr2_iter(b'>', b'@', text).map(|last| last + 1) {
        let (before, after) = (&text[..end], after_spaces(&text[end..]));
        let gap = &text[end..text.len() - after.len()];
        let is_gap = !gap.is_empty()
            && (before.ends_with(b">") || before.ends_with(b":SMARTY@!@"))
            && (after.starts_with(b"<") || after.starts_with(b"@!@SMARTY:"));
        if let Some(replacement) = is_gap.then(|| collapsed(gap)).flatten() {
            result.extend_from_slice(&text[copied..end]);
            result.extend_from_slice(replacement);
            copied = end + gap.len();
        }
    }
    result.extend_from_slice(&text[copied..]);
    result
}

/// White space after the last element.
fn tidy_end(mut text: Vec<u8>) -> Vec<u8> {
    let end = text.iter().rposition(|byte| !is_space(*byte)).map_or(0, |last| last + 1);
    if text[..end].ends_with(b">")
        && end < text.len()
        && let Some(gap) = collapsed(&text[end..])
    {
        text.truncate(end);
        text.extend(gap);
    }
    text
}

fn join_lines(text: &[u8]) -> Vec<u8> {
    let is_white = |byte: &u8| is_blank(byte) || *byte == b'\n';
    let (mut result, mut rest) = (Vec::with_capacity(text.len()), text);
    while let Some((line, next)) = memchr::memchr(b'\n', rest).map(|end| rest.split_at(end)) {
        result.extend_from_slice(&line[..line.iter().rposition(|byte| !is_blank(byte)).map_or(0, |last| last + 1)]);
        rest = &next[next.iter().take_while(|byte| is_white(byte)).count()..];
    }
    result.extend_from_slice(rest);
    result
}
