//! Smarty 2 reads the index in `"row$ids[0]"`. In later versions a variable in a string ends with its name.

use smarty_syntax::{Kind, Node};

use super::quoted_variable::without_quotes;
use super::{is_bare_element, sole_value};
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "string-index", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let parts = template.of_kind(Kind::DoubleQuoted).flat_map(Node::parts);
    parts.filter(|part| is_bare_element(*part)).filter_map(finding).collect()
}

fn finding(variable: Node) -> Option<Finding> {
    let string = variable.parent()?;
    let fix = match sole_value(string) {
        Some(value) => without_quotes(string, value),
        None => Fix::safe("Add backticks", [Edit::replace(variable.span(), [b"`", variable.text(), b"`"].concat())]),
    };
    Some(Finding::warning(variable.part(Kind::Index)?.span(), "an index in a string needs backticks").with_fix(fix))
}
