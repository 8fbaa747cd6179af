//! Where config variables are defined. The compiler reads config files too, but keeps no positions.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::rc::Rc;

use smarty_syntax::Span;

use super::{Index, LinkKind, Template};
use crate::lsp::text::Text;

const LONG_QUOTES: &str = "\"\"\"";

/// A line `name = value`.
pub struct Entry {
    pub name: Span,
    /// As it is written, up to the end of the line.
    pub value: Span,
    pub section: Option<String>,
}

pub struct ConfigFile {
    pub path: PathBuf,
    pub text: Rc<Text>,
    pub entries: Vec<Entry>,
}

impl ConfigFile {
    fn new(path: PathBuf, text: Rc<Text>) -> Self {
        let (mut entries, mut section, mut is_in_quotes) = (Vec::new(), None, false);
        for span in text.line_spans() {
            let line = text.as_str()[span.clone()].trim_start();
            let start = span.end - line.len();
            if is_in_quotes {
                is_in_quotes = !line.contains(LONG_QUOTES);
            } else if let Some((name, _)) = line.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
                section = Some(name.trim().to_owned());
            } else if let Some((name, value)) = line.split_once('=').filter(|_| !line.starts_with(['#', ';', '='])) {
                let value = value.trim_start();
                is_in_quotes = value.strip_prefix(LONG_QUOTES).is_some_and(|rest| !rest.contains(LONG_QUOTES));
                let (name, value) = (start..start + name.trim_end().len(), span.end - value.len()..span.end);
                entries.push(Entry { name, value, section: section.clone() });
            }
        }
        Self { path, text, entries }
    }

    pub fn slice(&self, span: &Span) -> &str {
        self.text.as_str()[span.clone()].trim_end()
    }
}

impl Index {
    /// The config files that a template or its surroundings load, the nearest first, each with only the entries that are
    /// loaded. A section's entries come before the global ones that they override.
    pub fn loaded_configs(&self, template: &Template) -> Vec<ConfigFile> {
        let (mut files, mut seen) = (Vec::new(), BTreeSet::new());
        for loader in self.surroundings(template) {
            for link in loader.links.iter().rev().filter(|link| link.kind == LinkKind::Config) {
                let paths =
                    self.resolve(loader, link).into_iter().filter(|it| seen.insert((it.clone(), &link.section)));
                for mut file in paths.filter_map(|path| self.config_file(path)) {
                    file.entries.retain(|entry| entry.section.is_none() || entry.section == link.section);
                    file.entries.reverse();
                    files.push(file);
                }
            }
        }
        files
    }

    /// All config files of the project. The application's PHP may load any of them.
    pub fn all_configs(&self) -> Vec<ConfigFile> {
        self.config_names().into_iter().filter_map(|(path, _)| self.config_file(path.into())).collect()
    }

    fn config_file(&self, path: PathBuf) -> Option<ConfigFile> {
        self.text(&path).map(|text| ConfigFile::new(path, text))
    }

    /// The entry that gives a config variable its value, or else all entries of that name. A file has only those entries.
    pub fn config_variable(&self, template: &Template, name: &str) -> Vec<ConfigFile> {
        let narrow = |mut file: ConfigFile| {
            file.entries.retain(|entry| file.text.as_str()[entry.name.clone()] == *name);
            (!file.entries.is_empty()).then_some(file)
        };
        match self.loaded_configs(template).into_iter().find_map(narrow) {
            Some(mut file) => {
                file.entries.truncate(1);
                vec![file]
            }
            None => self.all_configs().into_iter().filter_map(narrow).collect(),
        }
    }
}
