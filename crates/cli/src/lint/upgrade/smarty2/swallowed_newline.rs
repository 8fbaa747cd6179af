//! Later versions drop a line end that Smarty 2 prints: at the start of a template, after `{eval}` or `{/object->block}`, and
//! where only `{/strip}` or `{literal}` stands between it and a tag such as `{if}`.

use smarty_syntax::Span;

use super::newlines;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "swallowed-newline", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let finding = |span: Span| {
        let fix = Fix::safe("Keep the line end with an empty tag", [Edit::insert(span.start, template.separator())]);
        Finding::warning(span, "the line end here is not printed").with_fix(fix)
    };
    newlines::compare(template).swallowed.into_iter().map(finding).collect()
}
