//! Smarty 5 has no variables that all Smarty objects share.

use crate::lint::Finding;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "global-scope", versions: 3..=4, check };

fn check(template: &Template) -> Vec<Finding> {
    let scopes = template.tags().filter(|tag| !tag.is("config_load")).filter_map(|tag| tag.attribute("scope"));
    let global = scopes.filter(|scope| scope.value().and_then(|value| value.literal_text()) == Some(b"global"));
    global
        .map(|scope| Finding::warning(scope.span(), "the global scope is that of one Smarty object, not of all"))
        .collect()
}
