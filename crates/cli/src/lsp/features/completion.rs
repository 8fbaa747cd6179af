//! The names that can be typed at a cursor.

use std::collections::HashSet;
use std::path::Path;

use lsp_types::CompletionItemKind as ItemKind;
use lsp_types::{CompletionItem, CompletionItemTextEdit, CompletionList, Documentation, TextEdit};
use smarty_builtins::{Builtin, Category};
use smarty_syntax::{Node, Span, Tag, Tree};

use super::View;
use super::cursor::{self, Wanted};
use super::documentation::{self, LOOP_PROPERTIES, Markup, SMARTY_KEYS};
use crate::lint::names::NameSpace;
use crate::lsp::index::{LinkKind, Role, Template};
use crate::lsp::uri::real_path;

/// The characters after which the editor asks without being told to.
pub const TRIGGERS: [&str; 10] = ["{", "$", "|", "/", "'", "\"", "#", "@", ".", ":"];
/// A longer list is cut off, and the editor asks again as more is typed.
const MOST_ITEMS: usize = 2000;
/// How many of the open tags a closing tag is compared with.
const DEEPEST_NESTING: usize = 100;
/// How many templates are parsed to learn the attributes of a plugin.
const TEMPLATES_READ: usize = 10;

pub fn complete(view: &View, offset: usize) -> CompletionList {
    let tree = view.template.tree();
    let Some((wanted, typed)) = cursor::wanted(view.template, &tree, offset) else { return CompletionList::default() };
    let mut list = List { view, typed, items: Vec::new(), labels: HashSet::new() };
    match wanted {
        Wanted::Tag => list.add_tags(),
        Wanted::ClosingTag(start) => list.add_closing_tags(&tree, start),
        Wanted::Attribute { tag, function, given, is_first } => {
            match tag.as_deref().filter(|_| is_first) {
                Some("block") => list.add_blocks(),
                Some("call") => list.add_functions(),
                _ => {}
            }
            list.labels.extend(given);
            list.add_attributes(tag.as_deref(), function.as_deref());
        }
        Wanted::Modifier => list.add_modifiers(),
        Wanted::Variable => list.add_variables(&tree),
        Wanted::SmartyKey => {
            let keys = SMARTY_KEYS.into_iter().filter(|(_, first, _)| *first <= view.index.version());
            keys.for_each(|(name, _, description)| list.add_described(name, description));
        }
        Wanted::LoopProperty => LOOP_PROPERTIES.into_iter().for_each(|(name, text)| list.add_described(name, text)),
        Wanted::ConfigVariable => list.add_config_variables(),
        Wanted::File(LinkKind::Config) => {
            view.index.config_names().into_iter().for_each(|(file, name)| list.add_file(name, file));
        }
        Wanted::File(_) => list.add_templates(),
        Wanted::Block => list.add_blocks(),
        Wanted::Function => list.add_functions(),
    }
    list.finish()
}

/// The items so far, the likeliest first. Of several with one label, the first counts.
struct List<'a> {
    view: &'a View<'a>,
    /// What an item replaces.
    typed: Span,
    items: Vec<CompletionItem>,
    labels: HashSet<String>,
}

