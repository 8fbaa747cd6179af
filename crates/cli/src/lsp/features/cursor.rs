//! What is being typed at a cursor.
//!
//! A half-typed tag often does not parse, or not as a tag. So the tag is cut off at the cursor, given one more letter and a
//! proper end, and parsed by itself. The leaf that holds the letter then tells what sort of name belongs there.

use smarty_syntax::{Kind, Node, Span, Tag, Tree, Variable};

use crate::lsp::index::{LinkKind, Template};

/// What may have to be closed before the right delimiter.
const ENDINGS: [&str; 9] = ["", "'", "\"", "#", ")", "]", "`\"", "=1", "))"];

/// The sort of name that belongs at a cursor.
pub enum Wanted {
    Tag,
    /// The tag starts at the offset.
    ClosingTag(usize),
    /// The attributes of the tag with a name, or with `None` those of a tag that prints a value. For `{call}`, `function` is
    /// the function's name. The first attribute may also be a name by itself, as in `{block title}`.
    Attribute {
        tag: Option<String>,
        function: Option<String>,
        given: Vec<String>,
        is_first: bool,
    },
    Modifier,
    Variable,
    SmartyKey,
    LoopProperty,
    ConfigVariable,
    File(LinkKind),
    Block,
    Function,
}

/// What is wanted at an offset, and the span of what has been typed of it.
pub fn wanted(template: &Template, tree: &Tree, offset: usize) -> Option<(Wanted, Span)> {
    let (text, delimiters) = (template.text.as_str(), &template.syntax.delimiters);
    let outer = tree.leaf_before(offset)?.ancestors().find(|node| node.parent() == Some(tree.root()))?;
    let start = match outer.kind() {
        Kind::Tag(_) => outer.span().start,
        // A left delimiter is text as long as white space follows it, and in Smarty 2 as long as no right one does.
        Kind::Text => text[..offset]
            .rfind(&delimiters.left)
            .filter(|start| *start + delimiters.left.len() > outer.span().start)?,
        Kind::LiteralBlock if !outer.parts().next()?.span().contains(&(offset - 1)) => {
            text[..offset].rfind(&format!("{}/", delimiters.left)).filter(|start| *start > outer.span().start)?
        }
        _ => return None,
    };
    let typed = text.get(start..offset)?;
    let sources = ENDINGS.map(|ending| format!("{typed}x{ending}{}", delimiters.right));
    let mut trees = sources.iter().map(|source| template.syntax.parse(source));
    let completed = trees.find(|tree| tree.errors().is_empty()).unwrap_or_else(|| template.syntax.parse(&sources[0]));

    let leaf = completed.leaf_at(typed.len())?;
    let mut wanted = classify(leaf, start)?;
    if let (Wanted::Attribute { given, .. }, Some(whole)) = (&mut wanted, Tag::cast(outer)) {
        let later = whole.attributes().filter(|attribute| attribute.span().start > offset);
        given.extend(later.filter_map(|it| it.name().or(it.value())).map(string));
    }
    let name_start = match wanted {
        Wanted::File(_) | Wanted::Block | Wanted::Function => value_at(leaf)?.literal_span()?.start,
        _ => typed.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_').len(),
    };
    Some((wanted, start + name_start..offset))
}

fn string(node: Node) -> String {
    String::from_utf8_lossy(node.text()).into_owned()
}

/// The whole value of the attribute that a leaf lies in.
fn value_at(leaf: Node) -> Option<Node> {
    leaf.ancestors().find(|node| node.parent().is_some_and(|parent| parent.kind() == Kind::Attribute))
}

fn classify(leaf: Node, start: usize) -> Option<Wanted> {
    let (tag, parent) = (leaf.enclosing_tag()?, leaf.parent()?);
    Some(match (leaf.kind(), parent.kind()) {
        (Kind::TagName, _) if tag.is_closing() => Wanted::ClosingTag(start),
        (Kind::TagName, _) => Wanted::Tag,
        (Kind::VariableName, _) => Wanted::Variable,
        (Kind::Name, Kind::Modifier) => Wanted::Modifier,
        (Kind::Name, Kind::LoopProperty) => Wanted::LoopProperty,
        (Kind::Name, Kind::ConfigVariable) => Wanted::ConfigVariable,
        (Kind::Name, Kind::Key) => {
            let variable = Variable::cast(parent.parent()?).filter(|it| it.name() == Some(b"smarty"))?;
            match Vec::from_iter(variable.keys())[..] {
                [only] if only == leaf => Wanted::SmartyKey,
                [first, second] if second == leaf && first.text() == b"config" => Wanted::ConfigVariable,
                _ => return None,
            }
        }
        _ => return in_attribute(tag, value_at(leaf)?),
    })
}

/// `value` is the name or the value of one of the tag's attributes.
fn in_attribute(tag: Tag, value: Node) -> Option<Wanted> {
    let attribute = tag.attributes().find(|it| Some(it.node()) == value.parent())?;
    let is_bare = matches!(value.kind(), Kind::BareText | Kind::Word) && attribute.name().is_none();
    if is_bare || value.kind() == Kind::Name {
        let others = tag.attributes().filter(|other| *other != attribute);
        let given = others.filter_map(|it| it.name().or(it.value())).map(string).collect();
        let function = tag.argument("name", 0).and_then(Node::literal_text).filter(|_| tag.is("call"));
        let function = function.map(|name| String::from_utf8_lossy(name).into_owned());
        let is_first = tag.attributes().count() == 1;
        return Some(Wanted::Attribute {
            tag: tag.name().map(string),
            function: function.filter(|_| !is_first),
            given,
            is_first,
        });
    }
    let is = |name: &str| tag.argument(name, 0) == Some(value);
    match LinkKind::of(tag) {
        Some(kind) if is("file") => Some(Wanted::File(kind)),
        _ if tag.is("block") && is("name") => Some(Wanted::Block),
        _ if tag.is("call") && is("name") => Some(Wanted::Function),
        _ => None,
    }
}
