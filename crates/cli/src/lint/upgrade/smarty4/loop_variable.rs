//! After a `{foreach}`, Smarty 2 leaves the item and the key as the last round had them. Later versions give them back the values
//! that they had before the loop, if they had any.

use std::collections::HashMap;

use smarty_syntax::{Attribute, Node, Pair, Span, Variable};

use crate::lint::Finding;
use crate::lint::names::name_of;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "loop-variable", versions: 2..=2, check };

/// A place where a template reads or sets a variable.
struct Mention {
    span: Span,
    is_read: bool,
}

fn check(template: &Template) -> Vec<Finding> {
    let mut mentions = HashMap::<&[u8], Vec<Mention>>::new();
    for (name, mention) in template.nodes().filter_map(mention) {
        mentions.entry(name).or_default().push(mention);
    }
    let stale_read = |pair: &Pair, attribute: &str| {
        let mentions = mentions.get(pair.opening.attribute(attribute)?.value()?.literal_text()?)?;
        let next = mentions.get(mentions.partition_point(|mention| mention.span.start < pair.span.end))?;
        next.is_read.then(|| next.span.clone())
    };
    let loops = template.pairs.all().iter().filter(|pair| pair.opening.is("foreach"));
    let mut reads = Vec::from_iter(loops.flat_map(|pair| ["item", "key"].map(|it| stale_read(pair, it))).flatten());
    reads.sort_by_key(|span| span.start);
    reads.dedup();
    let message = "if this variable was set before the foreach that used it, it has that value again, and not that of the last round";
    reads.into_iter().map(|span| Finding::warning(span, message)).collect()
}

fn mention(node: Node<'_>) -> Option<(&[u8], Mention)> {
    if let Some(variable) = Variable::cast(node) {
        return Some((variable.name()?, Mention { span: node.span(), is_read: true }));
    }
    let attribute = Attribute::cast(node)?;
    let sets = match name_of(attribute.name()?) {
        "item" | "key" => node.enclosing_tag()?.is("foreach"),
        "var" => node.enclosing_tag()?.is("assign"),
        name => name == "assign",
    };
    Some((attribute.value()?.literal_text().filter(|_| sets)?, Mention { span: node.span(), is_read: false }))
}
