//! Smarty 2 works on bytes, and escapes them as ISO-8859-1. Later versions take all text for UTF-8, unless they are told otherwise.

use crate::lint::Finding;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "encoding", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let Err(error) = str::from_utf8(template.source()) else { return Vec::new() };
    let message = r"modifiers take text for UTF-8, which this template is not; set \Smarty\Smarty::$_CHARSET";
    vec![Finding::warning(error.valid_up_to()..error.valid_up_to() + 1, message)]
}
