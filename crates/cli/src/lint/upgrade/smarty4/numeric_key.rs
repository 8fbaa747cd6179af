//! Smarty 2 reads the key in `$months.07` as text. Later versions hand it to PHP as a number, which is octal.

use smarty_syntax::Kind;

use crate::lint::Finding;
use crate::lint::names::name_of;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "numeric-key", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let keys = template.of_kind(Kind::Key).filter_map(|key| key.part(Kind::Number));
    let padded = keys.filter(|key| matches!(key.text(), [b'0', _, ..]));
    padded
        .map(|key| Finding::warning(key.span(), format!("this key is a number; write ['{}']", name_of(key))))
        .collect()
}
