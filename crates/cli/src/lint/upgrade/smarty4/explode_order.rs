//! Smarty 5 deprecates `explode`. Its successor `split` takes the text first, and the separator second.

use super::implode_order::{swapped, values_of};
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "explode-order", versions: 2..=4, check };

fn check(template: &Template) -> Vec<Finding> {
    let uses = template.function_uses().filter(|function| function.name == "explode");
    let findings = uses.map(|function| {
        let rename = Edit::replace(function.name_node.span(), "split");
        let edits = values_of(function).and_then(|(separator, text)| swapped(function, separator, text, rename));
        Finding::warning(function.name_node.span(), "explode is deprecated; write $text|split:','")
            .with_fix(edits.map(|edits| Fix::safe("Write split, with the text first", edits)))
    });
    findings.collect()
}
