//! The editor's folders and open documents, and the work that follows when they change.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_server::Notification;
use lsp_types::TextDocumentContentChangeEvent::{
    self, TextDocumentContentChangePartial as Partial, TextDocumentContentChangeWholeDocument as Whole,
};
use lsp_types::{Diagnostic, LanguageKind, Location, MessageType, PublishDiagnosticsParams, TextDocumentItem, Uri};
use serde_json::json;
use smarty_syntax::Span;

use super::features::{Client, View, diagnostics};
use super::index::{self, Index};
use super::text::Text;
use super::uri;
use crate::lint::Finding;
use crate::project::manifest::{self, Manifest};

/// Looking for changes on disk is cheap enough for every keystroke in projects of up to this many folders and files.
const SMALL_PROJECT: usize = 3000;

/// A file that is open in the editor. Its text there counts instead of the text on disk.
struct Document {
    /// The real path. For a URI that names no file, such as that of a new buffer, it is the URI as a relative path.
    path: PathBuf,
    /// The root of the project that the document belongs to.
    root: PathBuf,
    version: i32,
    text: Rc<Text>,
    /// Whether it counts as a template even if its project does not list it as one.
    is_template: bool,
    /// What has been published for the present text; `None` if nothing has been yet.
    findings: Option<Rc<[Finding]>>,
}

/// Something that is left to do. The steps are done in the order of the variants.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    /// Work out which projects there are, and which documents belong to them.
    AssignRoots,
    /// Compare the project at a root with the disk.
    Refresh(PathBuf),
    /// Index the document with a URI.
    Reindex(String),
    /// Lint the document with a URI, and publish the findings.
    Check(String),
}

/// All that the server knows: the workspace folders, the open documents, and an [`Index`] for each project.
///
/// A project is the folder of the nearest `smarty-native.toml`, or else a workspace folder. A document outside of all those
/// gets a project of its own. Projects know nothing of each other.
pub struct Workspace {
    pub client: Client,
    /// Each workspace folder's real path, and its path as the editor spells it.
    folders: BTreeMap<PathBuf, PathBuf>,
    /// By the project's root.
    indexes: BTreeMap<PathBuf, Index>,
    /// By URI.
    documents: BTreeMap<String, Document>,
    steps: BTreeSet<Step>,
    notifications: Vec<Notification>,
}

impl Workspace {
    pub fn new(client: Client) -> Self {
        let (folders, indexes, documents, steps, notifications) = Default::default();
        Self { client, folders, indexes, documents, steps, notifications }
    }

    pub fn take_notifications(&mut self) -> Vec<Notification> {
        std::mem::take(&mut self.notifications)
    }

    pub fn add_folder(&mut self, folder: PathBuf) {
        self.folders.insert(uri::real_path(&folder), folder);
        self.steps.insert(Step::AssignRoots);
    }

    pub fn remove_folder(&mut self, folder: &Path) {
        self.folders.retain(|_, spelt| spelt != folder);
        self.steps.insert(Step::AssignRoots);
    }

    pub fn open(&mut self, TextDocumentItem { uri, language_id, version, text }: TextDocumentItem) {
        let path = real_path_of(&uri);
        // Editors may send the files around templates too.
        let has_ending = |endings: &[&str]| endings.iter().any(|it| path.extension().is_some_and(|own| own == *it));
        let is_code = has_ending(&["php"]) && language_id == LanguageKind::PHP;
        let is_template = !is_code && !has_ending(&["conf", "cfg", "toml", "lock"]);
        let (root, text, findings) = (self.root_of(&path), Rc::new(Text::new(text)), None);
        if !self.client.watches_files {
            self.steps.insert(Step::Refresh(root.clone()));
        }
        self.documents.insert(uri.0.clone(), Document { path, root, version, text, is_template, findings });
        self.steps.extend([Step::AssignRoots, Step::Reindex(uri.0)]);
    }

    pub fn change(&mut self, uri: &Uri, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let Some(document) = self.documents.get_mut(&uri.0) else { return };
        for change in changes {
            document.text = Rc::new(match change {
                Partial(change) => document.text.edited(change.range, &change.text, self.client.unit),
                Whole(change) => Text::new(change.text),
            });
        }
        (document.version, document.findings) = (version, None);
        self.steps.insert(Step::Reindex(uri.0.clone()));
    }

    pub fn close(&mut self, uri: &Uri) {
        let Some(document) = self.documents.remove(&uri.0) else { return };
        self.publish(uri.clone(), None, Vec::new());
        self.indexes.values_mut().for_each(|index| index.close_buffer(&document.path));
        // The file may still be open under another URI, and other documents may have relied on what was not saved.
        self.steps.extend(self.documents.keys().cloned().map(Step::Reindex));
        self.steps.insert(Step::AssignRoots);
    }

