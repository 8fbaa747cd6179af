//! Changing a few bytes of a value that a browser will decode several times over.
//!
//! In `onclick="f('…')"`, the browser decodes character references before the script sees a quote. So a fault is found in
//! the decoded text, and its correction is encoded and put in the place of the bytes that the fault was decoded from. All
//! other bytes stay as they are, which is why nothing is ever encoded twice.

use std::borrow::Cow;
use std::io::Write;
use std::ops::Range;

use crate::Context;
use crate::backslash::Backslash;
use crate::content::Content;
use crate::html::Html;
use crate::percent::Percent;
use crate::place::Quoting;
use crate::reference::Reference;

/// A range of a text, and what takes its place.
pub type Edit = (Range<usize>, Vec<u8>);

/// One encoding, with the state of its decoder.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    References(Reference, Quoting),
    Percent(Percent),
    Backslashes(Backslash),
}

/// One of the documents that a value stands in.
pub struct Level {
    pub html: Html,
    /// The encodings between the page's bytes and this document's, from the outside in.
    pub outer: Vec<Encoding>,
    /// The encodings between the page's bytes and the script or style within this document.
    pub within: Vec<Encoding>,
}

impl Context {
    /// The documents that a value's bytes pass through, from the page inwards. The list ends where a script reads them
    /// as code.
    pub(crate) fn levels(&self) -> Vec<Level> {
        let (mut levels, mut outer) = (Vec::new(), Vec::new());
        for (html, unsettled) in self.documents().into_iter().zip([self.page, self.inner, Html::default()]) {
            let (mut within, quoting) = (outer.clone(), Quoting::of(&html));
            if quoting != Quoting::None {
                within.push(Encoding::References(unsettled.reference.if_incomplete(), quoting));
            }
            if let Content::ScriptUrl(_, percent) = html.content {
                within.push(Encoding::Percent(percent));
            }
            levels.push(Level { html, outer: std::mem::replace(&mut outer, within.clone()), within });
            match html.content.script() {
                Some(script) if script.is_in_string() => outer.push(Encoding::Backslashes(script.backslash)),
                Some(_) => break,
                None => {}
            }
        }
        levels
    }
}

impl Encoding {
    fn at_rest(self) -> Self {
        match self {
            Self::References(_, quoting) => Self::References(Reference::None, quoting),
            Self::Percent(_) => Self::Percent(Percent::None),
            Self::Backslashes(_) => Self::Backslashes(Backslash::NONE),
        }
    }

    fn changes(&self, text: &[u8]) -> bool {
        *self != self.at_rest()
            || match self {
                Self::References(..) => text.contains(&b'&'),
                Self::Percent(_) => text.iter().any(|byte| b"%\t\n\r".contains(byte)),
                Self::Backslashes(_) => text.contains(&b'\\'),
            }
    }

    fn step(&mut self, byte: u8, decoded: &mut Vec<u8>) {
        let emit = &mut |byte| decoded.push(byte);
        match self {
            Self::References(reference, _) => reference.step(byte, emit),
            Self::Percent(percent) => percent.step(byte, emit),
            Self::Backslashes(backslash) => {
                if !backslash.step(byte, emit) {
                    emit(byte);
                }
            }
        }
    }

    /// What the decoder has read but not yet emitted.
    fn rest(mut self) -> Vec<u8> {
        let mut decoded = Vec::new();
        let emit = &mut |byte| decoded.push(byte);
        match &mut self {
            Self::References(reference, _) => reference.end(emit),
            Self::Percent(percent) => percent.end(emit),
            Self::Backslashes(backslash) => backslash.end(emit),
        }
        decoded
    }

    /// Whether a byte ends the escape that has begun without being a part of it, as `x` does in `&#39x`.
    fn is_cut_off_by(self, byte: u8) -> bool {
        let (mut going_on, mut anew) = (self, self.at_rest());
        let (mut first, mut second) = (Vec::new(), self.rest());
        going_on.step(byte, &mut first);
        anew.step(byte, &mut second);
        (going_on, first) == (anew, second)
    }

