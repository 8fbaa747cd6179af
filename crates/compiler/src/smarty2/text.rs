//! The text between tags.

use memchr::memmem;
use smarty_syntax::chars::word_length;

use super::trim::{skip_spaces, trim_end, trim_start, without_leading_newline};
use super::{PhpHandling, Smarty2Lowerer, plugins};

/// What a tag does to a newline that follows it.
#[derive(Clone, Copy, PartialEq)]
pub enum Newline {
    Kept,
    Swallowed,
    /// The tag leaves no trace: it swallows one, and so may the tag before it.
    Vanishes,
}

/// What the tags so far do to the next text.
#[derive(Default)]
pub struct Spacing {
    /// How many `{strip}` tags are open.
    pub strips: usize,
    pub trims_start: bool,
    follows_vanished: bool,
    swallows: bool,
    /// Only vanished tags have followed some plain text.
    follows_text: bool,
}

impl Spacing {
    pub fn note(&mut self, newline: Newline) {
        self.follows_vanished = newline == Newline::Vanishes;
        if newline != Newline::Vanishes {
            self.swallows = newline == Newline::Swallowed;
            self.follows_text = false;
        }
    }
}

/// What comes after a text.
#[derive(Clone, Copy, PartialEq)]
pub enum Before {
    Tag,
    StripEnd,
    End,
}

pub fn text(lowerer: &mut Smarty2Lowerer, text: &[u8], before: Before) {
    match lowerer.options.php_handling {
        PhpHandling::Print => plain_text(lowerer, text, before),
        PhpHandling::Quote => plain_text(lowerer, &with_php_marks(text, quote), before),
        PhpHandling::Remove => plain_text(lowerer, &with_php_marks(text, |_, _| {}), before),
        PhpHandling::Run => {
            let Some(start) = crate::php::opening_tag(text) else {
                return plain_text(lowerer, text, before);
            };
            let length = memmem::rfind(&text[start..], b"?>").map_or(text.len() - start, |end| end + 2);
            plain_text(lowerer, &text[..start], Before::Tag);
            plugins::php(lowerer, &text[start..start + length]);
            lowerer.spacing.note(Newline::Swallowed);
            plain_text(lowerer, &text[start + length..], before);
        }
    }
}

fn plain_text(lowerer: &mut Smarty2Lowerer, mut text: &[u8], before: Before) {
    let spacing = &mut lowerer.spacing;
    if spacing.strips > 0 {
        if std::mem::take(&mut spacing.trims_start) {
            text = trim_start(text);
        }
        let (joined, is_last) = (without_line_breaks(text), before == Before::StripEnd && spacing.strips == 1);
        return lowerer.write(if is_last { trim_end(&joined) } else { &joined });
    }
    if spacing.follows_vanished {
        text = without_leading_newline(text);
    }
    if !text.is_empty() {
        if std::mem::take(&mut spacing.swallows) {
            text = without_leading_newline(text);
        }
        spacing.follows_text = !text.is_empty();
    }
    lowerer.write(text);
    // A template loses the newline that it ends with.
    if before == Before::End && lowerer.spacing.follows_text {
        lowerer.pending.pop_if(|byte| *byte == b'\n');
    }
}

/// What `{strip}` makes of a text: it drops line breaks, and the blanks around them.
pub fn without_line_breaks(text: &[u8]) -> Vec<u8> {
    let is_blank = |byte: &u8| b" \t".contains(byte);
    let mut joined = Vec::with_capacity(text.len());
    let mut lines = text.split(|byte| b"\r\n".contains(byte)).enumerate().peekable();
    while let Some((position, mut line)) = lines.next() {
        crate::limits::checkpoint();
        if position > 0 {
            line = &line[line.iter().take_while(|byte| is_blank(byte)).count()..];
        }
        if lines.peek().is_some() {
            line = &line[..line.iter().rposition(|byte| !is_blank(byte)).map_or(0, |last| last + 1)];
        }
        joined.extend(line);
    }
    joined
}

/// Rewrites whatever could open or close PHP code.
fn with_php_marks(text: &[u8], rewrite: fn(&[u8], &mut Vec<u8>)) -> Vec<u8> {
    let (mut rest, mut rewritten) = (text, Vec::with_capacity(text.len()));
    while let [first, others @ ..] = rest {
        crate::limits::checkpoint();
        let after = after_php_mark(rest);
        match after {
            Some(after) => rewrite(&rest[..rest.len() - after.len()], &mut rewritten),
            None => rewritten.push(*first),
        }
        rest = after.unwrap_or(others);
    }
    rewritten
}

/// What follows `<?`, `<?=`, `<?word`, `?>` or `language="php"`, if a text starts with one of them.
fn after_php_mark(text: &[u8]) -> Option<&[u8]> {
    fn after_word<'t>(text: &'t [u8], word: &str) -> Option<&'t [u8]> {
        let (start, rest) = text.split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word.as_bytes()).then(|| skip_spaces(rest))
    }
    fn after_any_quote(text: &[u8]) -> &[u8] {
        &text[usize::from(matches!(text, [b'"' | b'\'', ..]))..]
    }
    match text {
        [b'<', b'?', b'=', rest @ ..] | [b'?', b'>', rest @ ..] => Some(rest),
        [b'<', b'?', rest @ ..] => Some(&rest[word_length(rest)..]),
        _ => {
            let value = after_word(after_word(text, "language")?, "=")?;
            after_word(skip_spaces(after_any_quote(value)), "php").map(after_any_quote)
        }
    }
}

fn quote(mark: &[u8], quoted: &mut Vec<u8>) {
    for &byte in mark {
        match byte {
            b'<' => quoted.extend(b"&lt;"),
            b'>' => quoted.extend(b"&gt;"),
            b'"' => quoted.extend(b"&quot;"),
            b'\'' => quoted.extend(b"&#039;"),
            _ => quoted.push(byte),
        }
    }
}
