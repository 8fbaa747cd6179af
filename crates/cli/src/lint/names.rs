//! The names of tags and modifiers: Smarty's, PHP's and the application's.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use anyhow::{Context, Result};
use regex::bytes::Regex;
use smarty_builtins::Category;
use smarty_compiler::Dialect;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Tag,
    Modifier,
}

fn built_in(kind: Kind, dialect: &Dialect) -> impl Iterator<Item = &'static str> {
    let is_of_kind = move |category| (category == Category::Modifier) == (kind == Kind::Modifier);
    smarty_builtins::all(dialect.version)
        .filter(move |builtin| is_of_kind(builtin.category))
        .map(|builtin| builtin.name)
}

pub fn is_built_in(kind: Kind, dialect: &Dialect, name: &str) -> bool {
    built_in(kind, dialect).any(|known| known == name)
}

/// Of PHP's core, and of its usual extensions for text and dates.
pub fn is_php_function(name: &str) -> bool {
    static NAMES: LazyLock<HashSet<&str>> =
        LazyLock::new(|| include_str!("php-functions.txt").split_whitespace().collect());
    NAMES.contains(name.to_ascii_lowercase().as_str())
}

/// What the application adds.
#[derive(Clone, Default)]
pub struct Known {
    /// Otherwise any name may be a plugin's.
    pub is_complete: bool,
    /// The names of the `{function}`s in all templates, each of which any template may call as a tag.
    pub template_functions: BTreeSet<String>,
    tags: BTreeSet<String>,
    blocks: BTreeSet<String>,
    modifiers: BTreeSet<String>,
}

impl Known {
    /// Names between white space or commas, each perhaps after its kind and a dot. `#` starts a comment.
    pub fn add_list(&mut self, file: &Path) -> Result<()> {
        let text = fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))?;
        self.is_complete = true;
        for line in text.trim_start_matches('\u{feff}').split(['\n', '\r']) {
            let names = line.split('#').next().unwrap_or_default().split([' ', '\t', ',']);
            names.filter(|name| !name.is_empty()).for_each(|name| self.add(name));
        }
        Ok(())
    }

    pub fn add_folder(&mut self, folder: &Path) -> Result<()> {
        self.is_complete = true;
        for entry in fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))? {
            let file = entry?.file_name();
            file.to_string_lossy()
                .strip_suffix(".php")
                .filter(|name| name.contains('.'))
                .inspect(|name| self.add(name));
        }
        Ok(())
    }

    /// One name, perhaps after its kind and a dot: `money` or `modifier.money`.
    pub fn add(&mut self, name: &str) {
        match name.split_once('.') {
            None => self.tags.insert(name.into()) | self.modifiers.insert(name.into()),
            Some(("function" | "compiler", name)) => self.tags.insert(name.into()),
            Some(("block", name)) => self.tags.insert(name.into()) | self.blocks.insert(name.into()),
            Some(("modifier" | "modifiercompiler", name)) => self.modifiers.insert(name.into()),
            // Filters, resources and inserts.
            Some(_) => false,
        };
    }

    /// A `{function}` may be called as a tag from any other template.
    pub fn add_template_functions(&mut self, source: &[u8], left_delimiter: &str) {
        if !self.is_complete {
            return;
        }
        static DEFINITION: LazyLock<Regex> = LazyLock::new(|| {
            let named = r#"(?:\w+\s*=\s*\S+\s+)*?name\s*=\s*"#;
            Regex::new(&format!(r#"(?-u)function\s+(?:{named})?["']?(\w+)"#)).expect("the pattern is valid")
        });
        for found in DEFINITION.captures_iter(source) {
            let before = &source[..found.get_match().start()];
            if before.trim_ascii_end().ends_with(left_delimiter.trim_end().as_bytes()) {
                self.template_functions.insert(String::from_utf8_lossy(&found[1]).into_owned());
            }
        }
    }

    fn of(&self, kind: Kind) -> &BTreeSet<String> {
        if kind == Kind::Tag { &self.tags } else { &self.modifiers }
    }

    pub fn has(&self, kind: Kind, name: &str) -> bool {
        self.of(kind).contains(name) || kind == Kind::Tag && self.template_functions.contains(name)
    }

    pub fn is_block(&self, name: &str) -> bool {
        smarty_builtins::summary(Category::Block, name.as_bytes()).is_some() || self.blocks.contains(name)
    }

    /// The name that was most likely meant.
    pub fn nearest(&self, kind: Kind, dialect: &Dialect, name: &str) -> Option<String> {
        let candidates = self.of(kind).iter().cloned().chain(built_in(kind, dialect).map(String::from));
        let distances =
            candidates.map(|known| (strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase()), known));
        let is_near = |distance: usize| distance <= (name.len() / 3).max(1);
        distances
            .filter(|(distance, _)| is_near(*distance))
            .min_by_key(|(distance, _)| *distance)
            .map(|(_, known)| known)
    }
}
