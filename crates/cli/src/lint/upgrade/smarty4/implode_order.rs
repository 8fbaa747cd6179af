//! Smarty 5 deprecates `implode`, and the separator before the array. What remains is `$array|join:$separator`.

use smarty_syntax::{Kind, Modifier, Node};

use crate::lint::upgrade::template::FunctionUse;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "implode-order", versions: 2..=4, check };

const ORDER: &str = "the separator before the array is deprecated; write $array|join:','";

fn check(template: &Template) -> Vec<Finding> {
    let uses = template.function_uses().filter(|function| matches!(function.name, "implode" | "join"));
    uses.filter_map(|function| check_use(function, template)).collect()
}

fn check_use(function: FunctionUse, template: &Template) -> Option<Finding> {
    let span = function.name_node.span();
    // Smarty 2 would apply a modifier without `@` to each element.
    let lacks_at =
        template.settings.version() == 2 && Modifier::cast(function.node).is_some_and(|it| it.at_sign().is_none());
    let is_text = |value: Node| matches!(value.kind(), Kind::SingleQuoted | Kind::DoubleQuoted);
    let values = values_of(function);
    if let Some((separator, array)) = values.filter(|(first, second)| is_text(*first) && !is_text(*second)) {
        let rename = Edit::replace(span.clone(), if lacks_at { "@join" } else { "join" });
        let fix = swapped(function, separator, array, rename)
            .map(|edits| Fix::safe("Write join, with the array first", edits));
        return Some(Finding::warning(span, ORDER).with_fix(fix));
    }
    let is_array_first = match &function.arguments()[usize::from(function.is_call()).min(function.arguments().len())..]
    {
        [] => true,
        [second, ..] => is_text(*second),
    };
    match function.name {
        "join" => None,
        _ if is_array_first => {
            let fix = Fix::safe("Write join", [Edit::replace(span.clone(), "join")]);
            Some(Finding::warning(span, "implode is deprecated; write join").with_fix(fix))
        }
        // Lint cannot tell which of two variables is the array.
        _ => Some(Finding::warning(span, "implode is deprecated; write join, with the array before the separator")),
    }
}

/// The first two values that a function gets, unless the first is the result of another modifier.
pub fn values_of(function: FunctionUse<'_>) -> Option<(Node<'_>, Node<'_>)> {
    let arguments = function.arguments();
    if function.is_call() {
        return Some((*arguments.first()?, *arguments.get(1)?));
    }
    let subject = Modifier::cast(function.node)?.subject().filter(|it| function.node.previous_part() == Some(*it))?;
    Some((subject, *arguments.first()?))
}

/// The edits that exchange those two values and rename the function; `None` if a value would be misread in its new place.
pub fn swapped(function: FunctionUse, first: Node, second: Node, rename: Edit) -> Option<[Edit; 3]> {
    use Kind::{Array, Call, ConfigVariable, DoubleQuoted, Group, SingleQuoted, Variable};
    let is_movable = |value: Node| {
        matches!(value.kind(), Array | Call | ConfigVariable | DoubleQuoted | Group | SingleQuoted | Variable)
    };
    let [to_first, to_second] =
        [Edit::replace(first.span(), second.text()), Edit::replace(second.span(), first.text())];
    if function.is_call() {
        return Some([rename, to_first, to_second]);
    }
    (is_movable(first) && is_movable(second)).then_some([to_first, rename, to_second])
}
