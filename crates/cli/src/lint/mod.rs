//! `smarty-native lint`: checks templates with the extension's own parser.

mod application;
mod escaping;
mod names;
mod options;
mod recovery;
mod report;
mod syntax;
mod upgrade;

use std::fs;
use std::io::{BufWriter, stdout};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use smarty_compiler::normalise_line_ends;
use walkdir::WalkDir;

use options::Options;
use report::{Finding, Problem, Severity};
use syntax::Syntax;

pub fn run(arguments: lexopt::Parser) -> Result<ExitCode> {
    let Some(mut options) = Options::parse(arguments)? else {
        return crate::answer(options::USAGE);
    };
    let templates = read_templates(&options)?;
    for (_, source) in &templates {
        options.known.add_template_functions(source, &options.left_delimiter);
    }
    let mut findings = Vec::new();
    for (path, source) in &templates {
        findings.extend(check(path, source, &options).into_iter().map(|problem| Finding::new(problem, path, source)));
    }
    options.format.write(&mut BufWriter::new(stdout().lock()), &findings, templates.len())?;
    let fails = |finding: &Finding| options.is_strict || finding.severity == Severity::Error;
    Ok(if findings.iter().any(fails) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn check(path: &Path, source: &[u8], options: &Options) -> Vec<Problem> {
    let syntax = Syntax::new(options, options.dialect);
    let mut reading = recovery::read(source, &syntax);
    if options.is_upgrade {
        let changes = upgrade::check(source, &reading, &syntax);
        reading.problems.extend(changes);
    }
    if let Some(settings) = &options.escaping {
        let warnings = escaping::check(path, source, &reading.tags, &syntax, settings);
        reading.problems.extend(warnings);
    }
    reading.problems.sort_by_key(|problem| problem.offset);
    reading.problems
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
