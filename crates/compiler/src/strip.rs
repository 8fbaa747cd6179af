//! `{strip}`.

use std::sync::LazyLock;

use regex::bytes::{Captures, Regex};

use crate::lexer::is_space;

/// Elements whose content is left alone.
static PROTECTED: LazyLock<Regex> = LazyLock::new(|| {
    fixed(r"(?is-u)<script[^>]*>.*?</script[^>]*>|<textarea[^>]*>.*?</textarea[^>]*>|<pre[^>]*>.*?</pre[^>]*>")
});
/// White space between a tag's name or a quoted value and what follows it in the tag.
static INSIDE_TAG: LazyLock<Regex> =
    LazyLock::new(|| fixed(r#"(?is-u)([a-z0-9]\s*=\s*"[^"]*?"|'[^']*?'|<[a-z0-9_]+)\s+([a-z/>])"#));
static PLACEHOLDER: LazyLock<Regex> = LazyLock::new(|| fixed(r"(?-u)@!@SMARTY:([0-9]+):SMARTY@!@"));

fn fixed(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a valid pattern")
}

/// A run of template text without its line breaks and the blanks around them. HTML is tidied further.
pub fn strip(text: &[u8]) -> Vec<u8> {
    if !text.contains(&b'<') {
        return join_lines(text);
    }
    let mut protected = Vec::new();
    let text = PROTECTED.replace_all(text, |found: &Captures| {
        protected.push(found[0].to_vec());
        format!("@!@SMARTY:{}:SMARTY@!@", protected.len() - 1)
    });
    let stripped = join_lines(&tidy_end(INSIDE_TAG.replace_all(&between_elements(&text), b"$1 $2").into_owned()));
    if protected.is_empty() {
        return stripped;
    }
    let restore = |found: &Captures| {
        let index = String::from_utf8_lossy(&found[1]).parse().unwrap_or(usize::MAX);
        protected.get(index).cloned().unwrap_or_default()
    };
    PLACEHOLDER.replace_all(&stripped, restore).into_owned()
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
    let (mut result, mut at) = (Vec::with_capacity(text.len()), 0);
    for run in text.chunk_by(|left, right| is_space(*left) == is_space(*right)) {
        let (before, after) = (&text[..at], &text[at + run.len()..]);
        let is_gap = is_space(run[0])
            && (before.ends_with(b">") || before.ends_with(b":SMARTY@!@"))
            && (after.starts_with(b"<") || after.starts_with(b"@!@SMARTY:"));
        result.extend(is_gap.then(|| collapsed(run)).flatten().unwrap_or(run));
        at += run.len();
    }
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
    let runs = text.chunk_by(|left, right| is_white(left) == is_white(right));
    runs.filter(|run| !run.contains(&b'\n')).flatten().copied().collect()
}
