//! Smarty 2 drops the line end after `{object->method assign=name}`. Later versions print it.

use smarty_syntax::Span;

use super::newlines;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "printed-newline", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    // Without the empty tag, Smarty 2 would drop one line end for the comment and another for the object's tag.
    let comment = template.separator() + &template.delimited(newlines::COMMENT);
    let finding = |span: Span| {
        let fix = Fix::safe("End the line with a comment", [Edit::insert(span.start, comment.clone())]);
        Finding::warning(span, "the line end after this tag is printed").with_fix(fix)
    };
    newlines::compare(template).printed.into_iter().map(finding).collect()
}
