//! The rule `unknown-name`: a tag or modifier that neither Smarty nor the application has.

use std::collections::HashSet;

use smarty_syntax::{Call, Kind, Modifier, Node, Tag, Tree};

use super::application::Application;
use super::names::{self, NameSpace, name_of};
use super::{Edit, Finding, Fix, Safety, Settings, upgrade};

pub const RULE: &str = "unknown-name";

pub fn check(tree: &Tree, settings: &Settings) -> Vec<Finding> {
    if !settings.known.is_complete {
        return Vec::new();
    }
    let application = Application::new(tree, &settings.known);
    let own_functions = HashSet::<&str>::from_iter(names::template_functions(tree));
    let is_value = |name: &str| {
        application.takes_for_constant(name) || ["true", "false", "null"].contains(&&*name.to_ascii_lowercase())
    };
    let check_node = |node: Node| match node.kind() {
        Kind::Tag(_) => {
            let tag = Tag::cast(node).filter(|tag| !tag.is_closing() && !tag.is("elseif") && tag.member().is_none())?;
            let name = tag.name().filter(|name| !own_functions.contains(name_of(*name)) && !is_value(name_of(*name)));
            check_name(NameSpace::Tag, name?, settings)
        }
        Kind::Modifier => check_name(NameSpace::Modifier, Modifier::cast(node)?.name()?, settings),
        Kind::Call if settings.dialect.functions_are_modifiers => {
            check_name(NameSpace::Modifier, Call::cast(node)?.name(), settings)
        }
        _ => None,
    };
    let nodes = tree.root().parts().filter(|item| !item.has_error()).flat_map(Node::descendants);
    nodes.filter_map(check_node).map(|finding| Finding { rule: RULE, ..finding }).collect()
}

fn check_name(kind: NameSpace, node: Node, settings: &Settings) -> Option<Finding> {
    let (name, version) = (name_of(node), settings.version());
    if settings.known.has(kind, name) || is_built_in(kind, name, settings) {
        return None;
    }
    let message = match kind {
        // `|smarty:nodefaults` is a mark for the compiler.
        NameSpace::Modifier if version == 2 && name == "smarty" => return None,
        NameSpace::Modifier if names::is_php_function(name) && version < 5 => return None,
        NameSpace::Modifier if names::is_php_function(name) => upgrade::unregistered_message(name),
        NameSpace::Tag if let Some(message) = upgrade::removed_tag_message(name) => message,
        _ => {
            let noun = if kind == NameSpace::Tag { "tag" } else { "modifier" };
            let Some(nearest) = settings.known.nearest(kind, version, name) else {
                return Some(Finding::error(node.span(), format!("unknown {noun} '{name}'")));
            };
            let message = format!("unknown {noun} '{name}'; did you mean '{nearest}'?");
            let fix = Fix::new(Safety::Unsafe, format!("Change to '{nearest}'"), [Edit::replace(node.span(), nearest)]);
            return Some(Finding::error(node.span(), message).with_fix(fix));
        }
    };
    Some(Finding::error(node.span(), message))
}

fn is_built_in(kind: NameSpace, name: &str, settings: &Settings) -> bool {
    let (version, lower_case) = (settings.version(), name.to_ascii_lowercase());
    let ignores_case = match version {
        2 => false,
        5 => {
            kind == NameSpace::Tag
                && smarty_builtins::find(smarty_builtins::Category::Language, &lower_case, 5).is_some()
        }
        _ => true,
    };
    // The fixes of an upgrade bring in modifiers that only Smarty 5 has.
    names::is_built_in(kind, version, if ignores_case { &lower_case } else { name })
        || settings.is_upgrade && kind == NameSpace::Modifier && names::is_built_in(kind, 5, name)
}
