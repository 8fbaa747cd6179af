//! What else a string in double quotes may hold that later versions read in another way.

use memchr::memmem;
use smarty_syntax::chars::is_space;
use smarty_syntax::{Kind, Node};

use super::is_numbered;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "string-syntax", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let strings = template.of_kind(Kind::DoubleQuoted);
    strings.filter_map(|string| delimiter(string, template).or_else(|| string.parts().find_map(variable))).collect()
}

/// `"a{b"`
fn delimiter(string: Node, template: &Template) -> Option<Finding> {
    let (text, span, left) = (string.text(), string.span(), template.settings.left_delimiter.as_bytes());
    let starts_tag = |at: &usize| {
        let is_literal =
            template.settings.auto_literal && text.get(at + left.len()).is_some_and(|next| is_space(*next));
        !is_literal && !text[..*at].ends_with(b"\\")
    };
    let start = span.start + memmem::find_iter(text, left).find(starts_tag)?;
    let is_plain = string.literal_text().is_some_and(|text| !text.iter().any(|byte| b"\\'".contains(byte)));
    let quotes = [span.start, span.end - 1].map(|at| Edit::replace(at..at + 1, "'"));
    let finding = Finding::error(start..start + left.len(), "a delimiter in double quotes starts a tag");
    Some(finding.with_fix(is_plain.then(|| Fix::safe("Use single quotes", quotes))))
}

/// `"$1"`, and backticks that Smarty 2 prints because more than a variable stands between them.
fn variable(part: Node) -> Option<Finding> {
    let follows_backtick =
        || part.previous_part().is_some_and(|it| it.kind() == Kind::StringText && it.text().ends_with(b"`"));
    let message = match part.kind() {
        Kind::Variable if is_numbered(part) => "this is text, where Smarty 2 puts a variable's value",
        Kind::Variable if follows_backtick() => {
            "the backtick before this variable starts an expression, and is not printed"
        }
        _ => return None,
    };
    Some(Finding::warning(part.span(), message))
}
