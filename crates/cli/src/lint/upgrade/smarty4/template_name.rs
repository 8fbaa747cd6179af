//! In Smarty 3.1 and 4, `$smarty.template` is the name of the file alone. In Smarty 5 it is the name that the template was asked
//! for by, with any folders and resource type.

use smarty_syntax::{Kind, Modifier, Variable};

use crate::lint::upgrade::template::parent_kind;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix, Safety};

pub const RULE: Rule = Rule { name: "template-name", versions: 3..=4, check };

fn check(template: &Template) -> Vec<Finding> {
    template
        .variables()
        .filter(|variable| variable.node().text() == b"$smarty.template")
        .filter_map(check_use)
        .collect()
}

fn check_use(variable: Variable) -> Option<Finding> {
    let modifier = variable.node().next_part().and_then(Modifier::cast).and_then(Modifier::name);
    if modifier.is_some_and(|name| name.text() == b"basename") {
        return None;
    }
    // After a modifier's argument, a further modifier would apply to the whole value.
    let takes_modifier = parent_kind(variable.node())? != Kind::Modifier;
    let fix = Fix::new(Safety::Unsafe, "Add |basename", [Edit::insert(variable.span().end, "|basename")]);
    let finding =
        Finding::warning(variable.span(), "$smarty.template includes the folders that the template was named with");
    Some(finding.with_fix(takes_modifier.then_some(fix)))
}
