//! Finding code that the extension would refuse: uses of upstream's own engine, overrides of methods that only that engine
//! calls, and an application's own versions of upstream's classes.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use smarty_compiler::php_tokens::{Token, TokenKind};
use smarty_releases::member_table::MemberTable;
use smarty_releases::members::{nesting, text_of};
use smarty_releases::{Layout, UpstreamClass, is_in_library, is_internal};

/// Methods that work on generated PHP.
const METHODS: [&str; 3] = ["createCodeFrame", "_decodeProperties", "_compile_tag"];

/// Smarty 2's functions that work on generated PHP, without their prefix `smarty_core_`.
const CORE_FUNCTIONS: &str = "assign_smarty_interface get_php_resource process_cached_inserts process_compiled_include \
    read_cache_file smarty_include_php write_cache_file write_compiled_include write_compiled_resource";

/// The properties that name the classes which compile a template.
const COMPILER_PROPERTIES: [&str; 3] = ["compiler_class", "template_lexer_class", "template_parser_class"];

/// The classes that an application may declare itself. The extension then uses that class, or leaves the request alone.
const REPLACEABLE: [&str; 8] = [
    "Smarty",
    r"Smarty\CompilerException",
    r"Smarty\Exception",
    r"Smarty\Smarty",
    "SmartyBC",
    "SmartyCompilerException",
    "SmartyException",
    "Smarty_Autoloader",
];

/// A place in the application's code that the extension would refuse.
pub struct RefusedUse {
    pub file: PathBuf,
    pub line: usize,
    pub name: String,
    verb: &'static str,
}

impl RefusedUse {
    /// What the code does there, such as "overrides Smarty::_realpath()".
    pub fn action(&self) -> String {
        format!("{} {}", self.verb, self.name)
    }
}

/// What one file declares and mentions. Comments and strings do not count.
#[derive(Default)]
pub struct Declarations {
    classes: Vec<Class>,
    mentions: Vec<Mention>,
}

struct Class {
    /// With its namespace; empty for an anonymous class.
    name: String,
    parent: Option<String>,
    line: usize,
    /// The name and the line of each method.
    methods: Vec<(String, usize)>,
}

struct Mention {
    verb: &'static str,
    name: String,
    line: usize,
    /// The layouts in which the extension refuses it.
    layouts: &'static [Layout],
}

impl Declarations {
    pub fn of(content: &[u8], tokens: &[Token], mentions_smarty: bool) -> Self {
        let (mut declarations, mut names) = (Self::default(), Names::default());
        // The classes whose bodies are open or about to be, each with the depth at which it is declared.
        let (mut open, mut depth) = (Vec::<(usize, isize)>::new(), 0);
        let (mut line, mut counted) = (1, 0);
        for (at, token) in tokens.iter().enumerate() {
            line += memchr::memchr_iter(b'\n', &content[counted..token.start]).count();
            counted = token.start;
            depth += nesting(token);
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            if token.is("}") {
                open.pop_if(|(_, declared_at)| *declared_at == depth);
            } else if before.last().is_some_and(|it| it.is("->") || it.is("::")) {
                // A member may have the name of a keyword.
            } else if token.is("class") {
                open.push((declarations.classes.len(), depth));
                declarations.classes.push(names.class(before, after, line));
            } else if let Some(&(class, _)) = open.last().filter(|(_, at)| token.is("function") && *at + 1 == depth) {
                let name = after.iter().find(|next| !next.is("&"));
                declarations.classes[class].methods.extend(name.map(|name| (text_of(name), line)));
            } else if open.is_empty() {
                names.note(token, after);
            }
            let mention = mentions_smarty.then(|| Mention::at(before, token, after, line)).flatten();
            if let Some(mention) = mention.filter(|new| !declarations.mentions.iter().any(|it| it.name == new.name)) {
                declarations.mentions.push(mention);
            }
        }
        declarations
    }
}

/// A file's namespace, and its imports by their aliases in lower case.
#[derive(Default)]
struct Names {
    namespace: String,
    imports: HashMap<String, String>,
}

impl Names {
    fn note(&mut self, token: &Token, after: &[Token]) {
        match after {
            [name, ..] if token.is("namespace") => {
                self.namespace = if name.kind == TokenKind::Name { text_of(name) + "\\" } else { String::new() };
            }
            [name, next, last, ..] if token.is("use") && name.kind == TokenKind::Name => {
                let alias = text_of(if next.is("as") { last } else { name }).to_ascii_lowercase();
                let alias = alias.rsplit('\\').next().unwrap_or_default();
                self.imports.insert(alias.into(), text_of(name).trim_start_matches('\\').into());
            }
            _ => {}
        }
    }

    fn resolve(&self, name: &str) -> String {
        let (first, rest) = name.split_at(name.find('\\').unwrap_or(name.len()));
        match self.imports.get(&first.to_ascii_lowercase()) {
            _ if first.is_empty() => rest[1..].into(),
            Some(imported) => format!("{imported}{rest}"),
            None => format!("{}{name}", self.namespace),
        }
    }

    /// The class whose keyword stands between two runs of tokens.
    fn class(&self, before: &[Token], after: &[Token], line: usize) -> Class {
        let name = after.first().filter(|_| !before.last().is_some_and(|it| it.is("new")));
        let parent = after.iter().take_while(|it| !it.is("{")).skip_while(|it| !it.is("extends")).nth(1);
        let name = name.map_or(String::new(), |name| format!("{}{}", self.namespace, text_of(name)));
        Class { name, parent: parent.map(|it| self.resolve(&text_of(it))), line, methods: Vec::new() }
    }
}