    pub fn note_changes_on_disk(&mut self) {
        self.steps.insert(Step::AssignRoots);
        self.steps.extend(self.indexes.keys().cloned().map(Step::Refresh));
    }

    /// Catches up with the disk now, unless the editor reports changes.
    pub fn look_for_changes(&mut self) {
        if !self.client.watches_files {
            self.note_changes_on_disk();
            while self.do_next_step() {}
        }
    }

    pub fn look_for_changes_if_cheap(&mut self) {
        if self.indexes.values().map(|index| index.project.inventory.size()).sum::<usize>() <= SMALL_PROJECT {
            self.look_for_changes();
        }
    }

    /// Returns whether there was a step to do.
    pub fn do_next_step(&mut self) -> bool {
        let Some(step) = self.steps.pop_first() else { return false };
        match step {
            Step::AssignRoots => self.assign_roots(),
            Step::Refresh(root) => self.refresh(&root),
            Step::Reindex(uri) => self.reindex(uri),
            Step::Check(uri) => self.check(uri),
        }
        true
    }

    fn root_of(&self, path: &Path) -> PathBuf {
        if path.is_relative() {
            return self.folders.keys().next().map(|folder| self.root_of(folder)).unwrap_or_default();
        }
        let in_folder = || path.ancestors().find(|folder| self.folders.contains_key(*folder));
        // A project may have template folders, or links to them, that lie outside of its root.
        let listed = || {
            let mut roots = self.folders.keys().map(|folder| Manifest::root_of(folder).unwrap_or(folder));
            roots.find(|root| self.indexes.get(*root).is_some_and(|index| index.project.inventory.has_file(path)))
        };
        Manifest::root_of(path).or_else(in_folder).or_else(listed).unwrap_or_else(|| guess_root(path)).into()
    }

    fn assign_roots(&mut self) {
        let mut roots = BTreeSet::from_iter(self.folders.keys().map(|folder| self.root_of(folder)));
        // The workspace folders are read first, since a document may turn out to be one of their files.
        roots.iter().for_each(|root| self.load(root));
        let owners = Vec::from_iter(self.documents.values().map(|document| self.root_of(&document.path)));
        for ((uri, document), root) in self.documents.iter_mut().zip(owners) {
            self.steps.extend((document.root != root).then(|| Step::Reindex(uri.clone())));
            document.root.clone_from(&root);
            roots.insert(root);
        }
        roots.iter().for_each(|root| self.load(root));
        // A project with a `smarty-native.toml` below a workspace folder is kept, so that it is read only once.
        let is_kept = |root: &Path| {
            root.join(manifest::FILE_NAME).is_file() && self.folders.keys().any(|folder| root.starts_with(folder))
        };
        let dropped = Vec::from_iter(self.indexes.extract_if(.., |root, _| !roots.contains(root) && !is_kept(root)));
        dropped.iter().for_each(|(_, index)| self.withdraw_mistake(index));
    }

    /// Reads the project at a root, unless it has been read with the `smarty-native.toml` that it has now.
    fn load(&mut self, root: &Path) {
        let manifest = root.join(manifest::FILE_NAME);
        let read =
            if root.is_absolute() && manifest.is_file() { Manifest::read(root) } else { Ok(Manifest::default()) };
        if self.indexes.get(root).is_some_and(|index| index.was_made_from(&read)) {
            return;
        }
        if let Some(old) = self.indexes.remove(root) {
            self.withdraw_mistake(&old);
        }
        let index = Index::new(root.to_owned(), read);
        if let Some(mistake) = &index.mistake {
            self.tell("window/showMessage", MessageType::Error, format!("{mistake}. The file is ignored."));
            self.publish(self.uri_of(&manifest), None, vec![diagnostics::of_mistake(mistake, self.client.unit)]);
        }
        if index.project.inventory.is_cut_short {
            let (root, file) = (root.display(), manifest::FILE_NAME);
            let warning = format!("{root} is too large to be read whole. Name its template folders in {file}.");
            self.tell("window/showMessage", MessageType::Warning, warning);
        }
        self.tell("window/logMessage", MessageType::Info, index.summary());
        self.indexes.insert(root.to_owned(), index);
        self.steps.remove(&Step::Refresh(root.to_owned()));
        self.steps.extend(self.documents.keys().cloned().map(Step::Reindex));
    }

    fn withdraw_mistake(&mut self, index: &Index) {
        if let Some(mistake) = &index.mistake {
            self.publish(self.uri_of(&mistake.file), None, Vec::new());
        }
    }

