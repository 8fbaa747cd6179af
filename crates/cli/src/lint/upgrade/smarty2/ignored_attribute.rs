//! Smarty 2 ignores the attributes that its own tags have no use for. Later versions refuse them, or give them a meaning.

use smarty_builtins::Category;
use smarty_syntax::Tag;

use crate::lint::names::name_of;
use crate::lint::upgrade::template::delete_with_space;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Finding, Fix};

pub const RULE: Rule = Rule { name: "ignored-attribute", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    template.tags().filter_map(check_tag).flatten().collect()
}

fn check_tag(tag: Tag<'_>) -> Option<impl Iterator<Item = Finding>> {
    let name = ["assign", "capture", "foreach"].into_iter().find(|name| tag.is(name))?;
    let builtin = smarty_builtins::find(Category::Language, name, 2)?;
    Some(tag.attributes().filter_map(move |attribute| {
        let own = name_of(attribute.name()?);
        builtin.parameters_in(2).all(|parameter| parameter.name != own).then(|| {
            Finding::error(attribute.span(), format!("the attribute '{own}' of '{name}' is no longer ignored"))
                .with_fix(Fix::safe("Remove the attribute", [delete_with_space(attribute.node())]))
        })
    }))
}
