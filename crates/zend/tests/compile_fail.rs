//! Each file in `compile_fail` misuses this crate with safe code alone. A comment such as `// error E0502` stands on every
//! line that the compiler must refuse, and it must refuse no other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

fn messages(output: &[u8]) -> impl Iterator<Item = Value> {
    output.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok())
}

/// This crate as Cargo has built it for the workspace's tests, and the folder of its dependencies.
fn library() -> (PathBuf, PathBuf) {
    let arguments = ["test", "--workspace", "--no-run", "--offline", "--message-format=json"];
    let built = Command::new(env!("CARGO")).args(arguments).output().expect("Cargo runs");
    let is_library = |message: &Value| message["target"]["name"] == "zend" && message["profile"]["test"] == false;
    let library = messages(&built.stdout).find(is_library).expect("Cargo has built the crate");
    let test = std::env::current_exe().expect("the test has a path");
    (library["filenames"][0].as_str().expect("it has a file").into(), test.parent().expect("in a folder").into())
}

/// The lines and the codes of a file's errors.
fn errors(file: &Path, (library, dependencies): &(PathBuf, PathBuf)) -> BTreeSet<(u64, String)> {
    let compiled = Command::new(Path::new(env!("CARGO")).with_file_name("rustc"))
        .args(["--edition=2024", "--crate-type=lib", "--emit=metadata", "--error-format=json", "-Funsafe-code"])
        .args(["--out-dir", env!("CARGO_TARGET_TMPDIR"), "--extern", &format!("zend={}", library.display())])
        .args([format!("-Ldependency={}", dependencies.display()), file.display().to_string()])
        .output()
        .expect("rustc runs");
    let error = |message: Value| {
        let span = message["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
        let code = message["code"]["code"].as_str().unwrap_or("without a code");
        (message["level"] == "error").then(|| Some((span["line_start"].as_u64()?, code.to_owned())))?
    };
    messages(&compiled.stderr).filter_map(error).collect()
}

/// The lines and the codes that a file's comments give.
fn marked_errors(source: &str) -> BTreeSet<(u64, String)> {
    let marked = (1..).zip(source.lines()).filter_map(|(line, text)| Some((line, text.split_once("// error ")?.1)));
    marked.flat_map(|(line, codes)| codes.split(", ").map(move |code| (line, code.to_owned()))).collect()
}

#[test]
fn misuses_do_not_compile() {
    let library = library();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/compile_fail");
    let (mut found, mut wanted) = (BTreeMap::new(), BTreeMap::new());
    for file in fs::read_dir(folder).expect("the folder exists").map(|entry| entry.expect("it can be read").path()) {
        let marked = marked_errors(&fs::read_to_string(&file).expect("the file is text"));
        assert!(!marked.is_empty(), "{} expects no error", file.display());
        found.insert(file.clone(), errors(&file, &library));
        wanted.insert(file, marked);
    }
    found.retain(|file, errors| wanted[file] != *errors);
    assert!(found.is_empty(), "these files have other errors than they say: {found:?}");
}
