//! To Smarty 2, the attribute values `yes`, `on`, `no` and `off` are booleans, and any other word is text. To later versions
//! those four are text, and a word is a constant if PHP has one of that name.

use smarty_syntax::chars::is_name;
use smarty_syntax::{Kind, Node};

use crate::lint::names::name_of;
use crate::lint::upgrade::template::attribute_name;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "bare-word", versions: 2..=2, check };

/// The attributes of the language's own tags that name something. Smarty 2 makes a boolean of `no` even there.
const NAMING: [&str; 5] = ["assign", "item", "key", "name", "var"];

fn check(template: &Template) -> Vec<Finding> {
    let words = template.of_kind(Kind::BareText).filter(|word| is_name(word.text())).filter_map(check_word);
    let operands = template.of_kind(Kind::VariableName).filter(|name| !name.text().starts_with(b"$"));
    let message = "this word is an operand by itself, where Smarty 2 takes all but its first letter for a variable";
    words.chain(operands.map(|name| Finding::warning(name.span(), message))).collect()
}

fn check_word(node: Node) -> Option<Finding> {
    let (word, attribute) = (name_of(node), attribute_name(node));
    let boolean = match word {
        "yes" | "on" => "true",
        "no" | "off" => "false",
        "true" | "false" | "null" => return None,
        _ => return may_be_constant(word).then(|| as_text(node)),
    };
    let is_naming = NAMING.contains(&attribute?)
        && ["assign", "capture", "foreach", "section"]
            .iter()
            .any(|name| node.enclosing_tag().is_some_and(|tag| tag.is(name)));
    let fix = Fix::safe(format!("Write {boolean}"), [Edit::replace(node.span(), boolean)]);
    Some(Finding::warning(node.span(), "this word is a string, not a boolean").with_fix((!is_naming).then_some(fix)))
}

fn may_be_constant(word: &str) -> bool {
    let is_in_capitals = word.starts_with(|first: char| !first.is_ascii_digit())
        && word.contains(|it: char| it.is_ascii_uppercase())
        && !word.contains(|it: char| it.is_ascii_lowercase());
    is_in_capitals || ["true", "false", "null", "not"].contains(&&*word.to_ascii_lowercase())
}

fn as_text(word: Node) -> Finding {
    Finding::warning(word.span(), "this word is not a string if it is a keyword or the name of a constant")
        .with_fix(Fix::safe("Put the word in quotes", Edit::surround(word.span(), "'", "'")))
}
