//! What is shown when the pointer rests on a name.

use lsp_types::{Contents, Hover};
use smarty_syntax::{Attribute, Call, Kind, Node, Span, Tag, Variable};

use super::documentation::{self, LOOP_PROPERTIES, Markup, SMARTY_KEYS};
use super::{View, navigation};
use crate::lint::names::NameSpace;
use crate::lsp::index::{Mention, Role};

/// How many definitions of one name are listed.
const MOST_LISTED: usize = 5;

pub fn hover(view: &View, offset: usize) -> Option<Hover> {
    let markup = || Markup::new(view.workspace.client.hovers_markdown);
    let tree = view.template.tree();
    let leaves = tree.leaf_at(offset).into_iter().chain(tree.leaf_before(offset));
    let (span, markup) = about_link(view, offset, markup())
        .or_else(|| leaves.into_iter().find_map(|leaf| Some((leaf.span(), about_builtin(view, leaf, markup())?))))
        .or_else(|| {
            let mention = view.template.mention_at(offset)?;
            Some((mention.span.clone(), about_mention(view, mention, markup())?))
        })?;
    Some(Hover { contents: Contents::MarkupContent(markup.finish()), range: Some(view.range(span)) })
}

fn about_link(view: &View, offset: usize, markup: Markup) -> Option<(Span, Markup)> {
    let link = view.template.link_at(offset)?;
    let files = Vec::from_iter(view.index.resolve(view.template, link).iter().map(|file| view.index.shorten(file)));
    (!files.is_empty()).then(|| (link.span.clone(), markup.code("text", &files.join("\n"))))
}

fn about_builtin(view: &View, leaf: Node, markup: Markup) -> Option<Markup> {
    let (version, parent) = (view.index.version(), leaf.parent()?);
    let name = view.template.slice(leaf.span());
    let of_tag = |tag: Tag| {
        let name = if tag.is("elseif") { "elseif" } else { view.template.slice(tag.name()?.span()) };
        documentation::find(NameSpace::Tag, &name.to_ascii_lowercase(), version)
    };
    let builtin = match (leaf.kind(), parent.kind()) {
        (Kind::TagName, _) => of_tag(leaf.enclosing_tag()?)?,
        (Kind::Name, Kind::Modifier) => documentation::find(NameSpace::Modifier, name, version)?,
        (Kind::Name, Kind::Call) if version == 5 && Call::cast(parent)?.name() == leaf => {
            documentation::find(NameSpace::Modifier, name, version)?
        }
        (Kind::Name, Kind::Attribute) if Attribute::cast(parent)?.name() == Some(leaf) => {
            of_tag(leaf.enclosing_tag()?).filter(|tag| tag.parameters_in(version).any(|it| it.name == name))?
        }
        (Kind::Name, Kind::LoopProperty) => {
            return Some(markup.prose(LOOP_PROPERTIES.iter().find(|it| it.0 == name)?.1));
        }
        (Kind::Name, Kind::Key) => {
            let variable = Variable::cast(parent.parent()?)?;
            let is_first_key = variable.name() == Some(b"smarty") && variable.keys().next() == Some(leaf);
            return Some(markup.prose(SMARTY_KEYS.iter().find(|it| is_first_key && it.0 == name)?.2));
        }
        _ => return None,
    };
    Some(markup.builtin(builtin, version, &view.template.syntax.delimiters))
}

/// Says where the project defines a function, a plugin or a config variable.
fn about_mention(view: &View, mention: &Mention, markup: Markup) -> Option<Markup> {
    let index = view.index;
    let mut definitions = Vec::new();
    if mention.role == Role::ConfigVariable {
        for file in index.config_variable(view.template, &mention.name) {
            let lines = file.entries.iter().map(|it| format!("{} = {}", mention.name, file.slice(&it.value)));
            definitions.extend(lines.map(|line| (line, index.shorten(&file.path))));
        }
    } else if matches!(mention.role, Role::Call | Role::Tag) {
        for (owner, function) in index.function(view.template, &mention.name) {
            let tag = owner.tree().leaf_at(function.span.start).and_then(Node::enclosing_tag).map(Tag::span);
            definitions.extend(tag.map(|span| (owner.slice(span).to_owned(), index.shorten(&owner.path))));
        }
    }
    if definitions.is_empty() {
        let plugins = navigation::plugins(view, mention).into_iter();
        definitions.extend(plugins.map(|(file, it)| (format!("{} plugin {}", it.kind, it.name), index.shorten(file))));
    }
    let add = |markup: Markup, (what, file): &(String, String)| markup.code("text", what).code("text", file);
    (!definitions.is_empty()).then(|| definitions.iter().take(MOST_LISTED).fold(markup, add))
}
