//! The texts of hovers and of completions.

use lsp_types::{MarkupContent, MarkupKind};
use smarty_builtins::{Builtin, Category, Parameter, Property};

use crate::lint::names::NameSpace;
use crate::project::Delimiters;

/// A user's text is cut off after this many characters.
const LONGEST_QUOTE: usize = 400;

/// The keys of `$smarty`, each with the first version that has it and a description.
pub const SMARTY_KEYS: [(&str, u8, &str); 20] = [
    ("block", 3, "In a `{block}`, `child` and `parent` print the other template's block of the same name."),
    ("capture", 2, "What each `{capture}` has kept, by its name."),
    ("config", 2, "The variables of the loaded config files."),
    ("const", 2, "PHP's constants."),
    ("cookies", 2, "The request's cookies. Visitors control them."),
    ("current_dir", 3, "The folder of this template."),
    ("env", 2, "The environment variables."),
    ("foreach", 2, "The state of each `{foreach}` that has a `name`."),
    ("get", 2, "The parameters in the request's URL. Visitors control them."),
    ("ldelim", 2, "The left delimiter."),
    ("now", 2, "The current time, as a Unix timestamp."),
    ("post", 2, "The fields of the posted form. Visitors control them."),
    ("rdelim", 2, "The right delimiter."),
    ("request", 2, "PHP's `$_REQUEST`. Visitors control it."),
    ("section", 2, "The state of each `{section}`, by its name."),
    ("server", 2, "PHP's `$_SERVER`. Visitors control much of it."),
    ("session", 2, "The variables of the session."),
    ("template", 2, "The name of this template."),
    ("template_object", 3, "The PHP object of this template."),
    ("version", 2, "The version of Smarty."),
];

/// What may follow the `@` after the item of a `{foreach}`.
pub const LOOP_PROPERTIES: [(&str, &str); 7] = [
    ("first", "Whether this is the first iteration."),
    ("index", "The number of this iteration, from 0."),
    ("iteration", "The number of this iteration, from 1."),
    ("key", "The key of the current element."),
    ("last", "Whether this is the last iteration."),
    ("show", "Whether the loop has any element."),
    ("total", "How many elements the loop has."),
];

/// The built-in tag or modifier of a name.
pub fn find(kind: NameSpace, name: &str, version: u8) -> Option<&'static Builtin> {
    let categories: &[_] = if kind == NameSpace::Tag {
        &[Category::Language, Category::Function, Category::Block]
    } else {
        &[Category::Modifier]
    };
    categories.iter().find_map(|category| smarty_builtins::find(*category, name, version))
}

/// Paragraphs in Markdown or in plain text, whichever the editor shows.
///
/// Only the server's own descriptions are Markdown. Whatever comes from a user's files goes through [`Markup::code`], and so
/// cannot become a link, an image or HTML.
pub struct Markup {
    is_markdown: bool,
    paragraphs: Vec<String>,
}

impl Markup {
    pub fn new(is_markdown: bool) -> Self {
        Self { is_markdown, paragraphs: Vec::new() }
    }

    /// Adds one of the server's own descriptions.
    pub fn prose(mut self, markdown: &'static str) -> Self {
        let text = markdown.trim().replace("\n ", " ");
        self.paragraphs.push(if self.is_markdown { text } else { text.replace('`', "") });
        self
    }

    /// Adds any text, in a fence that is longer than any run of backticks in the text.
    pub fn code(mut self, language: &'static str, text: &str) -> Self {
        let mut shown = String::from_iter(text.chars().take(LONGEST_QUOTE));
        shown.extend((shown.len() < text.len()).then_some('…'));
        let longest_run = shown.split(|it| it != '`').map(str::len).max().unwrap_or_default();
        let fence = "`".repeat(longest_run.max(2) + 1);
        self.paragraphs.push(if self.is_markdown { format!("{fence}{language}\n{shown}\n{fence}") } else { shown });
        self
    }

    /// Adds how a built-in is written, and what it does.
    pub fn builtin(self, builtin: &Builtin, version: u8, delimiters: &Delimiters) -> Self {
        self.code("smarty", &signature(builtin, version, delimiters)).prose(builtin.description)
    }

    pub fn finish(self) -> MarkupContent {
        let kind = if self.is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        MarkupContent { kind, value: self.paragraphs.join("\n\n") }
    }
}

/// The default of an optional parameter, unless it has no fixed spelling.
pub fn default_of(parameter: &Parameter) -> Option<&'static str> {
    parameter.default.filter(|default| *default != "null")
}

/// How a built-in is written, with what is optional in brackets: `$value|truncate[:length=80]`, `{include file=… [assign=…]}`.
fn signature(builtin: &Builtin, version: u8, Delimiters { left, right }: &Delimiters) -> String {
    let name = builtin.name;
    let bracket =
        |parameter: &Parameter, text: String| if parameter.is_required() { text } else { format!("[{text}]") };
    if builtin.category == Category::Modifier {
        let arguments = builtin.parameters_in(version).skip(1).map(|it| {
            bracket(it, format!(":{}{}", it.name, default_of(it).map(|value| format!("={value}")).unwrap_or_default()))
        });
        return format!("$value|{name}{}", String::from_iter(arguments));
    }
    let attribute =
        |it: &Parameter| format!(" {}", bracket(it, format!("{}={}", it.name, default_of(it).unwrap_or("…"))));
    let flags = builtin.flags.iter().filter(|_| version > 2).map(|flag| format!(" [{flag}]"));
    let inside = String::from_iter(builtin.parameters_in(version).map(attribute).chain(flags));
    let end = if is_paired(builtin) { format!("…{left}/{name}{right}") } else { String::new() };
    format!("{left}{name}{inside}{right}{end}")
}

pub fn is_paired(builtin: &Builtin) -> bool {
    builtin.category == Category::Block || builtin.summary.has(Property::Paired)
}
