//! Smarty 2 warns of an `{include}` that names no template, and goes on. Later versions throw an exception.

use smarty_syntax::{Kind, Node, Tag};

use crate::lint::Finding;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "missing-include", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let files = template.tags().filter(|tag| tag.is("include")).filter_map(|tag| tag.argument("file", 0));
    let untested = files.filter(|file| file.kind() == Kind::Variable && !is_tested(*file, template));
    let message =
        "the render fails if this variable is empty, where Smarty 2 goes on; test it first, unless it is always set";
    untested.map(|file| Finding::warning(file.span(), message)).collect()
}

/// Whether a condition around the variable mentions it.
fn is_tested(variable: Node, template: &Template) -> bool {
    let tags = template.pairs.around(variable.span().start).flat_map(|pair| pair.tags());
    tags.filter_map(Tag::condition).flat_map(Node::variables).any(|tested| tested.node().text() == variable.text())
}
