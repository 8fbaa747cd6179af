//! Older versions assign `$SCRIPT_NAME` for every template. Smarty 5 does not.

use smarty_syntax::{Kind, Variable};

use crate::lint::upgrade::template::parent_kind;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "script-name", versions: 2..=4, check };

const NAME: &[u8] = b"SCRIPT_NAME";

fn check(template: &Template) -> Vec<Finding> {
    let uses = Vec::from_iter(template.variables().filter(|variable| variable.name() == Some(NAME)));
    let mut assigned = template.tags().filter_map(|tag| match tag.is("assign") {
        true => tag.argument("var", 0),
        false => tag.attribute("assign")?.value(),
    });
    if uses.is_empty()
        || uses.iter().any(|it| it.is_assigned())
        || assigned.any(|name| name.literal_text() == Some(NAME))
    {
        return Vec::new();
    }
    uses.into_iter().filter_map(finding).collect()
}

fn finding(variable: Variable) -> Option<Finding> {
    let span = variable.name_node()?.span();
    let replacement = match parent_kind(variable.node())? {
        Kind::DoubleQuoted => Some("`$smarty.server.SCRIPT_NAME`"),
        // In `$pages.$SCRIPT_NAME`, the keys would become those of `$pages`.
        Kind::Key | Kind::Member => None,
        _ => Some("$smarty.server.SCRIPT_NAME"),
    };
    let fix =
        replacement.map(|text| Fix::safe("Write $smarty.server.SCRIPT_NAME", [Edit::replace(span.clone(), text)]));
    Some(Finding::warning(span, "$SCRIPT_NAME is not assigned; use $smarty.server.SCRIPT_NAME").with_fix(fix))
}
