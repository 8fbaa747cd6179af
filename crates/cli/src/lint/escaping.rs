//! `--escaping`: prints whose escaping does not suit their place.
//!
//! A template is read alone, from HTML text. Each branch starts from the context before its tag, and what follows goes
//! on from the last branch.

use std::ops::Range;

use memchr::memmem;
use regex::bytes::Regex;
use smarty_escaping::{Context, Language, Place, Quoting};

use super::report::{Problem, Severity};
use super::syntax::Syntax;

/// What a modifier leaves of a text that could be dangerous.
#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Html,
    Url,
    JavaScript,
    Json,
    /// A number, a date or a word.
    Harmless,
}

const HARMLESS: [&str; 15] = [
    "base64_encode",
    "ceil",
    "count",
    "count_characters",
    "count_words",
    "date_format",
    "floatval",
    "floor",
    "intval",
    "md5",
    "noprint",
    "number_format",
    "round",
    "sizeof",
    "strlen",
];
/// These add no markup that their subject did not have, or only their own.
const NEUTRAL: [&str; 11] =
    ["capitalize", "indent", "lower", "nl2br", "raw", "spacify", "strip", "trim", "truncate", "upper", "wordwrap"];

struct Checker<'a> {
    syntax: &'a Syntax<'a>,
    context: Context,
    /// For each open tag that has branches or keeps its output, the context before it.
    open: Vec<Context>,
    problems: Vec<Problem>,
    /// Matches a tag that starts with a variable, but prints nothing or only a number.
    is_harmless: Regex,
}

pub fn check(source: &[u8], tags: &[Range<usize>], syntax: &Syntax) -> Vec<Problem> {
    let is_harmless = Regex::new(
        r"(?s-u)^\$[\w.]+(\[.*?\])*\s*=[^=]|\sassign\s*=|^\$(\w+@(index|iteration|total|first|last)|smarty\.(now|[lr]delim|version|block|capture|config|foreach|section))\b",
    );
    let (context, open, problems) = Default::default();
    let mut checker = Checker { syntax, context, open, problems, is_harmless: is_harmless.expect("it is valid") };
    let mut end = 0;
    for tag in tags {
        let Some(text) = source.get(end..tag.start) else { continue };
        checker.text(text);
        checker.tag(source, tag);
        end = tag.end;
    }
    checker.problems
}

