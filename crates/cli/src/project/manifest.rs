//! `smarty-native.toml`, in which a project states what cannot be detected, or is detected wrongly.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use serde::Deserialize;
use smarty_compiler::Dialect;
use smarty_syntax::{LineIndex, Span};
use toml::{Spanned, Value};

use super::delimiters::Delimiters;
use super::{read_text, version};
use crate::lint;

/// The name of the file. The folder that holds it is the project's root.
pub const FILE_NAME: &str = "smarty-native.toml";

/// The checked content of a `smarty-native.toml`. What the file does not state is `None`, and is then detected.
/// Paths are absolute, and exist.
#[derive(Default, PartialEq)]
pub struct Manifest {
    pub dialect: Option<&'static Dialect>,
    pub delimiters: Option<Delimiters>,
    pub auto_literal: Option<bool>,
    pub escapes_html: Option<bool>,
    pub template_folders: Option<Vec<PathBuf>>,
    /// The endings of templates' names, each with its dot.
    pub endings: Option<Vec<String>>,
    pub config_folders: Option<Vec<PathBuf>>,
    pub plugin_folders: Option<Vec<PathBuf>>,
    /// Names such as `money` or `modifier.money`.
    pub known: Option<Vec<String>>,
    pub is_upgrade: bool,
    /// `Some(true)` asks for all warnings about escaping, and `Some(false)` for the likely ones.
    pub escaping: Option<bool>,
    pub baseline: Option<PathBuf>,
    /// The names of lint's rules whose findings are left out.
    pub ignored: Vec<String>,
}

/// A mistake in a `smarty-native.toml`.
#[derive(Debug, PartialEq)]
pub struct Mistake {
    pub file: PathBuf,
    /// Counted from 1.
    pub line: usize,
    pub span: Span,
    pub message: String,
}

impl fmt::Display for Mistake {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}: {}", self.file.display(), self.line, self.message)
    }
}

impl std::error::Error for Mistake {}

type List = Option<Spanned<Vec<Spanned<String>>>>;

/// The file's keys, as they are written.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Keys {
    #[serde(alias = "dialect")]
    version: Option<Spanned<Value>>,
    delimiters: List,
    #[serde(alias = "auto_literal")]
    auto_literal: Option<bool>,
    #[serde(alias = "escape_html")]
    escape_html: Option<bool>,
    templates: List,
    extensions: List,
    configs: List,
    plugins: List,
    known: List,
    upgrade_to: Option<Spanned<Value>>,
    escaping: Option<Spanned<Value>>,
    baseline: Option<Spanned<String>>,
    ignore: List,
}

/// The place and the text of a mistake.
type Checked<T> = Result<T, (Span, String)>;

impl Manifest {
    /// The folder with the `smarty-native.toml` that applies to an absolute path: the nearest one at or above the path.
    pub fn root_of(path: &Path) -> Option<&Path> {
        path.ancestors().find(|folder| folder.join(FILE_NAME).is_file())
    }

    /// Reads the file in a project's root.
    pub fn read(root: &Path) -> Result<Self, Mistake> {
        let file = root.join(FILE_NAME);
        let text = match read_text(&file) {
            Ok(text) if text.contains('\0') => {
                return Err(Mistake { file, line: 1, span: 0..0, message: "the file is not in UTF-8".into() });
            }
            Ok(text) => text,
            Err(error) => return Err(Mistake { file, line: 1, span: 0..0, message: format!("cannot read: {error}") }),
        };
        let keys = toml::from_str(&text).map_err(|error: toml::de::Error| {
            (error.span().unwrap_or_default(), error.message().replace("unknown field", "unknown key"))
        });
        keys.and_then(|keys| Self::check(keys, root)).map_err(|(span, message)| {
            let line = LineIndex::new(text.as_bytes()).line(span.start) + 1;
            Mistake { file, line, span, message }
        })
    }

