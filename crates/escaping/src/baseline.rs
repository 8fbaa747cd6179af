//! The format of a baseline: a text file that says of each print whether it has been seen with active content.
//!
//! ```text
//! inert templates/comment.tpl {$comment.body|nl2br}
//! active templates/layout.tpl {$menu}  # built by menu.php
//! ```
//!
//! People edit these files and merge them in git, so any white space, line ending and Unicode encoding is read.

use std::fmt::{self, Write};
use std::path::{Component, Path, PathBuf};

use xxhash_rust::xxh3::xxh3_64;

/// A longer expression is cut short, and ends with a digest of all of it.
const LONGEST_EXPRESSION: usize = 200;

/// What a baseline says of a print. Where a print is listed more than once, the verdict that comes last here holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// No value with active content has been seen.
    Inert,
    /// The application has printed active content here that did not come from the request.
    Active,
    /// A person has decided that the print's values are never to be changed.
    Trusted,
}

/// A tag that prints a value, as a baseline names it. Both parts are encoded so that they fit on one line. They are
/// only ever compared in that form, and never decoded.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Print {
    /// The template's [name](template_name).
    pub template: String,
    /// The source between the tag's delimiters.
    pub expression: String,
}

/// A line of a baseline that lists a print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The word at the start of the line.
    pub verdict: Verdict,
    /// The print that the line is about.
    pub print: Print,
    /// What follows the entry on its line, from the `#` on.
    pub comment: String,
}

/// One line of a baseline, as [`read`] gives it.
#[derive(Debug, PartialEq, Eq)]
pub enum Line {
    /// A line that lists a print.
    Entry(Entry),
    /// A line with only a comment. The text includes the `#`.
    Comment(String),
    /// A line with only white space.
    Blank,
    /// A line that cannot be read.
    Damaged(Damage),
}

/// Why a line cannot be read.
#[derive(Debug, PartialEq, Eq)]
pub enum Damage {
    /// The line is a conflict marker that git has left.
    Conflict,
    /// The first word is not a verdict.
    NoVerdict,
    /// Nothing stands between the verdict and the expression.
    NoTemplate,
    /// The expression is missing or empty.
    NoExpression,
    /// The expression's closing brace is missing, or is followed by something other than a comment.
    Unfinished,
    /// The template or the expression has bytes that are not UTF-8.
    NotUtf8,
}

impl fmt::Display for Damage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Conflict => "it marks a conflict from a merge",
            Self::NoVerdict => "it does not start with inert, active or trusted",
            Self::NoTemplate => "it names no template",
            Self::NoExpression => "it has no expression in braces",
            Self::Unfinished => "it does not end with a brace or a comment",
            Self::NotUtf8 => "it is not in UTF-8",
        })
    }
}

impl Verdict {
    const ALL: [Self; 3] = [Self::Inert, Self::Active, Self::Trusted];

    /// The verdict as a baseline spells it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Inert => "inert",
            Self::Active => "active",
            Self::Trusted => "trusted",
        }
    }
}

impl Print {
    /// Names a print. `source` is what stands between the tag's delimiters.
    pub fn new(template: &[u8], source: &[u8]) -> Self {
        // The template ends at the first brace, and the expression at a brace that a comment follows.
        let template = spelled(template.strip_prefix(b"./").unwrap_or(template), |_, next| next == '{');
        let mut expression = spelled(source, |before, next| next == '#' && before.trim_end().ends_with('}'));
        if expression.len() > LONGEST_EXPRESSION {
            let digest = format!("~{:016x}", xxh3_64(expression.as_bytes()));
            expression.truncate(expression.floor_char_boundary(LONGEST_EXPRESSION - digest.len()));
            expression += &digest;
        }
        Self { template, expression }
    }

    /// A hash of both parts, for looking the print up.
    pub fn digest(&self) -> u64 {
        xxhash_rust::xxh3::xxh3_64_with_seed(self.expression.as_bytes(), xxh3_64(self.template.as_bytes()))
    }
}

/// Encodes a text for a baseline. Each run of white space becomes one space. Control characters, invalid bytes and the
/// characters that `is_syntax` picks become `%XX`.
fn spelled(bytes: &[u8], is_syntax: fn(&str, char) -> bool) -> String {
    let mut text = String::with_capacity(bytes.len());
    let encode = |text: &mut String, bytes: &[u8]| bytes.iter().for_each(|byte| _ = write!(text, "%{byte:02X}"));
    for chunk in bytes.utf8_chunks() {
        for next in chunk.valid().chars() {
            match next {
                _ if next.is_whitespace() && (text.is_empty() || text.ends_with(' ')) => {}
                _ if next.is_whitespace() => text.push(' '),
                _ if next.is_control() || is_invisible(next) || is_syntax(&text, next) => {
                    encode(&mut text, next.encode_utf8(&mut [0; 4]).as_bytes());
                }
                _ => text.push(next),
            }
        }
        encode(&mut text, chunk.invalid());
    }
    text.truncate(text.trim_end().len());
    text
}

