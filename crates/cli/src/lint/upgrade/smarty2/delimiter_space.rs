//! Smarty 2 reads `{ $a }` as a tag. Later versions print it, so that scripts and styles need no `{literal}`.

use smarty_syntax::{Kind, Node, Span, Tag, Variable};

use super::is_upgraded;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "delimiter-space", versions: 2..=2, check };

const LEADING: &str = "a delimiter before white space is text, not the start of a tag";

fn check(template: &Template) -> Vec<Finding> {
    let is_sound = |tag: &Tag| !tag.node().has_error() || is_upgraded(tag.node().text(), template.settings);
    let tags = template.tree.root().tags().filter(is_sound).filter_map(|tag| check_tag(tag, template));
    tags.chain(template.of_kind(Kind::Comment).filter_map(|comment| check_comment(comment, template))).collect()
}

fn check_tag(tag: Tag, template: &Template) -> Option<Finding> {
    let is_literal = tag.is("literal");
    let leading = tag.leading_space().filter(|_| template.settings.auto_literal || is_literal);
    // Elsewhere the space before the right delimiter does no harm. It goes with its counterpart, unless it ends a line.
    let is_blank = |space: &Node| space.text().iter().all(|byte| b" \t".contains(byte));
    // In a tag that is only a variable, Smarty 5 takes a tab or a line end for part of the name.
    let is_only_variable = tag.printed_value().and_then(Variable::cast).is_some_and(|it| it.steps().next().is_none());
    let joins_name = |space: &Node| is_only_variable && space.text().iter().any(|byte| *byte != b' ');
    let trailing = tag.trailing_space().filter(|it| is_literal || joins_name(it) || leading.is_some() && is_blank(it));
    finding(tag.span(), leading.map(Node::span), trailing.map(Node::span))
}

fn check_comment(comment: Node, template: &Template) -> Option<Finding> {
    let start = comment.span().start + template.settings.left_delimiter.len();
    let end = comment.span().end - template.settings.right_delimiter.len();
    let inside = &template.source()[start..end];
    let first_star = start + inside.iter().position(|byte| *byte == b'*')?;
    let last_star = start + inside.iter().rposition(|byte| *byte == b'*')?;
    let [leading, trailing] = [start..first_star, last_star + 1..end].map(|span| (!span.is_empty()).then_some(span));
    finding(comment.span(), leading, trailing)
}

fn finding(whole: Span, leading: Option<Span>, trailing: Option<Span>) -> Option<Finding> {
    let message = match (&leading, &trailing) {
        (Some(_), _) => LEADING,
        (None, Some(_)) => "no white space may stand before this right delimiter",
        (None, None) => return None,
    };
    let fix = Fix::safe("Remove the white space", leading.into_iter().chain(trailing).map(Edit::delete));
    Some(Finding::error(whole, message).with_fix(fix))
}
