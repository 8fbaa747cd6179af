//! `--fix` and `--diff`: applying the fixes of an upgrade to files.

mod diff;
mod save;

use std::collections::HashMap;
use std::io::{IsTerminal, Write, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::report::{Report, counted};
use super::rewrite::Rewritten;
use super::{Finding, Fix, Safety, Settings, check, compile, upgrade};

/// A pass applies the fixes that do not clash, and may uncover others. Real templates need three at most.
const MOST_PASSES: usize = 20;

/// What the flags have asked for.
#[derive(Clone, Copy)]
pub struct Request {
    /// Print the changes as a patch, and write no file.
    pub is_diff: bool,
    /// Fixes that are less safe than this are left out.
    pub least_safety: Safety,
}

/// A template with its fixes applied.
struct Fixed {
    text: Vec<u8>,
    applied: usize,
    /// What is still to be said about the new text.
    remaining: Vec<Finding>,
}

impl Request {
    fn fix_of(self, finding: &Finding) -> Option<&Fix> {
        finding.fix.as_ref().filter(|fix| fix.safety <= self.least_safety && upgrade::has_rule(finding.rule))
    }

    /// Applies fixes until there are none left, so that a second run changes nothing.
    fn fix(self, path: &Path, source: &[u8], findings: &[Finding], settings: &Settings) -> Result<Fixed> {
        let mut fixed = Fixed { text: source.into(), applied: 0, remaining: findings.into() };
        for _ in 0..MOST_PASSES {
            let rewritten =
                Rewritten::new(&fixed.text, fixed.remaining.iter().filter_map(|finding| self.fix_of(finding)));
            if rewritten.applied == 0 {
                return Ok(fixed);
            }
            let remaining = check(path, &rewritten.text, settings);
            ensure!(
                !has_syntax_error(&remaining),
                "its fixes would leave a syntax error, which is a bug in smarty-native"
            );
            fixed = Fixed { text: rewritten.text, applied: fixed.applied + rewritten.applied, remaining };
        }
        bail!("its fixes do not come to an end, which is a bug in smarty-native")
    }
}

fn has_syntax_error(findings: &[Finding]) -> bool {
    findings.iter().any(|finding| finding.rule == compile::RULE)
}

/// Fixes one template after another, and keeps count.
pub struct Fixer<'a> {
    request: Request,
    settings: &'a Settings,
    /// For each real file that has been dealt with, its text now. Symbolic links may lead to a file more than once.
    done: HashMap<PathBuf, Vec<u8>>,
    fixes: usize,
    pub changed_files: usize,
    /// The files that had something to fix, but also a syntax error.
    faulty_files: usize,
    pub failures: usize,
}

impl<'a> Fixer<'a> {
    pub fn new(request: Request, settings: &'a Settings) -> Self {
        Self { request, settings, done: HashMap::new(), fixes: 0, changed_files: 0, faulty_files: 0, failures: 0 }
    }

    /// Fixes a template, and reports what is left in it. A file that cannot be fixed stays as it is, and does not stop the run.
    pub fn add(&mut self, path: &Path, source: &[u8], report: &mut Report) -> Result<()> {
        let real_path = path.canonicalize().unwrap_or_else(|_| path.into());
        if let Some(text) = self.done.get(&real_path) {
            let mut findings = check(path, text, self.settings);
            findings.retain(|finding| !self.request.is_diff || self.request.fix_of(finding).is_none());
            report.add(path, text, findings);
            return Ok(());
        }
        let (mut text, mut findings) = (source.to_vec(), check(path, source, self.settings));
        match self.attempt(path, source, &findings) {
            Ok(None) => {}
            Ok(Some(fixed)) if self.request.is_diff => {
                let patch = diff::unified(path, source, &fixed.text);
                stdout().write_all(&if stdout().is_terminal() { diff::for_terminal(&patch) } else { patch })?;
                // The lines and columns must be those of the file as it stands.
                findings.retain(|finding| self.request.fix_of(finding).is_none());
            }
            Ok(Some(fixed)) => (text, findings) = (fixed.text, fixed.remaining),
            Err(error) => {
                eprintln!("smarty-native: {} is not changed: {error:#}", path.display());
                self.failures += 1;
            }
        }
        report.add(path, &text, findings);
        self.done.insert(real_path, text);
        Ok(())
    }

    /// `None` if there is nothing to do.
    fn attempt(&mut self, path: &Path, source: &[u8], findings: &[Finding]) -> Result<Option<Fixed>> {
        if !findings.iter().any(|finding| self.request.fix_of(finding).is_some()) {
            return Ok(None);
        }
        // The file may well be for another version, or have other delimiters. Fixing it would then damage it.
        if has_syntax_error(findings) {
            self.faulty_files += 1;
            return Ok(None);
        }
        let fixed = self.request.fix(path, source, findings, self.settings)?;
        if !self.request.is_diff {
            save::replace(path, source, &fixed.text)?;
        }
        self.fixes += fixed.applied;
        self.changed_files += 1;
        Ok(Some(fixed))
    }

    pub fn outcome(&self) -> String {
        let verb = if self.request.is_diff { "Would make" } else { "Made" };
        let mut outcome =
            format!("{verb} {} in {}.", counted(self.fixes, "change"), counted(self.changed_files, "file"));
        if self.faulty_files > 0 {
            outcome += &format!(" Left {} with syntax errors alone.", counted(self.faulty_files, "file"));
        }
        outcome
    }
}
