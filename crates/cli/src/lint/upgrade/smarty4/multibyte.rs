//! The modifiers of Smarty 2 count and change bytes. Those of later versions work on characters.

use crate::lint::Finding;
use crate::lint::upgrade::template::FunctionUse;
use crate::lint::upgrade::{Rule, Template};

pub const RULE: Rule = Rule { name: "multibyte", versions: 2..=2, check };

const MODIFIERS: [&str; 8] =
    ["capitalize", "count_characters", "count_words", "lower", "spacify", "truncate", "upper", "wordwrap"];
const ESCAPE_MODES: [&[u8]; 4] = [b"htmlall", b"hexentity", b"decentity", b"nonstd"];

fn check(template: &Template) -> Vec<Finding> {
    let finding = |modifier: FunctionUse| {
        let message = format!(
            "{} works on characters and not on bytes, so its result differs for text beyond ASCII",
            modifier.name
        );
        Finding::warning(modifier.name_node.span(), message)
    };
    template.modifiers().filter(works_on_characters).map(finding).collect()
}

fn works_on_characters(modifier: &FunctionUse) -> bool {
    let mode = || modifier.arguments().first().and_then(|mode| mode.literal_text());
    MODIFIERS.contains(&modifier.name)
        || modifier.name == "escape" && mode().is_some_and(|mode| ESCAPE_MODES.contains(&mode))
}
