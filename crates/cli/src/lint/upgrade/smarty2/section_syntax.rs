//! Two forms from the first Smarty, which Smarty 2 still reads: a `{section}` without `loop`, and `%section.property%`.

use smarty_syntax::{Kind, Node, Tag};

use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "section-syntax", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let loops = template.tags().filter_map(missing_loop);
    loops.chain(template.of_kind(Kind::SectionProperty).map(property)).collect()
}

fn missing_loop(tag: Tag) -> Option<Finding> {
    let name = tag.name().filter(|_| tag.is("section") && tag.attribute("loop").is_none())?;
    let fix = Fix::safe("Add loop=1", [Edit::insert(name.span().end, " loop=1")]);
    Some(Finding::error(tag.span(), "a section needs the attribute 'loop'").with_fix(fix))
}

fn property(node: Node) -> Finding {
    let span = node.span();
    let edits = [Edit::replace(span.start..span.start + 1, "$smarty.section."), Edit::delete(span.end - 1..span.end)];
    Finding::error(span, "a section's properties are below $smarty.section")
        .with_fix(Fix::safe("Write $smarty.section", edits))
}
