//! Smarty 5 has no `php:` resource.

use smarty_syntax::Kind;

use crate::lint::Finding;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "php-template", versions: 2..=4, check };

fn check(template: &Template) -> Vec<Finding> {
    let files =
        template.tags().filter(|tag| tag.is("include") || tag.is("extends")).filter_map(|tag| tag.argument("file", 0));
    let strings = files.filter(|file| matches!(file.kind(), Kind::SingleQuoted | Kind::DoubleQuoted));
    let starts = strings.filter(|file| file.text()[1..].starts_with(b"php:")).map(|file| file.span().start + 1);
    starts.map(|start| Finding::error(start..start + "php:".len(), "there are no php: templates")).collect()
}
