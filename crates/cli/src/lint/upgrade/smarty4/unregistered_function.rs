//! Older versions take any PHP function as a modifier, or in an expression. In Smarty 5 the application has to register each one.

use super::name_case::is_misspelt;
use crate::lint::Finding;
use crate::lint::names::{self, NameSpace};
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "unregistered-function", versions: 2..=4, check };

pub fn message(name: &str) -> String {
    format!("the function '{name}' has to be registered as a modifier")
}

/// The line of PHP that settles a finding about this source, if the finding is one of this rule's.
pub fn registration(finding: &Finding, source: &[u8]) -> Option<String> {
    let written = str::from_utf8(&source[finding.span.clone()]).ok().filter(|_| finding.rule == RULE.name)?;
    let name = if names::is_php_function(written) { written.to_ascii_lowercase() } else { written.into() };
    Some(format!("$smarty->registerPlugin('modifier', '{name}', '{name}');"))
}

fn check(template: &Template) -> Vec<Finding> {
    // A modifier whose name PHP does not have is taken for a plugin.
    let functions = template.function_uses().filter(|it| it.is_call() || names::is_php_function(it.name));
    let findings = functions.filter_map(|function| {
        let name =
            if is_misspelt(function.name, template) { &function.name.to_ascii_lowercase() } else { function.name };
        let exists =
            names::is_built_in(NameSpace::Modifier, 5, name) || template.settings.known.has(NameSpace::Modifier, name);
        (!exists).then(|| Finding::error(function.name_node.span(), message(name)))
    });
    findings.collect()
}
