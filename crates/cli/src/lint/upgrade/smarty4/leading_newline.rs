//! Smarty 5 drops a line end at the start of a template. Smarty 3.1 and 4 do so too, unless the template uses a plugin that lies
//! in a file, because the code that loads such files then comes first.

use smarty_builtins::{Property, has_plugin_file, modifier_has};
use smarty_syntax::{Kind, Node};

use crate::lint::names::name_of;
use crate::lint::upgrade::template::{FunctionUse, line_end_length};
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix};

pub const RULE: Rule = Rule { name: "leading-newline", versions: 3..=4, check };

/// The modes of `escape` that need no file.
const INLINED_MODES: [&str; 6] = ["html", "htmlall", "url", "urlpathinfo", "quotes", "javascript"];

fn check(template: &Template) -> Vec<Finding> {
    let is_silent = |item: &Node| matches!(item.kind(), Kind::Comment | Kind::ByteOrderMark) || item.span().is_empty();
    let Some(first) = template.tree.root().parts().find(|item| !is_silent(item)) else { return Vec::new() };
    let text = if first.kind() == Kind::LiteralBlock { first.part(Kind::Text) } else { Some(first) };
    let length = text.filter(|text| text.kind() == Kind::Text).map_or(0, |text| line_end_length(text.text()));
    if length == 0 || template.tags().any(|tag| tag.is("extends")) || !needs_plugin_files(template) {
        return Vec::new();
    }
    let start = first.span().start;
    let fix = Fix::safe("Keep the line end with an empty tag", [Edit::insert(start, template.separator())]);
    vec![
        Finding::warning(start..start + length, "the line end at the start of the template is not printed")
            .with_fix(fix),
    ]
}

fn needs_plugin_files(template: &Template) -> bool {
    let has_file = |kind: &str, name: &str| {
        has_plugin_file(kind, name, template.settings.version()) || template.settings.known.has_file(kind, name)
    };
    let modifier_needs_file = |modifier: &FunctionUse| match modifier.name {
        "escape" => modifier.arguments().first().is_some_and(|mode| {
            mode.literal_text().is_none_or(|mode| !INLINED_MODES.iter().any(|inlined| inlined.as_bytes() == mode))
        }),
        name => has_file("modifier", name) || modifier_has(name, Property::LoadsPluginFile),
    };
    let tags = template.tags().filter_map(|tag| tag.name());
    let tags = tags.filter(|name| has_file("function", name_of(*name)) || has_file("block", name_of(*name)));
    let mut uses = tags.chain(template.modifiers().filter(modifier_needs_file).map(|modifier| modifier.node));
    // A `{function}` loads its own files.
    uses.any(|node| !template.pairs.around(node.span().start).any(|pair| pair.opening.is("function")))
}
