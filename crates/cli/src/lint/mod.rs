//! `smarty-native lint`: checks templates with the extension's own parser and compiler.
//!
//! [`check`] finds what is wrong in one template. The command and the language server both call it. It parses the template once
//! and hands the tree to each rule: `compile` for the compiler's errors, `unknown_name`, `escaping`, and the rules of `upgrade`.
//! The rest of this module is the command: `options` reads its flags, `fix` rewrites files, and `report` prints.

mod application;
mod compile;
pub mod escaping;
mod finding;
mod fix;
pub mod names;
mod options;
mod report;
mod rewrite;
mod settings;
pub mod unknown_name;
mod upgrade;

use std::fs;
use std::io::{BufWriter, stderr, stdout};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

pub use finding::{Edit, Finding, Fix, Safety, Severity};
use fix::Fixer;
use options::Options;
use report::Report;
pub use settings::Settings;

/// All findings in a template, in the order of the source. `source` is the file's bytes as they are, and `path` serves only
/// to find the template in the escaping baseline. No other template is read.
pub fn check(path: &Path, source: &[u8], settings: &Settings) -> Vec<Finding> {
    let tree = compile::parse(source, settings.dialect, settings);
    let mut errors = compile::diagnose(&tree, settings.dialect, settings);
    let mut changes = Vec::new();
    if settings.is_upgrade {
        upgrade::excuse_upgraded_tags(&mut errors, &tree, settings);
        changes = upgrade::check(&tree, &errors, settings);
    }
    let mut findings = Vec::from_iter(compile::findings(errors));
    findings.extend(unknown_name::check(&tree, settings));
    findings.extend(changes);
    findings.extend(escaping::check(path, &tree, settings));
    findings.retain(|finding| !settings.ignores(finding.rule));
    findings.sort_by_key(|finding| finding.span.start);
    findings
}

/// Fails, with a list of the names that would do, if a name cannot stand in [`Settings::ignored`].
pub fn ensure_can_be_ignored(name: &str) -> Result<()> {
    let mut rules = Vec::from_iter(upgrade::rule_names().chain([unknown_name::RULE, escaping::RULE]));
    rules.sort_unstable();
    ensure!(rules.contains(&name), "'{name}' is not a rule that can be ignored. These are: {}", rules.join(", "));
    Ok(())
}

pub fn run(arguments: lexopt::Parser) -> Result<ExitCode> {
    let Some(mut options) = Options::parse(arguments)? else {
        return crate::answer(options::USAGE);
    };
    let templates = read_templates(&options)?;
    for (_, source) in &templates {
        learn_functions(source, &mut options.settings);
    }
    let mut report = Report::default();
    let mut fixer = options.fix.map(|request| Fixer::new(request, &options.settings));
    for (path, source) in &templates {
        match &mut fixer {
            Some(fixer) => fixer.add(path, source, &mut report)?,
            None => report.add(path, source, check(path, source, &options.settings)),
        }
    }
    report.outcome = fixer.as_ref().map(Fixer::outcome);
    // The output of `--diff` is the patch alone.
    let is_diff = options.fix.is_some_and(|request| request.is_diff);
    match is_diff {
        true => report.write(options.format, &mut BufWriter::new(stderr().lock()))?,
        false => report.write(options.format, &mut BufWriter::new(stdout().lock()))?,
    }
    let has_failed = report.count(Severity::Error) > 0 || options.is_strict && report.count(Severity::Warning) > 0;
    Ok(match fixer {
        Some(fixer) if fixer.failures > 0 => ExitCode::from(crate::TROUBLE),
        Some(fixer) if is_diff && fixer.changed_files > 0 => ExitCode::FAILURE,
        _ if has_failed => ExitCode::FAILURE,
        _ => ExitCode::SUCCESS,
    })
}

/// A `{function}` may be called as a tag from any other template.
fn learn_functions(source: &[u8], settings: &mut Settings) {
    let tree = compile::parse(source, settings.dialect, settings);
    settings.known.template_functions.extend(names::template_functions(&tree).map(String::from));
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
                templates.push((entry.into_path(), source));
            }
        }
    }
    let endings = options.endings.join(" or ");
    ensure!(!templates.is_empty(), "there are no files that end in {endings}: name others with --extension");
    Ok(templates)
}
