//! Smarty 2 reads `{*}…{*}` as one comment. In later versions, the star that opens a comment may also close it.

use smarty_syntax::Kind;

use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "comment-end", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let (opening, after_star) = (template.delimited("*"), template.settings.left_delimiter.len() + 1);
    let comments = template.of_kind(Kind::Comment);
    let cut_short = comments.filter(|it| it.text().len() > opening.len() && it.text().starts_with(opening.as_bytes()));
    let finding = |start: usize| {
        Finding::warning(start..start + opening.len(), "this is a whole comment, and what follows it is printed")
            .with_fix(Fix::safe("Add a space after the star", [Edit::insert(start + after_star, " ")]))
    };
    cut_short.map(|comment| finding(comment.span().start)).collect()
}
