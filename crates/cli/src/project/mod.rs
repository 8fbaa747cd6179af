//! A project's settings: what its files show, and what its `smarty-native.toml` states instead.

mod delimiters;
mod inventory;
pub mod manifest;
mod script;
mod version;

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::Result;
use smarty_compiler::Dialect;

use delimiters::Candidates;
pub use delimiters::Delimiters;
use inventory::Inventory;
use manifest::Manifest;
pub use script::Plugin;
use script::Script;

use crate::lint;

/// A larger file is taken for data, and is not read.
const LARGEST_FILE: u64 = 8 << 20;
/// How many templates are read to tell the delimiters and the version, and the size of the largest that counts.
const SAMPLE: (usize, usize) = (200, 256 << 10);

/// A folder of templates and PHP code, with the way in which it has set Smarty up.
///
/// A project reads its folder without running anything. The version comes from a copy of Smarty or from Composer's files,
/// plugins and settings from the PHP code, and the delimiters from the templates. Whatever the [`Manifest`] states takes
/// precedence. The language server keeps a project for each workspace folder, and `lint` makes one only if it finds a
/// `smarty-native.toml`.
pub struct Project {
    /// A real path.
    pub root: PathBuf,
    pub manifest: Manifest,
    pub inventory: Inventory,
    /// The real paths of the templates on disk.
    pub templates: BTreeSet<PathBuf>,
    /// The dialect that was detected, and the file that tells of it.
    pub detected_version: Option<(PathBuf, &'static Dialect)>,
    /// With no such file, the dialect that the templates themselves point to.
    pub inferred_version: Option<&'static Dialect>,
    pub delimiters: Candidates,
    /// The PHP files that say something about Smarty.
    scripts: BTreeMap<PathBuf, Script>,
    /// The files that state a version of Smarty.
    evidence: BTreeMap<PathBuf, &'static Dialect>,
}

impl Project {
    /// A project that knows no files until it is refreshed. With an empty path for its root, it never does.
    pub fn new(root: PathBuf, manifest: Manifest) -> Self {
        let stated = [&manifest.template_folders, &manifest.config_folders, &manifest.plugin_folders];
        let mut roots = Vec::from_iter(stated.into_iter().flatten().flatten().cloned());
        roots.push(root.clone());
        Self {
            inventory: Inventory::new(roots, manifest.endings.as_deref().unwrap_or_default()),
            delimiters: Candidates::only(manifest.delimiters.clone().unwrap_or_default()),
            detected_version: None,
            inferred_version: None,
            templates: BTreeSet::new(),
            scripts: BTreeMap::new(),
            evidence: BTreeMap::new(),
            root,
            manifest,
        }
    }

    /// Catches up with the disk, and returns the files that may have been created, changed or deleted.
    pub fn refresh(&mut self) -> Vec<PathBuf> {
        let changed = self.inventory.refresh();
        if changed.is_empty() {
            return changed;
        }
        for file in changed.iter().filter(|file| version::is_evidence(file)) {
            self.evidence.remove(file);
            self.evidence.extend(version::stated_in(file).map(|dialect| (file.clone(), dialect)));
        }
        self.detected_version = version::choose(&self.root, self.evidence.iter().map(|(file, it)| (file, *it)));
        let count_before = self.templates.len();
        for file in &changed {
            self.templates.remove(file);
            self.scripts.remove(file);
            if !self.inventory.has_file(file) || self.is_smartys_own(file) {
                continue;
            }
            let is_code =
                file.extension().is_some_and(|ending| ["php", "inc", "module"].iter().any(|it| ending == *it));
            let code = is_code.then(|| read_text(file).ok()).flatten();
            if self.is_template(file, code.as_deref()) {
                self.templates.insert(file.clone());
            } else if let Some(script) = code.and_then(|code| self.read_script(file, &code)) {
                self.scripts.insert(file.clone(), script);
            }
        }
        self.read_sample(self.templates.len() != count_before);
        changed
    }

    /// Whether a file is part of a copy of Smarty, other than a plugin file: applications put theirs beside Smarty's.
    fn is_smartys_own(&self, file: &Path) -> bool {
        let mut copies = self.evidence.keys().filter(|it| it.extension().is_some_and(|ending| ending == "php"));
        copies.any(|main| {
            let Some(folder) = main.parent() else { return false };
            let package =
                folder.parent().filter(|it| *it != self.root && folder.ends_with("libs") | folder.ends_with("src"));
            file == main
                || *file == folder.join("debug.tpl")
                || main.ends_with("src/Smarty.php") && file.starts_with(folder)
                || package.is_some_and(|it| ["demo", "tests"].iter().any(|name| file.starts_with(it.join(name))))
        })
    }

    /// `code` is the text of a file that is named like PHP code, as some applications name their templates.
    fn is_template(&self, file: &Path, code: Option<&str>) -> bool {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let folders = self.manifest.template_folders.as_ref();
        if folders.is_some_and(|folders| !folders.iter().any(|folder| file.starts_with(folder))) {
            return false;
        }
        if code.is_some_and(|code| code.contains("<?php")) {
            return false;
        }
        if let Some(endings) = &self.manifest.endings {
            return endings.iter().any(|ending| name.ends_with(ending));
        }
        let is_page = name.ends_with(".html") || name.ends_with(".htm");
        name.ends_with(".tpl")
            || name.ends_with(".smarty")
            || code.is_some_and(delimiters::looks_like_template)
            || is_page && name.contains(".tpl.")
            || is_page && read_text(file).is_ok_and(|text| delimiters::looks_like_template(&text))
    }

