//! The tags that write form fields give other markup than they did in Smarty 2.

use smarty_syntax::Tag;

use crate::lint::names::name_of;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "form-markup", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    template.tags().filter_map(check_tag).collect()
}

fn check_tag(tag: Tag) -> Option<Finding> {
    let name = tag.name()?;
    match name_of(name) {
        "html_options" if tag.attribute("id").or(tag.attribute("class")).is_some() => Some(Finding::warning(
            name.span(),
            "each <option> gets the class too, and an id made from that of the <select>",
        )),
        "html_options" | "html_select_date" | "html_select_time" => Some(Finding::warning(
            name.span(),
            "an <option> has no label attribute, and its single quotes are not escaped; a browser shows the same",
        )),
        "html_checkboxes" | "html_radios" if tag.attribute("escape").is_none() => {
            let end = tag.modifiers().last().map_or(name.span().end, |modifier| modifier.span().end);
            let fix = Fix::safe("Add escape=false", [Edit::insert(end, " escape=false")]);
            Some(Finding::warning(name.span(), "this tag escapes its labels").with_fix(fix))
        }
        _ => None,
    }
}
