//! The rules that read Smarty 2's grammar. With their fixes applied, a template says the same in the grammar of later versions.

mod arithmetic_modifier;
mod bare_word;
mod comment_end;
mod condition_syntax;
mod delimiter_space;
mod final_newline;
mod ignored_attribute;
mod ignored_text;
mod newlines;
mod nodefaults;
mod printed_newline;
mod quoted_variable;
mod section_syntax;
mod string_index;
mod string_syntax;
mod strip_space;
mod swallowed_newline;
mod unquoted_value;

use std::collections::HashSet;

use smarty_compiler::Dialect;
use smarty_syntax::{Kind, Node, Tree};

use super::template::{Template, item_at, parent_kind};
use super::{Rule, run};
use crate::lint::rewrite::Rewritten;
use crate::lint::{Finding, Fix, Safety, Settings, compile};

pub(super) const RULES: &[Rule] = &[
    arithmetic_modifier::RULE,
    bare_word::RULE,
    comment_end::RULE,
    condition_syntax::RULE,
    delimiter_space::RULE,
    final_newline::RULE,
    ignored_attribute::RULE,
    ignored_text::RULE,
    nodefaults::RULE,
    printed_newline::RULE,
    quoted_variable::RULE,
    section_syntax::RULE,
    string_index::RULE,
    string_syntax::RULE,
    strip_space::RULE,
    swallowed_newline::RULE,
    unquoted_value::RULE,
];

pub fn check(tree: &Tree, settings: &Settings) -> Vec<Finding> {
    let is_old = |item: Node| !matches!(item.kind(), Kind::Tag(_)) || !is_upgraded(item.text(), settings);
    let mut findings = run(RULES, &Template::new(tree, settings, is_old));
    if findings.iter().any(adds_parentheses) {
        hold_parentheses_back(&mut findings, tree, settings);
    }
    findings
}

fn adds_parentheses(finding: &Finding) -> bool {
    finding.fix.as_ref().is_some_and(|fix| fix.edits.iter().any(|edit| edit.text == b"("))
}

/// Once a tag has its parentheses, these rules no longer read it. So the parentheses must come with the tag's last fixes, and the
/// result must be a tag that [`is_upgraded`] recognises.
fn hold_parentheses_back(findings: &mut [Finding], tree: &Tree, settings: &Settings) {
    let wanted = || findings.iter().filter(|finding| !settings.ignores(finding.rule));
    let rewritten = Rewritten::new(tree.source(), wanted().filter_map(|finding| finding.fix.as_ref()));
    let result = compile::parse(&rewritten.text, &Dialect::SMARTY_5, settings);
    let faulty = result.root().parts().filter(|item| item.has_error()).map(|item| rewritten.original(&item.span()));
    let unfixed = wanted().filter(|finding| finding.fix.is_none()).map(|finding| finding.span.clone());
    let blocked = HashSet::<_>::from_iter(faulty.chain(unfixed).map(|span| item_at(tree, span.start)));
    let guesses = wanted().filter(|finding| finding.fix.as_ref().is_some_and(|fix| fix.safety == Safety::Unsafe));
    let uncertain = HashSet::<_>::from_iter(guesses.map(|finding| item_at(tree, finding.span.start)));
    for finding in findings.iter_mut().filter(|finding| adds_parentheses(finding)) {
        let tag = item_at(tree, finding.span.start);
        let fix = finding.fix.take().filter(|_| !blocked.contains(&tag));
        finding.fix = fix.map(|fix| Fix { safety: Safety::safe_if(!uncertain.contains(&tag)), ..fix });
    }
}

/// Whether a tag has arithmetic or a negative number in parentheses, as a modifier's value or argument: `{($a+$b)|round}`.
///
/// Only a fix, or a person who is upgrading by hand, writes that. Smarty 2 would refuse it, or take it for unquoted text.
pub fn is_upgraded(tag: &[u8], settings: &Settings) -> bool {
    let is_regrouped = |node: Node| {
        node.kind() == Kind::Group
            && matches!(parent_kind(node), Some(Kind::Modified | Kind::Modifier))
            && node.values().all(|value| matches!(value.kind(), Kind::Arithmetic | Kind::Unary))
    };
    let inside = tag.strip_prefix(settings.left_delimiter.as_bytes()).unwrap_or(tag).trim_ascii_start();
    tag.contains(&b'(') && tag.contains(&b'|') && {
        let source = [settings.left_delimiter.as_bytes(), inside].concat();
        let tree = compile::parse(&source, &Dialect::SMARTY_5, settings);
        tree.errors().is_empty() && tree.root().descendants().any(is_regrouped)
    }
}

/// The variable or the arithmetic that is all of a string, without any backticks around it. Smarty 2 gives such a
/// string the value itself, whatever its type.
fn sole_value(string: Node<'_>) -> Option<Node<'_>> {
    let mut parts = string.parts().filter(|part| !matches!(part.kind(), Kind::Symbol(_)) && !part.span().is_empty());
    match (parts.next()?, parts.next()) {
        (only, None) if only.kind() == Kind::Backticks => only.values().next(),
        (only, None) if only.kind() == Kind::Variable && !is_numbered(only) => Some(only),
        _ => None,
    }
}

/// Whether a variable is one such as `$1`, which only Smarty 2 takes for a variable.
fn is_numbered(variable: Node) -> bool {
    variable.part(Kind::VariableName).is_some_and(|name| name.text()[1..].iter().all(u8::is_ascii_digit))
}

/// Whether a part of a string is a variable with an index and no backticks.
fn is_bare_element(part: Node) -> bool {
    part.kind() == Kind::Variable && part.part(Kind::Index).is_some()
}
