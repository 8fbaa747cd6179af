//! Going to a definition, and finding references.

use std::path::Path;

use lsp_types::Location;
use smarty_syntax::{Span, Tag, TagForm, Variable};

use super::View;
use crate::lsp::index::{Mention, Role, Template};
use crate::lsp::text::Text;
use crate::project::Plugin;

type Places<'a> = Vec<(&'a Template, &'a Mention)>;

pub fn definition(view: &View, offset: usize) -> Vec<Location> {
    let View { index, template, .. } = *view;
    if let Some(link) = template.link_at(offset) {
        return index.resolve(template, link).iter().map(|file| start_of(view, file)).collect();
    }
    let Some(mention) = mention_near(view, offset) else { return definition_in_tree(view, offset).unwrap_or_default() };
    let places = match mention.role {
        Role::Block => {
            Some(inherited_block(view, &mention.name)).filter(|it| !it.is_empty()).unwrap_or(vec![(template, mention)])
        }
        Role::Function | Role::Assignment | Role::Parameter => vec![(template, mention)],
        Role::Call | Role::Tag => index.function(template, &mention.name),
        Role::Modifier | Role::Insert => Vec::new(),
        Role::ConfigVariable => {
            let files = index.config_variable(template, &mention.name);
            let entries = files.iter().flat_map(|file| file.entries.iter().map(move |entry| (file, entry)));
            return entries
                .map(|(file, it)| view.workspace.location(&file.path, &file.text, it.name.clone()))
                .collect();
        }
    };
    if places.is_empty() { plugin_locations(view, mention) } else { locations(view, places) }
}

/// The mention at a cursor. On the name of a closing tag, or on the word `block`, `function` or `call`, it is that of the
/// opening tag.
pub(super) fn mention_near<'a>(view: &View<'a>, offset: usize) -> Option<&'a Mention> {
    view.template.mention_at(offset).or_else(|| {
        let tree = view.template.tree();
        let tag = tree.leaf_at(offset)?.enclosing_tag()?;
        tag.name().filter(|name| (name.span().start..=name.span().end).contains(&offset))?;
        let opening = if tag.is_closing() { tree.pairs().of_tag(tag)?.opening } else { tag };
        named_by(view.template, opening)
    })
}

/// The block, function or plugin that an opening tag is about.
fn named_by<'a>(template: &'a Template, tag: Tag) -> Option<&'a Mention> {
    let has_name = ["block", "function", "call"].iter().any(|name| tag.is(name));
    let start = if has_name { tag.argument("name", 0)?.literal_span()?.start } else { tag.name()?.span().start };
    template.mentions.iter().find(|mention| mention.span.start == start)
}

/// The definitions of what the index does not list: variables that are read, and a block's parent or child.
fn definition_in_tree(view: &View, offset: usize) -> Option<Vec<Location>> {
    let View { index, template, .. } = *view;
    let tree = template.tree();
    let leaf = tree.leaf_at(offset)?;
    let tag = leaf.enclosing_tag()?;
    let is = |side: &str| {
        let is_variable = tag.form() == TagForm::BlockRelative && template.slice(tag.inside()).trim().ends_with(side);
        is_variable || tag.is(side) || tag.is(&format!("block_{side}"))
    };
    if is("parent") || is("child") {
        let block = tree.pairs().around(offset).rfind(|pair| pair.opening.is("block"))?.opening;
        let name = &named_by(template, block)?.name;
        let children =
            || index.with_descendants(vec![template]).into_iter().skip(1).flat_map(|it| it.find(Role::Block, name));
        return Some(locations(view, if is("parent") { inherited_block(view, name) } else { children().collect() }));
    }
    let name = str::from_utf8(leaf.ancestors().find_map(Variable::cast)?.name()?).ok()?;
    let set_in = |it: &'_ Template| {
        let places = it.find(Role::Assignment, name).chain(it.find(Role::Parameter, name));
        Vec::from_iter(places.map(|(_, mention)| mention.span.clone()))
    };
    if let Some(span) = set_in(template).into_iter().filter(|span| span.start < offset).max_by_key(|span| span.start) {
        return Some(vec![view.location(template, &span)]);
    }
    let mut found = Vec::new();
    for (includer, link) in index.with_includers(template).into_iter().flat_map(|it| index.links_to(&it.path)) {
        found.extend(
            link.variables.iter().filter(|(own, _)| own == name).map(|(_, span)| view.location(includer, span)),
        );
    }
    for other in index.surroundings(template) {
        found.extend(set_in(other).iter().map(|span| view.location(other, span)));
    }
    Some(found)
}

