//! Runs `smarty-native baseline` on files that each test writes.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// The exit code, what was printed, and what the first file holds afterwards.
fn baseline(test: &str, files: &[(&str, &[u8])], arguments: &[&str]) -> (i32, String, Vec<u8>) {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("baseline-{}-{test}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, content)| fs::write(folder.join(name), content).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_smarty-native"));
    let output = command.current_dir(&folder).arg("baseline").args(arguments).output().unwrap();
    let first = fs::read(folder.join(files[0].0)).unwrap();
    fs::remove_dir_all(folder).unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap(), first)
}

const OURS: &str = "# The shop\r\n\r\ninert b.tpl {$menu}\r\n# Checked in May\r\ninert a.tpl {$z}\r\n<<<<<<< HEAD\r\n\
                    active b.tpl {$menu} # built by PHP\r\n=======\r\ninert  a.tpl  { $a }\r\n>>>>>>> staging\r\n# The end";
const THEIRS: &[u8] = b"trusted a.tpl {$z}\ninert b.tpl {$menu} # never?\n";
const MERGED: &str = "# The shop\n\ninert a.tpl {$a}\n# Checked in May\ntrusted a.tpl {$z}\n# never?\n\
                      active b.tpl {$menu}  # built by PHP\n# The end\n";

#[test]
fn files_are_merged_and_sorted_with_their_comments() {
    let files = [("ours", OURS.as_bytes()), ("theirs", THEIRS)];
    assert_eq!(baseline("print", &files, &["ours", "theirs"]), (0, MERGED.into(), OURS.into()));
    assert_eq!(baseline("write", &files, &["--write", "ours", "theirs"]), (0, String::new(), MERGED.into()));
    let wide: Vec<u8> = format!("\u{feff}{MERGED}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(baseline("again", &[("wide", &wide)], &["-w", "wide"]).2, MERGED.as_bytes());
}

#[test]
fn active_prints_are_listed_with_their_lines() {
    let (code, output, _) =
        baseline("active", &[("all", MERGED.as_bytes()), ("b.tpl", b"{$menus}\n{$menu}")], &["-a", "all"]);
    let expected = "a.tpl: trusted {$z}\nb.tpl:2: active {$menu}  # built by PHP\n1 active, 1 trusted, 1 inert\n";
    assert_eq!((code, &*output), (0, expected));
}

#[test]
fn a_damaged_line_is_named_and_never_lost() {
    let content = b"inert b.tpl {$b}\ninert a.tpl {$a\n";
    let (code, output, kept) = baseline("damaged", &[("all", content)], &["--write", "all"]);
    assert_eq!((code, &kept[..]), (1, &content[..]));
    assert!(
        output.starts_with("all:2: this line is damaged, and is skipped: it does not end with a brace"),
        "{output}"
    );
    let (code, output, _) = baseline("comment", &[("all", b"inert a.tpl {$a} # caf\xe9")], &["--write", "all"]);
    assert!(code == 1 && output.starts_with("all:1: this line's comment is not in UTF-8"), "{output}");
    assert_eq!(baseline("missing", &[("all", b"")], &["all", "none"]).0, 2);
}
