//! Finding several errors in a template with a parser that stops at the first.
//!
//! Each faulty tag is mended in a copy of the source, in a way that keeps the pairs of tags whole, and the copy is read
//! again. So one mistake gives one error, in every dialect.

use std::ops::Range;

use smarty_compiler::Fault;

use super::report::Problem;
use super::syntax::{Syntax, Tag};

/// A file with more is probably not a template of this dialect, and each costs another reading.
const MOST_ERRORS: usize = 50;

/// The tags that go on with a pair, and that pair.
const MIDDLES: [(&str, &str); 5] =
    [("else", "if"), ("elseif", "if"), ("foreachelse", "foreach"), ("sectionelse", "section"), ("forelse", "for")];

/// A correct form of each tag that needs more than its name.
const STAND_INS: [&str; 8] = [
    "if 1",
    "elseif 1",
    "while 1",
    "for $a=1 to 1",
    "foreach from=$a item=b",
    "section name=a loop=1",
    "block name=a",
    "function name=a",
];

pub struct Reading {
    pub problems: Vec<Problem>,
    /// The tags that are correct.
    pub tags: Vec<Range<usize>>,
}

/// The source as mended so far.
struct Draft<'a> {
    syntax: &'a Syntax<'a>,
    closed: Vec<Vec<u8>>,
    text: Vec<u8>,
    /// In order: what was replaced, as the text then stood, and the length of its replacement.
    edits: Vec<(Range<usize>, usize)>,
    /// The names of opening tags that could not be mended. Their closing tags are no further error.
    removed: Vec<Vec<u8>>,
    /// The start of the last tag that was given a closing tag.
    forced: Option<usize>,
    problems: Vec<Problem>,
}

pub fn read(source: &[u8], syntax: &Syntax) -> Reading {
    let closed = syntax.closed_names(source);
    let mut draft = Draft {
        syntax,
        closed,
        text: source.into(),
        edits: Vec::new(),
        removed: Vec::new(),
        forced: None,
        problems: Vec::new(),
    };
    loop {
        let outline = syntax.outline(&draft.text, &draft.closed);
        match &outline.fault {
            None => outline.open.iter().for_each(|(name, start)| draft.report_unclosed(name, *start)),
            Some(fault) if draft.problems.len() >= MOST_ERRORS => {
                draft.report(fault.offset, "too many errors; the rest of the file is not checked".into());
            }
            Some(fault @ Fault { tag: None, .. }) => draft.report(fault.offset, message_of(fault)),
            Some(fault @ Fault { tag: Some(start), .. }) => {
                draft.mend(fault, *start, &outline.open);
                continue;
            }
        }
        let original = |tag: &Range<usize>| {
            let (start, is_mended) = draft.original(tag.start);
            (!is_mended).then(|| start..start + tag.len())
        };
        let tags = outline.tags.iter().filter_map(original).collect();
        return Reading { problems: draft.problems, tags };
    }
}

/// Upstream's wording is made to follow a quotation.
fn message_of(fault: &Fault) -> String {
    let message = String::from_utf8_lossy(&fault.message).replace(" - Unexpected \"\"", "unexpected end of file");
    message.replace(" - Unexpected", "unexpected").trim().into()
}

/// The name of the pair that a tag opens, goes on with or closes.
fn pair_of(name: &[u8]) -> &[u8] {
    let member = name.rsplit(|byte| *byte == b'>').next().unwrap_or(name);
    MIDDLES.iter().find(|(middle, _)| middle.as_bytes() == name).map_or(member, |(_, pair)| pair.as_bytes())
}

impl Draft<'_> {
    /// A position's place in the source, and whether it lies in a replacement. It is then where that starts.
    fn original(&self, position: usize) -> (usize, bool) {
        self.edits.iter().rev().fold((position, false), |(position, is_mended), (replaced, length)| {
            match position.checked_sub(replaced.start) {
                None => (position, is_mended),
                Some(into) if into < *length => (replaced.start, true),
                Some(into) => (replaced.end + into - length, is_mended),
            }
        })
    }

    fn replace(&mut self, range: Range<usize>, text: Vec<u8>) {
        self.edits.push((range.clone(), text.len()));
        self.text.splice(range, text);
    }

    fn report(&mut self, position: usize, message: String) {
        let (offset, _) = self.original(position);
        self.problems.push(Problem::error(offset, message));
    }

    fn spelled(&self, inside: &[u8]) -> String {
        String::from_utf8_lossy(&self.syntax.delimited(inside)).into()
    }

    fn report_unclosed(&mut self, name: &[u8], start: usize) {
        self.report(start, format!("unclosed {} tag", self.spelled(pair_of(name))));
    }

    /// Each call either shortens the part that has not been mended, or closes an open tag.
    fn mend(&mut self, fault: &Fault, start: usize, open: &[(Vec<u8>, usize)]) {
        let place = start..self.syntax.end_of_tag(&self.text, start);
        if let (_, true) = self.original(start) {
            // The stand-in is no better.
            self.removed.push(self.syntax.tag_at(&self.text, start).name.into());
            return self.replace(place, b" ".into());
        }
        let Tag { is_closing, name } = self.syntax.tag_at(&self.text, start);
        let (name, slash) = (name.to_vec(), if is_closing { &b"/"[..] } else { b"" });
        let is_middle = MIDDLES.iter().any(|(middle, _)| middle.as_bytes() == name);
        // The parsers list an object's block under the object's name, or under the member's.
        let is_own_pair = |(open, _): &(Vec<u8>, usize)| {
            pair_of(open) == pair_of(&name) || name.starts_with(&[open, &b"->"[..]].concat())
        };
        match open.iter().rposition(is_own_pair) {
            _ if !is_closing && !is_middle => {}
            Some(own) if own + 1 == open.len() => {}
            // Closing it has been tried.
            Some(_) if self.forced == open.last().map(|(_, start)| *start) => return self.replace(place, b" ".into()),
            Some(_) => {
                let (innermost, opened_at) = &open[open.len() - 1];
                let written = pair_of(self.syntax.tag_at(&self.text, *opened_at).name).to_vec();
                self.report_unclosed(innermost, *opened_at);
                self.forced = Some(*opened_at);
                return self.replace(start..start, self.syntax.delimited(&[b"/", &written[..]].concat()));
            }
            None => {
                if !self.removed.contains(&name) {
                    let (tag, opening) = (self.spelled(&[slash, &name].concat()), self.spelled(pair_of(&name)));
                    self.report(start, format!("{tag} has no opening {opening}"));
                }
                return self.replace(place, b" ".into());
            }
        }
        self.report(fault.offset.clamp(place.start, place.end), message_of(fault));
        let stand_in =
            STAND_INS.iter().find(|form| !is_closing && form.split(' ').next().map(str::as_bytes) == Some(&name));
        let mended = match stand_in {
            Some(form) => self.syntax.delimited(form.as_bytes()),
            None if is_middle || self.closed.contains(&name) => self.syntax.delimited(&[slash, &name].concat()),
            None => b" ".into(),
        };
        self.replace(place, mended);
    }
}
