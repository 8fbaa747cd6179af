//! What was found, for people, for programs and for GitHub.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::Path;
use std::str::FromStr;

use anyhow::bail;
use serde_json::json;
use smarty_syntax::{ColumnUnit, LineIndex};
use unicode_width::UnicodeWidthStr;

use super::{Finding, Safety, Severity, upgrade};

/// How many characters of a long line are shown on each side of the caret.
const CONTEXT: usize = 80;
/// Enough bytes for more characters than that.
const CONTEXT_BYTES: usize = 4 * (CONTEXT + 2);
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The findings in all templates, which the command prints at its end.
#[derive(Default)]
pub struct Report {
    templates: usize,
    entries: Vec<Entry>,
    /// The lines of PHP that register the functions which the templates call.
    registrations: BTreeSet<String>,
    /// What `--fix` or `--diff` has done, as a sentence.
    pub outcome: Option<String>,
}

/// A finding with its place, as an editor counts it.
struct Entry {
    file: String,
    line: usize,
    /// In characters, from 1.
    column: usize,
    finding: Finding,
    /// The line, before the column and from it on.
    source: [String; 2],
}

impl Report {
    pub fn add(&mut self, path: &Path, source: &[u8], findings: Vec<Finding>) {
        self.templates += 1;
        if findings.is_empty() {
            return;
        }
        self.registrations.extend(findings.iter().filter_map(|finding| upgrade::registration(finding, source)));
        let text = source.strip_prefix(BYTE_ORDER_MARK).unwrap_or(source);
        let lines = LineIndex::new(text);
        for mut finding in findings {
            let offset = finding.span.start.saturating_sub(source.len() - text.len());
            let position = lines.position(text, offset, ColumnUnit::Char);
            let line = lines.line_span(position.line).unwrap_or(0..0);
            let offset = offset.min(line.end);
            let before = String::from_utf8_lossy(&text[offset.saturating_sub(CONTEXT_BYTES).max(line.start)..offset]);
            let after = String::from_utf8_lossy(&text[offset..line.end.min(offset + CONTEXT_BYTES)]);
            let before = before.chars().skip(before.chars().count().saturating_sub(CONTEXT)).collect();
            // An error may quote any amount of the source. A warning may end with a remedy, which must stay whole.
            finding.message =
                shortened(&finding.message, if finding.severity == Severity::Error { 2 } else { 8 } * CONTEXT);
            let (file, source) = (path.display().to_string(), [before, shortened(&after, CONTEXT)]);
            self.entries.push(Entry { file, line: position.line + 1, column: position.column + 1, finding, source });
        }
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.entries.iter().filter(|entry| entry.finding.severity == severity).count()
    }

    pub fn write(&self, format: Format, out: &mut impl Write) -> io::Result<()> {
        match format {
            Format::Text => {
                self.entries.iter().try_for_each(|entry| entry.write_text(out))?;
                self.write_summary(out)?;
            }
            Format::Json => {
                writeln!(out, "{:#}", self.entries.iter().map(Entry::to_json).collect::<serde_json::Value>())?
            }
            Format::GitHub => self.entries.iter().try_for_each(|entry| entry.write_annotation(out))?,
        }
        out.flush()
    }

    fn write_summary(&self, out: &mut impl Write) -> io::Result<()> {
        if !self.registrations.is_empty() {
            writeln!(
                out,
                "\nRegister these functions where the application sets Smarty up, and list them for --known:\n"
            )?;
            self.registrations.iter().try_for_each(|line| writeln!(out, "{line}"))?;
            writeln!(out)?;
        }
        self.outcome.iter().try_for_each(|outcome| writeln!(out, "{outcome}"))?;
        let (errors, warnings) = (self.count(Severity::Error), self.count(Severity::Warning));
        writeln!(
            out,
            "{}, {}, {}",
            counted(self.templates, "template"),
            counted(errors, "error"),
            counted(warnings, "warning")
        )
    }
}

impl Entry {
    fn level(&self) -> &'static str {
        if self.finding.severity == Severity::Error { "error" } else { "warning" }
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { line, column, finding: Finding { rule, message, fix, .. }, .. } = self;
        let [file, message, start, end] =
            [&self.file, message, &self.source[0], &self.source[1]].map(|text| printable(text));
        writeln!(out, "{file}:{line}:{column}: {}: {message}", self.level())?;
        write!(out, "    {start}{end}\n    {}^", " ".repeat(start.width()))?;
        match fix {
            _ if !upgrade::has_rule(rule) => writeln!(out),
            None => writeln!(out, " {rule}"),
            Some(fix) if fix.safety == Safety::Safe => writeln!(out, " {rule} (--fix: {})", fix.title),
            Some(fix) => writeln!(out, " {rule} (--unsafe-fixes: {})", fix.title),
        }
    }

    fn write_annotation(&self, out: &mut impl Write) -> io::Result<()> {
        let escaped = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
        let file = escaped(self.file.trim_start_matches("./")).replace(':', "%3A").replace(',', "%2C");
        let Self { line, column, finding, .. } = self;
        writeln!(out, "::{} file={file},line={line},col={column}::{}", self.level(), escaped(&finding.message))
    }

    fn to_json(&self) -> serde_json::Value {
        let Self { file, line, column, finding: Finding { rule, message, fix, .. }, .. } = self;
        let fix = fix.as_ref().map(|fix| json!({"title": fix.title, "safe": fix.safety == Safety::Safe}));
        let severity = self.level();
        json!({"file": file, "line": line, "column": column, "severity": severity, "message": message, "rule": rule, "fix": fix})
    }
}

/// "1 error" or "2 errors".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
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
