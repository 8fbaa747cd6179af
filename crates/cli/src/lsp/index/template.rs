//! The names that one template defines and uses.

use std::path::PathBuf;
use std::rc::Rc;

use smarty_builtins::Category;
use smarty_syntax::{Call, Grammar, Kind, Modifier, Node, Options, Span, Tag, Tree, Variable};

use crate::lsp::text::Text;
use crate::project::Delimiters;

/// The settings that a template is parsed with.
pub struct Syntax {
    pub grammar: Grammar,
    pub delimiters: Delimiters,
    pub auto_literal: bool,
}

impl Syntax {
    pub fn parse<'s>(&self, source: &'s str) -> Tree<'s> {
        let options = Options {
            left_delimiter: self.delimiters.left.as_bytes(),
            right_delimiter: self.delimiters.right.as_bytes(),
            auto_literal: self.auto_literal,
            ..Options::new(self.grammar)
        };
        smarty_syntax::parse(source.as_bytes(), &options)
    }
}

/// What a name means at the place where it stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    /// `{block name}`
    Block,
    /// `{function name}`
    Function,
    /// `{call name}`
    Call,
    /// `{name}`, which is a plugin or a template's function. The language's own tags are left out.
    Tag,
    /// `|name`, or in Smarty 5 also `name()`.
    Modifier,
    /// `{insert name}`
    Insert,
    /// A variable that is set, by any tag.
    Assignment,
    /// An attribute of a `{function}`, which is a variable within it.
    Parameter,
    /// `{#name#}` or `$smarty.config.name`
    ConfigVariable,
}

/// A name at a place in a template.
pub struct Mention {
    pub role: Role,
    pub name: String,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinkKind {
    Include,
    Extends,
    Config,
}

impl LinkKind {
    /// The kind of link that a tag makes. Applications' own tags such as `{includeq}` count as includes.
    pub fn of(tag: Tag) -> Option<Self> {
        match tag.name().filter(|_| !tag.is_closing())?.text() {
            b"extends" => Some(Self::Extends),
            b"config_load" => Some(Self::Config),
            name => (name.starts_with(b"include") && name != b"include_php").then_some(Self::Include),
        }
    }
}

/// A place where a template names another file.
pub struct Link {
    pub kind: LinkKind,
    /// The file's name, without any resource such as `file:` or `db:`.
    pub name: String,
    /// Only the end of the file's path is known, since a variable, a modifier or an application's resource supplies the rest.
    pub is_partial: bool,
    /// The file cannot be the template itself, even if its name fits.
    pub is_to_another: bool,
    pub span: Span,
    /// The variables that an `{include}` passes.
    pub variables: Vec<(String, Span)>,
    /// The section that a `{config_load}` loads.
    pub section: Option<String>,
}

/// A template's text, with its [mentions](Mention) of names and its [links](Link) to other files.
///
/// The syntax tree is not kept, since it is many times the size of the text and a project may have thousands of templates.
/// A request about an open template [parses](Template::tree) it again.
pub struct Template {
    /// The real path.
    pub path: PathBuf,
    pub text: Rc<Text>,
    pub syntax: Syntax,
    pub mentions: Vec<Mention>,
    pub links: Vec<Link>,
}

impl Template {
    pub fn new(path: PathBuf, text: Rc<Text>, syntax: Syntax) -> Self {
        let tree = syntax.parse(text.as_str());
        let mut template = Self { path, text: text.clone(), syntax, mentions: Vec::new(), links: Vec::new() };
        tree.root().descendants().filter(|node| !node.is_leaf()).for_each(|node| template.read_node(node));
        template
    }

    pub fn tree(&self) -> Tree<'_> {
        self.syntax.parse(self.text.as_str())
    }

