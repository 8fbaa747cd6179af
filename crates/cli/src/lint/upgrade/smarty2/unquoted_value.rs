//! Smarty 2 reads an attribute value such as `dir/$name.tpl` as if it stood in double quotes. Later versions need the quotes.

use smarty_compiler::Dialect;
use smarty_syntax::chars::is_name;
use smarty_syntax::{Kind, Node};

use super::{is_bare_element, sole_value};
use crate::lint::names::name_of;
use crate::lint::upgrade::{Rule, Template};
use crate::lint::{Edit, Finding, Fix, Safety, compile};

pub const RULE: Rule = Rule { name: "unquoted-value", versions: 2..=2, check };

fn check(template: &Template) -> Vec<Finding> {
    let is_unquoted = |node: &Node| match node.kind() {
        Kind::BareText => !is_name(node.text()) && !is_number(name_of(*node)),
        kind => kind == Kind::Unquoted,
    };
    template.nodes().filter(is_unquoted).map(|value| finding(value, template)).collect()
}

/// The forms that every version leaves to PHP, such as `1.`.
fn is_number(text: &str) -> bool {
    text.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit()) && text.parse::<f64>().is_ok()
}

fn finding(value: Node, template: &Template) -> Finding {
    let span = value.span();
    if let Some(inner) = sole_value(value).map(Node::span) {
        let fix = Fix::safe("Remove the backticks", [span.start..inner.start, inner.end..span.end].map(Edit::delete));
        return Finding::error(span, "backticks belong only in strings").with_fix(fix);
    }
    let (message, safety) = match is_expression(value.text(), template) {
        true => ("this is an expression, and not text as in Smarty 2", Safety::Unsafe),
        false => ("this value needs quotes", Safety::Safe),
    };
    let fix =
        quoted(value).map(|text| Fix::new(safety, "Put the value in quotes", [Edit::replace(span.clone(), text)]));
    Finding::error(span, message).with_fix(fix)
}

/// Whether the author probably meant what Smarty 5 reads, as in `!$a` or `count($a)`.
fn is_expression(text: &[u8], template: &Template) -> bool {
    (text.first().is_some_and(|first| b"$!['\"".contains(first)) || text.contains(&b'(') || text.contains(&b'|')) && {
        let settings = template.settings;
        let source = [settings.left_delimiter.as_bytes(), b"a b=", text, settings.right_delimiter.as_bytes()].concat();
        compile::parse(&source, &Dialect::SMARTY_5, settings).errors().is_empty()
    }
}

fn quoted(value: Node) -> Option<Vec<u8>> {
    let text = value.text();
    // In Shift_JIS a backslash may be the second byte of a character, which another backslash must not follow. Before a dollar
    // sign, a backslash means something else in quotes.
    if text.windows(2).any(|pair| !pair[0].is_ascii() && pair[1] == b'\\' || pair == b"\\$") {
        return None;
    }
    if value.is_leaf() {
        return Some([&b"'"[..], &escaped(text, b"\\'"), b"'"].concat());
    }
    let part = |part: Node| match part.kind() {
        Kind::StringText => escaped(part.text(), b"\\\""),
        _ if is_bare_element(part) => [b"`", part.text(), b"`"].concat(),
        _ => part.text().into(),
    };
    Some([b'"'].into_iter().chain(value.parts().flat_map(part)).chain([b'"']).collect())
}

fn escaped(text: &[u8], special: &[u8]) -> Vec<u8> {
    text.iter().flat_map(|byte| special.contains(byte).then_some(b'\\').into_iter().chain([*byte])).collect()
}
