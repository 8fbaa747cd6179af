//! In Smarty 2, an included template sees the properties of the loops around it. Later versions work out only those properties
//! that the template of the loop itself mentions.

use std::collections::HashSet;

use smarty_syntax::{Kind, Node, Variable};

use crate::lint::Finding;
use crate::lint::names::name_of;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "loop-property", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let own_loops = HashSet::<(&[u8], &[u8])>::from_iter(template.tags().filter_map(|tag| {
        let kind = tag.name().filter(|_| tag.is("foreach") || tag.is("section"))?;
        Some((kind.text(), tag.attribute("name")?.value()?.literal_text()?))
    }));
    let check_node = |node: Node| {
        let (kind, name, property) = property_in(node)?;
        // A section always keeps its index.
        let is_kept =
            own_loops.contains(&(kind.as_bytes(), name.text())) || kind == "section" && name_of(property) == "index";
        let message = format!(
            "the properties of the {kind} '{}' of another template are not set; pass them to the include",
            name_of(name)
        );
        (!is_kept).then(|| Finding::warning(node.span(), message))
    };
    template.nodes().filter_map(check_node).collect()
}

/// The kind of loop, its name and the property, in `$smarty.foreach.name.property` or in the index `[name.property]`.
fn property_in(node: Node<'_>) -> Option<(&str, Node<'_>, Node<'_>)> {
    if node.kind() == Kind::Index {
        let mut names = node.parts().filter(|part| part.kind() == Kind::Name);
        return Some(("section", names.next()?, names.next()?));
    }
    let mut keys = Variable::cast(node).filter(|variable| variable.name() == Some(b"smarty"))?.keys();
    let kind = keys.next().map(name_of).filter(|kind| matches!(*kind, "foreach" | "section"))?;
    Some((kind, keys.next()?, keys.next()?))
}
