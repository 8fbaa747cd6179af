//! `smarty-native lint`: checks templates with the extension's own parser.

mod application;
pub mod escaping;
mod finding;
pub mod names;
mod options;
mod recovery;
mod report;
mod settings;
mod syntax;
mod upgrade;

use std::fs;
use std::io::{BufWriter, stdout};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use smarty_compiler::normalise_line_ends;
use walkdir::WalkDir;

pub use finding::{Edit, Finding, Fix, Safety, Severity};
use options::Options;
use report::Problem;
pub use settings::Settings;
use syntax::Syntax;

pub fn run(arguments: lexopt::Parser) -> Result<ExitCode> {
    let Some(mut options) = Options::parse(arguments)? else {
        return crate::answer(options::USAGE);
    };
    let templates = read_templates(&options)?;
    for (_, source) in &templates {
        options.settings.known.add_template_functions(source, &options.settings.left_delimiter);
    }
    let mut findings = Vec::new();
    for (path, source) in &templates {
        findings.extend(
            check(path, source, &options.settings)
                .into_iter()
                .map(|problem| report::Finding::new(problem, path, source)),
        );
    }
    options.format.write(&mut BufWriter::new(stdout().lock()), &findings, templates.len())?;
    let fails = |finding: &report::Finding| options.is_strict || finding.severity == Severity::Error;
    Ok(if findings.iter().any(fails) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// All findings in a template, in the order of the source. `source` is the file's bytes as they are, and `path` serves only
/// to find the template in the escaping baseline. No other template is read.
pub fn check(path: &Path, source: &[u8], settings: &Settings) -> Vec<Finding> {
    let source = &Vec::from_iter(source.iter().map(|byte| if *byte == b'\r' { b' ' } else { *byte }));
    let syntax = Syntax::new(settings, settings.dialect);
    let reading = recovery::read(source, &syntax);
    let changes = settings.is_upgrade.then(|| upgrade::check(source, &reading, &syntax));
    let warnings = settings.escaping.as_ref().map(|it| escaping::check(path, source, &reading.tags, &syntax, it));
    let mut findings = Vec::new();
    for (rule, problems) in [("syntax", Some(reading.problems)), ("upgrade", changes), ("escaping", warnings)] {
        for Problem { offset, severity, message } in problems.into_iter().flatten() {
            let fix = remove_space(source, offset + settings.left_delimiter.len())
                .filter(|_| message.ends_with("start of a tag"));
            findings.push(Finding { span: offset..offset, severity, rule, message, fix });
        }
    }
    findings.sort_by_key(|finding| finding.span.start);
    findings
}

fn remove_space(source: &[u8], start: usize) -> Option<Fix> {
    let end = source.len() - source.get(start..)?.trim_ascii_start().len();
    let safety = if source[end..].starts_with(b"*") { Safety::Unsafe } else { Safety::Safe };
    Some(Fix {
        title: "Remove the white space".into(),
        safety,
        edits: vec![Edit { span: start..end, text: Vec::new() }],
    })
}

/// A file that is named is checked whatever its extension.
fn read_templates(options: &Options) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let mut templates = Vec::new();
    for path in &options.paths {
        let is_visible =
            |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
        for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible) {
            let entry = entry?;
            let name = entry.file_name().as_encoded_bytes();
            let is_template = || options.endings.iter().any(|ending| name.ends_with(ending.as_bytes()));
            if (entry.depth() == 0 || is_template()) && !entry.path().is_dir() {
                let source =
                    fs::read(entry.path()).with_context(|| format!("cannot read {}", entry.path().display()))?;
                templates.push((entry.into_path(), normalise_line_ends(&source).into_owned()));
            }
        }
    }
    let endings = options.endings.join(" or ");
    ensure!(!templates.is_empty(), "there are no files that end in {endings}: name others with --extension");
    Ok(templates)
}
