//! What was found, for people, for programs and for GitHub.

use std::io::{self, Write};
use std::path::Path;
use std::str::FromStr;

use anyhow::bail;
use serde_json::json;
use unicode_width::UnicodeWidthStr;

pub use super::finding::Severity;
use super::finding::{self, Safety};

/// How many characters of a long line are shown on each side of the caret.
const CONTEXT: usize = 80;

/// Something wrong at a byte of a source.
pub struct Problem {
    pub offset: usize,
    pub severity: Severity,
    pub message: String,
}

impl Problem {
    pub fn error(offset: usize, message: String) -> Self {
        Self { offset, severity: Severity::Error, message }
    }
}

/// A problem with its place, as an editor counts it.
pub struct Finding {
    file: String,
    line: usize,
    /// In characters, from 1.
    column: usize,
    pub severity: Severity,
    message: String,
    rule: &'static str,
    fix: Option<finding::Fix>,
    /// The line, before the column and from it on.
    source: [String; 2],
}

impl Finding {
    pub fn new(problem: finding::Finding, path: &Path, source: &[u8]) -> Self {
        let (before, after) = source.split_at(problem.span.start);
        let start = before.rsplit(|byte| *byte == b'\n').next().unwrap_or_default();
        let start = String::from_utf8_lossy(start.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(start));
        let end = String::from_utf8_lossy(after.split(|byte| *byte == b'\n').next().unwrap_or_default());
        let count = start.chars().count();
        Self {
            file: path.display().to_string(),
            line: 1 + memchr::memchr_iter(b'\n', before).count(),
            column: 1 + count,
            severity: problem.severity,
            rule: problem.rule,
            fix: problem.fix,
            // An error may quote any amount of the source. A warning may end with a remedy, which must stay whole.
            message: shortened(&problem.message, if problem.severity == Severity::Error { 2 } else { 8 } * CONTEXT),
            source: [start.chars().skip(count.saturating_sub(CONTEXT)).collect(), shortened(&end, CONTEXT)],
        }
    }

    fn level(&self) -> &'static str {
        if self.severity == Severity::Error { "error" } else { "warning" }
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { line, column, .. } = self;
        let [file, message, start, end] =
            [&self.file, &self.message, &self.source[0], &self.source[1]].map(|text| printable(text));
        writeln!(out, "{file}:{line}:{column}: {}: {message}", self.level())?;
        writeln!(out, "    {start}{end}\n    {}^", " ".repeat(start.width()))
    }

    fn write_annotation(&self, out: &mut impl Write) -> io::Result<()> {
        let escaped = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
        let file = escaped(self.file.trim_start_matches("./")).replace(':', "%3A").replace(',', "%2C");
        writeln!(
            out,
            "::{} file={file},line={},col={}::{}",
            self.level(),
            self.line,
            self.column,
            escaped(&self.message)
        )
    }

    fn to_json(&self) -> serde_json::Value {
        let Self { file, line, column, message, .. } = self;
        let fix = self.fix.as_ref().map(|fix| json!({"title": fix.title, "safe": fix.safety == Safety::Safe}));
        let (severity, rule) = (self.level(), self.rule);
        json!({"file": file, "line": line, "column": column, "severity": severity, "message": message, "rule": rule, "fix": fix})
    }
}

fn shortened(text: &str, length: usize) -> String {
    text.char_indices().nth(length).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}

/// A template must not be able to send commands to the terminal.
fn printable(text: &str) -> String {
    text.replace('\t', "    ").replace('\n', "\\n").replace(char::is_control, "\u{fffd}")
}

#[derive(Clone, Copy)]
pub enum Format {
    Text,
    Json,
    GitHub,
}

impl FromStr for Format {
    type Err = anyhow::Error;

    fn from_str(name: &str) -> anyhow::Result<Self> {
        Ok(match name {
            "text" => Self::Text,
            "json" => Self::Json,
            "github" => Self::GitHub,
            _ => bail!("--format takes text, json or github"),
        })
    }
}

impl Format {
    pub fn write(self, out: &mut impl Write, findings: &[Finding], templates: usize) -> io::Result<()> {
        match self {
            Self::Text => {
                findings.iter().try_for_each(|finding| finding.write_text(out))?;
                let errors = findings.iter().filter(|finding| finding.severity == Severity::Error).count();
                let counts = [(templates, "template"), (errors, "error"), (findings.len() - errors, "warning")];
                let counted = |(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
                writeln!(out, "{}", counts.map(counted).join(", "))?;
            }
            Self::Json => writeln!(out, "{:#}", findings.iter().map(Finding::to_json).collect::<serde_json::Value>())?,
            Self::GitHub => findings.iter().try_for_each(|finding| finding.write_annotation(out))?,
        }
        out.flush()
    }
}
