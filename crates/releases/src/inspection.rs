//! Comparing a copy with the releases.

use std::{fmt, io};

use memchr::memmem;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::Xxh3;

use crate::table::{File, Table};
use crate::{AddedMembers, Edit, Effect, FileSet, Files, Layout, Part, digest, edits};

/// What is known of one copy of Smarty: which release it is, and how it differs from that release.
///
/// [`inspect`] makes it from the copy's files. The extension keeps it in the memory that a server's workers share, and
/// asks [`Inspection::is_replaceable`] to decide between its own engine and the copy's. `smarty-native doctor` prints
/// it.
#[derive(Debug, Serialize, Deserialize)]
pub struct Inspection {
    /// Which files the copy has, which follows from its major version.
    pub layout: Layout,
    /// The version that the copy's main file states.
    pub version: Option<String>,
    /// The name of the release that the copy differs least from. `None` if no release states the same version.
    pub release: Option<String>,
    /// The files of the copy's engine that differ from that release's.
    pub differences: Vec<Difference>,
    /// The members that the copy has added to upstream's classes, and that [only extend those
    /// classes](Effect::Extends).
    pub added_members: Vec<AddedMembers>,
    /// False if only the files that applications include are left, so that there is nothing to fall back on.
    pub has_engine: bool,
    /// Whether the copy declares upstream's classes in another namespace, as tools such as PHP-Scoper make it do.
    pub is_prefixed: bool,
    /// The digest of the engine's code, as `smarty_native.accept` lists it. `None` if some of the code cannot be read.
    pub digest: Option<String>,
    /// The plugin files that built-ins can replace. Each is the same as in the release, and so is every file that it
    /// uses.
    pub unedited_plugins: FileSet,
    /// The other plugin files that have the name of one of upstream's. They run as PHP.
    pub edited_plugins: FileSet,
    /// The files that were read.
    pub paths: FileSet,
}

/// A file of a copy's engine that is not as in the release.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Difference {
    /// The file's path within the copy.
    pub path: String,
    /// Whether the file is edited, added, missing or unreadable.
    pub change: Change,
    /// What the difference means for pages. For an edited file, this is the most serious effect among its edits.
    pub effect: Effect,
    /// For an edited file, the members that differ. The list is empty if only their order differs.
    pub edits: Vec<Edit>,
}

/// How a file or a member differs from the release's.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    /// Both have it, with different code.
    Edited,
    /// Only the copy has it.
    Added,
    /// Only the release has it.
    Missing,
    /// The file exists but cannot be read.
    Unreadable,
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(["edited", "added", "missing", "unreadable"][*self as usize])
    }
}

/// A file that the copy has, with what the table of releases says about it.
struct FoundFile {
    path: String,
    /// The digest of the file's code. `None` if the file cannot be read.
    code: Option<u64>,
    /// The releases that have the same code in this file.
    same_in: u128,
    /// The releases that have a file at this path.
    present_in: u128,
}

/// Compares the copy of Smarty in a folder with the releases. Returns `None` if the folder holds no copy in this
/// layout.
///
/// ```
/// use std::io;
///
/// use smarty_releases::{Files, Layout, inspect};
///
/// /// A folder with nothing but a main file.
/// struct Folder(&'static str);
///
/// impl Files for Folder {
///     fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
///         if path == "Smarty.class.php" { Ok(self.0.into()) } else { Err(io::ErrorKind::NotFound.into()) }
///     }
///
///     fn list(&mut self, _folder: &str) -> io::Result<Vec<String>> {
///         Ok(Vec::new())
///     }
/// }
///
/// let mut folder = Folder("<?php class Smarty { var $_version = '2.6.18'; }");
/// let inspection = inspect(Layout::Smarty2, &mut folder).unwrap();
/// assert_eq!(inspection.version.as_deref(), Some("2.6.18"));
/// assert!(!inspection.is_replaceable());
/// assert_eq!(inspection.objection().unwrap(), "is older than the releases that can be replaced");
///
/// assert!(inspect(Layout::Smarty5, &mut folder).is_none());
/// ```
pub fn inspect(layout: Layout, files: &mut dyn Files) -> Option<Inspection> {
    let main = files.read(layout.main_file()).ok().filter(|main| layout.is_present(main, files))?;
    let (table, version) = (Table::of(layout), layout.stated_version(&main));
    let (paths, is_listed) = layout.paths(files).map_or((Vec::new(), false), |paths| (paths, true));
    let mut found: Vec<_> = paths.into_iter().filter_map(|path| FoundFile::read(layout, path, files)).collect();
    let has_engine =
        found.iter().any(|file| layout.part_of(&file.path) == Part::Engine && !layout.is_entry(&file.path));
    if is_listed && !has_engine {
        restore_removed(table, version, &mut found);
    }
    let release = nearest_release(layout, version, &found);
    let (mut differences, mut added_members) = (Vec::new(), Vec::new());
    if let Some(release) = release.filter(|_| is_listed) {
        for (path, change) in changed_files(layout, &found, 1 << release) {
            differences.push(Difference::new(layout, path, change, files, 1 << release, &mut added_members));
        }
    }
    let (engine, plugins): (Vec<_>, Vec<_>) = found.iter().partition(|file| layout.part_of(&file.path) == Part::Engine);
    let own_releases = release.map_or_else(|| releases_like(table, version), |release| 1 << release);
    let (unedited_plugins, edited_plugins) = sort_plugins(layout, plugins, own_releases, files);
    Some(Inspection {
        layout,
        version: version.map(Into::into),
        release: release.map(|release| table.releases[release].0.into()),
        differences,
        added_members,
        has_engine,
        is_prefixed: is_prefixed(layout, &main),
        digest: digest_of(&engine).filter(|_| is_listed),
        unedited_plugins,
        edited_plugins,
        paths: FileSet::new(layout, found.iter().map(|file| file.path.as_str())),
    })
}

