//! How a copy of Smarty is laid out.

use std::io;
use std::ops::Range;

use memchr::memmem;
use serde::{Deserialize, Serialize};

use crate::Files;

/// Which files a copy of Smarty has, and what its classes are called. Each major version has its own layout, except
/// that Smarty 3 and 4 share one.
///
/// The layout selects the [table of releases](crate::table::Table) that a copy is compared with, and the classes that
/// the extension supplies in the copy's place.
///
/// ```
/// use smarty_releases::Layout;
///
/// assert_eq!(Layout::Smarty4.main_file(), "Smarty.class.php");
/// assert_eq!(Layout::Smarty4.stated_version(b"const SMARTY_VERSION = '3.1.48';"), Some("3.1.48"));
/// ```
#[derive(Clone, Copy, Debug, Hash, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    /// `Smarty.php`, with classes in the namespace `Smarty`.
    Smarty5,
    /// `Smarty.class.php` beside a `sysplugins` folder, in Smarty 4 and 3.
    Smarty4,
    /// `Smarty.class.php` beside `Smarty_Compiler.class.php`.
    Smarty2,
}

/// The part of a copy that a file belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// The extension replaces either all files of the engine or none.
    Engine,
    /// Each plugin file is replaced separately, and runs as PHP if it has been edited.
    Plugin,
}

impl Layout {
    /// All layouts, newest first.
    pub const ALL: [Self; 3] = [Self::Smarty5, Self::Smarty4, Self::Smarty2];

    /// The path of Smarty 5's autoloader. It is not part of the engine, so it is treated like a plugin file.
    pub const LOADER: &str = "../libs/Smarty.class.php";

    /// The file that declares the Smarty class and states the version. The folder that holds it is the copy's folder.
    pub fn main_file(self) -> &'static str {
        if self == Self::Smarty5 { "Smarty.php" } else { "Smarty.class.php" }
    }

    /// Where the version's text is in the content of a main file.
    pub fn place_of_version(self, main: &[u8]) -> Option<Range<usize>> {
        let mark = if self == Self::Smarty2 { "$_version" } else { "SMARTY_VERSION" };
        memmem::find_iter(main, mark).find_map(|at| {
            let value = main[at + mark.len()..].trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start();
            let (quote, inside) = value.split_first().filter(|(quote, _)| b"'\"".contains(quote))?;
            let start = main.len() - inside.len();
            Some(start..start + memchr::memchr(*quote, inside)?)
        })
    }

    /// The version that a main file states, if that text looks like a version.
    pub fn stated_version(self, main: &[u8]) -> Option<&str> {
        let version = str::from_utf8(&main[self.place_of_version(main)?]).ok()?;
        let is_plain = version.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-+_/".contains(&byte));
        (is_plain && version.trim_start_matches("Smarty-").starts_with(|first: char| first.is_ascii_digit()))
            .then_some(version)
    }

    /// Whether a folder with this main file holds Smarty, and not just a class of that name.
    pub fn is_present(self, main: &[u8], files: &mut dyn Files) -> bool {
        let (sibling, parent_class) = match self {
            Self::Smarty5 => ("TemplateBase.php", "TemplateBase"),
            Self::Smarty4 => ("sysplugins/smarty_internal_template.php", "Smarty_Internal_TemplateBase"),
            Self::Smarty2 => ("Smarty_Compiler.class.php", "class Smarty"),
        };
        let mentions = |text: &str| memmem::find(main, text.as_bytes()).is_some();
        (self.stated_version(main).is_some() && mentions(parent_class))
            || (mentions("Smarty")
                && files.read(sibling).is_ok()
                && (self != Self::Smarty5 || mentions("SMARTY_VERSION")))
    }

    /// The paths of the PHP files that may belong to a copy, sorted, whether a release has them or not. The files at
    /// the top of the folder and the [loader](Self::LOADER) are listed even if they do not exist.
    pub fn paths(self, files: &mut dyn Files) -> io::Result<Vec<String>> {
        let (single, folders): (&[&str], &[&str]) = match self {
            Self::Smarty5 => (&[Self::LOADER], &[""]),
            Self::Smarty4 => (
                &["Autoloader.php", "Smarty.class.php", "SmartyBC.class.php", "bootstrap.php", "functions.php"],
                &["plugins/", "sysplugins/"],
            ),
            Self::Smarty2 => (
                &["Config_File.class.php", "Smarty.class.php", "Smarty_Compiler.class.php"],
                &["internals/", "plugins/"],
            ),
        };
        let mut paths: Vec<String> = single.iter().map(|&path| path.into()).collect();
        let mut folders: Vec<String> = folders.iter().map(|&path| path.into()).collect();
        while let Some(folder) = folders.pop() {
            let names = match files.list(&folder) {
                Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
                    continue;
                }
                names => names?,
            };
            for name in names {
                if name.ends_with(".php") {
                    paths.push([folder.as_str(), &name].concat());
                } else if self == Self::Smarty5 && !name.contains('.') && folder.matches('/').count() < 3 {
                    folders.push(format!("{folder}{name}/"));
                }
            }
        }
        paths.sort_unstable();
        Ok(paths)
    }

    /// Whether a file belongs to the engine or is a plugin.
    pub fn part_of(self, path: &str) -> Part {
        if path == Self::LOADER || path.starts_with("plugins/") { Part::Plugin } else { Part::Engine }
    }

    /// Whether applications include a file to get the engine.
    pub(crate) fn is_entry(self, path: &str) -> bool {
        path == self.main_file()
            || ["Autoloader.php", "SmartyBC.class.php", "bootstrap.php", "functions.php"].contains(&path)
    }

    /// Whether upstream looks for such a file by its name, so that merely adding the file can change what upstream
    /// does.
    pub(crate) fn finds_by_name(self, path: &str) -> bool {
        let kinds = ["compile_", "method_"];
        path.strip_prefix("sysplugins/smarty_internal_").is_some_and(|it| kinds.iter().any(|kind| it.starts_with(kind)))
    }

    /// Whether a file may be missing. No page depends on it, and applications often leave it out.
    pub(crate) fn is_optional(self, path: &str) -> bool {
        path == "SmartyBC.class.php" || self.is_self_test(path)
    }

    /// Whether a file only serves `testInstall()`.
    pub(crate) fn is_self_test(self, path: &str) -> bool {
        ["TestInstall.php", "sysplugins/smarty_internal_testinstall.php"].contains(&path)
    }

    pub(crate) fn is_exception(self, path: &str) -> bool {
        let older = ["sysplugins/smartyexception.php", "sysplugins/smartycompilerexception.php"];
        ["Exception.php", "CompilerException.php"].contains(&path) || older.contains(&path)
    }

    /// Whether a plugin file counts as part of the engine. Smarty 2's `config_load()` method calls
    /// `function.config_load.php`, which writes and includes compiled PHP, and so cannot run beside the extension.
    pub fn is_engine_plugin(self, path: &str) -> bool {
        self == Self::Smarty2 && path == "plugins/function.config_load.php"
    }
}
