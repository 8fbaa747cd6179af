//! A copy of upstream on disk, and the classes that stand in for it.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::LazyLock;

use rustc_hash::FxBuildHasher;
use smarty_releases::{AddedMembers, Inspection, Layout, UpstreamClass};
use zend::{Result, Str};

use super::{fragments, roles, stubs};
use crate::dialect::{Dialect, SMARTY_2, SMARTY_3, SMARTY_4, SMARTY_5};

/// A copy of upstream that has been found on disk.
///
/// It joins what `crates/releases` has learnt about the copy's files with what follows for the extension: the dialect to bind,
/// and the variant of the core classes to declare. A process keeps it between requests, as part of its verdict on the folder
/// (`verdicts.rs`). A request stands in for one installation at most.
pub struct Installation {
    pub dialect: &'static Dialect,
    /// The folder of the file that declares the Smarty class, with a final slash.
    pub folder: Vec<u8>,
    pub inspection: Inspection,
    pub is_smarty_3: bool,
    /// The name of the core classes' virtual file, which states the copy's version.
    core_name: String,
    /// A digest of everything about the copy that compiling a template depends on.
    pub fingerprint: u64,
    /// A digest of the [members that it has added](Self::added_members) to upstream's classes; zero if there are none.
    pub added_members_digest: u64,
}

/// Declares Smarty 4's core classes where there is no copy.
pub fn declare_standalone_smarty_4() -> Result<()> {
    static NAME: LazyLock<String> = LazyLock::new(|| stubs::of(Layout::Smarty4).core_name("standalone"));
    stubs::of(Layout::Smarty4)
        .core()
        .run_as(&NAME, || core_source(Layout::Smarty4, None, fragments::STANDALONE_MEMBERS))
}

/// The source of the core classes, with another version, and with further members of the class that states it.
fn core_source(layout: Layout, version: Option<&str>, members: &str) -> Cow<'static, str> {
    let source = stubs::of(layout).core().source;
    let place = layout.place_of_version(source.as_bytes()).unwrap_or_default();
    let (before, after) = (&source[..place.start], &source[place.end + "';".len()..]);
    format!("{before}{}'; {members}{after}", version.unwrap_or(&source[place])).into()
}

impl Installation {
    pub fn new(folder: Vec<u8>, inspection: Inspection) -> Self {
        let (layout, version) = (inspection.layout, inspection.version.as_deref().unwrap_or_default());
        let dialect = match inspection.major_version() {
            5 => &SMARTY_5,
            3 => &SMARTY_3,
            2 => &SMARTY_2,
            _ => &SMARTY_4,
        };
        let added_members_digest = match &inspection.added_members[..] {
            added_members @ [_, ..] if inspection.is_replaceable() => FxBuildHasher.hash_one(added_members),
            _ => 0,
        };
        Self {
            dialect,
            folder,
            is_smarty_3: inspection.major_version() == 3,
            core_name: stubs::of(layout).core_name(version),
            fingerprint: FxBuildHasher.hash_one((version, &inspection.unedited_plugins, &inspection.edited_plugins)),
            added_members_digest,
            inspection,
        }
    }

    /// Declares the core classes, which then state the version of this copy.
    pub fn declare_core(&self) -> Result<()> {
        const DATA_CLASS: &str = "abstract class Smarty_Internal_Data\n{";
        let (layout, version) = (self.inspection.layout, self.inspection.version.as_deref().unwrap_or_default());
        let members = if self.is_smarty_3 { fragments::SMARTY_3_MEMBERS } else { "" };
        stubs::of(layout).core().run_as(&self.core_name, || match core_source(layout, Some(version), members) {
            source if self.is_smarty_3 => {
                source.replacen(DATA_CLASS, &[DATA_CLASS, fragments::SMARTY_3_DATA_MEMBERS].concat(), 1).into()
            }
            source => source,
        })
    }

    /// The members that the copy has added to upstream's classes. Accepting a copy drops all of its edits, these too.
    pub fn added_members(&self) -> &[AddedMembers] {
        if self.added_members_digest == 0 { &[] } else { &self.inspection.added_members }
    }

    /// The file of an exception class that the copy has edited, and that runs in the place of our stub. The class's name
    /// is in lower case.
    pub fn own_exception(&self, class: &[u8]) -> Option<Str> {
        let is_candidate = !self.inspection.differences.is_empty() && class.ends_with(b"exception");
        let file = is_candidate.then(|| UpstreamClass::find(self.inspection.layout, class))??.file;
        self.inspection.has_own_exception_in(file).then(|| Str::concat(&[&self.folder, file.as_bytes()]))
    }

    /// Where upstream's autoloader looks for a class.
    pub fn path_of_class(&self, class: &[u8]) -> Option<Str> {
        let file = match self.dialect.takeover.class_folder {
            Some(folder) if !class.contains(&b'\\') => [folder.as_bytes(), &class.to_ascii_lowercase()].concat(),
            Some(_) => return None,
            None => roles::replaced(class.strip_prefix(br"Smarty\")?, b'\\', b'/'),
        };
        Some(Str::concat(&[&self.folder, &file, b".php"]))
    }

    /// Whether other releases have a file for the class, and this copy has none.
    pub fn lacks_class(&self, class: &[u8]) -> bool {
        let (path, table) = (self.path_of_class(class), smarty_releases::table::Table::of(self.inspection.layout));
        let below = path.as_ref().and_then(|path| str::from_utf8(&path[self.folder.len()..]).ok());
        below.is_some_and(|it| !table.forms_of(it).is_empty() && !self.inspection.paths.contains(it))
    }

    /// Whether the file that has a role is one that the extension does the work of.
    pub fn replaces(&self, role: &roles::Role, path: &[u8]) -> bool {
        let is_unedited = |path: &str| self.inspection.unedited_plugins.contains(path);
        match (role, str::from_utf8(path.get(self.folder.len()..).unwrap_or_default())) {
            (roles::Role::Loader, _) => is_unedited(Layout::LOADER),
            (_, Ok(below)) if below.starts_with("plugins/") => is_unedited(below),
            (_, Ok(below)) => !self.inspection.has_own_exception_in(below),
            _ => true,
        }
    }
}