/// The position of the release whose engine differs least from the copy's. The plugins decide between equals.
///
/// The version is part of the main file's code, so a copy can only match a release that states the same version.
fn nearest_release(layout: Layout, version: Option<&str>, found: &[FoundFile]) -> Option<usize> {
    let candidates = Table::of(layout).releases.iter().enumerate().filter(|(_, (_, stated))| Some(*stated) == version);
    let numbers = Vec::from_iter(candidates.rev().map(|(number, _)| number));
    if let [only] = numbers[..] {
        return Some(only);
    }
    numbers.into_iter().min_by_key(|number| {
        let unlike = found.iter().filter(|file| file.same_in & 1 << number == 0);
        (changed_files(layout, found, 1 << number).len(), unlike.count())
    })
}

/// For a version that no release states: the releases with the same major version, or all releases if none has it.
fn releases_like(table: &Table, version: Option<&str>) -> u128 {
    let major = numbers(version.unwrap_or_default()).first().copied();
    let alike = table.releases.iter().enumerate().filter(|(_, (_, stated))| numbers(stated).first().copied() == major);
    alike.map(|(number, _)| 1 << number).reduce(|all, bit| all | bit).unwrap_or(u128::MAX)
}

/// Fills in the engine's files for a copy that has only the files that applications include. Such a copy counts as the
/// release whose version it states, provided that its remaining files match that release.
fn restore_removed(table: &Table, version: Option<&str>, found: &mut Vec<FoundFile>) {
    let candidates = table.releases.iter().enumerate().filter(|(_, (_, stated))| Some(*stated) == version);
    let is_same =
        |release: &u128| found.iter().all(|file| file.same_in & release != 0 || file.path.starts_with("plugins/"));
    let Some(release) = candidates.map(|(number, _)| 1 << number).find(is_same) else { return };
    for &File(path, _, code, releases) in table.files.iter().filter(|file| file.3 & release != 0) {
        if let Err(position) = found.binary_search_by_key(&path, |file| &file.path) {
            let (path, code) = (path.into(), Some(code));
            found.insert(position, FoundFile { path, code, same_in: releases, present_in: releases });
        }
    }
}

impl FoundFile {
    /// Returns `None` if the file does not exist, or is a plugin that no release has.
    fn read(layout: Layout, path: String, files: &mut dyn Files) -> Option<Self> {
        let (forms, is_plugin) = (Table::of(layout).forms_of(&path), layout.part_of(&path) == Part::Plugin);
        if is_plugin && forms.is_empty() {
            return None;
        }
        let known_code = |content: &[u8]| {
            let bytes = digest::of_bytes(content);
            forms.iter().find(|form| form.1 == bytes).map(|form| form.2)
        };
        let code = match files.read_quickly(&path).and_then(known_code) {
            Some(code) => Some(code),
            None => match files.read(&path) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => return None,
                content => {
                    content.ok().map(|content| known_code(&content).unwrap_or_else(|| digest::of_code(&content)))
                }
            },
        };
        let releases =
            |counts: &dyn Fn(&File) -> bool| forms.iter().filter(|it| counts(it)).fold(0, |all, it| all | it.3);
        let (same_in, present_in) = (releases(&|form| Some(form.2) == code), releases(&|_| true));
        Some(Self { path, code, same_in, present_in })
    }
}

