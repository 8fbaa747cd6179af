//! Smarty 5 passes every argument by value, so functions such as `array_pop()` no longer change the variable.

use crate::lint::Finding;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "by-reference", versions: 2..=4, check };

const FUNCTIONS: &str = "reset end next prev shuffle sort rsort asort arsort ksort krsort usort uasort uksort natsort \
    natcasesort array_multisort array_pop array_push array_shift array_unshift array_splice array_walk settype";
/// Functions that write to a later argument, each with the count of arguments before that one.
const WITH_RESULTS: [(&str, usize); 3] = [("preg_match", 2), ("preg_match_all", 2), ("parse_str", 1)];

fn check(template: &Template) -> Vec<Finding> {
    let changing = template.function_uses().filter(|function| {
        let count = || function.arguments().len() + usize::from(!function.is_call());
        FUNCTIONS.split_whitespace().any(|name| name == function.name)
            || WITH_RESULTS.iter().any(|(name, before)| *name == function.name && count() > *before)
    });
    let message = "a variable cannot be passed by reference, so this no longer changes it";
    changing.map(|function| Finding::warning(function.name_node.span(), message)).collect()
}