impl List<'_> {
    fn add(&mut self, label: &str, kind: ItemKind, detail: &str) -> Option<&mut CompletionItem> {
        let detail = (!detail.is_empty()).then(|| detail.to_owned());
        let item = CompletionItem { label: label.into(), kind: Some(kind), detail, ..CompletionItem::default() };
        self.labels.insert(label.into()).then(|| self.items.push_mut(item))
    }

    fn add_documented(&mut self, label: &str, kind: ItemKind, write: impl FnOnce(Markup) -> Markup) {
        let markup = Markup::new(self.view.workspace.client.completes_markdown);
        if let Some(item) = self.add(label, kind, "") {
            item.documentation = Some(Documentation::MarkupContent(write(markup).finish()));
        }
    }

    fn add_described(&mut self, label: &str, description: &'static str) {
        self.add_documented(label, ItemKind::Property, |markup| markup.prose(description));
    }

    fn add_builtins(&mut self, is_wanted: fn(&Builtin) -> bool) {
        let (version, delimiters) = (self.view.index.version(), &self.view.template.syntax.delimiters);
        for builtin in smarty_builtins::all(version).filter(|builtin| is_wanted(builtin)) {
            let kind = if builtin.category == Category::Language { ItemKind::Keyword } else { ItemKind::Function };
            self.add_documented(builtin.name, kind, |markup| markup.builtin(builtin, version, delimiters));
        }
    }

    /// Adds the plugins of some kinds: those that were found, those that are listed, and those that other templates use.
    fn add_plugins(&mut self, kinds: &[&str], role: Role) {
        let View { index, template, .. } = *self.view;
        for (file, plugin) in index.project.plugins().filter(|(_, plugin)| kinds.contains(&plugin.kind)) {
            self.add(&plugin.name, ItemKind::Function, &index.shorten(file));
        }
        for listed in index.project.manifest.known.iter().flatten() {
            let (kind, name) = listed.split_once('.').unwrap_or((kinds[0], listed));
            if kinds.contains(&kind) {
                self.add(name, ItemKind::Function, "");
            }
        }
        let others = index.templates().filter(|other| other.path != template.path && !index.settings.known.is_complete);
        for mention in others.flat_map(|other| other.mentions_as(role)) {
            if !self.labels.contains(&mention.name) {
                self.add(&mention.name, ItemKind::Function, "used in other templates");
            }
        }
    }

    fn add_tags(&mut self) {
        self.add_builtins(|builtin| builtin.category != Category::Modifier);
        self.add_functions();
        self.add_plugins(&["function", "block", "compiler"], Role::Tag);
    }

    fn add_modifiers(&mut self) {
        self.add_builtins(|builtin| builtin.category == Category::Modifier);
        self.add_plugins(&["modifier", "modifiercompiler"], Role::Modifier);
    }

    /// Adds the names that have some roles in templates.
    fn add_mentions<'t>(&mut self, templates: impl IntoIterator<Item = &'t Template>, roles: &[Role], kind: ItemKind) {
        for template in templates {
            for mention in template.mentions.iter().filter(|mention| roles.contains(&mention.role)) {
                let is_being_typed = template.path == self.view.template.path && mention.span.start == self.typed.start;
                if !is_being_typed && !self.labels.contains(&mention.name) {
                    self.add(&mention.name, kind, &self.view.index.shorten(&template.path));
                }
            }
        }
    }

    fn add_functions(&mut self) {
        let View { index, template, .. } = *self.view;
        self.add_mentions([template].into_iter().chain(index.templates()), &[Role::Function], ItemKind::Function);
    }

    /// Adds the tags that are open before an offset, the innermost first.
    fn add_closing_tags(&mut self, tree: &Tree, before: usize) {
        let View { index, template, .. } = *self.view;
        let name_of = |tag: Tag| tag.name().map_or("", |name| template.slice(name.span()));
        let closed = HashSet::<&str>::from_iter(tree.root().tags().filter(|tag| tag.is_closing()).map(name_of));
        let is_paired = |name: &str| {
            let builtin = documentation::find(NameSpace::Tag, name, index.version());
            builtin
                .map_or_else(|| closed.contains(name) || index.settings.known.is_block(name), documentation::is_paired)
        };
        let mut open = Vec::new();
        for tag in tree.root().tags().take_while(|tag| tag.span().start < before) {
            let name = name_of(tag);
            if tag.is_closing() {
                let inner = open.iter().rev().take(DEEPEST_NESTING).position(|it| *it == name);
                inner.inspect(|inner| _ = open.remove(open.len() - 1 - inner));
            } else if !name.is_empty() && is_paired(name) {
                open.push(name);
            }
        }
        for name in open.into_iter().rev() {
            self.add(name, ItemKind::Keyword, "");
        }
    }

    fn add_attribute(&mut self, name: &str, detail: &str) {
        let has_equals = self.view.template.text.as_str()[self.typed.end..]
            .trim_start_matches(char::is_alphanumeric)
            .starts_with('=');
        if let Some(item) = self.add(name, ItemKind::Property, detail).filter(|_| !has_equals) {
            item.insert_text = Some(format!("{name}="));
        }
    }

    fn add_attributes(&mut self, tag: Option<&str>, function: Option<&str>) {
        let View { index, template, .. } = *self.view;
        for (owner, definition) in function.or(tag).into_iter().flat_map(|name| index.function(template, name)) {
            let tree = owner.tree();
            let opening = tree.leaf_at(definition.span.start).and_then(Node::enclosing_tag);
            let names = opening.into_iter().flat_map(Tag::attributes).filter_map(|attribute| attribute.name());
            names.filter(|it| it.text() != b"name").for_each(|it| self.add_attribute(owner.slice(it.span()), ""));
        }
        let builtin = tag.and_then(|name| documentation::find(NameSpace::Tag, name, index.version()));
        for parameter in builtin.into_iter().flat_map(|builtin| builtin.parameters_in(index.version())) {
            let default = documentation::default_of(parameter).map(|value| format!("default: {value}"));
            self.add_attribute(
                parameter.name,
                if parameter.is_required() { "required" } else { default.as_deref().unwrap_or("") },
            );
        }
        if let (None, Some(name)) = (builtin, tag) {
            self.add_attributes_in_use(name);
        }
        let flags =
            builtin.map_or(if tag.is_some() { &["nocache"][..] } else { &["nofilter", "nocache"] }, |it| it.flags);
        for flag in flags.iter().filter(|_| index.version() > 2) {
            self.add(flag, ItemKind::Keyword, "");
        }
    }

    /// A plugin does not declare its attributes, so those are added that some templates give it.
    fn add_attributes_in_use(&mut self, tag: &str) {
        let users = self.view.index.templates().filter(|it| it.find(Role::Tag, tag).next().is_some());
        for user in users.take(TEMPLATES_READ) {
            let tree = user.tree();
            let attributes = tree.root().tags().filter(|it| it.is(tag)).flat_map(Tag::attributes);
            for name in attributes.filter(|it| it.equals().is_some()).filter_map(|it| it.name()) {
                self.add_attribute(user.slice(name.span()), "");
            }
        }
    }

    fn add_variables(&mut self, tree: &Tree) {
        let View { index, template, .. } = *self.view;
        self.add_mentions([template], &[Role::Assignment, Role::Parameter], ItemKind::Variable);
        for (includer, link) in index.with_includers(template).into_iter().flat_map(|it| index.links_to(&it.path)) {
            for (name, _) in &link.variables {
                self.add(name, ItemKind::Variable, &index.shorten(&includer.path));
            }
        }
        self.add_mentions(index.surroundings(template), &[Role::Assignment], ItemKind::Variable);
        self.add("smarty", ItemKind::Variable, "");
        // The application's PHP sets most variables, and the only trace of those is that the template reads them.
        let cursor = self.typed.start;
        for name in tree.root().variables().filter(|it| it.span().start + 1 != cursor).filter_map(|it| it.name()) {
            self.add(&String::from_utf8_lossy(name), ItemKind::Variable, "used in this template");
        }
    }

    fn add_config_variables(&mut self) {
        let index = self.view.index;
        let loaded = Some(index.loaded_configs(self.view.template)).filter(|files| !files.is_empty());
        for file in loaded.unwrap_or_else(|| index.all_configs()) {
            for entry in &file.entries {
                self.add_documented(file.slice(&entry.name), ItemKind::Constant, |it| {
                    it.code("text", file.slice(&entry.value))
                });
            }
        }
    }

    fn add_file(&mut self, name: &Path, file: &Path) {
        self.add(&name.to_string_lossy(), ItemKind::File, &self.view.index.shorten(file));
    }

    fn add_templates(&mut self) {
        let View { index, template, .. } = *self.view;
        // A resource such as `db:`, and any `./` or `../`, stay as they are typed.
        let typed = template.slice(self.typed.clone());
        let (resource, rest) = typed.rsplit_once([':', ']', '|']).unwrap_or(("", typed));
        let dots = &rest[..rest.len() - rest.trim_start_matches(['.', '/']).len()];
        let dots = &dots[..dots.rfind('/').map_or(0, |slash| slash + 1)];
        self.typed.start = self.typed.end - rest.len() + dots.len();
        let base = template.path.parent().filter(|_| !dots.is_empty()).map(|folder| real_path(&folder.join(dots)));

        let mut names = index.template_names(template);
        names.sort_by_key(|(_, _, is_in_same_folder)| !is_in_same_folder);
        let resource_folder = format!("{resource}s");
        for (file, name, _) in names {
            // The names of a resource such as `module:` start below the folder `modules`.
            let base = base
                .as_deref()
                .or_else(|| file.ancestors().find(|it| !resource.is_empty() && it.ends_with(&resource_folder)));
            if let Ok(name) = base.map_or(Ok(name), |base| file.strip_prefix(base)) {
                self.add_file(name, file);
            }
        }
    }

    /// Adds the blocks that a template can override, and then those that its children try to.
    fn add_blocks(&mut self) {
        let View { index, template, .. } = *self.view;
        let (parents, children) = (index.with_ancestors(vec![template]), index.with_descendants(vec![template]));
        let others = parents.into_iter().chain(children).filter(|other| other.path != template.path);
        self.add_mentions(others, &[Role::Block], ItemKind::Module);
    }

    fn finish(mut self) -> CompletionList {
        let is_incomplete = self.items.len() > MOST_ITEMS;
        if is_incomplete {
            let typed = self.view.template.slice(self.typed.clone()).to_lowercase();
            self.items.retain(|item| item.label.to_lowercase().contains(&typed));
            self.items.truncate(MOST_ITEMS);
        }
        let range = self.view.range(self.typed);
        for (position, item) in self.items.iter_mut().enumerate() {
            let new_text = item.insert_text.take().unwrap_or_else(|| item.label.clone());
            item.text_edit = Some(CompletionItemTextEdit::TextEdit(TextEdit { range, new_text }));
            item.sort_text = Some(format!("{position:04}"));
        }
        CompletionList { is_incomplete, items: self.items, ..CompletionList::default() }
    }
}
