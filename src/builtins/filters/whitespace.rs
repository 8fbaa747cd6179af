//! The `trimwhitespace` output filter of Smarty 5 and 4.
//!
//! Comments go. A run of white space becomes one space between two tags and between two attributes, and goes at the
//! page's two ends. Scripts, text areas, preformatted text and comments that mean something stay as they are.

use std::ops::Range;

use memchr::{memchr, memmem};
use zend::{Buffer, Str};

/// In an outline: a byte of a part that stays as it is.
const VERBATIM: u8 = 0xff;
const VERBATIM_ELEMENTS: [&[u8]; 3] = [b"script", b"textarea", b"pre"];

/// A page, beside an outline of the same length in which to search it: in lower case, with verbatim parts blanked.
#[derive(Default)]
struct Page {
    text: Buffer,
    outline: Buffer,
}

/// A comment that stays, and its number among those.
type Comment = (Range<usize>, usize);

pub fn trim(html: &[u8]) -> Str {
    let mut page = Page::default();
    page.push(&smarty_compiler::normalise_line_ends(html));
    let (page, comments) = page.without_comments();
    page.with_elements_blanked(&comments).squeezed()
}

fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Where the run of bytes ends that starts at a position.
fn end_of_run(text: &[u8], start: usize, belongs: impl Fn(&u8) -> bool) -> usize {
    start + text[start..].iter().take_while(|byte| belongs(byte)).count()
}

/// The position behind the first `wanted` from a position on.
fn behind(text: &[u8], start: usize, wanted: &[u8]) -> Option<usize> {
    zend::checkpoint();
    memmem::find(&text[start..], wanted).map(|distance| start + distance + wanted.len())
}

/// The end of a condition such as `[if IE]`, given where its text starts, if `closing` follows it.
fn end_of_condition(outline: &[u8], start: usize, closing: &[u8]) -> Option<usize> {
    let end = behind(outline, start, b"]").filter(|&end| end > start + 1)?;
    outline[end..].starts_with(closing).then_some(end + closing.len())
}

/// The end of a conditional comment or of Knockout's bindings, given where the comment's text starts. Bindings reach to
/// the end of the page's last comment.
fn end_of_meaningful_comment(outline: &[u8], start: usize) -> Option<usize> {
    if outline.get(start) == Some(&b'[') {
        let body = end_of_condition(outline, start + 1, b">")?;
        let mut closings = std::iter::successors(behind(outline, body, b"<!["), |&at| behind(outline, at, b"<!["));
        return closings.find_map(|at| end_of_condition(outline, at, b"-->"));
    }
    let word = &outline[end_of_run(outline, start, is_space)..];
    let rest =
        word.strip_prefix(b"/").unwrap_or(word).strip_prefix(b"ko").filter(|it| it.first().is_some_and(is_space))?;
    memmem::rfind(rest.get(2..)?, b"-->").map(|at| outline.len() - rest.len() + 2 + at + b"-->".len())
}

/// The end of the verbatim element whose name starts at a position.
fn end_of_element(outline: &[u8], start: usize) -> Option<usize> {
    let name = VERBATIM_ELEMENTS.iter().find(|name| outline[start..].starts_with(name))?;
    let content = behind(outline, start, b">")?;
    behind(outline, behind(outline, content, &[b"</", *name].concat())?, b">")
}

/// If a tag's name or a quoted value starts at a position, and white space then leads to more of the tag: that space.
fn gap_within_tag(outline: &[u8], start: usize) -> Option<Range<usize>> {
    let behind_quote = |at: usize| memchr(outline[at], &outline[at + 1..]).map(|length| at + length + 2);
    let expect =
        |from: usize, mark: u8| Some(end_of_run(outline, from, is_space)).filter(|&at| outline.get(at) == Some(&mark));
    let gap = match outline[start] {
        b'\'' => behind_quote(start)?,
        b'<' => Some(end_of_run(outline, start + 1, |byte| byte.is_ascii_alphanumeric() || *byte == b'_'))
            .filter(|&end| end > start + 1)?,
        last if last.is_ascii_alphanumeric() => behind_quote(expect(expect(start + 1, b'=')? + 1, b'"')?)?,
        _ => return None,
    };
    let end = end_of_run(outline, gap, is_space);
    (end > gap && matches!(outline.get(end), Some(b'a'..=b'z' | b'/' | b'>'))).then_some(gap..end)
}