/// The files of the engine that are not as in a release, which is given by its bit.
fn changed_files(layout: Layout, found: &[FoundFile], release: u128) -> Vec<(&str, Change)> {
    let is_engine = |path: &str| layout.part_of(path) == Part::Engine;
    let changed =
        found.iter().filter(|it| is_engine(&it.path) || layout.is_engine_plugin(&it.path)).filter_map(|file| {
            let change = match file.code {
                _ if file.present_in & release == 0 => layout.finds_by_name(&file.path).then_some(Change::Added),
                None => Some(Change::Unreadable),
                Some(_) => (file.same_in & release == 0).then_some(Change::Edited),
            };
            Some((file.path.as_str(), change?))
        });
    let is_missing = |&&File(path, .., releases): &&File| {
        releases & release != 0
            && is_engine(path)
            && !layout.is_optional(path)
            && found.binary_search_by_key(&path, |file| &file.path).is_err()
    };
    changed.chain(Table::of(layout).files.iter().filter(is_missing).map(|file| (file.0, Change::Missing))).collect()
}

impl Difference {
    /// Judges a changed file, and collects the members that it adds.
    fn new(
        layout: Layout,
        path: &str,
        change: Change,
        files: &mut dyn Files,
        release: u128,
        added_members: &mut Vec<AddedMembers>,
    ) -> Self {
        let (effect, edits) = match change {
            // A template or a call could still name what the file declares. That then runs from the file, or is refused.
            Change::Added if Table::of(layout).number_of(path).is_some() => (Effect::NotLoaded, Vec::new()),
            Change::Edited if let Ok(content) = files.read(path) => {
                let (edits, added) = edits::compare(layout, path, &content, release);
                added_members.extend(added);
                let effect = edits.iter().map(|edit| edit.effect).min_by_key(|effect| *effect as u8);
                (effect.unwrap_or(Effect::MayChangePages), edits)
            }
            _ => (Effect::MayChangePages, Vec::new()),
        };
        Self { path: path.into(), change, effect, edits }
    }
}

/// The digest for `smarty_native.accept`. Operators keep it in their settings, so it must not depend on the table of
/// releases, which grows.
fn digest_of(engine: &[&FoundFile]) -> Option<String> {
    let mut digest = Xxh3::new();
    for file in engine {
        digest.update(file.path.as_bytes());
        digest.update(&file.code?.to_le_bytes());
    }
    Some(format!("{:016x}", digest.digest()))
}

/// Divides the plugin files into unedited and edited ones. A file counts as edited if it matches none of `releases`,
/// even if it matches another release. A file that uses an edited file counts as edited too, since a built-in cannot
/// call the PHP version of a helper.
fn sort_plugins(layout: Layout, plugins: Vec<&FoundFile>, releases: u128, files: &mut dyn Files) -> (FileSet, FileSet) {
    let is_unedited = |file: &&FoundFile| file.same_in & releases != 0 || layout.is_engine_plugin(&file.path);
    let (unedited, mut edited): (Vec<_>, Vec<_>) = plugins.into_iter().partition(is_unedited);
    let mut content_of =
        |file: &FoundFile| if edited.is_empty() { Vec::new() } else { files.read(&file.path).unwrap_or_default() };
    let mut unedited = Vec::from_iter(unedited.into_iter().map(|file| (file, content_of(file))));
    let mut done = 0;
    while let Some(file) = edited.get(done) {
        // As `modifier.escape`, as `smarty_modifier_escape`, or as Smarty 2's `'shared', 'make_timestamp'`.
        let stem = file.path.trim_start_matches("plugins/").trim_end_matches(".php");
        let names = match stem.strip_prefix("shared.") {
            Some(helper) => vec![helper.into()],
            None => vec![format!("{stem}.php"), format!("smarty_{}(", stem.replace('.', "_"))],
        };
        let uses_it = |(other, content): &mut (&FoundFile, Vec<u8>)| {
            !layout.is_engine_plugin(&other.path)
                && names.iter().any(|it| memmem::find(content, it.as_bytes()).is_some())
        };
        edited.extend(unedited.extract_if(.., uses_it).map(|(file, _)| file));
        done += 1;
    }
    let paths = |files: Vec<&FoundFile>| FileSet::new(layout, files.iter().map(|file| file.path.as_str()));
    (paths(unedited.into_iter().map(|(file, _)| file).collect()), paths(edited))
}

