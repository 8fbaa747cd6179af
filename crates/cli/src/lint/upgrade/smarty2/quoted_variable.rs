//! In Smarty 2, `"$list"` is the variable itself, be it an array, a number or null. In later versions it is a string.

use smarty_syntax::{Kind, Node};

use super::{is_bare_element, sole_value};
use crate::lint::upgrade::template::{attribute_name, parent_kind};
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "quoted-variable", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    template.of_kind(Kind::DoubleQuoted).filter_map(check_string).collect()
}

fn check_string(string: Node) -> Option<Finding> {
    let value = sole_value(string)?;
    let is_used_as_text = matches!(parent_kind(string)?, Kind::Tag(_))
        || attribute_name(string) == Some("file") && string.enclosing_tag()?.is("include");
    // The rule for indexes reports the other case.
    if is_used_as_text || string.parts().any(is_bare_element) {
        return None;
    }
    let message = "a variable in quotes becomes a string, even if nothing else stands in them";
    Some(Finding::warning(string.span(), message).with_fix(without_quotes(string, value)))
}

/// Leaves only the value that is all of a string.
pub fn without_quotes(string: Node, value: Node) -> Fix {
    let is_operand = matches!(parent_kind(string), Some(Kind::Modified | Kind::Modifier | Kind::Condition));
    let touches_word = string.tree().source().get(string.span().end).is_some_and(u8::is_ascii_alphanumeric);
    let (before, after) = match value.kind() {
        Kind::Arithmetic if is_operand => ("(", ")"),
        _ => ("", if touches_word { " " } else { "" }),
    };
    let (outer, inner) = (string.span(), value.span());
    Fix::safe(
        "Remove the quotes",
        [Edit::replace(outer.start..inner.start, before), Edit::replace(inner.end..outer.end, after)],
    )
}
