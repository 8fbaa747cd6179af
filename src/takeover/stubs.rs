//! The PHP declarations that `build.rs` embeds from `php-stubs/`.

use std::borrow::Cow;
use std::path::Path;
use std::sync::{LazyLock, OnceLock};

use rustc_hash::{FxBuildHasher, FxHashMap};
use smarty_releases::Layout;
use smarty_releases::table::Table;
use xxhash_rust::xxh3::xxh3_64;
use zend::request::Global;
use zend::{Arr, Class, Lasting, Result, Str, function_exists, hooks, text};

use super::added_members;

/// PHP source that declares some of our classes or functions.
///
/// The source is part of the library. It reaches PHP as a *virtual file*, which is not read from disk but which OPcache keeps
/// like any other script. The name is that file's path, and contains a hash of the source.
pub struct Stub {
    pub name: &'static str,
    pub source: &'static str,
}

/// All stubs of one layout of Smarty, with the traits of `php-stubs/smarty4and5` flattened into their classes.
pub struct Stubs {
    functions: Option<Stub>,
    /// The first holds the core classes, which nearly every request needs.
    files: &'static [Stub],
    /// Names in lower case, sorted by length and then by text, each with its place in `files`.
    classes: &'static [(&'static str, usize)],
}

include!(concat!(env!("OUT_DIR"), "/stubs.rs"));

pub fn of(layout: Layout) -> &'static Stubs {
    [&SMARTY5, &SMARTY4, &SMARTY2][layout as usize]
}

impl Stubs {
    pub fn core(&self) -> &'static Stub {
        &self.files[0]
    }

    /// Whether the core has a class, given its name in lower case.
    pub fn is_core(&self, class: &[u8]) -> bool {
        self.find(class).is_some_and(|stub| std::ptr::eq(stub, self.core()))
    }

    /// The names of the core's classes, in lower case.
    pub fn core_classes(&self) -> impl Iterator<Item = &'static str> {
        self.classes.iter().filter(|(_, file)| *file == 0).map(|(name, _)| *name)
    }

    pub fn declare_functions(&self) -> Result<()> {
        self.functions.iter().try_for_each(Stub::run)
    }

    /// The name of the core that states a version. Some applications tell the version by the folder in it.
    pub fn core_name(&self, version: &str) -> String {
        let name = self.core().name.replace("core.php", &format!("core-{version}.php"));
        if version.starts_with("3.") { name.replace("/smarty4/", "/smarty3/") } else { name }
    }

    /// The file that declares a class, given its name in lower case.
    pub fn find(&self, class: &[u8]) -> Option<&'static Stub> {
        // Lengths are quicker to compare than names, which all start alike.
        let position =
            self.classes.binary_search_by_key(&(class.len(), class), |(name, _)| (name.len(), name.as_bytes())).ok()?;
        self.files.get(self.classes[position].1)
    }
}

impl Stub {
    pub fn run(&self) -> Result<()> {
        self.run_as(self.name, || self.source.into())
    }

    /// Runs a variant of the source, which has a name of its own, with the members that the request's copy has added.
    pub(super) fn run_as(&self, name: &str, source: impl FnOnce() -> Cow<'static, str> + Send) -> Result<()> {
        match &added_members::declare_traits(self)?[..] {
            [] => run(name, source),
            classes => {
                let name = name.replace(".php", &format!("-{:016x}.php", xxh3_64(classes.join(" ").as_bytes())));
                run(&name, || added_members::with_traits(&source(), classes).into())
            }
        }
    }
}

/// Declares what a virtual file holds. Where a copy of it is installed, it goes by that copy's path, so that debuggers
/// and error pages can show it.
fn run(name: &str, source: impl FnOnce() -> Cow<'static, str> + Send) -> Result<()> {
    static PREFIX: OnceLock<String> = OnceLock::new();
    /// There are only so many files, in so many versions.
    static PATHS: Global<FxHashMap<Box<str>, Lasting<Str>>> = Global::new(FxHashMap::with_hasher(FxBuildHasher));
    let path = PATHS.with(|paths| paths.get(name).cloned()).unwrap_or_else(|| {
        let path = Lasting::text([PREFIX.get_or_init(installed_folder), name].concat().as_bytes());
        PATHS.with(|paths| paths.insert(name.into(), path.clone()));
        path
    });
    hooks::run_lazy_file(&path, source)
}

/// Declares a function of one of the plugin files of Smarty 4, 3.1 or 2, unless the application has one of that name.
pub fn declare_bundled_function(name: &[u8]) -> Result<()> {
    if function_exists(name) {
        return Ok(());
    }
    Class::require(text!("SmartyNative_BundledPlugins"))?.call("declare", &[name.into()]).map(drop)
}

/// The `share` folder below a prefix, if the classes are installed there.
fn share_folder(prefix: &str) -> Option<String> {
    Some(format!("{prefix}/share")).filter(|folder| Path::new(&format!("{folder}{}", SMARTY5.core().name)).exists())
}

/// Where the classes are installed if `smarty_native.prefix` does not say. A server looks once, for all of its workers.
pub(super) static USUAL_FOLDER: LazyLock<Option<String>> =
    LazyLock::new(|| share_folder("/usr/local").or_else(|| share_folder("/usr")));

#[cold]
fn installed_folder() -> String {
    let chosen = Some(crate::settings::PREFIX.text().to_string()).filter(|prefix| !prefix.is_empty());
    chosen.and_then(|prefix| share_folder(&prefix)).or_else(|| USUAL_FOLDER.clone()).unwrap_or_default()
}

/// Returns the virtual files by name, for installing. The core of each release differs from the general core only
/// within lines, so it gets the general core's source.
pub fn class_files() -> Result<Arr> {
    let mut files = Arr::new();
    for layout in [Layout::Smarty5, Layout::Smarty4, Layout::Smarty2] {
        let stubs = of(layout);
        for stub in stubs.files.iter().chain(&stubs.functions) {
            files.insert(stub.name, stub.source);
        }
        let core = Str::new(stubs.core().source);
        for version in Table::of(layout).releases.iter().map(|release| release.1).chain(["standalone"]) {
            files.insert(stubs.core_name(version).as_str(), &core);
        }
    }
    Ok(files)
}
