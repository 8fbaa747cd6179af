//! In Smarty 5, `name(…)` calls the modifier of that name. A few built-in modifiers differ from the PHP function that it called.

use crate::lint::names::{self, NameSpace};
use crate::lint::upgrade::template::FunctionUse;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "changed-function", versions: 2..=4, check };

/// The built-in modifiers that do what PHP does, or that another rule reports.
const ALIKE: [&str; 15] = [
    "count",
    "empty",
    "explode",
    "implode",
    "in_array",
    "is_array",
    "isset",
    "join",
    "json_encode",
    "nl2br",
    "number_format",
    "round",
    "str_repeat",
    "strlen",
    "substr",
];

fn check(template: &Template) -> Vec<Finding> {
    let calls = template.function_uses().filter(|function| function.is_call() && !ALIKE.contains(&function.name));
    calls.filter(|call| names::is_built_in(NameSpace::Modifier, 5, call.name)).filter_map(check_call).collect()
}

fn check_call(call: FunctionUse) -> Option<Finding> {
    let (name, span) = (call.name, call.name_node.span());
    match (name, &call.arguments()[..]) {
        ("strip_tags", [text]) => {
            let fix = Fix::safe("Add the argument false", [Edit::insert(text.span().end, ", false")]);
            Some(Finding::warning(span, "strip_tags() leaves a space for each tag").with_fix(fix))
        }
        ("strip_tags", [_, flag]) if flag.text() == b"false" => None,
        _ => Some(Finding::warning(
            span,
            format!("{name}() is Smarty's modifier, and not the PHP function of that name"),
        )),
    }
}