impl Mention {
    fn at(before: &[Token], token: &Token, after: &[Token], line: usize) -> Option<Self> {
        let follows = |texts: &[&str]| {
            before.len() >= texts.len() && before.iter().rev().zip(texts.iter().rev()).all(|(it, text)| it.is(text))
        };
        let assigned = after.get(1).filter(|_| after[0].is("="));
        let name = str::from_utf8(token.text).ok()?.trim_start_matches(['\\', '$']);
        let is_property =
            follows(&["->"]) || token.kind == TokenKind::Variable && ["public", "var"].iter().any(|it| follows(&[it]));
        let is_own_class = |value: &Token| {
            let class = text_of(value).trim_matches(['\'', '"']).to_owned();
            value.kind != TokenKind::Variable && class != "Smarty_Compiler" && !class.starts_with("Smarty_Internal_")
        };
        let (verb, layouts): (_, &[_]) = match token.kind {
            TokenKind::Name | TokenKind::Variable if is_property && COMPILER_PROPERTIES.contains(&name) => assigned
                .is_some_and(is_own_class)
                .then_some(("sets its own", &[Layout::Smarty4, Layout::Smarty2][..]))?,
            TokenKind::Name if follows(&["->", "ext", "->"]) && assigned.is_some() && name.starts_with('_') => {
                ("replaces the runtime", &[Layout::Smarty4])
            }
            TokenKind::Name if follows(&["->"]) => {
                METHODS.iter().any(|it| token.is(it)).then_some(("uses", &Layout::ALL[..]))?
            }
            // An application's own tag compilers have such names too.
            TokenKind::Name if ["class", "namespace", "function"].iter().any(|it| follows(&[it])) => return None,
            TokenKind::Name if let Some(function) = name.strip_prefix("smarty_core_") => {
                CORE_FUNCTIONS.split(' ').any(|it| it == function).then_some(("uses", &[Layout::Smarty2][..]))?
            }
            TokenKind::Name if is_internal(name.as_bytes()) => {
                ("uses", if name.contains('\\') { &[Layout::Smarty5] } else { &[Layout::Smarty4] })
            }
            _ => return None,
        };
        Some(Self { verb, name: name.into(), line, layouts })
    }
}

/// What would be refused in an application whose native copies have the given layouts. With a copy on disk, upstream's
/// compiler is there as a library.
pub fn uses(files: &[(&Path, &Declarations)], layouts: &[Layout], has_library: bool) -> Vec<RefusedUse> {
    let classes = files.iter().flat_map(|(_, declarations)| &declarations.classes);
    let parents: HashMap<_, _> =
        classes.filter_map(|class| Some((class.name.to_ascii_lowercase(), class.parent.as_deref()?))).collect();
    let mut uses = Vec::new();
    for (file, declarations) in files {
        let mut found = Vec::new();
        for Mention { verb, name, line, layouts: refused_in } in &declarations.mentions {
            let is_applications = parents.contains_key(&name.to_ascii_lowercase());
            let is_offered = is_applications || has_library && is_in_library(name.as_bytes());
            if !is_offered && refused_in.iter().any(|it| layouts.contains(it)) {
                found.push((*line, *verb, name.clone()));
            }
        }
        for (class, &layout) in declarations.classes.iter().flat_map(|class| layouts.iter().map(move |it| (class, it)))
        {
            let is_replaceable = REPLACEABLE.iter().any(|it| it.eq_ignore_ascii_case(&class.name));
            if !is_replaceable && UpstreamClass::find(layout, class.name.to_ascii_lowercase().as_bytes()).is_some() {
                found.push((class.line, "has its own version of", class.name.clone()));
            }
            // The limit ends a search among classes that extend each other.
            let ancestors =
                std::iter::successors(class.parent.as_deref(), |it| parents.get(&it.to_ascii_lowercase()).copied());
            for ancestor in ancestors.take(32) {
                let uncalled = Vec::from_iter(uncalled_methods(layout, ancestor));
                let is_uncalled = |method: &str| uncalled.iter().any(|it| it.eq_ignore_ascii_case(method));
                let overrides = class.methods.iter().filter(|(method, _)| is_uncalled(method));
                found.extend(overrides.map(|(method, line)| (*line, "overrides", format!("{ancestor}::{method}()"))));
            }
        }
        found.sort();
        found.dedup();
        uses.extend(found.into_iter().map(|(line, verb, name)| RefusedUse { file: file.into(), line, name, verb }));
    }
    uses
}

/// The methods of one of upstream's classes that the extension never calls on a subclass.
fn uncalled_methods(layout: Layout, class: &str) -> impl Iterator<Item = &'static str> {
    let is = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(class));
    let general = match layout {
        Layout::Smarty5 if is(&[r"Smarty\Smarty"]) => layout.uncalled_smarty_methods(),
        Layout::Smarty4 if is(&["Smarty", "SmartyBC"]) => layout.uncalled_smarty_methods(),
        Layout::Smarty4 if is(&["Smarty_Internal_Template"]) => layout.uncalled_template_methods(),
        Layout::Smarty2 if is(&["Smarty"]) => &["_dequote", "_eval"],
        _ => &[],
    };
    let is_upstreams = UpstreamClass::find(layout, class.to_ascii_lowercase().as_bytes()).is_some();
    let short = |name: &str| name.rsplit('\\').next().unwrap_or_default().to_owned();
    let lineage = if is_upstreams { MemberTable::of(layout).lineage(&short(class)) } else { Vec::new() };
    let inherited =
        layout.other_uncalled_methods().iter().filter(move |(ancestor, _)| lineage.contains(&short(ancestor)));
    general.iter().chain(inherited.flat_map(|(_, methods)| *methods)).copied()
}
