//! What the server knows about the templates of one project.

pub mod config;
mod files;
mod relatives;
mod template;

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub use files::has_usual_name;
pub use template::{Link, LinkKind, Mention, Role, Syntax, Template};

use super::text::Text;
use crate::lint;
use crate::project::manifest::{Manifest, Mistake};
use crate::project::{self, Project};

/// A [`Project`] with the names that each of its templates defines and uses.
///
/// Every template is parsed once, and again when its file or its buffer in the editor changes. What follows from all
/// templates together, such as the template folders and who includes whom, is worked out when it is first needed, and is
/// forgotten when a link or the set of files changes.
pub struct Index {
    pub project: Project,
    /// What is wrong with the project's `smarty-native.toml`, which then is ignored.
    pub mistake: Option<Mistake>,
    pub settings: lint::Settings,
    templates: BTreeMap<PathBuf, Template>,
    /// The texts of the open documents, each with whether the editor takes it for a template.
    buffers: HashMap<PathBuf, (Rc<Text>, bool)>,
    /// The files that a template could name, by the last part of their paths.
    files_by_name: HashMap<OsString, BTreeSet<PathBuf>>,
    folders: OnceCell<BTreeSet<PathBuf>>,
    /// For each file, the templates that link to it, each with the number of the link.
    links_to: OnceCell<HashMap<PathBuf, Vec<(PathBuf, usize)>>>,
}

impl Index {
    pub fn new(root: PathBuf, manifest: Result<Manifest, Mistake>) -> Self {
        let (manifest, mistake) = manifest.map_or_else(|mistake| (Manifest::default(), Some(mistake)), |it| (it, None));
        let (settings, templates, buffers, files_by_name, folders, links_to) = Default::default();
        let project = Project::new(root, manifest);
        let mut index = Self { project, mistake, settings, templates, buffers, files_by_name, folders, links_to };
        if !index.refresh() {
            index.configure();
        }
        index
    }

    pub fn was_made_from(&self, manifest: &Result<Manifest, Mistake>) -> bool {
        manifest.as_ref() == self.mistake.as_ref().map_or(Ok(&self.project.manifest), Err)
    }

    /// Catches up with the disk, and returns whether anything may have changed.
    pub fn refresh(&mut self) -> bool {
        let reading =
            |index: &Self| (index.settings.dialect, index.settings.auto_literal, index.project.delimiters.clone());
        let before = reading(self);
        let mut changed = self.project.refresh();
        if changed.is_empty() {
            return false;
        }
        self.configure();
        if reading(self) != before {
            changed.extend(self.templates.keys().cloned());
        }
        changed.iter().for_each(|path| drop(self.update(path)));
        self.collect_functions();
        self.forget_links();
        true
    }

    fn configure(&mut self) {
        self.settings = lint::Settings::default();
        if let Err(error) = self.project.configure(&mut self.settings) {
            eprintln!("smarty-native: {error:#}");
        }
    }

    /// Takes a file's text from the editor, and returns whether that can change the findings in other templates.
    pub fn set_buffer(&mut self, path: &Path, text: &Rc<Text>, is_template: bool) -> bool {
        let old = self.buffers.insert(path.to_owned(), (text.clone(), is_template));
        !old.is_some_and(|(old, _)| Rc::ptr_eq(&old, text)) && self.update_one(path)
    }

    pub fn close_buffer(&mut self, path: &Path) {
        if self.buffers.remove(path).is_some() {
            self.update_one(path);
        }
    }

    /// Returns whether the template's functions have changed.
    fn update_one(&mut self, path: &Path) -> bool {
        let old = self.update(path);
        let (old, new) = (old.as_ref(), self.templates.get(path));
        let has_same_functions =
            old.into_iter().flat_map(Template::functions).eq(new.into_iter().flat_map(Template::functions));
        if !old.zip(new).is_some_and(|(old, new)| old.has_same_links(new)) {
            self.forget_links();
        }
        if !has_same_functions {
            self.collect_functions();
        }
        !has_same_functions
    }

    /// Reads a file again, and returns the template that it was.
    fn update(&mut self, path: &Path) -> Option<Template> {
        let buffer = self.buffers.get(path);
        let is_template = self.project.templates.contains(path) || buffer.is_some_and(|(_, is_template)| *is_template);
        let name = path.file_name().unwrap_or_default();
        let is_code = !is_template && path.extension().is_some_and(|ending| ending == "php");
        if !is_code && (buffer.is_some() || self.project.inventory.has_file(path)) {
            self.files_by_name.entry(name.to_owned()).or_default().insert(path.to_owned());
        } else if let Some(files) = self.files_by_name.get_mut(name) {
            files.remove(path);
        }
        let Some(text) = is_template.then(|| self.text(path)).flatten() else { return self.templates.remove(path) };
        let grammar = self.settings.dialect.grammar;
        let delimiters = self.project.delimiters.of(text.as_str()).clone();
        let syntax = Syntax { grammar, delimiters, auto_literal: self.settings.auto_literal };
        self.templates.insert(path.to_owned(), Template::new(path.to_owned(), text, syntax))
    }

    fn collect_functions(&mut self) {
        let names = self.templates.values().flat_map(Template::functions);
        self.settings.known.template_functions = names.map(String::from).collect();
    }

    fn forget_links(&mut self) {
        self.folders.take();
        self.links_to.take();
    }

    /// The major version of Smarty, as the table of built-ins counts it.
    pub fn version(&self) -> u8 {
        self.settings.version()
    }

    pub fn template(&self, path: &Path) -> Option<&Template> {
        self.templates.get(path)
    }

    pub fn templates(&self) -> impl Iterator<Item = &Template> {
        self.templates.values()
    }

    /// The text of any file: from the editor if it is open there, and else from disk.
    pub fn text(&self, path: &Path) -> Option<Rc<Text>> {
        let buffer = self.buffers.get(path).map(|(text, _)| text.clone());
        buffer.or_else(|| project::read_text(path).ok().map(|string| Rc::new(Text::new(string))))
    }

    /// A path as it is shown to the user: relative to the project's root, if it lies below that.
    pub fn shorten(&self, path: &Path) -> String {
        let short = path.strip_prefix(&self.project.root).unwrap_or(path);
        if short.as_os_str().is_empty() { ".".into() } else { short.display().to_string() }
    }

    /// What has been found, for the editor's log.
    pub fn summary(&self) -> String {
        let source = match (&self.project.manifest.dialect, &self.project.detected_version) {
            (Some(_), _) => format!("from {}", project::manifest::FILE_NAME),
            (None, Some((file, _))) => format!("from {}", self.shorten(file)),
            (None, None) if self.project.inferred_version.is_some() => "from the templates".into(),
            (None, None) => "assumed".into(),
        };
        let (root, version, delimiters) =
            (self.project.root.display(), self.version(), &self.project.delimiters.prevailing);
        let (templates, plugins) = (self.templates.len(), self.project.plugins().count());
        let folders = Vec::from_iter(self.folders().iter().map(|folder| self.shorten(folder))).join(", ");
        format!(
            "{root}: Smarty {version} ({source}), delimiters {} {}, {plugins} plugins, {templates} templates in: {folders}",
            delimiters.left, delimiters.right
        )
    }
}
