//! Comparing a copy with the releases.

use std::collections::BTreeSet;
use std::{fmt, io};

use memchr::memmem;
use xxhash_rust::xxh3::Xxh3;

use crate::table::{File, Table};
use crate::{Files, Layout, Part, digest};

/// What is known of a copy of Smarty.
#[derive(Debug)]
pub struct Inspection {
    pub layout: Layout,
    /// As its main file states it.
    pub version: Option<String>,
    /// The release that it differs least from. `None` if no release states its version, and it is not the same as one.
    pub release: Option<&'static str>,
    /// How its engine differs from that release's.
    pub differences: Vec<Difference>,
    /// It declares upstream's classes under other names.
    pub is_prefixed: bool,
    /// Of its engine's code. `None` if some of that cannot be read.
    pub digest: Option<String>,
    /// Its plugin files that the built-ins can stand for: they are upstream's, and so is all that they use.
    pub unedited_plugins: BTreeSet<String>,
    /// Those that have the name of one of upstream's, and run as PHP.
    pub edited_plugins: BTreeSet<String>,
    /// The files that were read.
    pub paths: Vec<String>,
}

#[derive(Debug, PartialEq)]
pub struct Difference {
    pub path: String,
    pub change: Change,
}

#[derive(Clone, Copy, Debug, PartialEq)]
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
struct Found {
    path: String,
    /// `None` if it cannot be read.
    code: Option<u64>,
    /// The releases that have this code in the file, and those that have the file at all.
    same_in: u128,
    present_in: u128,
    /// Kept for plugins alone.
    content: Vec<u8>,
}

/// `None` if the folder holds no copy of Smarty in this layout.
pub fn inspect(layout: Layout, files: &mut dyn Files) -> Option<Inspection> {
    let main = files.read(layout.main_file()).ok().filter(|main| layout.is_present(main, files))?;
    let (table, version) = (Table::of(layout), layout.stated_version(&main));
    let (paths, is_listed) = layout.paths(files).map_or((Vec::new(), false), |paths| (paths, true));
    let mut found: Vec<_> = paths.into_iter().filter_map(|path| Found::read(layout, path, files)).collect();
    if is_listed && found.iter().all(|file| layout.part_of(&file.path) == Part::Plugin || layout.is_entry(&file.path)) {
        restore_removed(table, version, &mut found);
    }
    let (engine, plugins): (Vec<_>, Vec<_>) =
        found.into_iter().partition(|file| layout.part_of(&file.path) == Part::Engine);

    // The version is part of the main file's code, so a copy can only be the same as a release that states it.
    let candidates = table.releases.iter().enumerate().filter(|(_, (_, stated))| Some(*stated) == version);
    let compared = candidates.rev().map(|(number, (name, _))| (*name, differences(layout, &engine, 1 << number)));
    let (release, differences) = compared.min_by_key(|(_, differences)| differences.len()).unzip();
    let (unedited_plugins, edited_plugins) = sort_plugins(&plugins);
    Some(Inspection {
        layout,
        version: version.map(Into::into),
        release,
        differences: differences.filter(|_| is_listed).unwrap_or_default(),
        is_prefixed: is_prefixed(layout, &main),
        digest: digest_of(&engine).filter(|_| is_listed),
        unedited_plugins,
        edited_plugins,
        paths: engine.into_iter().chain(plugins).map(|file| file.path).collect(),
    })
}

/// A copy with nothing left but the files that applications include has no engine to fall back on. It stands for the
/// release that it states, if those files are that release's.
fn restore_removed(table: &Table, version: Option<&str>, found: &mut Vec<Found>) {
    let candidates = table.releases.iter().enumerate().filter(|(_, (_, stated))| Some(*stated) == version);
    let is_same =
        |release: &u128| found.iter().all(|file| file.same_in & release != 0 || file.path.starts_with("plugins/"));
    let Some(release) = candidates.map(|(number, _)| 1 << number).find(is_same) else { return };
    for &File(path, _, code, releases) in table.files.iter().filter(|file| file.3 & release != 0) {
        if let Err(position) = found.binary_search_by_key(&path, |file| &file.path) {
            let (path, code) = (path.into(), Some(code));
            found.insert(position, Found { path, code, same_in: releases, present_in: releases, content: Vec::new() });
        }
    }
}

