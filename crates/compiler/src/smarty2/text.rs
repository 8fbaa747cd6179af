//! The text between tags.

use memchr::memmem;

use super::scan::{trim_end, trim_start, without_leading_newline};
use super::syntax::Reader;
use super::{Compiler, PhpHandling};
use crate::error::Result;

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

impl Compiler<'_> {
    pub fn text(&mut self, text: &[u8], before: Before) -> Result<()> {
        match self.options.php_handling {
            PhpHandling::Print => self.plain_text(text, before),
            PhpHandling::Quote => self.plain_text(&with_php_marks(text, quote), before),
            PhpHandling::Remove => self.plain_text(&with_php_marks(text, |_, _| {}), before),
            PhpHandling::Run => {
                let Some(start) = crate::php::opening_tag(text) else {
                    self.plain_text(text, before);
                    return Ok(());
                };
                let length = memmem::rfind(&text[start..], b"?>").map_or(text.len() - start, |end| end + 2);
                self.plain_text(&text[..start], Before::Tag);
                self.php(&text[start..start + length]);
                self.spacing.note(Newline::Swallowed);
                self.plain_text(&text[start + length..], before);
            }
        }
        Ok(())
    }

    fn plain_text(&mut self, mut text: &[u8], before: Before) {
        let spacing = &mut self.spacing;
        if spacing.strips > 0 {
            if std::mem::take(&mut spacing.trims_start) {
                text = trim_start(text);
            }
            let (joined, is_last) = (without_line_breaks(text), before == Before::StripEnd && spacing.strips == 1);
            return self.write(if is_last { trim_end(&joined) } else { &joined });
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
        self.write(text);
        // A template loses the newline that it ends with.
        if before == Before::End && self.spacing.follows_text {
            self.pending.pop_if(|byte| *byte == b'\n');
        }
    }

    pub fn write(&mut self, text: &[u8]) {
        self.pending.extend_from_slice(text);
    }
}

/// Drops line breaks, and the blanks around them.
fn without_line_breaks(text: &[u8]) -> Vec<u8> {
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
    let (mut reader, mut rewritten) = (Reader::new(text), Vec::with_capacity(text.len()));
    while let start @ [first, ..] = reader.rest {
        crate::limits::checkpoint();
        if reader.attempt(php_mark).is_some() {
            rewrite(reader.since(start), &mut rewritten);
        } else {
            rewritten.push(*first);
            reader.take(1);
        }
    }
    rewritten
}

fn php_mark(reader: &mut Reader) -> Option<()> {
    if reader.accept("<?").is_some() {
        return Some(_ = reader.accept("=").is_some() || reader.word().is_some());
    }
    if reader.accept("?>").is_some() {
        return Some(());
    }
    let word = |reader: &mut Reader, word: &[u8]| {
        reader.take(word.len()).filter(|taken| taken.eq_ignore_ascii_case(word)).map(|_| reader.skip_spaces())
    };
    let any_quote = |reader: &mut Reader| reader.accept("\"").or_else(|| reader.accept("'"));
    word(reader, b"language")?;
    word(reader, b"=")?;
    any_quote(reader);
    reader.skip_spaces();
    word(reader, b"php")?;
    any_quote(reader);
    Some(())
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
