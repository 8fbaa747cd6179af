//! `smarty-native baseline`: sorts and merges the files of `smarty_native.escaping_baseline`, and lists them for review.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{Read, Seek, Write, stdout};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use lexopt::prelude::*;
use smarty_escaping::baseline::{self, Damage, Entry, Line, Print, Verdict};

const USAGE: &str = "\
Usage: smarty-native baseline [--write | --active] FILE...

Merges the files of smarty_native.escaping_baseline, and prints the result sorted, with one line for each print.
Where lines disagree, trusted wins over active, and active over inert. Comments stay with their lines.

  -w, --write   Write the result to the first file instead
  -a, --active  List only the prints that guard will not hold to be inert, with their lines in the templates

Exits with 0, with 1 if a line is damaged, and with 2 if a file could not be read or written.";

/// The merged content of some files.
#[derive(Default)]
pub struct Baseline {
    /// The comments that a file starts with, before a blank line.
    heading: Vec<String>,
    /// Each print's entry, with the comments on the lines above it.
    entries: BTreeMap<Print, (Vec<String>, Entry)>,
    /// The comments after a file's last entry.
    ending: Vec<String>,
    damaged: usize,
}

pub fn run(mut arguments: lexopt::Parser) -> Result<ExitCode> {
    let (mut paths, mut writes, mut lists) = (Vec::<PathBuf>::new(), false, false);
    while let Some(argument) = arguments.next()? {
        match argument {
            Short('w') | Long("write") => writes = true,
            Short('a') | Long("active") => lists = true,
            Short('h') | Long("help") => return crate::answer(USAGE),
            Value(path) => paths.push(path.into()),
            other => return Err(other.unexpected().into()),
        }
    }
    let (first, others) = paths.split_first().with_context(|| format!("a file is required\n\n{USAGE}"))?;
    ensure!(!(writes && lists), "--write and --active do not go together");
    let mut file = File::options().read(true).write(writes).open(first).with_context(|| cannot("open", first))?;
    // Workers take the same lock before they append, so none of their lines is lost between reading and writing.
    if writes {
        file.lock().with_context(|| cannot("lock", first))?;
    }
    let (mut merged, mut content) = (Baseline::default(), Vec::new());
    file.read_to_end(&mut content).with_context(|| cannot("read", first))?;
    merged.add(first, &content);
    others.iter().try_for_each(|path| merged.add_file(path))?;
    match (writes, lists) {
        (true, _) if merged.damaged > 0 => {
            eprintln!("{} is unchanged: mend or delete those lines first", first.display())
        }
        // In place, so that the file keeps its owner, and the web server can go on appending to it.
        (true, _) => rewrite(&mut file, &merged.text()).with_context(|| cannot("write", first))?,
        (_, true) => stdout().write_all(merged.review(folder_of(first)).as_bytes())?,
        _ => stdout().write_all(merged.text().as_bytes())?,
    }
    Ok(if merged.damaged > 0 { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn cannot(verb: &str, path: &Path) -> String {
    format!("cannot {verb} {}", path.display())
}

/// The folder that a baseline names its templates from.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn rewrite(file: &mut File, text: &str) -> std::io::Result<()> {
    file.rewind()?;
    file.write_all(text.as_bytes())?;
    file.set_len(text.len() as u64)?;
    file.sync_all()
}

fn add_new(list: &mut Vec<String>, comments: Vec<String>) {
    let new: Vec<_> = comments.into_iter().filter(|comment| !list.contains(comment)).collect();
    list.extend(new);
}

impl Baseline {
    /// A damaged line is named on the standard error, and skipped.
    pub fn add_file(&mut self, path: &Path) -> Result<()> {
        fs::read(path).map(|content| self.add(path, &content)).with_context(|| cannot("read", path))
    }

    fn add(&mut self, path: &Path, content: &[u8]) {
        let (mut comments, mut is_at_top) = (Vec::new(), true);
        let is_unicode = str::from_utf8(content).is_ok() || baseline::utf16_order(content).is_some();
        for (number, line) in (1..).zip(baseline::read(content)) {
            let comment = match &line {
                Line::Comment(comment) | Line::Entry(Entry { comment, .. }) => comment.as_str(),
                _ => "",
            };
            // The extension can do without the comment, but writing it back would garble it.
            if !is_unicode && comment.contains(char::REPLACEMENT_CHARACTER) {
                eprintln!("{}:{number}: this line's comment is not in UTF-8", path.display());
                self.damaged += 1;
            }
            match line {
                Line::Comment(comment) => comments.push(comment),
                Line::Blank if is_at_top => add_new(&mut self.heading, std::mem::take(&mut comments)),
                // Both sides of a conflict are kept, which resolves it.
                Line::Blank | Line::Damaged(Damage::Conflict) => {}
                Line::Damaged(damage) => {
                    eprintln!("{}:{number}: this line is damaged, and is skipped: {damage}", path.display());
                    self.damaged += 1;
                }
                Line::Entry(entry) => {
                    self.add_entry(std::mem::take(&mut comments), entry);
                    is_at_top = false;
                }
            }
        }
        add_new(if is_at_top { &mut self.heading } else { &mut self.ending }, comments);
    }

    fn add_entry(&mut self, mut comments: Vec<String>, entry: Entry) {
        let (above, known) = self.entries.entry(entry.print.clone()).or_insert_with(|| (Vec::new(), entry.clone()));
        known.verdict = known.verdict.max(entry.verdict);
        if known.comment.is_empty() {
            known.comment = entry.comment;
        } else if !entry.comment.is_empty() && entry.comment != known.comment {
            comments.push(entry.comment);
        }
        add_new(above, comments);
    }

    pub fn verdict(&self, print: &Print) -> Option<Verdict> {
        self.entries.get(print).map(|(_, entry)| entry.verdict)
    }

    fn text(&self) -> String {
        let gap = (!self.heading.is_empty()).then(String::new);
        let entries = self.entries.values().flat_map(|(above, entry)| above.iter().cloned().chain([entry.to_string()]));
        let lines = self.heading.iter().cloned().chain(gap).chain(entries).chain(self.ending.iter().cloned());
        lines.map(|line| line + "\n").collect()
    }

    fn review(&self, folder: &Path) -> String {
        let listed: Vec<_> = self.entries.values().map(|it| &it.1).filter(|it| it.verdict != Verdict::Inert).collect();
        let describe = |Entry { verdict, print, comment }: &Entry| {
            let line = line_of(print, folder).map(|line| format!(":{line}")).unwrap_or_default();
            let entry = format!("{}{line}: {} {{{}}}  {comment}", print.template, verdict.word(), print.expression);
            entry.trim_end().replace(char::is_control, " ") + "\n"
        };
        let count = |verdict| self.entries.values().filter(|(_, entry)| entry.verdict == verdict).count();
        let [inert, active, trusted] = [Verdict::Inert, Verdict::Active, Verdict::Trusted].map(count);
        listed.into_iter().map(describe).collect::<String>()
            + &format!("{active} active, {trusted} trusted, {inert} inert\n")
    }
}

/// The first line of its template that has a print's expression as a whole tag, if the template is at hand.
fn line_of(print: &Print, folder: &Path) -> Option<usize> {
    let path = folder.join(&print.template);
    let source = fs::read(Some(path).filter(|path| path.is_file())?).ok()?;
    let words = print.expression.split(' ').map(regex::escape).collect::<Vec<_>>().join(r"\s+");
    let start = regex::bytes::Regex::new(&format!(r"\{{\s*{words}\s*\}}")).ok()?.find(&source)?.start();
    Some(1 + memchr::memchr_iter(b'\n', &source[..start]).count())
}