    /// `None` if the file says nothing about Smarty, or is a plugin file outside of the stated folders.
    fn read_script(&self, file: &Path, code: &str) -> Option<Script> {
        let mut script = Script::read(file, code);
        if let (Some(folders), Some(promised)) = (&self.manifest.plugin_folders, Plugin::of_file(file)) {
            if !folders.iter().any(|folder| file.parent() == Some(folder)) {
                return None;
            }
            script.plugins.extend(script.plugins.is_empty().then_some(promised));
        }
        (script != Script::default()).then_some(script)
    }

    /// Tells from some of the templates what nothing else has told. The version is left as it is while templates are only
    /// edited.
    fn read_sample(&mut self, has_other_templates: bool) {
        let (count, size) = SAMPLE;
        let files = self.templates.iter().step_by(self.templates.len() / count + 1);
        let sample = LazyCell::new(|| Vec::from_iter(files.flat_map(|it| read_text(it)).filter(|it| it.len() <= size)));
        if self.manifest.delimiters.is_none() {
            let mut stated = Vec::new();
            for delimiters in self.scripts.values().flat_map(|script| &script.delimiters) {
                stated.extend((!stated.contains(delimiters)).then(|| delimiters.clone()));
            }
            self.delimiters = Candidates::weigh(stated, &sample);
        }
        if has_other_templates && self.manifest.dialect.is_none() && self.detected_version.is_none() {
            self.inferred_version = version::infer(&sample, &self.delimiters);
        }
    }

    /// The plugins of the project, each with its file. Smarty's own plugin files are among them.
    pub fn plugins(&self) -> impl Iterator<Item = (&Path, &Plugin)> {
        self.scripts.iter().flat_map(|(file, script)| script.plugins.iter().map(move |it| (file.as_path(), it)))
    }

    /// Whether the PHP code gives Smarty a template folder whose path ends as this one does.
    pub fn names_template_folder(&self, folder: &Path) -> bool {
        self.scripts.values().flat_map(|script| &script.template_folders).any(|end| folder.ends_with(end))
    }

    /// Makes lint's settings the project's. Checks and names that the settings already have are kept.
    pub fn configure(&self, settings: &mut lint::Settings) -> Result<()> {
        let manifest = &self.manifest;
        // Templates that are still being upgraded are not written for Smarty 5, even if it is installed already.
        let detected = self.detected_version.as_ref().map(|(_, dialect)| *dialect).or(self.inferred_version);
        settings.is_upgrade |= manifest.is_upgrade;
        let detected = detected.filter(|dialect| !settings.is_upgrade || **dialect != Dialect::SMARTY_5);
        let usual = if settings.is_upgrade { &Dialect::SMARTY_4 } else { &Dialect::SMARTY_5 };
        settings.dialect = manifest.dialect.or(detected).unwrap_or(usual);
        settings.left_delimiter.clone_from(&self.delimiters.prevailing.left);
        settings.right_delimiter.clone_from(&self.delimiters.prevailing.right);
        let any_script = |has: fn(&Script) -> bool| self.scripts.values().any(has);
        settings.auto_literal &= manifest.auto_literal.unwrap_or_else(|| !any_script(|it| it.disables_auto_literal));
        settings.escapes_html |= manifest.escapes_html.unwrap_or_else(|| any_script(|it| it.escapes_html));

        for (file, Plugin { kind, name, .. }) in self.plugins() {
            if Plugin::of_file(file).is_none_or(|promised| promised.name != *name) {
                settings.known.add(&format!("{kind}.{name}"));
            // Smarty's own plugin files are left to the table of built-ins, which knows the versions that have them.
            } else if !(2..=4).any(|version| smarty_builtins::has_plugin_file(kind, name, version)) {
                settings.known.add_file(&format!("{kind}.{name}"));
            }
        }
        settings.ignored.extend(manifest.ignored.iter().cloned());
        manifest.known.iter().flatten().for_each(|name| settings.known.add(name));
        settings.known.is_complete |= manifest.known.is_some() || manifest.plugin_folders.is_some();

        if let Some(shows_all) = manifest.escaping.filter(|_| settings.escaping.is_none()) {
            settings.escaping.get_or_insert_default().shows_all = shows_all;
        }
        if let (Some(escaping), Some(baseline)) = (&mut settings.escaping, &manifest.baseline) {
            escaping.read_baseline(baseline)?;
        }
        Ok(())
    }
}

/// A file's text as an editor shows it: without a byte-order mark, and read as Latin-1 if it is not UTF-8.
pub fn read_text(file: &Path) -> io::Result<String> {
    // Opening a named pipe would wait for a writer.
    let metadata = Some(fs::metadata(file)?).filter(fs::Metadata::is_file).ok_or(io::ErrorKind::InvalidInput)?;
    let size = Some(metadata.len()).filter(|size| *size <= LARGEST_FILE).ok_or(io::ErrorKind::FileTooLarge)?;
    let mut bytes = Vec::with_capacity(size as usize + 1);
    fs::File::open(file)?.take(LARGEST_FILE).read_to_end(&mut bytes)?;
    if bytes.starts_with("\u{feff}".as_bytes()) {
        bytes.drain(..3);
    }
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| error.as_bytes().iter().map(|byte| char::from(*byte)).collect()))
}
