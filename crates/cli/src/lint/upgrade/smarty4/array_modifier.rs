//! Smarty 2 applies a modifier without `@` to each element of an array. Later versions apply it to the array as a whole.
//!
//! Lint cannot see what a variable holds, so this rule goes by what the template does with the value.

use std::collections::HashSet;

use smarty_syntax::{Kind, Modifier, Node};

use crate::lint::Finding;
use crate::lint::names::{self, NameSpace, name_of};
use crate::lint::upgrade::template::{FunctionUse, attribute_name};
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "array-modifier", versions: 2..=2, check };

/// Functions whose first argument is normally an array, besides those whose names start with `array_`.
const FOR_ARRAYS: [&str; 12] = [
    "count",
    "sizeof",
    "current",
    "key",
    "max",
    "min",
    "is_array",
    "json_encode",
    "serialize",
    "print_r",
    "var_dump",
    "http_build_query",
];

fn check(template: &Template) -> Vec<Finding> {
    let arrays = arrays_of(template);
    let without_at = template.modifiers().filter(|it| Modifier::cast(it.node).is_some_and(|it| it.at_sign().is_none()));
    let message = "a modifier gets an array whole, and not each of its elements; write |@ if that is meant";
    without_at.filter(|it| gets_array(it, &arrays)).map(|it| Finding::warning(it.name_node.span(), message)).collect()
}

/// The source of each variable that the template takes elements from: `$a` and `$a.b` for `$a.b[0]`.
fn arrays_of<'t>(template: &Template<'t>) -> HashSet<&'t [u8]> {
    let mut arrays = HashSet::new();
    for variable in template.variables() {
        let steps = variable.steps().filter(|step| matches!(step.kind(), Kind::Key | Kind::Index));
        arrays.extend(steps.map(|step| &template.source()[variable.span().start..step.span().start]));
        arrays.extend(is_list(variable.node()).then(|| variable.node().text()));
    }
    arrays
}

/// Whether a value is that of an attribute which takes an array.
fn is_list(value: Node) -> bool {
    let takes_list = |tag| match attribute_name(value) {
        Some("from") => name_of(tag) == "foreach",
        Some("options" | "output" | "values") => name_of(tag).starts_with("html_"),
        _ => false,
    };
    value.enclosing_tag().and_then(|tag| tag.name()).is_some_and(takes_list)
}

fn gets_array(modifier: &FunctionUse, arrays: &HashSet<&[u8]>) -> bool {
    let FunctionUse { name, node, .. } = *modifier;
    let Some(chain) = node.parent().filter(|parent| parent.kind() == Kind::Modified) else { return false };
    let Some(subject) = chain.parts().next().filter(|subject| subject.kind() == Kind::Variable) else { return false };
    // `default` gives an array back whether it gets the whole or each element.
    if name == "default" {
        return false;
    }
    FOR_ARRAYS.contains(&name)
        || name.starts_with("array_") && !["array_key_exists", "array_search", "array_fill"].contains(&name)
        || node.previous_part() == Some(subject) && arrays.contains(subject.text())
        // Smarty's own modifiers make no array, so one that yields a list was given a list.
        || node.next_part().is_none() && is_list(chain) && names::is_built_in(NameSpace::Modifier, 2, name)
}