/// The block that a template's block of a name overrides: that of the nearest parent which has one.
fn inherited_block<'a>(view: &View<'a>, name: &str) -> Places<'a> {
    let parents = view.index.with_ancestors(vec![view.template]).into_iter().skip(1);
    parents.map(|parent| Vec::from_iter(parent.find(Role::Block, name))).find(|it| !it.is_empty()).unwrap_or_default()
}

/// The plugins that a mention may mean.
pub(super) fn plugins<'a>(view: &View<'a>, mention: &Mention) -> Vec<(&'a Path, &'a Plugin)> {
    let kinds: &[&str] = match mention.role {
        Role::Tag => &["function", "block", "compiler"],
        Role::Modifier => &["modifier", "modifiercompiler"],
        Role::Insert => &["insert"],
        _ => &[],
    };
    let is_meant = |plugin: &Plugin| kinds.contains(&plugin.kind) && plugin.name.eq_ignore_ascii_case(&mention.name);
    view.index.project.plugins().filter(|(_, plugin)| is_meant(plugin)).collect()
}

fn plugin_locations(view: &View, mention: &Mention) -> Vec<Location> {
    // The span was found in the file on disk, so an open buffer must not be used to convert it.
    let locate = |(file, plugin): (&Path, &Plugin)| {
        let text = Text::new(crate::project::read_text(file).ok()?);
        Some(view.workspace.location(file, &text, plugin.span.clone()))
    };
    plugins(view, mention).into_iter().filter_map(locate).collect()
}

/// The uses of the template, block, function, plugin or config variable at a cursor. Anywhere else in a template, they are
/// the links to that template.
pub fn references(view: &View, offset: usize, includes_definition: bool) -> Vec<Location> {
    let View { index, template, .. } = *view;
    let link = template.link_at(offset);
    let is_followed =
        |mention: &&Mention| link.is_none() && !matches!(mention.role, Role::Assignment | Role::Parameter);
    let Some(mention) = mention_near(view, offset).filter(is_followed) else {
        let files = link.map_or_else(|| vec![template.path.clone()], |link| index.resolve(template, link));
        let mut found =
            Vec::from_iter(files.iter().filter(|_| includes_definition && link.is_some()).map(|it| start_of(view, it)));
        let mut links = Vec::from_iter(files.iter().flat_map(|file| index.links_to(file)));
        links.sort_by_key(|(source, link)| (&source.path, link.span.start));
        found.extend(links.into_iter().map(|(source, link)| view.location(source, &link.span)));
        found.dedup();
        return found;
    };
    let name = &*mention.name;
    let functions = match mention.role {
        Role::Block => return locations(view, block_family(view, name, includes_definition)),
        Role::Function => vec![(template, mention)],
        Role::Call | Role::Tag => index.function(template, name),
        _ => Vec::new(),
    };
    if functions.is_empty() {
        let mut found = if includes_definition { definition(view, offset) } else { Vec::new() };
        found.extend(locations(view, index.templates().flat_map(|it| it.find(mention.role, name)).collect()));
        return found;
    }
    let mut places = if includes_definition { functions.clone() } else { Vec::new() };
    let is_unique = index.templates().flat_map(|it| it.find(Role::Function, name)).count() == 1;
    for caller in index.templates() {
        let mut calls = Vec::from_iter(caller.find(Role::Call, name).chain(caller.find(Role::Tag, name)));
        calls.sort_by_key(|(_, call)| call.span.start);
        // Unrelated templates may have functions of the same name.
        let is_meant = |(owner, _): &(&Template, _)| functions.iter().any(|(meant, _)| meant.path == owner.path);
        if !calls.is_empty() && (is_unique || index.function(caller, name).iter().any(is_meant)) {
            places.extend(calls);
        }
    }
    locations(view, places)
}

/// The blocks of a name in the uppermost parent that has one, which is the definition, and in all templates below it.
fn block_family<'a>(view: &View<'a>, name: &str, includes_definition: bool) -> Places<'a> {
    let mut owners = view.index.with_ancestors(vec![view.template]);
    owners.retain(|it| it.find(Role::Block, name).next().is_some());
    owners.reverse();
    let family = view.index.with_descendants(owners).into_iter();
    family.flat_map(|it| it.find(Role::Block, name)).skip(usize::from(!includes_definition)).collect()
}

fn locations(view: &View, places: Places) -> Vec<Location> {
    places.into_iter().map(|(template, mention)| view.location(template, &mention.span)).collect()
}

fn start_of(view: &View, file: &Path) -> Location {
    view.workspace.location(file, &view.template.text, Span::default())
}