    pub fn mentions_as(&self, role: Role) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().filter(move |mention| mention.role == role)
    }

    pub fn functions(&self) -> impl Iterator<Item = &str> {
        self.mentions_as(Role::Function).map(|function| &*function.name)
    }

    /// The mention that a cursor is in or right after.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        self.mentions.iter().find(|mention| (mention.span.start..=mention.span.end).contains(&offset))
    }

    /// The link whose name, or one of whose quotes, a cursor is on.
    pub fn link_at(&self, offset: usize) -> Option<&Link> {
        self.links.iter().find(|link| (link.span.start.saturating_sub(1)..=link.span.end).contains(&offset))
    }

    pub fn has_same_links(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&Link, &Link)| {
            (a.kind, &a.name, a.is_partial, a.is_to_another) == (b.kind, &b.name, b.is_partial, b.is_to_another)
        };
        self.links.len() == other.links.len() && self.links.iter().zip(&other.links).all(is_same)
    }

    /// The text of a span; empty if the span divides a character.
    pub fn slice(&self, span: Span) -> &str {
        self.text.as_str().get(span).unwrap_or_default()
    }

    fn add(&mut self, role: Role, span: Option<Span>) {
        let Some(span) = span.filter(|span| !self.slice(span.clone()).is_empty()) else { return };
        self.mentions.push(Mention { role, name: self.slice(span.clone()).into(), span });
    }

    fn read_node(&mut self, node: Node) {
        if let Some(tag) = Tag::cast(node).filter(|tag| !tag.is_closing()) {
            self.read_tag(tag);
        } else if let Some(modifier) = Modifier::cast(node) {
            self.add(Role::Modifier, modifier.name().map(Node::span));
        } else if let Some(call) = Call::cast(node).filter(|_| self.syntax.grammar == Grammar::Smarty5) {
            self.add(Role::Modifier, Some(call.name().span()));
        } else if node.kind() == Kind::ConfigVariable {
            self.add(Role::ConfigVariable, node.part(Kind::Name).map(Node::span));
        } else if let Some(variable) = Variable::cast(node) {
            let mut keys = variable.keys();
            if variable.is_assigned() && variable.name().is_some() {
                self.add(Role::Assignment, variable.name_node().map(|name| name.span().start + 1..name.span().end));
            } else if variable.name() == Some(b"smarty") && keys.next().is_some_and(|key| key.text() == b"config") {
                self.add(Role::ConfigVariable, keys.next().map(Node::span));
            }
        }
    }

    fn read_tag(&mut self, tag: Tag) {
        let Some(name) = tag.name() else { return };
        let literal = |attribute: &str| tag.attribute(attribute)?.value()?.literal_span();
        let first = |attribute: &str| tag.argument(attribute, 0)?.literal_span();
        self.add(Role::Assignment, literal("assign"));
        match name.text().to_ascii_lowercase().as_slice() {
            b"block" => self.add(Role::Block, first("name")),
            b"call" => self.add(Role::Call, first("name")),
            b"insert" => self.add(Role::Insert, first("name")),
            b"assign" | b"append" => self.add(Role::Assignment, first("var")),
            b"capture" => self.add(Role::Assignment, literal("append")),
            b"foreach" => ["item", "key"].into_iter().for_each(|it| self.add(Role::Assignment, literal(it))),
            b"function" => {
                self.add(Role::Function, first("name"));
                let names = tag.attributes().filter_map(|attribute| attribute.name());
                names.filter(|it| it.text() != b"name").for_each(|it| self.add(Role::Parameter, Some(it.span())));
            }
            lower => {
                let is_language = tag.is("elseif") || smarty_builtins::summary(Category::Language, lower).is_some();
                self.add(Role::Tag, (!is_language && tag.member().is_none()).then(|| name.span()));
            }
        }
        if let (Some(kind), Some(value)) = (LinkKind::of(tag), tag.argument("file", 0)) {
            self.read_link(tag, kind, value);
        }
    }

    fn read_link(&mut self, tag: Tag, kind: LinkKind, value: Node) {
        let Some((span, is_computed)) = known_end(value) else { return };
        let written = self.slice(span.clone());
        let resource = written.split_once(':').map_or("", |(resource, _)| resource);
        if ["string", "eval"].contains(&resource) {
            return;
        }
        let options = smarty_builtins::find(Category::Language, "include", 4).map_or(&[][..], |it| it.parameters);
        let names = tag.attributes().filter_map(|attribute| attribute.name()).filter(|_| kind == LinkKind::Include);
        let passed = names.filter(|name| !options.iter().any(|option| option.name.as_bytes() == name.text()));
        let variables = Vec::from_iter(passed.map(|name| (self.slice(name.span()).to_owned(), name.span())));
        let section = tag.argument("section", 1).and_then(Node::literal_span).map(|it| self.slice(it).to_owned());

        // `extends:layout.tpl|page.tpl` names several templates.
        let mut links = Vec::new();
        let mut start = span.start;
        for part in written.split(|it| it == '|' && resource == "extends") {
            let name = part.rsplit([':', ']']).next().unwrap_or_default();
            let name = if is_computed { name.trim_start_matches(['.', '/']) } else { name };
            links.extend((!name.is_empty()).then(|| Link {
                kind,
                name: name.into(),
                is_partial: is_computed || !["", "file", "extends"].contains(&resource),
                is_to_another: kind == LinkKind::Extends || resource == "parent",
                span: start..start + part.len(),
                variables: variables.clone(),
                section: section.clone(),
            }));
            start += part.len() + 1;
        }
        self.links.append(&mut links);
    }
}

/// The part of a file's name that is written out, and whether something computes the rest. That is the whole of `'a.tpl'`,
/// the end of `"$theme/a.tpl"` and `$theme|cat:'/a.tpl'`, and the start of `'a.tpl'|path:$module`.
fn known_end(value: Node) -> Option<(Span, bool)> {
    if let Some(span) = value.literal_span() {
        return Some((span, false));
    }
    let span = match value.kind() {
        Kind::Modified => {
            let last = value.parts().next_back().and_then(Modifier::cast)?;
            let is_appended = last.name()?.text() == b"cat";
            known_end(if is_appended { last.arguments().next_back()? } else { value.parts().next()? })?.0
        }
        Kind::DoubleQuoted | Kind::Unquoted => {
            let parts = value.parts().rev().skip_while(|part| matches!(part.kind(), Kind::Symbol(_)));
            let texts = parts.take_while(|part| part.kind() == Kind::StringText).map(Node::span);
            texts.reduce(|later, earlier| earlier.start..later.end)?
        }
        _ => return None,
    };
    // In `"$name.tpl"` too little is known.
    let text = &value.tree().source()[span.clone()];
    (text.contains(&b'/') || !text.starts_with(b".")).then_some((span, true))
}