impl Page {
    fn push(&mut self, text: &[u8]) {
        let start = self.text.len();
        self.text.push(text);
        self.outline.push(text);
        self.outline[start..].iter_mut().for_each(|byte| *byte = byte.to_ascii_lowercase().min(VERBATIM - 1));
    }

    fn push_verbatim(&mut self, text: &[u8]) {
        let start = self.text.len();
        self.push(text);
        self.outline[start..].fill(VERBATIM);
    }

    fn push_part_of(&mut self, other: &Self, part: Range<usize>) {
        self.text.push(&other.text[part.clone()]);
        self.outline.push(&other.outline[part]);
    }

    fn without_comments(mut self) -> (Self, Vec<Comment>) {
        let (mut meaningful, mut at) = (Vec::new(), 0);
        while let Some(inside) = behind(&self.outline, at, b"<!--") {
            at = inside;
            if let Some(end) = end_of_meaningful_comment(&self.outline, inside) {
                meaningful.push((inside - b"<!--".len()..end, meaningful.len()));
                self.outline[inside - b"<!--".len()..end].fill(VERBATIM);
                at = end;
            }
        }
        // An ordinary comment takes those within it along.
        let (mut page, mut comments, mut meaningful, mut at) =
            (Self::default(), Vec::new(), meaningful.into_iter().peekable(), 0);
        while at < self.text.len() {
            let next = behind(&self.outline, at, b"<!--")
                .and_then(|inside| Some(inside - 4..behind(&self.outline, inside, b"-->")?));
            let dropped = next.unwrap_or(self.text.len()..self.text.len());
            while let Some((place, number)) = meaningful.next_if(|(place, _)| place.start < dropped.end) {
                let start = page.text.len() + place.start - at;
                comments.extend((place.start < dropped.start).then(|| (start..start + place.len(), number)));
            }
            page.push_part_of(&self, at..dropped.start);
            at = dropped.end;
        }
        (page, comments)
    }

    /// Upstream loses a meaningful comment within such an element, and prints a mark of its own instead.
    fn with_elements_blanked(self, comments: &[Comment]) -> Self {
        let (mut page, mut done, mut at) = (Self::default(), 0, 0);
        while let Some(name) = behind(&self.outline, at, b"<") {
            at = name;
            let Some(end) = end_of_element(&self.outline, name) else { continue };
            page.push_part_of(&self, done..name - 1);
            done = name - 1;
            let within = &comments[comments.partition_point(|(place, _)| place.start < name)..];
            for (place, number) in within.iter().take_while(|(place, _)| place.start < end) {
                page.push_verbatim(&self.text[done..place.start]);
                page.push_verbatim(format!("@!@SMARTY:{number}:SMARTY@!@").as_bytes());
                done = place.end;
            }
            page.push_verbatim(&self.text[done..end]);
            (done, at) = (end, end);
        }
        page.push_part_of(&self, done..self.text.len());
        page
    }

    fn squeezed(self) -> Str {
        let (outline, mut result) = (&*self.outline, Buffer::with_capacity(self.text.len()));
        // The next gap within a tag. No other is looked for until it has been passed.
        let (mut gap, mut at) = (None::<Range<usize>>, 0);
        while at < outline.len() {
            if !is_space(&outline[at]) {
                if gap.as_ref().is_none_or(|gap| at > gap.end) {
                    gap = gap_within_tag(outline, at);
                }
                result.push_byte(self.text[at]);
                at += 1;
                continue;
            }
            let run = at..end_of_run(outline, at, is_space);
            match (outline[..at].last(), outline.get(run.end)) {
                (None, Some(b'<')) | (Some(b'>'), None) => {}
                (Some(&(b'>' | VERBATIM)), Some(&(b'<' | VERBATIM))) => result.push_byte(b' '),
                _ if gap.as_ref() == Some(&run) => result.push_byte(b' '),
                _ => result.push(&self.text[run.clone()]),
            }
            at = run.end;
        }
        result.finish()
    }
}
