//! The names of tags and modifiers: Smarty's, PHP's and the application's.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use anyhow::{Context, Result};
use smarty_builtins::Category;
use smarty_syntax::{Node, Tree};

/// The two name spaces of a template.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NameSpace {
    Tag,
    Modifier,
}

fn built_in(kind: NameSpace, version: u8) -> impl Iterator<Item = &'static str> {
    let is_of_kind = move |category| (category == Category::Modifier) == (kind == NameSpace::Modifier);
    smarty_builtins::all(version).filter(move |builtin| is_of_kind(builtin.category)).map(|builtin| builtin.name)
}

pub fn is_built_in(kind: NameSpace, version: u8, name: &str) -> bool {
    let categories: &[Category] = match kind {
        NameSpace::Tag => &[Category::Language, Category::Function, Category::Block],
        NameSpace::Modifier => &[Category::Modifier],
    };
    let mut found = categories.iter().filter_map(|category| smarty_builtins::summary(*category, name.as_bytes()));
    found.any(|builtin| builtin.versions.contains(version))
}

/// A name as text. The grammars allow only ASCII in names.
pub fn name_of(node: Node<'_>) -> &str {
    str::from_utf8(node.text()).unwrap_or_default()
}

/// The names of the `{function}`s that a template defines.
pub fn template_functions<'t>(tree: &'t Tree) -> impl Iterator<Item = &'t str> {
    let definitions = tree.root().tags().filter(|tag| tag.is("function") && !tag.is_closing());
    definitions.filter_map(|tag| str::from_utf8(tag.argument("name", 0)?.literal_text()?).ok())
}

/// Of PHP's core, and of its usual extensions for text and dates.
pub fn is_php_function(name: &str) -> bool {
    static NAMES: LazyLock<HashSet<&str>> =
        LazyLock::new(|| include_str!("php-functions.txt").split_whitespace().collect());
    NAMES.contains(name.to_ascii_lowercase().as_str())
}

/// The tags and modifiers that the application adds to Smarty's own.
#[derive(Clone, Default)]
pub struct Known {
    /// Otherwise any name may be a plugin's.
    pub is_complete: bool,
    /// The names of the `{function}`s in all templates, each of which any template may call as a tag.
    pub template_functions: BTreeSet<String>,
    tags: BTreeSet<String>,
    blocks: BTreeSet<String>,
    compiler_tags: BTreeSet<String>,
    modifiers: BTreeSet<String>,
    /// The files in the plugin folders, as `modifier.money`.
    files: BTreeSet<String>,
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
            if let Some(name) = file.to_string_lossy().strip_suffix(".php").filter(|name| name.contains('.')) {
                self.add_file(name);
            }
        }
        Ok(())
    }

    /// The name of a plugin file, without `.php`.
    pub fn add_file(&mut self, name: &str) {
        self.add(name);
        self.files.insert(name.into());
    }

    /// One name, perhaps after its kind and a dot: `money` or `modifier.money`.
    pub fn add(&mut self, name: &str) {
        match name.split_once('.') {
            None => self.tags.insert(name.into()) | self.modifiers.insert(name.into()),
            Some(("function", name)) => self.tags.insert(name.into()),
            Some(("compiler", name)) => self.tags.insert(name.into()) | self.compiler_tags.insert(name.into()),
            Some(("block", name)) => self.tags.insert(name.into()) | self.blocks.insert(name.into()),
            Some(("modifier" | "modifiercompiler", name)) => self.modifiers.insert(name.into()),
            // Filters, resources and inserts.
            Some(_) => false,
        };
    }

    fn of(&self, kind: NameSpace) -> &BTreeSet<String> {
        if kind == NameSpace::Tag { &self.tags } else { &self.modifiers }
    }

    pub fn has(&self, kind: NameSpace, name: &str) -> bool {
        self.of(kind).contains(name) || kind == NameSpace::Tag && self.template_functions.contains(name)
    }

    pub fn is_block(&self, name: &str) -> bool {
        smarty_builtins::summary(Category::Block, name.as_bytes()).is_some() || self.blocks.contains(name)
    }

    pub fn is_compiler_tag(&self, name: &str) -> bool {
        self.compiler_tags.contains(name)
    }

    /// Whether a plugin folder has the file `KIND.NAME.php`.
    pub fn has_file(&self, kind: &str, name: &str) -> bool {
        self.files.contains(&format!("{kind}.{name}"))
    }

    /// The name that was most likely meant.
    pub fn nearest(&self, kind: NameSpace, version: u8, name: &str) -> Option<String> {
        let functions = self.template_functions.iter().filter(|_| kind == NameSpace::Tag);
        let candidates =
            self.of(kind).iter().chain(functions).cloned().chain(built_in(kind, version).map(String::from));
        let distances =
            candidates.map(|known| (strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase()), known));
        let is_near = |distance: usize| distance <= (name.len() / 3).max(1);
        distances
            .filter(|(distance, _)| is_near(*distance))
            .min_by_key(|(distance, _)| *distance)
            .map(|(_, known)| known)
    }
}
