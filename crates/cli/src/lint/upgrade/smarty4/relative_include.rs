//! Smarty 2 looks for `./a.tpl` and `../a.tpl` from the template folders. Later versions look from the folder of the template
//! that includes them.

use smarty_syntax::{Kind, Node};

use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "relative-include", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let files = template.tags().filter(|tag| tag.is("include")).filter_map(|tag| tag.argument("file", 0));
    files.filter(|file| matches!(file.kind(), Kind::SingleQuoted | Kind::DoubleQuoted)).filter_map(check_file).collect()
}

fn check_file(file: Node) -> Option<Finding> {
    let (start, path) = (file.span().start + 1, &file.text()[1..]);
    let fix = match path {
        [b'.', b'/', next, ..] if !b"./".contains(next) => {
            Some(Fix::safe("Remove the ./", [Edit::delete(start..start + 2)]))
        }
        [b'.', b'/', ..] | [b'.', b'.', b'/', ..] => None,
        _ => return None,
    };
    let message = "this path starts at the folder of this template, and not at the template folders";
    Some(Finding::warning(file.span(), message).with_fix(fix))
}
