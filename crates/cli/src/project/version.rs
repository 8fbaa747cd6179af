//! Which version of Smarty a project uses.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use serde_json::Value;
use smarty_compiler::Dialect;
use smarty_releases::{Disk, Layout};

use super::delimiters::{Candidates, Delimiters};
use super::read_text;
use crate::lint::{self, Severity};

const PACKAGE: &str = "smarty/smarty";

/// The dialect of a version such as `4`, `3.1`, `v5.4.2`, `^4.3` or `Smarty-3.1.7`.
pub fn dialect_of(version: &str) -> Option<&'static Dialect> {
    Some(match version.split(|it: char| !it.is_ascii_digit()).find(|number| !number.is_empty())? {
        "5" => &Dialect::SMARTY_5,
        "4" => &Dialect::SMARTY_4,
        "3" => &Dialect::SMARTY_3,
        "2" => &Dialect::SMARTY_2,
        _ => return None,
    })
}

/// Orders dialects from the oldest. [`Dialect::version`] alone counts Smarty 3.1 as 4.
fn recency(dialect: &Dialect) -> (u8, bool) {
    (dialect.version, *dialect != Dialect::SMARTY_3)
}

/// Whether a file of this name may tell the version.
pub fn is_evidence(file: &Path) -> bool {
    let names = ["composer.lock", "composer.json", "Smarty.class.php", "Smarty.php"];
    file.file_name().is_some_and(|own| names.iter().any(|name| own == *name))
}

/// The dialect that a file tells of: the main file of a copy of Smarty, or one of Composer's files.
pub fn stated_in(file: &Path) -> Option<&'static Dialect> {
    let text = read_text(file).ok()?;
    if file.extension()? == "php" {
        let folder = file.parent()?;
        let mut layouts = Layout::ALL.into_iter().filter(|layout| file.ends_with(layout.main_file()));
        return Some(match layouts.find(|layout| layout.is_present(text.as_bytes(), &mut Disk(folder)))? {
            Layout::Smarty5 => &Dialect::SMARTY_5,
            Layout::Smarty2 => &Dialect::SMARTY_2,
            layout => layout.stated_version(text.as_bytes()).and_then(dialect_of).unwrap_or(&Dialect::SMARTY_4),
        });
    }
    let json: Value = serde_json::from_str(text.contains("smarty").then_some(&text)?).ok()?;
    if file.ends_with("composer.json") {
        // Of alternatives such as `^4.3 || ^5.0`, Composer installs the newest.
        let alternatives = json["require"][PACKAGE].as_str()?.split('|').filter_map(dialect_of);
        return alternatives.max_by_key(|dialect| recency(dialect));
    }
    let mut packages = ["packages", "packages-dev"].into_iter().filter_map(|list| json[list].as_array()).flatten();
    dialect_of(packages.find(|package| package["name"] == PACKAGE)?["version"].as_str()?)
}

/// The most telling of the files that state a version. The root's `composer.lock` comes first, and a `composer.json`, which
/// says only what is allowed, last. Among the others the nearest to the root counts, and then the newest.
pub fn choose<'a>(
    root: &Path,
    evidence: impl Iterator<Item = (&'a PathBuf, &'static Dialect)>,
) -> Option<(PathBuf, &'static Dialect)> {
    let lock = root.join("composer.lock");
    let best = evidence.min_by_key(|(file, dialect)| {
        (**file != lock, file.ends_with("composer.json"), file.iter().count(), Reverse(recency(dialect)))
    });
    best.map(|(file, dialect)| (file.clone(), dialect)).or_else(|| above(root))
}

/// A theme or a module is often opened by itself, while its application lies in a folder above.
fn above(root: &Path) -> Option<(PathBuf, &'static Dialect)> {
    let names = ["composer.lock", "vendor/smarty/smarty/src/Smarty.php", "vendor/smarty/smarty/libs/Smarty.class.php"];
    let mut files = root.ancestors().skip(1).flat_map(|folder| names.map(|name| folder.join(name)));
    files.find_map(|file| stated_in(&file).map(|dialect| (file, dialect)))
}

/// The version that templates are plainly written for, if that is an older one: several of them have errors in Smarty 5, and
/// next to none in that version. A few broken templates must not decide, since Smarty 2 overlooks many mistakes.
pub fn infer(templates: &[String], delimiters: &Candidates) -> Option<&'static Dialect> {
    let count_faulty = |dialect| {
        let is_faulty = |text: &&String| {
            let Delimiters { left, right } = delimiters.of(text).clone();
            let settings =
                lint::Settings { dialect, left_delimiter: left, right_delimiter: right, ..Default::default() };
            lint::check(Path::new(""), text.as_bytes(), &settings).iter().any(|it| it.severity == Severity::Error)
        };
        templates.iter().filter(is_faulty).count()
    };
    let faulty = Some(count_faulty(&Dialect::SMARTY_5)).filter(|count| *count >= 3.max(templates.len() / 40))?;
    [&Dialect::SMARTY_4, &Dialect::SMARTY_3, &Dialect::SMARTY_2].into_iter().find(|it| count_faulty(it) * 4 <= faulty)
}
