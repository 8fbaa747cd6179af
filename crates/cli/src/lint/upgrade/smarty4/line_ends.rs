//! Smarty 2 prints line ends as the template has them. Later versions print each CRLF or CR as LF.

use crate::lint::Finding;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "line-ends", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let message = "CRLF and CR in a template are printed as LF, which matters to a mail or a CSV file";
    Vec::from_iter(memchr::memchr(b'\r', template.source()).map(|offset| Finding::warning(offset..offset + 1, message)))
}
