//! `--escaping`: prints whose escaping does not suit their place.
//!
//! A template is read alone, from HTML text. Each branch starts from the context before its tag, and what follows goes
//! on from the last branch.

mod modifiers;
mod ranking;

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;

use anyhow::{Context as _, Result};
use memchr::memmem;
use regex::bytes::Regex;
use smarty_escaping::baseline::{self, Print};
use smarty_escaping::{Context, TemplateSettings};

use super::report::{Problem, Severity};
use super::syntax::Syntax;
use crate::baseline::{Baseline, folder_of};
use modifiers::Printed;
use ranking::Evidence;

/// Matches a tag that starts with a variable, but prints nothing or only a number.
static HARMLESS: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?s-u)^\$[\w.]+(\[.*?\])*\s*=[^=]|\sassign\s*=|^\$(\w+@(index|iteration|total|first|last)|smarty\.(now|[lr]delim|version|block|capture|config|foreach|section))\b";
    Regex::new(pattern).expect("the pattern is valid")
});

/// What `--escaping` and its companions have asked for.
#[derive(Default)]
pub struct Settings {
    /// Also the prints that are probably harmless.
    pub shows_all: bool,
    /// With the folder that it names templates from.
    baseline: Option<(Baseline, std::path::PathBuf)>,
}

impl Settings {
    pub fn read_baseline(&mut self, path: &Path) -> Result<()> {
        let mut baseline = Baseline::default();
        baseline.add_file(path)?;
        let folder = folder_of(path).canonicalize().with_context(|| format!("cannot find {}", path.display()))?;
        self.baseline = Some((baseline, folder));
        Ok(())
    }
}

struct Checker<'a> {
    syntax: &'a Syntax<'a>,
    context: Context,
    /// For each open tag that has branches or keeps its output, the context before it.
    open: Vec<Context>,
    /// The prints that do not suit their place, with their offset, their source and that place.
    unsuited: Vec<(usize, Vec<u8>, Printed, Context)>,
    /// The values that some print escapes.
    escaped: HashSet<String>,
}

pub fn check(path: &Path, source: &[u8], tags: &[Range<usize>], syntax: &Syntax, settings: &Settings) -> Vec<Problem> {
    let (context, open, unsuited, escaped) = Default::default();
    let mut checker = Checker { syntax, context, open, unsuited, escaped };
    let mut end = 0;
    for tag in tags {
        let Some(text) = source.get(end..tag.start) else { continue };
        checker.text(text);
        checker.tag(source, tag);
        end = tag.end;
    }
    let listed = settings.baseline.as_ref().zip(path.canonicalize().ok());
    let listed = listed.map(|((baseline, folder), path)| (baseline, baseline::template_name(&path, folder)));
    let problem = |(offset, tag, printed, context): &(usize, Vec<u8>, Printed, Context)| {
        let verdict =
            listed.as_ref().and_then(|(all, name)| all.verdict(&Print::new(name.as_os_str().as_encoded_bytes(), tag)));
        let (place, is_escaped_elsewhere) = (context.place(), checker.escaped.contains(&printed.value));
        let is_likely_real = Evidence { printed, place, is_escaped_elsewhere, verdict }.is_likely_real();
        let fault = if printed.is_escaped() { "is escaped wrongly" } else { "is not escaped" };
        let doubt = if is_likely_real { "" } else { " (probably harmless)" };
        let message =
            format!("this value {fault} for {place}{doubt}: it needs {}", context.remedy(checker.templates()));
        (is_likely_real || settings.shows_all).then_some(Problem {
            offset: *offset,
            severity: Severity::Warning,
            message,
        })
    };
    checker.unsuited.iter().filter_map(problem).collect()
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
            (false, b"") => self.print(inside, range.start, &source[range.end..]),
            _ => {}
        }
    }

    fn templates(&self) -> TemplateSettings {
        let are_smarty2 = self.syntax.dialect.state_is_in_smarty_object;
        TemplateSettings { are_smarty2, have_escape_html: self.syntax.options.escapes_html }
    }

    /// `rest` is the source after the tag.
    fn print(&mut self, tag: &[u8], offset: usize, rest: &[u8]) {
        let next_tag = memmem::find(rest, self.syntax.options.left_delimiter.as_bytes());
        let context = self.context.before_text(&rest[..next_tag.unwrap_or(rest.len())]);
        let printed = Printed::read(tag, self.syntax);
        if !printed.is_assignment() {
            self.context.advance(b"x");
        }
        if printed.is_escaped() {
            self.escaped.insert(printed.value.clone());
        }
        if tag.contains(&b'$') && !HARMLESS.is_match(tag) && !printed.suits(&context) && !self.has_remedy(tag, &context)
        {
            self.unsuited.push((offset, tag.into(), printed, context));
        }
    }

    /// Whether a tag ends with just what a warning would ask for.
    fn has_remedy(&self, tag: &[u8], context: &Context) -> bool {
        let remedy = context.remedy(self.templates());
        tag.ends_with(remedy.split(", or ").next().unwrap_or(&remedy).as_bytes())
    }
}
