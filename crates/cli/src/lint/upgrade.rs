//! `--upgrade-to 5`: what Smarty 5 refuses, and what it reads in another way.

use std::ops::Range;
use std::sync::LazyLock;

use regex::bytes::{Regex, RegexBuilder};
use smarty_compiler::Dialect;

use super::recovery::{self, Reading};
use super::report::{Problem, Severity};
use super::syntax::Syntax;

/// A form of tag whose meaning has changed since a version. The pattern's group is the place to point at.
struct Change {
    last_version: u8,
    severity: Severity,
    pattern: &'static str,
    message: &'static str,
}

const fn warning(last_version: u8, pattern: &'static str, message: &'static str) -> Change {
    Change { last_version, severity: Severity::Warning, pattern, message }
}

const fn error(last_version: u8, pattern: &'static str, message: &'static str) -> Change {
    Change { severity: Severity::Error, ..warning(last_version, pattern, message) }
}

const CHANGES: &[Change] = &[
    error(4, r#"^(?:include|extends)\s+(?:file\s*=\s*)?["'](php:)"#, "there are no php: templates"),
    warning(
        4,
        r"\b(SMARTY_(?:DIR|SYSPLUGINS_DIR|PLUGINS_DIR|MBSTRING|RESOURCE_\w+))\b",
        "this constant is not defined",
    ),
    warning(4, r"(\$SCRIPT_NAME)\b", "$SCRIPT_NAME is not assigned; use $smarty.server.SCRIPT_NAME"),
    warning(4, r#"\b(scope)\s*=\s*["']?global\b"#, "the global scope is that of one Smarty object, not of all"),
    warning(4, r"^(setfilter)\b", "setfilter names modifiers, which replace the default modifiers"),
    warning(4, r#"["']\s*\|@?(implode|join):"#, "the separator before the array is deprecated; write $array|join:','"),
    warning(4, r#"\b(implode|join)\(\s*["']"#, "the separator before the array is deprecated; write $array|join:','"),
    warning(4, r"\$\w+(?:\.\$?\w+|\[[^\]]*\])+(\+\+|--)", "this no longer changes the array's element"),
    warning(
        4,
        r"(?:^|[^\w>:$.])@?(reset|end|next|prev|shuffle|[aku]*r?sort|natsort|array_(?:pop|push|shift|unshift|splice))\(",
        "a variable cannot be passed by reference, so this no longer changes it",
    ),
    warning(
        4,
        r"\|@?(reset|end|next|prev|shuffle|[aku]*r?sort|natsort|array_(?:pop|push|shift|unshift|splice))\b",
        "a variable cannot be passed by reference, so this no longer changes it",
    ),
    warning(
        2,
        r"^\$[\w.]+\s*[-+*/%]\s*\$?[\w.]+(\|)",
        "the modifier applies to the last operand only; add parentheses",
    ),
    warning(2, r#"^[^"]*(?:"[^"]*"[^"]*)*"[^"`]*\$\w+(\[)"#, "an index in a string needs backticks"),
    warning(2, r"\w=(on|off|yes|no)(?:\s|$)", "this word is a string, not a boolean"),
    warning(2, r#"\|(date_format):(?:"[^"%$]+"|'[^'%]+')"#, "a format with no % is read as for date(), not printed"),
];

static PATTERNS: LazyLock<Vec<Regex>> = LazyLock::new(|| {
    let build = |change: &Change| RegexBuilder::new(change.pattern).unicode(false).build();
    CHANGES.iter().map(|change| build(change).expect("the pattern is valid")).collect()
});

/// What to do instead.
pub fn removed_tag(name: &str) -> Option<&'static str> {
    Some(match name {
        "insert" => "use a function plugin that is not cacheable",
        "php" | "include_php" => "move the code to a plugin",
        "make_nocache" => "assign the variable as nocache",
        "child" | "block_child" => "use $smarty.block.child",
        "parent" | "block_parent" => "use $smarty.block.parent",
        "popup" | "popup_init" | "assign_debug_info" => "add a plugin of your own",
        _ => return None,
    })
}

/// `now` is what the templates' present dialect has made of the source. Its errors are not reported again.
pub fn check(source: &[u8], now: &Reading, syntax: &Syntax) -> Vec<Problem> {
    let line_of = |offset: usize| memchr::memrchr(b'\n', &source[..offset]);
    let is_new = |problem: &Problem| !now.problems.iter().any(|known| line_of(known.offset) == line_of(problem.offset));
    let mut problems = recovery::read(source, &Syntax::new(syntax.options, &Dialect::SMARTY_5)).problems;
    problems.retain(is_new);
    problems.extend(now.tags.iter().flat_map(|tag| changes_in(source, tag, syntax)));
    problems.iter_mut().for_each(|problem| problem.message.insert_str(0, "in Smarty 5, "));
    problems
}

fn changes_in(source: &[u8], tag: &Range<usize>, syntax: &Syntax) -> Vec<Problem> {
    let (inside, start) = (syntax.inside(&source[tag.clone()]), tag.start + syntax.options.left_delimiter.len());
    if syntax.options.auto_literal && inside.first().is_some_and(u8::is_ascii_whitespace) {
        return vec![Problem::error(
            tag.start,
            "a delimiter before white space is text, not the start of a tag".into(),
        )];
    }
    let applicable = CHANGES.iter().zip(&*PATTERNS).filter(|(change, _)| syntax.dialect.version <= change.last_version);
    let problem = |(change, pattern): (&Change, &Regex)| {
        let offset = start + pattern.is_match(inside).then(|| pattern.captures(inside)?.get(1))??.start();
        Some(Problem { offset, severity: change.severity, message: change.message.into() })
    };
    applicable.filter_map(problem).collect()
}