impl Checker<'_> {
    /// What lies between tags has comments and the marks of literal text in it.
    fn text(&mut self, mut text: &[u8]) {
        let (left, right) =
            (self.syntax.options.left_delimiter.as_bytes(), self.syntax.options.right_delimiter.as_bytes());
        let (comment_end, literal_end) = ([b"*", right].concat(), self.syntax.delimited(b"/literal"));
        while let Some(at) = memmem::find(text, left) {
            self.context.advance(&text[..at]);
            let rest = &text[at + left.len()..];
            let split = |end: &[u8]| memmem::find(rest, end).map(|at| (&rest[..at], &rest[at + end.len()..]));
            let (output, after) = match rest.strip_prefix(b"literal").and_then(|it| it.strip_prefix(right)) {
                Some(_) => split(&literal_end).map(|(inside, after)| (&inside["literal".len() + right.len()..], after)),
                None if rest.starts_with(b"*") => split(&comment_end).map(|(_, after)| (&b""[..], after)),
                None => None,
            }
            .unwrap_or((left, rest));
            self.context.advance(output);
            text = after;
        }
        self.context.advance(text);
    }

    fn tag(&mut self, source: &[u8], range: &Range<usize>) {
        let (tag, inside) =
            (self.syntax.tag_at(source, range.start), self.syntax.inside(&source[range.clone()]).trim_ascii());
        match (tag.is_closing, tag.name) {
            (false, b"if" | b"foreach" | b"section" | b"for") => self.open.push(self.context),
            (false, b"capture" | b"function") => self.open.push(std::mem::take(&mut self.context)),
            (false, b"else" | b"elseif" | b"foreachelse" | b"sectionelse" | b"forelse") => {
                self.context = self.open.last().copied().unwrap_or(self.context);
            }
            (true, b"if" | b"foreach" | b"section" | b"for") => drop(self.open.pop()),
            (true, b"capture" | b"function") => self.context = self.open.pop().unwrap_or(self.context),
            (false, b"ldelim") => self.context.advance(self.syntax.options.left_delimiter.as_bytes()),
            (false, b"rdelim") => self.context.advance(self.syntax.options.right_delimiter.as_bytes()),
            (false, b"") => self.print(inside, range.start),
            _ => {}
        }
    }

    fn print(&mut self, tag: &[u8], offset: usize) {
        let place = self.context.place();
        let parts = outside_quotes(tag);
        let is_constant = !tag.contains(&b'$');
        if !is_constant && !self.is_harmless.is_match(tag) {
            let encodings = self.encodings(&parts);
            if !suits(&encodings, place) {
                let verdict = if encodings.is_empty() { "is not escaped" } else { "is escaped wrongly" };
                let message = format!("this value {verdict} for {place}: it needs {}", place.remedy());
                self.problems.push(Problem { offset, severity: Severity::Warning, message });
            }
        }
        if !is_assignment(&parts[0]) {
            self.context.advance(b"x");
        }
    }

    /// In the order in which they apply. `parts` are the value and its modifiers.
    fn encodings(&self, parts: &[Vec<u8>]) -> Vec<Encoding> {
        let (mut encodings, mut is_raw) = (Vec::new(), parts.last().is_some_and(|last| has_word(last, b"nofilter")));
        let escapes_once = !self.syntax.dialect.escapes_twice;
        for modifier in &parts[1..] {
            let modifier = String::from_utf8_lossy(modifier);
            let mut words =
                modifier.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|word| !word.is_empty());
            let (name, mode) = (words.next().unwrap_or_default(), words.next().filter(|_| modifier.contains(':')));
            is_raw |= name == "raw" || (name == "escape" && escapes_once);
            match (name, mode) {
                ("escape", None | Some("html" | "htmlall" | "force")) | ("htmlspecialchars" | "htmlentities", _) => {
                    encodings.push(Encoding::Html);
                }
                ("escape", Some("url" | "urlpathinfo" | "hex")) | ("urlencode" | "rawurlencode", _) => {
                    encodings.push(Encoding::Url);
                }
                ("escape", Some("javascript")) => encodings.push(Encoding::JavaScript),
                ("json_encode", _) => encodings.push(Encoding::Json),
                ("string_format", Some(format)) if !format.ends_with('s') => encodings.push(Encoding::Harmless),
                ("regex_replace", _) if modifier.contains(r"\W") || modifier.contains(r"[^\w") => {
                    encodings.push(Encoding::Harmless)
                }
                _ if HARMLESS.contains(&name) => encodings.push(Encoding::Harmless),
                _ if NEUTRAL.contains(&name) || !modifier.contains('$') && name != "unescape" => {}
                _ => encodings.clear(),
            }
        }
        encodings.extend((self.syntax.options.escapes_html && !is_raw).then_some(Encoding::Html));
        encodings
    }
}

fn has_word(text: &[u8], word: &[u8]) -> bool {
    text.split(u8::is_ascii_whitespace).any(|found| found == word)
}

fn is_assignment(value: &[u8]) -> bool {
    value.starts_with(b"$") && value.split(|&byte| byte == b'=').count() == 2 && !value.contains(&b'?')
}

/// A tag, split at the bars that are not in quotes or brackets, and no operator.
fn outside_quotes(tag: &[u8]) -> Vec<Vec<u8>> {
    let (mut parts, mut quote, mut depth, mut bytes) =
        (vec![Vec::new()], None, 0_usize, tag.iter().copied().peekable());
    while let Some(byte) = bytes.next() {
        let escaped = bytes.next_if(|&next| byte == b'\\' || (byte == b'|' && next == b'|'));
        match (quote, byte) {
            (None, b'|') if depth == 0 && escaped.is_none() => {
                parts.push(Vec::new());
                continue;
            }
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, b'(' | b'[') => depth += 1,
            (None, b')' | b']') => depth = depth.saturating_sub(1),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
        parts.last_mut().into_iter().for_each(|part| part.extend([byte].into_iter().chain(escaped)));
    }
    parts
}

fn suits(encodings: &[Encoding], place: Place) -> bool {
    use Encoding::*;
    let has = |wanted| encodings.contains(&wanted);
    let layers = encodings.iter().rev().take_while(|encoding| **encoding == Html).count();
    let attributes = usize::from(place.quoting != Quoting::None) + usize::from(place.is_in_srcdoc);
    match place.language {
        _ if has(Harmless) => true,
        Language::TagName | Language::AttributeName | Language::ScriptName | Language::Unknown => false,
        Language::ScriptCode => has(Json) && layers == attributes && place.quoting != Quoting::Unquoted,
        _ if has(Url) => true,
        _ if place.quoting == Quoting::Unquoted => false,
        Language::Text | Language::Comment => layers > usize::from(place.is_in_srcdoc),
        Language::ScriptString | Language::ScriptTemplate => has(JavaScript) && layers >= attributes,
        _ => false,
    }
}