    /// The decoded text, and for each of its bytes the range that it came from.
    fn decode(mut self, text: &[u8]) -> (Vec<u8>, Vec<Range<usize>>) {
        let (mut bytes, mut sources, mut start) = (Vec::new(), Vec::new(), 0);
        let mut attribute = |decoded: usize, range: Range<usize>| match decoded - sources.len() {
            count if count == range.len() => sources.extend(range.map(|at| at..at + 1)),
            _ => sources.resize(decoded, range),
        };
        for (at, &byte) in text.iter().enumerate() {
            if self != self.at_rest() && self.is_cut_off_by(byte) {
                bytes.extend(self.rest());
                attribute(bytes.len(), start..at);
                (self, start) = (self.at_rest(), at);
            }
            self.step(byte, &mut bytes);
            if self == self.at_rest() {
                attribute(bytes.len(), start..at + 1);
                start = at + 1;
            }
        }
        bytes.extend(self.rest());
        attribute(bytes.len(), start..text.len());
        (bytes, sources)
    }

    pub fn encode(&self, text: &[u8]) -> Vec<u8> {
        let mut encoded = Vec::new();
        for &byte in text {
            match (self, byte) {
                (Self::References(..), b'&' | b'<' | b'>' | b'"' | b'\'') => write_reference(&mut encoded, byte),
                (Self::References(_, Quoting::Unquoted), ..=b' ') => write_reference(&mut encoded, byte),
                (Self::Percent(_), b'%') => encoded.extend(b"%25"),
                (Self::Backslashes(_), b'\\' | b'"' | b'\'' | b'`') => encoded.extend([b'\\', byte]),
                _ => encoded.push(byte),
            }
        }
        encoded
    }
}

/// Writes an ASCII character as a reference, which is the one that `htmlspecialchars()` has if there is one.
pub fn write_reference(escaped: &mut Vec<u8>, byte: u8) {
    match byte {
        b'&' => escaped.extend(b"&amp;"),
        b'<' => escaped.extend(b"&lt;"),
        b'>' => escaped.extend(b"&gt;"),
        b'"' => escaped.extend(b"&quot;"),
        b'\'' => escaped.extend(b"&#039;"),
        _ => _ = write!(escaped, "&#{byte};"),
    }
}

/// Puts a reference in the place of the byte at a position.
pub fn as_reference(text: &[u8], at: usize) -> Edit {
    let mut reference = Vec::new();
    write_reference(&mut reference, text[at]);
    (at..at + 1, reference)
}

/// A value as one of its documents or scripts reads it, with a map from the decoded bytes back to the printed ones.
pub struct Decoded<'a> {
    source: &'a [u8],
    encodings: &'a [Encoding],
    pub bytes: Cow<'a, [u8]>,
    /// For each byte, where it stands in the source. `None` if decoding has changed nothing.
    sources: Option<Vec<Range<usize>>>,
}

impl<'a> Decoded<'a> {
    pub fn new(source: &'a [u8], encodings: &'a [Encoding]) -> Self {
        let mut decoded = Self { source, encodings, bytes: source.into(), sources: None };
        for encoding in encodings {
            if encoding.changes(&decoded.bytes) {
                let (bytes, ranges) = encoding.decode(&decoded.bytes);
                decoded.sources = Some(ranges.into_iter().map(|range| decoded.in_source(range)).collect());
                decoded.bytes = bytes.into();
            }
        }
        decoded
    }

    pub fn in_source(&self, range: Range<usize>) -> Range<usize> {
        let Some(sources) = &self.sources else { return range };
        let start = sources.get(range.start).map_or(self.source.len(), |first| first.start);
        start..if range.is_empty() { start } else { sources[range.end - 1].end }
    }

    /// The source, with these edits of the decoded text made in it. They must be in order. `None` if there are none.
    pub fn edited(&self, edits: Vec<Edit>) -> Option<Vec<u8>> {
        if edits.is_empty() {
            return None;
        }
        let (mut edited, mut done) = (Vec::with_capacity(self.source.len() + 8 * edits.len()), 0);
        for (range, replacement) in edits {
            let range = self.in_source(range);
            edited.extend(&self.source[done..range.start.max(done)]);
            edited.extend(self.encodings.iter().rev().fold(replacement, |text, encoding| encoding.encode(&text)));
            done = range.end.max(done);
        }
        edited.extend(&self.source[done..]);
        Some(edited)
    }
}
