//! Embeds the PHP stubs, and writes the code that follows from the table of built-ins.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use smarty_builtins::{Category, generate};

const STUBS: &str = "php-stubs";

fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        if path.is_dir() {
            found.extend(files_under(&path, extension));
        } else if path.extension().is_some_and(|actual| actual == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// Writes a `Stubs` table for each dialect's folder, which `src/takeover/stubs.rs` includes.
fn main() {
    println!("cargo::rerun-if-changed={STUBS}");
    let mut code = String::new();
    for dialect in ["smarty5", "smarty4", "smarty2"] {
        let folder = Path::new(STUBS).join(dialect);
        let paths = [files_under(&folder, "php"), files_under(&Path::new(STUBS).join("shared"), "php")].concat();
        let (core, mut files): (Vec<_>, Vec<_>) =
            paths.iter().map(|path| Stub::read(path)).partition(|stub| stub.path.starts_with(folder.join("core")));
        let functions = files.iter().position(|stub| stub.path == folder.join("functions.php"));
        let functions = functions.map_or("None".into(), |file| format!("Some({})", files.remove(file).literal()));
        files.insert(0, Stub::join(folder.join("core.php"), core));

        let mut classes: Vec<_> = (0..files.len())
            .flat_map(|file| files[file].classes.iter().map(move |class| (class.to_ascii_lowercase(), file)))
            .collect();
        classes.sort();
        let files: Vec<_> = files.iter().map(Stub::literal).collect();
        let (name, files) = (dialect.to_ascii_uppercase(), files.join(", "));
        writeln!(
            code,
            "static {name}: Stubs = Stubs {{ functions: {functions}, files: &[{files}], classes: &{classes:?} }};"
        )
        .expect("a string takes any text");
    }
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    for (file, code) in [
        ("stubs.rs", code),
        ("modifiers.rs", generate::lookup(Category::Modifier, &[4, 5], "super::Modifier")),
        ("functions.rs", generate::lookup(Category::Function, &[4, 5], "super::Function")),
        ("smarty2_modifiers.rs", generate::lookup(Category::Modifier, &[2], "Modifier")),
        ("smarty2_functions.rs", generate::lookup(Category::Function, &[2], "Function")),
    ] {
        fs::write(output.join(file), code).expect("the build folder is writable");
    }
}

/// A PHP file, laid out as PSR-12 has it.
struct Stub {
    path: PathBuf,
    source: String,
    classes: Vec<String>,
    /// As written, without its namespace.
    parent: Option<String>,
}

impl Stub {
    fn read(path: &Path) -> Self {
        let source = generate::expand_stub(&fs::read_to_string(path).expect("a stub is UTF-8 text"));
        let (mut namespace, mut classes, mut parent) = (String::new(), Vec::new(), None);
        for line in source.lines() {
            let line = line.trim_start_matches("abstract ").trim_start_matches("final ").trim_end_matches(';');
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["namespace", name] => namespace = format!("{name}\\"),
                ["class" | "interface" | "trait", name, ref rest @ ..] => {
                    classes.push(format!("{namespace}{name}"));
                    if let ["extends", name, ..] = rest {
                        parent = name.rsplit('\\').next().map(String::from);
                    }
                }
                _ => {}
            }
        }
        Self { path: path.into(), source, classes, parent }
    }

    /// One file with the classes of several, parents first. Each file that is bound costs time in every request.
    fn join(path: PathBuf, mut parts: Vec<Self>) -> Self {
        let mut joined = Self { path, source: "<?php\n".into(), classes: Vec::new(), parent: None };
        while !parts.is_empty() {
            let is_waiting = |name: &str| {
                parts.iter().flat_map(|part| &part.classes).any(|class| class.rsplit('\\').next() == Some(name))
            };
            let ready = parts.iter().position(|part| !part.parent.as_deref().is_some_and(is_waiting));
            let part = parts.remove(ready.expect("no class inherits from itself"));
            let body = part.source.trim_start_matches("<?php").trim_start();
            let (head, body) =
                body.split_once(';').filter(|_| body.starts_with("namespace ")).unwrap_or(("namespace", body));
            joined.source += &format!("{head} {{\n{body}}}\n");
            joined.classes.extend(part.classes);
        }
        joined
    }

    /// The hash in the name keeps OPcache's file cache from serving another build's code.
    fn literal(&self) -> String {
        let mut hasher = DefaultHasher::new();
        self.source.hash(&mut hasher);
        let path = self.path.strip_prefix(STUBS).unwrap_or(&self.path).display();
        let name = format!("/smarty-native/classes/{:08x}/{path}", hasher.finish() as u32);
        format!("Stub {{ name: {name:?}, source: {:?} }}", self.source)
    }
}
