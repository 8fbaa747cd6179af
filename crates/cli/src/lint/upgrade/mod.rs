//! `--upgrade-to 5`: what Smarty 5 refuses, what it reads in another way, and how to mend that.
//!
//! A template is checked in three steps, each on a copy to which the fixes of the step before have been applied:
//!
//! 1. The rules in `smarty2/` read the tree of Smarty 2's grammar, and their fixes say the same in the later grammar. A template
//!    for Smarty 3.1 or 4 skips this step.
//! 2. The rules in `smarty4/` read a tree of that later grammar, whichever version the template was written for.
//! 3. The compiler reads the result as Smarty 5, and reports whatever no rule has mended.
//!
//! A second run takes the fixed template for one of the old version again, and must find nothing more to fix. So a fix writes
//! what both versions read alike, or else what the rules know to leave alone. The one such form that Smarty 2 cannot even parse
//! is a value in parentheses next to a modifier: see [`smarty2::is_upgraded`].
//!
//! To add a rule, write a file with a [`Rule`] in one of the two folders, and list it there and in `docs/upgrading.md`.

mod smarty2;
mod smarty4;
mod template;

use std::ops::RangeInclusive;

use smarty_compiler::{Diagnostic, Dialect};
use smarty_syntax::{Span, Tree};

pub use smarty4::removed_tag::message as removed_tag_message;
pub use smarty4::unregistered_function::{message as unregistered_message, registration};
use template::Template;

use super::rewrite::Rewritten;
use super::{Finding, Settings, compile};

/// The rule of the errors that Smarty 5's compiler finds.
const NOT_COMPILED: &str = "smarty5-syntax";

/// One way in which Smarty 5 differs from older versions, and the function that finds it in a template.
struct Rule {
    /// For `--ignore`, and for the manual.
    name: &'static str,
    /// The major versions that differ from Smarty 5 in this way.
    versions: RangeInclusive<u8>,
    /// Each message goes on from the words "in Smarty 5,".
    check: fn(&Template) -> Vec<Finding>,
}

pub fn rule_names() -> impl Iterator<Item = &'static str> {
    smarty2::RULES.iter().chain(smarty4::RULES).map(|rule| rule.name).chain([NOT_COMPILED])
}

pub fn has_rule(name: &str) -> bool {
    rule_names().any(|known| known == name)
}

/// Drops the errors in tags that `--fix` has rewritten in a form that the old version cannot read.
pub fn excuse_upgraded_tags(errors: &mut Vec<Diagnostic>, tree: &Tree, settings: &Settings) {
    if settings.version() == 2 {
        errors
            .retain(|error| !error.tag.clone().is_some_and(|tag| smarty2::is_upgraded(&tree.source()[tag], settings)));
    }
}

/// `errors` are those that the template has in its present version. They are not reported again.
pub fn check(tree: &Tree, errors: &[Diagnostic], settings: &Settings) -> Vec<Finding> {
    let mut findings = if settings.version() == 2 {
        let mut findings = smarty2::check(tree, settings);
        let rewritten = with_all_fixes(tree, &findings);
        let later = check_later_grammar(&compile::parse(&rewritten.text, &Dialect::SMARTY_3, settings), settings);
        findings.extend(later.into_iter().map(|finding| rewritten.in_original(finding)));
        findings
    } else {
        check_later_grammar(tree, settings)
    };
    let faulty = Vec::from_iter(errors.iter().map(|error| error.tag.clone().unwrap_or(error.span.clone())));
    findings.retain(|finding| finding.rule != NOT_COMPILED || !is_within(&faulty, finding.span.start));
    findings.iter_mut().for_each(|finding| finding.message.insert_str(0, "in Smarty 5, "));
    findings
}

/// Steps 2 and 3.
fn check_later_grammar(tree: &Tree, settings: &Settings) -> Vec<Finding> {
    let mut findings = run(smarty4::RULES, &Template::new(tree, settings, |_| true));
    let rewritten = with_all_fixes(tree, &findings);
    let upgraded = compile::parse(&rewritten.text, &Dialect::SMARTY_5, settings);
    // A tag that no longer exists has had its error, and what it holds need not be Smarty's language.
    let removed = findings.iter().filter(|finding| finding.rule == smarty4::removed_tag::RULE.name);
    let removed = Vec::from_iter(removed.filter_map(|finding| template::item_at(tree, finding.span.start)));
    let errors = compile::diagnose(&upgraded, &Dialect::SMARTY_5, settings).into_iter();
    let errors = errors.map(|error| Diagnostic { span: rewritten.original(&error.span), ..error });
    let errors = compile::findings(errors.filter(|error| !is_within(&removed, error.span.start)));
    findings.extend(errors.map(|mut error| {
        if error.message == "too many shorthand attributes" {
            error.message += "; each attribute of a plugin needs a name, even that of a compiler plugin";
        }
        Finding { rule: NOT_COMPILED, ..error }
    }));
    findings
}

fn run(rules: &[Rule], template: &Template) -> Vec<Finding> {
    let applicable = rules.iter().filter(|rule| rule.versions.contains(&template.settings.version()));
    let findings = applicable
        .flat_map(|rule| (rule.check)(template).into_iter().map(|finding| Finding { rule: rule.name, ..finding }));
    findings.collect()
}

fn with_all_fixes(tree: &Tree, findings: &[Finding]) -> Rewritten {
    Rewritten::new(tree.source(), findings.iter().filter_map(|finding| finding.fix.as_ref()))
}

/// Whether an offset lies in one of some sorted spans, or is the place of an empty one.
fn is_within(spans: &[Span], offset: usize) -> bool {
    let nearest = spans[..spans.partition_point(|span| span.start <= offset)].last();
    nearest.is_some_and(|span| offset < span.end || offset == span.start)
}
