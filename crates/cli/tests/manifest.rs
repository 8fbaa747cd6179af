//! Runs `smarty-native lint` in projects that have a `smarty-native.toml`.

use std::fs;
use std::process::Command;

const MANIFEST: &str = "smarty-native.toml";
const LOCK: (&str, &str) = ("composer.lock", r#"{"packages": [{"name": "smarty/smarty", "version": "v2.6.33"}]}"#);

/// The exit code, and what was printed.
fn lint(files: &[(&str, &str)], arguments: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    for (file, content) in files.iter().map(|(name, content)| (folder.path().join(name), content)) {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, content).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_smarty-native"));
    let output = command.current_dir(&folder).arg("lint").args(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn the_file_supplies_settings_and_paths_and_flags_win() {
    let manifest =
        "\u{feff}version = 4\r\ndelimiters = ['<{', '}>']\r\ntemplates = ['m/*/views']\r\nextensions = ['html']\r\n";
    let files = [(MANIFEST, manifest), ("m/a/views/a.html", "{if <{make_nocache $a}>"), ("other/b.html", "<{if}>")];
    assert_eq!(lint(&files, &[]), (0, "1 template, 0 errors, 0 warnings\n".into()));
    assert_eq!(lint(&files, &["m/a/views/a.html"]).0, 0);
    for flags in [&["--delimiters", "{ }"][..], &["--dialect", "5"], &["--no-config", "m/a/views/a.html"]] {
        let (code, output) = lint(&files, flags);
        assert!(code == 1 && output.starts_with("m/a/views/a.html:1:"), "{flags:?}: {output}");
    }
}

#[test]
fn only_with_the_file_is_anything_detected() {
    let template = ("a.tpl", "{$a = 1}{if $a ?: 2}{/if}");
    assert_eq!(lint(&[LOCK, template], &["."]).0, 0);
    assert_eq!(lint(&[LOCK, template, (MANIFEST, "")], &["."]).0, 1);
    assert_eq!(lint(&[LOCK, template, (MANIFEST, "version = '3.1'")], &["."]).0, 0);
}

#[test]
fn naming_the_plugins_makes_other_names_errors() {
    let files = [
        (MANIFEST, "plugins = ['plugins']\nknown = ['modifier.t']"),
        ("plugins/modifier.money.php", "<?php"),
        ("unused/function.old.php", "<?php function smarty_function_old() {}"),
        (
            "boot.php",
            "<?php $s->registerPlugin(Smarty::PLUGIN_BLOCK, 'box', 'f'); // $s->register_function('gone', 'f');",
        ),
        ("a.tpl", "{box}{$a|money|t}{/box}{old}{gone}"),
    ];
    let (_, output) = lint(&files, &[]);
    assert!(output.contains("'old'") && output.contains("'gone'") && output.contains("2 errors"), "{output}");
    assert_eq!(lint(&[(MANIFEST, "known = []\nignore = ['unknown-name']"), files[4]], &[]).0, 0);
}

#[test]
fn a_mistake_is_reported_with_its_line() {
    for (line, message) in [
        ("verison = 4", "unknown key `verison`"),
        ("version = 6", "`version` is 5, 4, 3 or 2"),
        ("delimiters = ['<{', '']", "`delimiters` is two texts"),
        ("templates = ['views']", "there is no folder \"views\""),
        ("templates = 'views'", "invalid type"),
        ("escaping = 'some'", "`escaping` is true, false or \"all\""),
        ("upgrade-to = 4", "`upgrade-to` takes only 5"),
        ("baseline = 'none'", "cannot read"),
        ("ignore = ['nothing']", "'nothing' is not a rule"),
        ("version = ", ""),
    ] {
        let (code, output) = lint(&[(MANIFEST, &format!("# Settings\n{line}\n")), ("a.tpl", "")], &["a.tpl"]);
        assert!(code == 2 && output.contains(&format!("{MANIFEST}:2: {message}")), "{line}: {output}");
    }
}

#[test]
fn a_file_in_utf_16_is_refused_as_such() {
    let (code, output) = lint(&[(MANIFEST, "#\0\n\0"), ("a.tpl", "")], &[]);
    assert!(code == 2 && output.contains(":1: the file is not in UTF-8"), "{output}");
}

#[test]
fn paths_of_different_projects_are_refused() {
    let (code, output) = lint(&[("a/smarty-native.toml", ""), ("a/a.tpl", ""), ("b/b.tpl", "")], &["a", "b"]);
    assert!(code == 2 && output.contains("a and b do not have the same smarty-native.toml"), "{output}");
}