/// A byte-order mark, and the marks without width that come along when text is pasted.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}')
}

/// What a baseline in `folder` calls the template in `file`: its path from there, so that the site can be moved. If the two
/// have only the root in common, the path stays absolute. Neither path may have a link or `..` in it.
pub fn template_name(file: &Path, folder: &Path) -> PathBuf {
    let shared = file.components().zip(folder.components()).take_while(|(left, right)| left == right).count();
    if shared <= 1 {
        return file.into();
    }
    let upwards = folder.components().skip(shared).map(|_| Component::ParentDir);
    upwards.chain(file.components().skip(shared)).collect()
}

impl fmt::Display for Entry {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Print { template, expression } = &self.print;
        write!(formatter, "{} {template} {{{expression}}}", self.verdict.word())?;
        if self.comment.is_empty() { Ok(()) } else { write!(formatter, "  {}", self.comment) }
    }
}

/// For a file in UTF-16, whether it is big-endian. `None` for any other file.
pub fn utf16_order(content: &[u8]) -> Option<bool> {
    match content {
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(true),
        [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(false),
        _ => None,
    }
}

/// Reads a file's lines, in order.
///
/// ```
/// use smarty_escaping::baseline::{Damage, Line, Print, Verdict, read};
///
/// let lines = read(b"inert comment.tpl {$body|nl2br}\r\nsafe menu.tpl {$menu}\r\n");
/// let Line::Entry(entry) = &lines[0] else { panic!() };
/// assert_eq!((entry.verdict, &entry.print), (Verdict::Inert, &Print::new(b"comment.tpl", b"$body|nl2br")));
/// assert_eq!(lines[1], Line::Damaged(Damage::NoVerdict));
/// ```
pub fn read(content: &[u8]) -> Vec<Line> {
    if let Some(is_big_endian) = utf16_order(content) {
        let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let units: Vec<u16> = content.as_chunks().0.iter().copied().map(unit).collect();
        return lines_of(String::from_utf16_lossy(&units).as_bytes());
    }
    lines_of(content)
}

fn lines_of(content: &[u8]) -> Vec<Line> {
    let lines = content.strip_suffix(b"\n").unwrap_or(content).split(|&byte| byte == b'\n');
    let without_returns = |line: &'_ [u8]| line.len() - line.iter().rev().take_while(|&&byte| byte == b'\r').count();
    lines.flat_map(|line| line[..without_returns(line)].split(|&byte| byte == b'\r')).map(line_of).collect()
}

fn line_of(bytes: &[u8]) -> Line {
    let text = String::from_utf8_lossy(bytes).replace(is_invisible, "");
    // Old editors end a file with a substitute character.
    match text.trim_matches(|it: char| it.is_whitespace() || it == '\x1a') {
        "" => Line::Blank,
        comment if comment.starts_with('#') => Line::Comment(comment.into()),
        conflict if ["<<<<<<<", "=======", ">>>>>>>", "|||||||"].iter().any(|mark| conflict.starts_with(mark)) => {
            Line::Damaged(Damage::Conflict)
        }
        text => entry_of(text, str::from_utf8(bytes).is_ok()).map_or_else(Line::Damaged, Line::Entry),
    }
}

fn entry_of(text: &str, is_utf8: bool) -> Result<Entry, Damage> {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let verdict = Verdict::ALL.into_iter().find(|verdict| word.eq_ignore_ascii_case(verdict.word()));
    let verdict = verdict.ok_or(Damage::NoVerdict)?;
    let (template, rest) = rest.split_once('{').ok_or(Damage::NoExpression)?;
    let is_end = |&(at, _): &(usize, &str)| matches!(rest[at + 1..].trim_start().chars().next(), None | Some('#'));
    let (end, _) = rest.match_indices('}').find(is_end).ok_or(Damage::Unfinished)?;
    let print = Print::new(template.trim().as_bytes(), &rest.as_bytes()[..end]);
    if print.template.is_empty() || print.expression.is_empty() {
        return Err(if print.template.is_empty() { Damage::NoTemplate } else { Damage::NoExpression });
    }
    if !is_utf8 && [&print.template, &print.expression].iter().any(|part| part.contains(char::REPLACEMENT_CHARACTER)) {
        return Err(Damage::NotUtf8);
    }
    Ok(Entry { verdict, print, comment: rest[end + 1..].trim().into() })
}
