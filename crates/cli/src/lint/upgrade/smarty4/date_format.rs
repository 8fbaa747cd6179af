//! Smarty 2 gives every format of `date_format` to `strftime()`. Later versions give one without a `%` to `date()`.

use crate::lint::Finding;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "date-format", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let changed = template.modifiers().filter(|modifier| modifier.name == "date_format").filter(|modifier| {
        let format = modifier.arguments().first().and_then(|format| format.literal_text());
        format.is_some_and(|format| !format.is_empty() && !format.contains(&b'%'))
    });
    let message = "a format with no % is read as for date(), not printed";
    changed.map(|modifier| Finding::warning(modifier.name_node.span(), message)).collect()
}
