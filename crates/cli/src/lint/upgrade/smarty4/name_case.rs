//! Older versions look modifiers and tags up as PHP functions, whose names may be written in any case. Smarty 5 does not.

use smarty_builtins::Category;
use smarty_syntax::Node;

use crate::lint::names::{self, NameSpace, name_of};
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "name-case", versions: 2..=4, check };

fn check(template: &Template) -> Vec<Finding> {
    let functions = template.function_uses().filter(|function| is_misspelt(function.name, template));
    let own_functions = Vec::from_iter(names::template_functions(template.tree));
    let tags = template.tags().filter(|tag| tag.member().is_none()).filter_map(|tag| tag.name()).filter(|name| {
        let (name, lower_case) = (name_of(*name), name_of(*name).to_ascii_lowercase());
        name != lower_case
            && smarty_builtins::find(Category::Function, &lower_case, 4).is_some()
            && template.settings.version() > 2
            && !template.settings.known.has(NameSpace::Tag, name)
            && !own_functions.contains(&name)
    });
    functions.map(|function| function.name_node).chain(tags).map(finding).collect()
}

/// Whether a name stands for a built-in modifier or a PHP function, but has capitals.
pub fn is_misspelt(name: &str, template: &Template) -> bool {
    let lower_case = name.to_ascii_lowercase();
    name != lower_case
        && (names::is_built_in(NameSpace::Modifier, 5, &lower_case) || names::is_php_function(name))
        && !template.settings.known.has(NameSpace::Modifier, name)
}

fn finding(name: Node) -> Finding {
    let lower_case = name_of(name).to_ascii_lowercase();
    Finding::error(name.span(), format!("the case of a name matters: this one is '{lower_case}'"))
        .with_fix(Fix::safe("Write the name in lower case", [Edit::replace(name.span(), lower_case)]))
}
