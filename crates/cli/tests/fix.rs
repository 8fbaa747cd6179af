//! What `smarty-native lint --fix` and `--diff` do to files.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::path::PathBuf;
use std::process::Command;

const OLD: &[u8] = b"{$SCRIPT_NAME}";
const NEW: &[u8] = b"{$smarty.server.SCRIPT_NAME}";

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, content)| fs::write(folder.path(name), content).unwrap());
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    /// Runs a line of shell in which `upgrade` is the command. Gives the exit code, the output and the error output.
    fn run(&self, line: &str) -> (i32, Vec<u8>, String) {
        let script = format!(r#"upgrade() {{ "$0" lint --no-config --upgrade-to 5 "$@"; }}; {line}"#);
        let mut command = Command::new("sh");
        let output = command
            .current_dir(self.0.path())
            .args(["-c", &script, env!("CARGO_BIN_EXE_smarty-native")])
            .output()
            .unwrap();
        (output.status.code().unwrap(), output.stdout, String::from_utf8(output.stderr).unwrap())
    }
}

#[test]
fn encodings_and_line_ends_stay() {
    // Latin-1, Shift_JIS with a backslash for a second byte, EUC-JP, and UTF-8 with a byte-order mark.
    for text in [&b"caf\xE9"[..], b"\x95\x5C\x8E\xA6", b"\xC6\xFC\xCB\xDC", b"\xEF\xBB\xBF\xC3\xA9"] {
        let around = |tag: &[u8]| [text, b"\r\n{* ", text, b" *}\r", tag, b"\n{x a='", text, b"'}\r\n"].concat();
        for version in [2, 4] {
            let folder = Folder::with(&[("a.tpl", &around(OLD))]);
            assert_eq!(folder.run(&format!("upgrade -d {version} --fix a.tpl")).0, 0);
            assert_eq!(folder.read("a.tpl"), around(NEW));
        }
    }
}

#[test]
fn the_mode_the_owner_and_symbolic_links_stay() {
    let folder = Folder::with(&[("a.tpl", OLD), ("real", OLD), ("clean.tpl", NEW)]);
    fs::set_permissions(folder.path("a.tpl"), Permissions::from_mode(0o750)).unwrap();
    // Only root may give a file away, and not every file system has extended attributes.
    _ = chown(folder.path("a.tpl"), Some(1234), Some(5678));
    let has_attribute = xattr::set(folder.path("a.tpl"), "user.note", b"kept").is_ok();
    symlink("real", folder.path("b.tpl")).unwrap();
    symlink("a.tpl", folder.path("c.tpl")).unwrap();
    let state = || {
        let [fixed, clean] = ["a.tpl", "clean.tpl"].map(|name| fs::metadata(folder.path(name)).unwrap());
        (fixed.mode(), fixed.uid(), fixed.gid(), clean.ino())
    };
    let before = state();
    let (code, output, _) = folder.run("upgrade --fix .");
    assert_eq!(
        (code, &*String::from_utf8_lossy(&output)),
        (0, "Made 2 changes in 2 files.\n4 templates, 0 errors, 0 warnings\n")
    );
    assert_eq!([folder.read("a.tpl"), folder.read("real")], [NEW; 2]);
    assert!(folder.path("b.tpl").is_symlink() && folder.path("c.tpl").is_symlink());
    assert_eq!((state(), folder.file_count()), (before, 5));
    assert!(!has_attribute || xattr::get(folder.path("a.tpl"), "user.note").unwrap().unwrap() == b"kept");
}

#[test]
fn a_file_that_cannot_be_replaced_is_named_and_the_others_are_fixed() {
    let folder = Folder::with(&[("linked.tpl", OLD), ("locked.tpl", OLD), ("plain.tpl", OLD)]);
    fs::hard_link(folder.path("linked.tpl"), folder.path("backup")).unwrap();
    fs::set_permissions(folder.path("locked.tpl"), Permissions::from_mode(0o444)).unwrap();
    let (code, output, errors) = folder.run("upgrade --fix .");
    assert!(errors.contains("./linked.tpl is not changed: it has 2 hard links"), "{errors}");
    assert!(errors.contains("./locked.tpl is not changed: it is read-only"), "{errors}");
    assert_eq!(["linked.tpl", "locked.tpl", "plain.tpl"].map(|name| folder.read(name)), [OLD, OLD, NEW]);
    assert_eq!((code, output.ends_with(b"3 templates, 0 errors, 2 warnings\n")), (2, true));
}

#[test]
fn a_write_that_fails_halfway_loses_nothing() {
    let long = [OLD, &[b'a'; 5000]].concat();
    let folder = Folder::with(&[("a.tpl", &long)]);
    let (code, _, errors) = folder.run("trap '' XFSZ; ulimit -f 2; upgrade --fix .");
    assert!(errors.contains("a.tpl is not changed: cannot write the new text"), "{errors}");
    assert_eq!((code, folder.read("a.tpl"), folder.file_count()), (2, long, 1));
}

#[test]
fn a_diff_is_a_patch_and_writes_nothing() {
    let source = [b"1\n2\n3\n\xE9\r\n", OLD].concat();
    let folder = Folder::with(&[("a.tpl", &source), ("b.tpl", b"{$a.b++}")]);
    let (code, patch, errors) = folder.run("upgrade --diff a.tpl b.tpl");
    let end = b"\n\\ No newline at end of file\n";
    assert_eq!(
        patch,
        [b"--- a.tpl\n+++ a.tpl\n@@ -2,4 +2,4 @@\n 2\n 3\n \xE9\r\n-", OLD, end, b"+", NEW, end].concat()
    );
    assert!(errors.starts_with("b.tpl:1:6: warning") && errors.contains("Would make 1 change in 1 file."), "{errors}");
    assert_eq!((code, folder.read("a.tpl")), (1, source));
    assert_eq!(folder.run("upgrade --fix --diff b.tpl").0, 0);
}

#[test]
fn functions_to_register_are_listed_once_as_php() {
    let folder = Folder::with(&[
        ("a.tpl", b"{$a|trim|money}{if is_file($a) && my_check($a)}{$a|Trim}{/if}"),
        ("known", b"is_file money"),
    ]);
    let output = String::from_utf8(folder.run("upgrade --fix --known known .").1).unwrap();
    let lines = Vec::from_iter(output.lines().filter(|line| line.starts_with("$smarty")));
    let expected = ["my_check", "trim"].map(|name| format!("$smarty->registerPlugin('modifier', '{name}', '{name}');"));
    assert_eq!(lines, expected);
}

#[test]
fn flags_that_make_no_sense_are_refused() {
    let folder = Folder::with(&[("a.tpl", OLD)]);
    for line in ["\"$0\" lint --no-config --fix .", "upgrade --unsafe-fixes .", "upgrade --fix --ignore syntax ."] {
        assert_eq!((folder.run(line).0, folder.read("a.tpl")), (2, OLD.into()), "{line}");
    }
}