    fn check(keys: Keys, root: &Path) -> Checked<Self> {
        let dialect = convert(keys.version, "`version` is 5, 4, 3 or 2", |value| version::dialect_of(&plain(value)))?;
        let is_five = |value: &Value| (plain(value) == "5" && dialect != Some(&Dialect::SMARTY_5)).then_some(());
        let upgrade = convert(keys.upgrade_to, "`upgrade-to` takes only 5, and needs an older `version`", is_five)?;
        let delimiters = convert(keys.delimiters, "`delimiters` is two texts, as in [\"<{\", \"}>\"]", |list| {
            let [left, right] = list.as_slice() else { return None };
            Delimiters::new(left.get_ref(), right.get_ref())
        })?;
        let endings = convert(keys.extensions, "`extensions` lists endings, as in [\"tpl\", \"html\"]", |list| {
            let endings = Vec::from_iter(list.iter().map(|it| format!(".{}", it.get_ref().trim_start_matches('.'))));
            (!endings.is_empty() && endings.iter().all(|ending| ending != ".")).then_some(endings)
        })?;
        let escaping = convert(keys.escaping, "`escaping` is true, false or \"all\"", |value| match value {
            Value::Boolean(is_on) => Some(is_on.then_some(false)),
            _ => (plain(value) == "all").then_some(Some(true)),
        })?;
        Ok(Self {
            dialect,
            delimiters,
            auto_literal: keys.auto_literal,
            escapes_html: keys.escape_html,
            template_folders: folders(keys.templates, root)?,
            endings,
            config_folders: folders(keys.configs, root)?,
            plugin_folders: folders(keys.plugins, root)?,
            known: keys.known.map(|list| list.into_inner().into_iter().map(Spanned::into_inner).collect()),
            is_upgrade: upgrade.is_some(),
            escaping: escaping.flatten(),
            baseline: keys.baseline.map(|name| baseline(&name, root)).transpose()?,
            ignored: keys.ignore.into_iter().flat_map(Spanned::into_inner).map(rule).collect::<Checked<_>>()?,
        })
    }
}

/// The meaning of a key's value, if the key is there. A value that has no meaning is a mistake.
fn convert<W, T>(value: Option<Spanned<W>>, rule: &str, meaning: impl Fn(&W) -> Option<T>) -> Checked<Option<T>> {
    value.map(|value| meaning(value.get_ref()).ok_or_else(|| (value.span(), rule.to_owned()))).transpose()
}

/// A number or a string as text, so that a version may be written either way.
fn plain(value: &Value) -> String {
    match value {
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        _ => value.as_str().unwrap_or_default().to_owned(),
    }
}

fn rule(name: Spanned<String>) -> Checked<String> {
    lint::ensure_can_be_ignored(name.get_ref()).map_err(|error| (name.span(), error.to_string()))?;
    Ok(name.into_inner())
}

fn baseline(name: &Spanned<String>, root: &Path) -> Checked<PathBuf> {
    let file = root.join(name.get_ref());
    lint::escaping::Settings::default().read_baseline(&file).map_err(|error| (name.span(), format!("{error:#}")))?;
    Ok(file)
}

fn folders(list: List, root: &Path) -> Checked<Option<Vec<PathBuf>>> {
    let Some(list) = list else { return Ok(None) };
    let mut folders = Vec::new();
    for pattern in list.get_ref() {
        let found = expand(pattern.get_ref(), root);
        if found.is_empty() {
            return Err((pattern.span(), format!("there is no folder {:?}", pattern.get_ref())));
        }
        folders.extend(found);
    }
    Ok(Some(folders))
}

/// The real paths of the folders that a pattern names. A `*` between slashes stands for any folder.
fn expand(pattern: &str, root: &Path) -> Vec<PathBuf> {
    let mut paths = vec![root.to_owned()];
    for component in Path::new(pattern) {
        if component == "*" {
            let entries = paths.iter().flat_map(fs::read_dir).flatten().flatten();
            paths = entries.map(|entry| entry.path()).collect();
            paths.sort();
        } else {
            paths.iter_mut().for_each(|path| path.push(component));
        }
    }
    paths.iter().flat_map(fs::canonicalize).filter(|path| path.is_dir()).collect()
}