impl Found {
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
        Some(Self { path, code, same_in, present_in, content: content.filter(|_| is_plugin).unwrap_or_default() })
    }
}

fn differences(layout: Layout, engine: &[Found], release: u128) -> Vec<Difference> {
    let changed = engine.iter().filter_map(|file| {
        let change = match file.code {
            _ if file.present_in & release == 0 => layout.finds_by_name(&file.path).then_some(Change::Added),
            None => Some(Change::Unreadable),
            Some(_) => (file.same_in & release == 0).then_some(Change::Edited),
        };
        Some(Difference { path: file.path.clone(), change: change? })
    });
    let is_missing = |&&File(path, .., releases): &&File| {
        releases & release != 0
            && layout.part_of(path) == Part::Engine
            && !layout.is_optional(path)
            && engine.binary_search_by_key(&path, |file| &file.path).is_err()
    };
    let missing = Table::of(layout).files.iter().filter(is_missing);
    changed.chain(missing.map(|file| Difference { path: file.0.into(), change: Change::Missing })).collect()
}

/// It does not depend on the table, which grows.
fn digest_of(engine: &[Found]) -> Option<String> {
    let mut digest = Xxh3::new();
    for file in engine {
        digest.update(file.path.as_bytes());
        digest.update(&file.code?.to_le_bytes());
    }
    Some(format!("{:016x}", digest.digest()))
}

/// The unedited and the edited ones. A built-in cannot call PHP's version of a helper, so using one counts as an edit.
fn sort_plugins(plugins: &[Found]) -> (BTreeSet<String>, BTreeSet<String>) {
    let (mut unedited, mut edited): (Vec<_>, Vec<_>) = plugins.iter().partition(|file| file.same_in != 0);
    let mut done = 0;
    while let Some(file) = edited.get(done) {
        // As `modifier.escape`, as `smarty_modifier_escape`, or as Smarty 2's `'shared', 'make_timestamp'`.
        let stem = file.path.trim_start_matches("plugins/").trim_end_matches(".php");
        let names = match stem.strip_prefix("shared.") {
            Some(helper) => vec![helper.into()],
            None => vec![format!("{stem}.php"), format!("smarty_{}(", stem.replace('.', "_"))],
        };
        let uses_it = |other: &mut &Found| names.iter().any(|it| memmem::find(&other.content, it.as_bytes()).is_some());
        edited.extend(unedited.extract_if(.., uses_it));
        done += 1;
    }
    let paths = |files: Vec<&Found>| files.into_iter().map(|file| file.path.clone()).collect();
    (paths(unedited), paths(edited))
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

    pub fn is_release(&self) -> bool {
        self.release.is_some() && self.differences.is_empty() && self.digest.is_some()
    }

    /// Why it is not taken for a release, as the end of a sentence about it.
    pub fn objection(&self) -> Option<String> {
        let known = || Table::of(self.layout).releases.iter().map(|(_, stated)| numbers(stated));
        let unreadable = self.differences.iter().find(|it| it.change == Change::Unreadable);
        Some(match (self.release, &self.differences[..]) {
            _ if self.is_release() => return None,
            _ if self.is_prefixed => "has its classes in another namespace".into(),
            _ if self.digest.is_none() => {
                format!("cannot be read: {}", unreadable.map_or("its folders", |it| &it.path))
            }
            (Some(release), [Difference { path, change }, others @ ..]) => {
                let others = match others.len() {
                    0 => String::new(),
                    1 => ", and 1 other file differs".into(),
                    count => format!(", and {count} other files differ"),
                };
                format!("differs from release {release}: {path} is {change}{others}")
            }
            _ if self.version.is_none() => "states no version".into(),
            _ if known().all(|release| self.numbers() < release) => {
                "is older than the releases that can be replaced".into()
            }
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