fn is_prefixed(layout: Layout, main: &[u8]) -> bool {
    let mut tokens = smarty_compiler::php_tokens::Tokens::of_file(main).take(16);
    let namespace = tokens.find(|token| token.is("namespace")).and_then(|_| tokens.next());
    namespace.is_some_and(|name| !(layout == Layout::Smarty5 && name.is("Smarty")))
}

impl Inspection {
    /// 5, 4, 3 or 2.
    pub fn major_version(&self) -> u8 {
        match self.layout {
            Layout::Smarty5 => 5,
            Layout::Smarty4 if self.numbers().first() == Some(&3) => 3,
            Layout::Smarty4 => 4,
            Layout::Smarty2 => 2,
        }
    }

    fn numbers(&self) -> Vec<u32> {
        numbers(self.version.as_deref().unwrap_or_default())
    }

    /// The digest with which an operator can have the copy replaced in spite of its edits. `None` if the copy cannot be
    /// accepted.
    pub fn acceptable_digest(&self) -> Option<&str> {
        self.digest.as_deref().filter(|_| !self.is_prefixed && self.version.is_some())
    }

    /// Whether a value of `smarty_native.accept` lists this copy's digest.
    pub fn is_accepted_by(&self, digests: &[u8]) -> bool {
        let mut digests = listed_digests(digests);
        self.acceptable_digest().is_some_and(|own| digests.any(|digest| digest.eq_ignore_ascii_case(own.as_bytes())))
    }

    /// The differences that keep the extension from replacing the copy.
    pub fn blocking_differences(&self) -> impl Iterator<Item = &Difference> {
        self.differences.iter().filter(|difference| difference.effect == Effect::MayChangePages)
    }

    /// Whether the copy gives the same pages as a release, so that the extension replaces it without being told to.
    pub fn is_replaceable(&self) -> bool {
        self.release.is_some() && self.blocking_differences().next().is_none() && self.digest.is_some()
    }

    /// Whether a file declares an edited exception class. That file then runs in the place of the extension's class.
    pub fn has_own_exception_in(&self, path: &str) -> bool {
        self.differences.iter().any(|it| it.effect == Effect::InException && it.path == path) && self.is_replaceable()
    }

    /// Whether the copy is older than every known release of its layout. Its edits cannot be found then, and its
    /// classes have other signatures.
    pub fn is_too_old(&self) -> bool {
        let mut known = Table::of(self.layout).releases.iter();
        self.version.is_some() && known.all(|(_, stated)| self.numbers() < numbers(stated))
    }

    /// The line of INI that accepts the copy. `None` if the copy needs no such line, or should not be accepted.
    pub fn accepting_line(&self) -> Option<String> {
        let digest = self.acceptable_digest().filter(|_| !self.is_replaceable() && !self.is_too_old())?;
        Some(format!("smarty_native.accept={digest}"))
    }

    /// Why the copy is not replaced, as the end of a sentence whose subject is the copy. `None` if it is replaced.
    pub fn objection(&self) -> Option<String> {
        if self.is_replaceable() {
            return None;
        }
        let known = || Table::of(self.layout).releases.iter().map(|(_, stated)| numbers(stated));
        let unreadable = self.differences.iter().find(|it| it.change == Change::Unreadable);
        Some(match (&self.release, &Vec::from_iter(self.blocking_differences())[..]) {
            _ if self.is_prefixed => "has its classes in another namespace".into(),
            _ if self.digest.is_none() => {
                format!("cannot be read: {}", unreadable.map_or("its folders", |it| &it.path))
            }
            (Some(release), [Difference { path, change, .. }, others @ ..]) => {
                let others = match others.len() {
                    0 => String::new(),
                    1 => ", and 1 other file differs".into(),
                    count => format!(", and {count} other files differ"),
                };
                format!("differs from release {release}: {path} is {change}{others}")
            }
            _ if self.version.is_none() => "states no version".into(),
            _ if self.is_too_old() => "is older than the releases that can be replaced".into(),
            _ if known().filter(|it| it.first() == self.numbers().first()).all(|release| self.numbers() > release) => {
                "is newer than the releases that this version of the extension knows".into()
            }
            _ => "states a version that no release has".into(),
        })
    }
}

/// The digests in a value of `smarty_native.accept`. Anything but a letter or a digit separates them.
pub fn listed_digests(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split(|byte| !byte.is_ascii_alphanumeric()).filter(|digest| !digest.is_empty())
}

fn numbers(version: &str) -> Vec<u32> {
    version.split(['.', '-']).filter_map(|part| part.parse().ok()).take(3).collect()
}
