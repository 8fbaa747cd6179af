//! Comparing a copy with the releases.

use std::{fmt, io};

use memchr::memmem;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::Xxh3;

use crate::table::{File, Table};
use crate::{AddedMembers, Edit, Effect, FileSet, Files, Layout, Part, digest, edits};

/// What is known of a copy of Smarty.
#[derive(Debug, Serialize, Deserialize)]
pub struct Inspection {
    pub layout: Layout,
    /// As its main file states it.
    pub version: Option<String>,
    /// The release that it differs least from. `None` if no release states its version, and it is not the same as one.
    pub release: Option<String>,
    /// How its engine differs from that release's.
    pub differences: Vec<Difference>,
    /// The members that it has added to upstream's classes, and that [only extend them](Effect::Extends).
    pub added_members: Vec<AddedMembers>,
    /// False if only the files that applications include are left, so that there is nothing to fall back on.
    pub has_engine: bool,
    /// It declares upstream's classes under other names.
    pub is_prefixed: bool,
    /// Of its engine's code. `None` if some of that cannot be read.
    pub digest: Option<String>,
    /// Its plugin files that the built-ins can stand for: they are its release's, and so is all that they use.
    pub unedited_plugins: FileSet,
    /// Those that have the name of one of upstream's, and run as PHP.
    pub edited_plugins: FileSet,
    /// The files that were read.
    pub paths: FileSet,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Difference {
    pub path: String,
    pub change: Change,
    /// That of its weightiest edit, if it has any.
    pub effect: Effect,
    /// For an edited file, the members that differ. It has none if only their order does.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    Edited,
    Added,
    Missing,
    Unreadable,
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(["edited", "added", "missing", "unreadable"][*self as usize])
    }
}

/// A file of the copy.
struct FoundFile {
    path: String,
    /// `None` if it cannot be read.
    code: Option<u64>,
    /// The releases that have this code in the file, and those that have the file at all.
    same_in: u128,
    present_in: u128,
}

/// `None` if the folder holds no copy of Smarty in this layout.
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

/// The number of the release whose engine differs least, and of several such, the one whose plugins do.
///
/// The version is part of the main file's code, so a copy can only be the same as a release that states it.
fn nearest_release(layout: Layout, version: Option<&str>, found: &[FoundFile]) -> Option<usize> {
    let candidates = Table::of(layout).releases.iter().enumerate().filter(|(_, (_, stated))| Some(*stated) == version);
    candidates.rev().map(|(number, _)| number).min_by_key(|number| {
        let unlike = found.iter().filter(|file| file.same_in & 1 << number == 0);
        (changed_files(layout, found, 1 << number).len(), unlike.count())
    })
}

/// For a version that no release states: the bits of those with the same major version, or failing that, of all.
fn releases_like(table: &Table, version: Option<&str>) -> u128 {
    let major = numbers(version.unwrap_or_default()).first().copied();
    let alike = table.releases.iter().enumerate().filter(|(_, (_, stated))| numbers(stated).first().copied() == major);
    alike.map(|(number, _)| 1 << number).reduce(|all, bit| all | bit).unwrap_or(u128::MAX)
}

/// A copy with nothing left but the files that applications include has no engine to fall back on. It stands for the
/// release that it states, if those files are that release's.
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
    /// `None` if it does not exist, or is a plugin that no release has.
    fn read(layout: Layout, path: String, files: &mut dyn Files) -> Option<Self> {
        let (forms, is_plugin) = (Table::of(layout).forms_of(&path), layout.part_of(&path) == Part::Plugin);
        if is_plugin && forms.is_empty() {
            return None;
        }
        let content = match files.read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return None,
            content => content.ok(),
        };
        let code = content.as_ref().map(|content| {
            let bytes = digest::of_bytes(content);
            forms.iter().find(|form| form.1 == bytes).map_or_else(|| digest::of_code(content), |form| form.2)
        });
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

/// It does not depend on the table, which grows.
fn digest_of(engine: &[&FoundFile]) -> Option<String> {
    let mut digest = Xxh3::new();
    for file in engine {
        digest.update(file.path.as_bytes());
        digest.update(&file.code?.to_le_bytes());
    }
    Some(format!("{:016x}", digest.digest()))
}

/// The unedited and the edited ones. A built-in cannot call PHP's version of a helper, so using one counts as an edit.
/// So does a file that none of the `releases` has in that form, even if another release has.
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
    /// Its version's first number, or else its layout's.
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

    /// The digest that makes the extension replace it all the same.
    pub fn acceptable_digest(&self) -> Option<&str> {
        self.digest.as_deref().filter(|_| !self.is_prefixed && self.version.is_some())
    }

    /// Whether a list of digests, with commas or white space between them, has its own.
    pub fn is_accepted_by(&self, digests: &[u8]) -> bool {
        let mut digests = digests.split(|byte| !byte.is_ascii_alphanumeric());
        self.acceptable_digest().is_some_and(|own| digests.any(|digest| digest.eq_ignore_ascii_case(own.as_bytes())))
    }

    /// The differences that keep the extension from replacing it.
    pub fn blocking_differences(&self) -> impl Iterator<Item = &Difference> {
        self.differences.iter().filter(|difference| difference.effect == Effect::MayChangePages)
    }

    /// Whether it gives the same pages as a release, so that the extension replaces it without being told to.
    pub fn is_replaceable(&self) -> bool {
        self.release.is_some() && self.blocking_differences().next().is_none() && self.digest.is_some()
    }

    /// Whether a file declares an exception class that has been edited, and so is to run in the place of the extension's.
    pub fn has_own_exception_in(&self, path: &str) -> bool {
        self.differences.iter().any(|it| it.effect == Effect::InException && it.path == path) && self.is_replaceable()
    }

    /// Whether it is older than the first release of its major version that can be replaced. There is then no telling
    /// what has been edited, and its classes have other signatures.
    pub fn is_too_old(&self) -> bool {
        let mut known = Table::of(self.layout).releases.iter();
        self.version.is_some() && known.all(|(_, stated)| self.numbers() < numbers(stated))
    }

    /// The line of INI that has it replaced all the same, where that is needed and is a choice to offer.
    pub fn accepting_line(&self) -> Option<String> {
        let digest = self.acceptable_digest().filter(|_| !self.is_replaceable() && !self.is_too_old())?;
        Some(format!("smarty_native.accept={digest}"))
    }

    /// Why it is not replaced, as the end of a sentence about it.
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

fn numbers(version: &str) -> Vec<u32> {
    version.split(['.', '-']).filter_map(|part| part.parse().ok()).take(3).collect()
}
