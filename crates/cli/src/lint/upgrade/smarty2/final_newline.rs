//! Smarty 2 drops the line end that a template ends with, and later versions print it. That matters in the subject of a mail,
//! and in a template that is included in the middle of a line.

use super::newlines;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "final-newline", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let found = newlines::compare(template);
    let Some(offset) = found.last else { return Vec::new() };
    // Every version drops the line end after a comment. Smarty 2 would then drop the one before the comment too.
    let separator = if found.ends_with_two { template.separator() } else { String::new() };
    let fix = Fix::safe(
        "End the line with a comment",
        [Edit::insert(offset, separator + &template.delimited(newlines::COMMENT))],
    );
    // Smarty 2 prints a left delimiter that no right one follows, and the comment would supply that right one.
    let text = template.tree.leaf_at(offset).map_or(&[][..], |leaf| leaf.text());
    let has_delimiter = memchr::memmem::find(text, template.settings.left_delimiter.as_bytes()).is_some();
    let finding = Finding::warning(offset..offset + 1, "the line end at the end of the template is printed");
    vec![finding.with_fix((!has_delimiter).then_some(fix))]
}
