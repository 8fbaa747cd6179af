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

fn edit(file: PathBuf, from: &str, to: &str) {
    fs::write(&file, fs::read_to_string(&file).unwrap().replacen(from, to, 1)).unwrap();
}

#[test]
fn edited_methods_are_named_with_what_they_can_do() {
    let folder = application("methods");
    edit(folder.join("lib/Smarty.class.php"), "const SCOPE_LOCAL", "static function make() {} const SCOPE_LOCAL");
    let (code, output) = doctor(&folder, &["."]);
    assert!(code == 0 && output.contains("added    Smarty::make(): cannot change pages"), "{output}");
    assert!(output.contains("runs natively") && !output.contains("accept"), "{output}");

    edit(folder.join("lib/sysplugins/smarty_internal_templatebase.php"), "$parent, 1);", "$parent, 0);");
    let (code, output) = doctor(&folder, &["."]);
    assert!(
        code == 1 && output.contains("edited   Smarty_Internal_TemplateBase::display(): can change pages"),
        "{output}"
    );
    let report: Value = serde_json::from_str(&doctor(&folder, &["-f", "json", "."]).1).unwrap();
    let added =
        json!({ "file": "Smarty.class.php", "member": "Smarty::make()", "change": "added", "can_change_pages": false });
    assert_eq!(report["copies"][0]["edits"][0], added);
}

#[test]
fn a_copy_that_is_too_old_is_not_offered_for_acceptance() {
    let folder = application("old");
    edit(folder.join("lib/Smarty.class.php"), "SMARTY_VERSION = '", "SMARTY_VERSION = 'Smarty-3.1.14'; // ");
    let (code, output) = doctor(&folder, &["."]);
    assert!(code == 1 && output.contains("is older than") && !output.contains("accept"), "{output}");
}

#[test]
fn what_would_be_refused_is_pointed_to() {
    let folder = application("internals");
    let code = r"<?php // Smarty_Internal_Runtime_UpdateScope
        new \Smarty_Internal_Runtime_CodeFrame(); new Smarty_Internal_Templatelexer(); new Smarty_Internal_Template();
        new \Smarty_Internal_Runtime_UpdateCache();
        $smarty->ext->_inheritance = new Mine();
        if (true) { class Smarty_Security {} }
        class Base extends Smarty { function fetch() { $realpath = function () {}; } }
        class Own extends Smarty_Resource_Custom { public $compiler_class = 'OwnCompiler'; }";
    fs::write(folder.join("a\u{1b}.php"), code).unwrap();
    let code = "<?php namespace App; use Base as View;\nclass Page extends View { function _realpath() {} }\n\
                class Unrelated extends Base { function _realpath() {} }";
    fs::write(folder.join("b.php"), code).unwrap();
    let (code, output) = doctor(&folder, &["."]);
    let found = output.lines().filter_map(|line| line.strip_suffix(", which the extension refuses"));
    let expected = [
        "./a\u{fffd}.php:3: uses Smarty_Internal_Runtime_UpdateCache",
        "./a\u{fffd}.php:4: replaces the runtime _inheritance",
        "./a\u{fffd}.php:5: has its own version of Smarty_Security",
        "./a\u{fffd}.php:7: sets its own compiler_class",
        "./b.php:2: overrides Smarty::_realpath()",
    ];
    assert_eq!(Vec::from_iter(found), expected);
    assert!(code == 1 && output.ends_with("1 copy of Smarty, 1 native; 5 uses of internals\n"), "{output}");
}

#[test]
fn debians_copy_is_found_where_a_site_names_it() {
    for (name, code) in [
        ("absolute", "<?php define('SMARTY', '/usr/share/php/smarty4/Smarty.class.php');"),
        ("include-path", "<?php require 'smarty4/bootstrap.php';"),
        ("folder", "<?php $config['smarty'] = \"/usr/share/php/smarty4/\";"),
    ] {
        let folder = application(name);
        fs::remove_dir_all(folder.join("lib")).unwrap();
        fs::write(folder.join("config.php"), code).unwrap();
        let (code, output) = doctor(&folder, &["."]);
        assert!(code == 0 && output.starts_with("/usr/share/php/smarty4: Smarty 4."), "{output}");
        assert!(output.contains("named in ./config.php") && output.contains("1 copy of Smarty, 1 native"), "{output}");
    }
}

#[test]
fn a_copy_that_nothing_loads_is_no_failure() {
    let folder = application("spare");
    assert!(Command::new("cp").current_dir(&folder).args(["-R", "lib", "smarty-3"]).status().unwrap().success());
    append(folder.join("smarty-3/functions.php"), "function own() {}");
    for (loader, exit_code) in [
        ("", 1),
        ("require __DIR__ . '/lib/Smarty.class.php';", 0),
        ("require 'lib/Smarty.class.php'; require 'smarty-3/Smarty.class.php';", 1),
        ("require 'lib/Smarty.class.php'; require \"smarty-$version/Smarty.class.php\";", 1),
        ("require 'lib/Smarty.class.php'; require 'smarty-' . $version . '/Smarty.class.php';", 1),
    ] {
        fs::write(folder.join("index.php"), format!("<?php {loader}")).unwrap();
        let (code, output) = doctor(&folder, &["."]);
        assert_eq!((code, output.contains("1 native, 1 spare")), (exit_code, exit_code == 0), "{loader}\n{output}");
    }
}

#[test]
fn a_phar_counts_by_the_files_in_it() {
    let folder = application("phar");
    let script = r"(new Phar('mention.phar'))->addFromString('help.php', '<?php // see libs/Smarty.class.php');
        $phar = new Phar('app.phar'); $phar->buildFromDirectory('.', '~/lib/~'); $phar->compressFiles(Phar::GZ);";
    let php = |script| Command::new("php").current_dir(&folder).args(["-d", "phar.readonly=0", "-r", script]).status();
    assert!(php(script).unwrap().success());
    fs::write(folder.join("damaged.phar"), "libs/Smarty.class.php __HALT_COMPILER(); ?>\n\x7f\x7f\x7f\x7f").unwrap();
    let (code, output) = doctor(&folder, &["."]);
    assert!(code == 0 && output.contains("./app.phar/lib: Smarty 4.") && output.contains("2 native"), "{output}");

    assert!(php("(new PharData('a.tar'))->buildFromDirectory('lib'); rename('a.tar', 'tar.phar');").unwrap().success());
    let (code, output) = doctor(&folder, &["."]);
    assert!(code == 2 && output.contains("./tar.phar: not checked"), "{output}");
}

#[test]
fn what_cannot_be_read_gets_a_message() {
    let folder = application("unreadable");
    fs::remove_file(folder.join("lib/functions.php")).unwrap();
    fs::create_dir(folder.join("lib/functions.php")).unwrap();
    assert!(doctor(&folder, &["."]).1.contains("It cannot be read: functions.php."));
    assert_eq!(doctor(&folder, &["nowhere"]).0, 2);
}
