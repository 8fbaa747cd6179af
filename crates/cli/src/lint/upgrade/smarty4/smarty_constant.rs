//! Smarty 5 defines no global constants, and its class is in a namespace.

use smarty_syntax::{Kind, Node, Variable};

use crate::lint::names::name_of;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix, Safety};

pub const RULE: Rule = Rule { name: "smarty-constant", versions: 2..=4, check };

const CONSTANTS: [&str; 5] =
    ["SMARTY_DIR", "SMARTY_CORE_DIR", "SMARTY_SYSPLUGINS_DIR", "SMARTY_PLUGINS_DIR", "SMARTY_MBSTRING"];

fn check(template: &Template) -> Vec<Finding> {
    template.nodes().filter_map(|node| constant(node).or_else(|| class(node))).collect()
}

fn constant(node: Node) -> Option<Finding> {
    let name = match node.kind() {
        Kind::Word | Kind::TagName => node,
        _ => {
            let mut keys = Variable::cast(node).filter(|variable| variable.name() == Some(b"smarty"))?.keys();
            keys.next().filter(|key| key.text() == b"const").and(keys.next())?
        }
    };
    let is_smartys = CONSTANTS.contains(&name_of(name)) || name_of(name).starts_with("SMARTY_RESOURCE_");
    is_smartys.then(|| Finding::warning(name.span(), "this constant is not defined"))
}

fn class(node: Node) -> Option<Finding> {
    let name = node.parts().next().filter(|name| node.kind() == Kind::ClassAccess && name.text() == b"Smarty")?;
    // Some of the class's other members are gone.
    let safety = Safety::safe_if(node.text() == b"Smarty::SMARTY_VERSION");
    let fix = Fix::new(safety, "Add the namespace", [Edit::insert(name.span().start, r"\Smarty\")]);
    Some(Finding::error(name.span(), r"the class is \Smarty\Smarty").with_fix(fix))
}
