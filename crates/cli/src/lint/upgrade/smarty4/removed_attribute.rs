//! Smarty 5 has dropped `scope` from `{config_load}`, and `compile_id` from `{include}`.

use smarty_syntax::Tag;

use crate::lint::upgrade::template::delete_with_space;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Finding, Fix, Safety};

pub const RULE: Rule = Rule { name: "removed-attribute", versions: 2..=4, check };

fn check(template: &Template) -> Vec<Finding> {
    let check_tag = |tag: Tag| {
        if tag.is("config_load") {
            return config_scope(tag);
        }
        let id = tag.attribute("compile_id").filter(|_| tag.is("include") && template.settings.version() > 2)?;
        Some(Finding::warning(id.span(), "compile_id is an ordinary variable of the included template"))
    };
    template.tags().filter_map(check_tag).collect()
}

fn config_scope(tag: Tag) -> Option<Finding> {
    let scope = tag.attribute("scope")?;
    let is_local = scope.value()?.literal_text() == Some(b"local");
    let fix = Fix::new(Safety::safe_if(is_local), "Remove the attribute", [delete_with_space(scope.node())]);
    let message = "config_load has no scope; to share the variables, load the file in the outermost template or in PHP";
    Some(Finding::error(scope.span(), message).with_fix(fix))
}
