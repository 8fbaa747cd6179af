//! What a PHP file says about Smarty. Nothing is run: only literal names and values are seen.

use std::path::Path;
use std::sync::LazyLock;

use memchr::memmem;
use regex::Regex;
use smarty_compiler::php_tokens::{Token, TokenKind, Tokens};
use smarty_syntax::Span;

use super::delimiters::Delimiters;

/// The kinds of plugin that templates use by name.
const PLUGIN_KINDS: [&str; 6] = ["function", "block", "compiler", "modifier", "modifiercompiler", "insert"];
/// A file that has none of these says nothing of interest, and is not split into tokens.
static MARKS: LazyLock<Regex> = LazyLock::new(|| {
    let plugins = "smarty_|Smarty_Compiler_|egisterPlugin|martyRegister|register_(function|modifier|block|compiler)";
    let settings =
        "left_delimiter|LeftDelimiter|auto_literal|AutoLiteral|escape_html|EscapeHtml|template_dir|TemplateDir";
    Regex::new(&format!("{plugins}|{settings}")).expect("the pattern is valid")
});
/// How many tokens of a statement are looked at.
const LONGEST_STATEMENT: usize = 60;

/// A tag or modifier that a PHP file defines or registers.
#[derive(Clone, PartialEq)]
pub struct Plugin {
    /// As in the names of plugin files: `function`, `block`, `modifier` and so on.
    pub kind: &'static str,
    pub name: String,
    /// The function's name or the registered name, in the file's [text](super::read_text).
    pub span: Span,
}

impl Plugin {
    /// The plugin that a file's name promises, as `modifier.money.php` does.
    pub fn of_file(file: &Path) -> Option<Self> {
        let (kind, name) = file.file_name()?.to_str()?.strip_suffix(".php")?.split_once('.')?;
        Self::new(kind, name, 0..0)
    }

    fn new(kind: &str, name: &str, span: Span) -> Option<Self> {
        let kind = PLUGIN_KINDS.into_iter().find(|known| known.eq_ignore_ascii_case(kind))?;
        let is_word = !name.is_empty() && name.chars().all(|it| it.is_alphanumeric() || it == '_');
        is_word.then(|| Self { kind, name: name.into(), span })
    }
}

/// The findings in one PHP file.
#[derive(Default, PartialEq)]
pub struct Script {
    pub plugins: Vec<Plugin>,
    pub delimiters: Vec<Delimiters>,
    pub disables_auto_literal: bool,
    pub escapes_html: bool,
    /// The literal ends of the paths that it gives Smarty as template folders: `themes/a` for `ROOT . '/themes/a/'`.
    pub template_folders: Vec<String>,
}

impl Script {
    pub fn read(file: &Path, text: &str) -> Self {
        let mut script = Self::default();
        let has = |mark: &str| memmem::find(text.as_bytes(), mark.as_bytes()).is_some();
        if MARKS.is_match(text) {
            script.read_tokens(&Vec::from_iter(Tokens::of_file(text.as_bytes())));
        }
        // `function.php_compat.php` of a project's own library is no plugin, so the file must mention Smarty.
        let promised = Plugin::of_file(file).filter(|_| has("smarty_") || has("Smarty"));
        let is_new = |new: &Plugin| !script.plugins.iter().any(|it| it.name.eq_ignore_ascii_case(&new.name));
        let promised = promised.filter(is_new);
        script.plugins.extend(promised);
        script
    }

    fn read_tokens(&mut self, tokens: &[Token]) {
        let (mut lefts, mut rights) = (Vec::new(), Vec::new());
        for (index, token) in tokens.iter().enumerate().skip(1) {
            if !matches!(token.kind, TokenKind::Name | TokenKind::Variable) {
                continue;
            }
            let (before, word) = (&tokens[index - 1], text_of(token).to_ascii_lowercase());
            let after = &tokens[index + 1..tokens.len().min(index + LONGEST_STATEMENT)];
            if before.is("function") || before.is("class") {
                // `Smarty_Compiler_Switch` is the tag `switch`.
                let spelt = if before.is("class") { &word } else { text_of(token) };
                let declared = spelt.get("smarty_".len()..).filter(|_| word.starts_with("smarty_"));
                let parts = declared.and_then(|it| it.split_once('_'));
                self.plugins.extend(parts.and_then(|(kind, name)| Plugin::new(kind, name, token.start..token.end())));
                continue;
            }
            // What follows is the value of a property, or the arguments of a call.
            let Some((_, given)) = after.split_first().filter(|(next, _)| next.is("=") || next.is("(")) else {
                continue;
            };
            let given = given.split(|it| it.is(";")).next().unwrap_or_default();
            let is = |value: &str| given.first().is_some_and(|first| first.is(value));
            match word.trim_start_matches('$') {
                "left_delimiter" | "setleftdelimiter" => lefts.extend(given.first().and_then(string)),
                "right_delimiter" | "setrightdelimiter" => rights.extend(given.first().and_then(string)),
                "auto_literal" | "setautoliteral" => self.disables_auto_literal |= is("false"),
                "escape_html" | "setescapehtml" => self.escapes_html |= is("true"),
                "template_dir" | "settemplatedir" | "addtemplatedir" | "prependtemplatedir" => {
                    let paths = given.iter().filter_map(string).map(|path| path.trim_matches(['/', '.']));
                    self.template_folders.extend(paths.filter(|path| !path.is_empty()).map(String::from));
                }
                name if name.contains("register") && !name.contains("unregister") => {
                    self.plugins.extend(registered(name, given));
                }
                _ => {}
            }
        }
        self.delimiters.extend(lefts.into_iter().zip(rights).filter_map(|(left, right)| Delimiters::new(left, right)));
    }
}

/// The plugin in `register_block('name', …)`, or in `registerPlugin('block', 'name', …)` and applications' wrappers of that.
fn registered(method: &str, arguments: &[Token]) -> Option<Plugin> {
    let named = |kind: &str, name: &Token| Plugin::new(kind, string(name)?, name.start + 1..name.end() - 1);
    if let Some(kind) = method.strip_prefix("register_") {
        return named(kind.strip_suffix("_function").unwrap_or(kind), arguments.first()?);
    }
    arguments
        .windows(3)
        .filter(|three| three[1].is(","))
        .find_map(|three| named(string(&three[0]).or_else(|| text_of(&three[0]).strip_prefix("PLUGIN_"))?, &three[2]))
}

fn text_of<'a>(token: &Token<'a>) -> &'a str {
    str::from_utf8(token.text).unwrap_or_default()
}

/// What stands between the quotes of a string.
fn string<'a>(token: &Token<'a>) -> Option<&'a str> {
    ['\'', '"'].into_iter().find_map(|quote| text_of(token).strip_prefix(quote)?.strip_suffix(quote))
}
