//! In Smarty 2, `|smarty:nodefaults` exempts a variable from the default modifiers. In later versions those apply only to what
//! is printed, and the flag `nofilter` exempts a print.

use smarty_syntax::{Kind, Node};

use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "nodefaults", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let marks = template.modifiers().filter(|modifier| modifier.name == "smarty");
    let finding = |mark: Node| {
        let (title, flag) = match flag_for(mark) {
            Some(flag) => ("Write nofilter instead", Some(flag)),
            None => ("Remove the modifier", None),
        };
        Finding::error(mark.span(), "there is no |smarty:nodefaults; a print takes the flag nofilter")
            .with_fix(Fix::safe(title, [Edit::delete(mark.span())].into_iter().chain(flag)))
    };
    marks.map(|mark| finding(mark.node)).collect()
}

/// The edit that adds the flag, if the modifier belongs to a print that lacks it.
fn flag_for(mark: Node) -> Option<Edit> {
    let tag = mark.enclosing_tag().filter(|tag| tag.printed_value() == mark.parent())?;
    let is_first =
        mark.parent()?.modifiers().find(|it| it.name().is_some_and(|name| name.text() == b"smarty"))?.node() == mark;
    if !is_first || tag.node().part(Kind::Skipped).is_some_and(|text| text.text().trim_ascii() == b"nofilter") {
        return None;
    }
    // Replacing the delimiter puts the flag after whatever another fix adds to the end of the value.
    let delimiter = tag.node().part(Kind::RightDelimiter)?;
    Some(Edit::replace(delimiter.span(), [b" nofilter", delimiter.text()].concat()))
}
