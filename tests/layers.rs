//! Each folder of `src` uses only those that `src/lib.rs` lists below it.

use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;
use walkdir::WalkDir;

struct SourceFile {
    /// Below `src`.
    path: PathBuf,
    module: String,
    code: String,
}

impl SourceFile {
    fn new(path: &Path, text: &str) -> Self {
        let module = path.iter().next().unwrap().to_string_lossy().trim_end_matches(".rs").into();
        Self { path: path.into(), module, code: regex("//.*").replace_all(text, "").into() }
    }

    /// How many times `super` leads to the crate's root.
    fn depth(&self) -> usize {
        self.path.iter().count() - usize::from(self.path.ends_with("mod.rs"))
    }

    /// The top-level modules that it names.
    fn imports(&self) -> Vec<String> {
        let root = regex(&format!(r"\b(?:crate::|(?:super::){{{}}})(?:(\w+)|\{{([^;]*)\}};)", self.depth()));
        let (nested, first_word) = (regex(r"\{[^{}]*\}"), regex(r"(?:^|,)\s*(\w+)"));
        let names = |found: regex::Captures| {
            let mut list = found.iter().skip(1).flatten().next().unwrap().as_str().to_owned();
            while nested.is_match(&list) {
                list = nested.replace_all(&list, "").into();
            }
            first_word.captures_iter(&list).map(|word| word[1].to_owned()).collect::<Vec<_>>()
        };
        root.captures_iter(&self.code).flat_map(names).collect()
    }
}

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).unwrap()
}

fn sources() -> Vec<SourceFile> {
    let files = WalkDir::new("src").into_iter().map(|entry| entry.unwrap().into_path());
    files
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("lib.rs"))
        .map(|path| SourceFile::new(path.strip_prefix("src").unwrap(), &fs::read_to_string(&path).unwrap()))
        .collect()
}

/// The groups of `mod` lines, from the top.
fn layers() -> Vec<Vec<String>> {
    let (root, module) = (fs::read_to_string("src/lib.rs").unwrap(), regex(r"(?m)^mod (\w+);"));
    let modules = |group: &str| module.captures_iter(group).map(|found| found[1].to_owned()).collect::<Vec<_>>();
    root.split("\n\n").map(modules).filter(|layer| !layer.is_empty()).collect()
}

#[test]
fn imports_point_down() {
    let layers = layers();
    let layer_of = |module: &String| layers.iter().position(|layer| layer.contains(module));
    let mut faults = Vec::new();
    for file in sources() {
        for import in file.imports() {
            if import != file.module && layer_of(&import) <= layer_of(&file.module) {
                faults.push(format!("{} uses {import}", file.path.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// A method needs no import, so one that a folder adds to a type of `model` must stay within that folder.
#[test]
fn methods_on_the_model_stay_in_their_folder() {
    let (model, others): (Vec<_>, Vec<_>) = sources().into_iter().partition(|file| file.module == "model");
    let view = regex(r"(?m)^    (\w+)\(\w+\) = ");
    let types: Vec<_> =
        model.iter().flat_map(|file| view.captures_iter(&file.code)).map(|it| it[1].to_owned()).collect();
    assert!(types.contains(&"Template".into()));
    let types = types.join("|");
    let addition = regex(&format!(r"(?ms)^impl (?:{types}) \{{.*?^\}}|properties!\([^;]*\b(?:{types});"));
    let mut faults = Vec::new();
    for file in others {
        let too_wide = regex(if file.depth() == 1 { r"\bpub\b" } else { r"\bpub( |\(crate\))" });
        if addition.find_iter(&file.code).any(|found| too_wide.is_match(found.as_str())) {
            faults.push(file.path);
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_way_of_writing_an_import_is_seen() {
    let code = "use crate::{a::{b, c}, d}; use super::super::e; use super::own; // crate::comment\n crate::f::g();";
    assert_eq!(SourceFile::new(Path::new("vm/x.rs"), code).imports(), ["a", "d", "e", "f"]);
}
