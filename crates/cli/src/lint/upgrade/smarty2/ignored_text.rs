//! Smarty 2 ignores what follows white space in `{$a + 1}`, `{/if $a}` and `{else if $b}`. Later versions read it or refuse it.

use smarty_syntax::{Kind, Node, TagForm};

use crate::lint::upgrade::template::delete_with_space;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix, Safety};

pub const RULE: Rule = Rule { name: "ignored-text", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    template.of_kind(Kind::Skipped).filter_map(check_text).collect()
}

fn check_text(text: Node) -> Option<Finding> {
    let (tag, written) = (text.enclosing_tag()?, text.text().trim_ascii());
    // The fix for `|smarty:nodefaults` writes `nofilter`.
    if written.is_empty() || written == b"nofilter" && tag.form() == TagForm::Value {
        return None;
    }
    // In these, the author meant the text to count. Only a person can say whether the page should start to follow it.
    let was_meant = tag.form() == TagForm::Value || tag.is("else") && written.starts_with(b"if");
    let is_last = text.next_part().is_none_or(|next| next.kind() == Kind::RightDelimiter);
    // A stray quote may be all that parts two attributes.
    let follows_attribute =
        text.previous_part().is_some_and(|it| it.kind() == Kind::Attribute && it.span().end == text.span().start);
    let edit = if is_last {
        delete_with_space(text)
    } else {
        Edit::replace(text.span(), if follows_attribute { " " } else { "" })
    };
    let fix = Fix::new(Safety::safe_if(!was_meant), "Remove the text", [edit]);
    Some(Finding::error(text.span(), "this text is no longer ignored").with_fix(fix))
}
