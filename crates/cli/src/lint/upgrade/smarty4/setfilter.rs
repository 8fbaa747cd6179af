//! `{setfilter}` named variable filters, which ran after the default modifiers. In Smarty 5 it names modifiers instead.

use crate::lint::Finding;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "setfilter", versions: 3..=4, check };

fn check(template: &Template) -> Vec<Finding> {
    let names = template.tags().filter(|tag| tag.is("setfilter")).filter_map(|tag| tag.name());
    names
        .map(|name| Finding::warning(name.span(), "setfilter names modifiers, which replace the default modifiers"))
        .collect()
}
