//! In `{$a+$b|round}` and `{$a|default:$b+1}`, Smarty 2 does the arithmetic first. Later versions apply the modifier first.

use smarty_syntax::{Kind, Node};

use crate::lint::upgrade::template::parent_kind;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "arithmetic-modifier", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    template.nodes().filter_map(check_value).collect()
}

fn check_value(value: Node) -> Option<Finding> {
    let is_negative = value.kind() == Kind::Number && value.text().starts_with(b"-");
    // `$a++` has no second operand.
    let is_arithmetic = value.kind() == Kind::Arithmetic && value.parts().next_back()?.kind().is_value();
    if !is_arithmetic && !is_negative {
        return None;
    }
    let finding = match parent_kind(value)? {
        Kind::Modified => Finding::warning(
            value.next_part()?.span(),
            "the modifier applies to the last operand only; add parentheses",
        ),
        Kind::Modifier if is_arithmetic => {
            Finding::warning(value.span(), "only the first operand is the modifier's argument; add parentheses")
        }
        _ => return None,
    };
    Some(finding.with_fix(Fix::safe("Add parentheses", Edit::surround(value.span(), "(", ")"))))
}
