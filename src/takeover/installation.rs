//! A copy of upstream on disk, and the classes that stand in for it.

use std::hash::BuildHasher;
use std::sync::LazyLock;

use rustc_hash::FxBuildHasher;
use smarty_releases::{Inspection, Layout};
use zend::Str;

use super::{legacy, roles, stubs};
use crate::dialect::{Dialect, SMARTY_2, SMARTY_3, SMARTY_4, SMARTY_5};

pub struct Installation {
    pub dialect: &'static Dialect,
    /// The folder of the file that declares the Smarty class, with a final slash.
    pub folder: Vec<u8>,
    pub inspection: Inspection,
    pub is_smarty_3: bool,
    pub core: Core,
    /// Of all about the copy that compiling a template depends on.
    pub fingerprint: u64,
}

/// The core classes' virtual file, stating the copy's version.
pub struct Core {
    pub name: String,
    pub source: String,
}

/// Smarty 4's core where there is no copy. It takes Smarty 2's method names through `__call()`, which cannot pass
/// references, so the two that need them are declared.
pub static STANDALONE_SMARTY_4: LazyLock<Core> = LazyLock::new(|| {
    const METHODS: &str = " \
        public function assign_by_ref($tpl_var, &$value) { $this->assignByRef($tpl_var, $value); } \
        public function append_by_ref($tpl_var, &$value, $merge = false) { $this->appendByRef($tpl_var, $value, $merge); }";
    let stub = stubs::of(Layout::Smarty4).core();
    let version = Layout::Smarty4.place_of_version(stub.source.as_bytes()).unwrap_or_default();
    let source = stub.source.split_at(version.end + "';".len());
    Core { name: stubs::of(Layout::Smarty4).core_name("standalone"), source: [source.0, METHODS, source.1].concat() }
});

impl Installation {
    pub fn new(folder: Vec<u8>, inspection: Inspection) -> Self {
        let (layout, version) = (inspection.layout, inspection.version.as_deref().unwrap_or_default());
        let dialect = match inspection.major_version() {
            5 => &SMARTY_5,
            3 => &SMARTY_3,
            2 => &SMARTY_2,
            _ => &SMARTY_4,
        };
        let (stub, is_smarty_3) = (stubs::of(layout).core(), inspection.major_version() == 3);
        let place = layout.place_of_version(stub.source.as_bytes()).unwrap_or_default();
        let (before, after) = (&stub.source[..place.start], &stub.source[place.end + "';".len()..]);
        let additions = if is_smarty_3 { r" use SmartyNative\Smarty3Members;" } else { "" };
        let source = format!("{before}{version}';{additions}{after}");
        let source = if is_smarty_3 { legacy::with_smarty_3_data_members(&source) } else { source };
        let name = stubs::of(layout).core_name(version);
        let fingerprint = FxBuildHasher.hash_one((version, &inspection.unedited_plugins, &inspection.edited_plugins));
        Self { dialect, folder, inspection, is_smarty_3, core: Core { name, source }, fingerprint }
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
        below.is_some_and(|it| !table.forms_of(it).is_empty() && !self.inspection.paths.iter().any(|own| own == it))
    }

    /// Whether the file that has a role is one that the extension does the work of.
    pub fn replaces(&self, role: &roles::Role, path: &[u8]) -> bool {
        let is_unedited = |path: &str| self.inspection.unedited_plugins.contains(path);
        match (role, str::from_utf8(path.get(self.folder.len()..).unwrap_or_default())) {
            (roles::Role::Loader, _) => is_unedited(Layout::LOADER),
            (_, Ok(below)) if below.starts_with("plugins/") => is_unedited(below),
            _ => true,
        }
    }
}
