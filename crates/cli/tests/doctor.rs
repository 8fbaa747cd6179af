//! Runs `smarty-native doctor` on copies of Debian's Smarty.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

/// A folder with a copy in `lib`.
fn application(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("doctor-{name}"));
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    assert!(
        Command::new("cp").args(["-RL", "/usr/share/php/smarty4"]).arg(folder.join("lib")).status().unwrap().success()
    );
    folder
}

fn append(file: PathBuf, code: &str) {
    fs::write(&file, fs::read_to_string(&file).unwrap() + code).unwrap();
}

fn doctor(folder: &Path, arguments: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_smarty-native"));
    let output = command.current_dir(folder).arg("doctor").args(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn a_release_is_native_with_an_edited_plugin_too() {
    let folder = application("release");
    append(folder.join("lib/plugins/shared.make_timestamp.php"), "function own() {}");
    fs::write(folder.join("Smarty.class.php"), "<?php class Wrapper extends Smarty {}").unwrap();
    symlink(".", folder.join("circle")).unwrap();
    symlink("nowhere", folder.join("broken.php")).unwrap();
    let (code, output) = doctor(&folder, &["."]);
    assert!(
        output.contains("runs natively") && output.contains("\n    plugins/modifier.date_format.php\n"),
        "{output}"
    );
    assert_eq!((code, output.lines().last()), (0, Some("1 copy of Smarty, 1 native; 0 uses of internals")));
}

#[test]
fn an_edited_copy_gets_its_files_and_the_line_that_accepts_it() {
    let folder = application("edited");
    append(folder.join("lib/functions.php"), "function own() {}");
    fs::remove_file(folder.join("lib/sysplugins/smarty_data.php")).unwrap();
    let (code, output) = doctor(&folder, &["--format", "json", "."]);
    let copy = &serde_json::from_str::<Value>(&output).unwrap()["copies"][0];
    assert_eq!((code, &copy["native"]), (1, &json!(false)));
    assert_eq!(copy["files"], json!({ "functions.php": "edited", "sysplugins/smarty_data.php": "missing" }));
    let digest = copy["digest"].as_str().unwrap();
    assert!(doctor(&folder, &["."]).1.contains(&format!(": smarty_native.accept={digest}\n")));
    assert_eq!(doctor(&folder, &["--accept", digest, "."]).0, 0);
}

#[test]
fn code_that_uses_internals_is_pointed_to() {
    let folder = application("internals");
    let code = "<?php // Smarty_Internal_Templateparser\nnew \\Smarty_Internal_Templatelexer(); new Smarty_Internal_Template();";
    fs::write(folder.join("a\u{1b}.php"), code).unwrap();
    let (code, output) = doctor(&folder, &["."]);
    let ending = "./a\u{fffd}.php:2: uses Smarty_Internal_Templatelexer, which the extension refuses\n\
                  1 copy of Smarty, 1 native; 1 use of internals\n";
    assert!(code == 1 && output.ends_with(ending), "{output}");
}

#[test]
fn what_cannot_be_read_gets_a_message() {
    let folder = application("unreadable");
    fs::write(folder.join("tool.phar"), "libs/Smarty.class.php").unwrap();
    let (code, output) = doctor(&folder, &["."]);
    assert!(code == 2 && output.contains("./tool.phar: not checked") && output.contains("1 native"), "{output}");
    fs::remove_file(folder.join("lib/functions.php")).unwrap();
    fs::create_dir(folder.join("lib/functions.php")).unwrap();
    assert!(doctor(&folder, &["."]).1.contains("It cannot be read: functions.php."));
    assert_eq!(doctor(&folder, &["nowhere"]).0, 2);
}