    fn refresh(&mut self, root: &Path) {
        if self.indexes.get_mut(root).is_some_and(Index::refresh) {
            self.check_all_in(root);
        }
    }

    fn check_all_in(&mut self, root: &Path) {
        let documents = self.documents.iter().filter(|(_, document)| document.root == root);
        self.steps.extend(documents.map(|(uri, _)| Step::Check(uri.clone())));
    }

    fn reindex(&mut self, uri: String) {
        let Some(document) = self.documents.get(&uri) else { return };
        let mut affected = Vec::new();
        for (root, index) in &mut self.indexes {
            let is_concerned = *root == document.root || index.project.inventory.has_file(&document.path);
            if is_concerned && index.set_buffer(&document.path, &document.text, document.is_template) {
                affected.push(root.clone());
            }
        }
        affected.iter().for_each(|root| self.check_all_in(root));
        self.steps.insert(Step::Check(uri));
    }

    fn check(&mut self, uri: String) {
        let Some(document) = self.documents.get_mut(&uri) else { return };
        let has_template = |index: &&mut Index| index.template(&document.path).is_some();
        let Some(index) = self.indexes.get_mut(&document.root).filter(has_template) else { return };
        let findings = Rc::<[Finding]>::from(diagnostics::findings(index, &document.path));
        if document.findings.replace(findings.clone()).is_some_and(|published| published == findings) {
            return;
        }
        let shown = findings.iter().take(diagnostics::MOST_SHOWN);
        let shown = shown.map(|finding| diagnostics::of_finding(finding, &document.text, self.client.unit)).collect();
        let version = document.version;
        self.publish(Uri(uri), Some(version), shown);
    }

    fn publish(&mut self, uri: Uri, version: Option<i32>, diagnostics: Vec<Diagnostic>) {
        let params = PublishDiagnosticsParams { uri, version, diagnostics };
        self.notifications.push(Notification::new("textDocument/publishDiagnostics".into(), params));
    }

    /// Shows or logs a message, according to the method.
    pub fn tell(&mut self, method: &str, kind: MessageType, message: String) {
        self.notifications.push(Notification::new(method.into(), json!({"type": kind, "message": message})));
    }

    pub fn indexes(&self) -> impl Iterator<Item = &Index> {
        self.indexes.values()
    }

    /// What was last published for a document.
    pub fn findings(&self, uri: &Uri) -> Rc<[Finding]> {
        self.documents.get(&uri.0).and_then(|document| document.findings.clone()).unwrap_or_default()
    }

    /// The template with a URI, whether it is open or not.
    pub fn view<'a>(&'a self, uri: &'a Uri) -> Option<View<'a>> {
        let (path, root) = match self.documents.get(&uri.0) {
            Some(document) => (document.path.clone(), document.root.clone()),
            None => (real_path_of(uri), self.root_of(&real_path_of(uri))),
        };
        let mut indexes = self.indexes.get(&root).into_iter().chain(self.indexes.values());
        indexes.find_map(|index| Some(View { workspace: self, index, template: index.template(&path)?, uri }))
    }

    pub fn location(&self, path: &Path, text: &Text, span: Span) -> Location {
        Location { uri: self.uri_of(path), range: text.range(span, self.client.unit) }
    }

    /// The URI by which the editor knows a file, so that it does not open the file twice.
    fn uri_of(&self, path: &Path) -> Uri {
        if let Some((uri, _)) = self.documents.iter().find(|(_, document)| document.path == path) {
            return Uri(uri.clone());
        }
        let spelt = self.folders.iter().rev().find_map(|(real, spelt)| Some(spelt.join(path.strip_prefix(real).ok()?)));
        uri::from_path(spelt.as_deref().unwrap_or(path))
    }
}

/// The root of the project of a file that lies in no workspace folder.
fn guess_root(file: &Path) -> &Path {
    let marked = |marks: &[&str]| file.ancestors().find(|it| marks.iter().any(|mark| it.join(mark).exists()));
    // The server runs in the editor's current folder, which says nothing if it is the home folder or lies above that.
    let current = || {
        let current = env::current_dir().ok().filter(|it| !env::home_dir().unwrap_or("/".into()).starts_with(it))?;
        file.ancestors().find(|folder| *folder == current)
    };
    let beside_templates = || file.ancestors().filter(|folder| index::has_usual_name(folder)).last()?.parent();
    let root = marked(&["composer.lock", ".git"]).or_else(|| marked(&["composer.json"]));
    root.or_else(current).or_else(beside_templates).or(file.parent()).unwrap_or(file)
}

fn real_path_of(uri: &Uri) -> PathBuf {
    uri::to_path(uri).map_or_else(|| uri.0.trim_start_matches('/').into(), |path| uri::real_path(&path))
}
