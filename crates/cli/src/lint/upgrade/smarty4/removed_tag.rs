//! The tags that Smarty 5 no longer has.

use smarty_syntax::Tag;

use crate::lint::names::{self, NameSpace, name_of};
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "removed-tag", versions: 2..=4, check };

/// That there is no such tag, and what to do instead; `None` if no version has had the tag.
pub fn message(name: &str) -> Option<String> {
    let advice = match name {
        "insert" => "use a function plugin that is not cacheable",
        "php" | "include_php" => "move the code to a plugin",
        "make_nocache" => "assign the variable as nocache",
        "child" | "block_child" => "use $smarty.block.child",
        "parent" | "block_parent" => "use $smarty.block.parent",
        "popup" | "popup_init" | "assign_debug_info" => "add a plugin of your own",
        _ => return None,
    };
    Some(format!("there is no tag '{name}': {advice}"))
}

fn check(template: &Template) -> Vec<Finding> {
    template.tags().filter_map(|tag| check_tag(tag, template)).collect()
}

fn check_tag(tag: Tag, template: &Template) -> Option<Finding> {
    let node = tag.name().filter(|_| tag.member().is_none())?;
    let name = name_of(node);
    let message = message(name).filter(|_| !template.settings.known.has(NameSpace::Tag, name))?;
    let relative = name.trim_start_matches("block_");
    if !matches!(relative, "child" | "parent") {
        return Some(Finding::error(node.span(), message));
    }
    // Smarty 2 has no inheritance, so there the name is a plugin's.
    if !names::is_built_in(NameSpace::Tag, template.settings.version(), name) {
        return None;
    }
    let variable = format!("$smarty.block.{relative}");
    let fix = Fix::safe(format!("Write {variable}"), [Edit::replace(node.span(), variable)]);
    Some(Finding::error(node.span(), message).with_fix(tag.attributes().next().is_none().then_some(fix)))
}
