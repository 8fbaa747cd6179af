//! What counts as an edit.

use smarty_releases::digest::of_code;
use smarty_releases::table::{Table, has_name, may_have_name};
use smarty_releases::{Layout, is_internal};

fn digest(code: &str) -> u64 {
    of_code(format!("<?php {code}").as_bytes())
}

#[test]
fn other_spellings_do_not_count() {
    for (one, other) in [
        ("f(1, 2);", "f /* a */ (1,\r\n2,); # b\n?>\n"),
        ("$a = array(array(), f(1));", "$a = [[], f(1)];"),
        ("echo (boolean) NULL, 'a';", "echo (bool) null, \"a\";"),
        ("echo 'a\nb', <<<A\n // b\n A;", "echo 'a\r\nb', <<<A\r\n // b\r\n A;"),
        ("function f(A $a = null, $b) {}", r"function f(?\A $a = null, mixed $b): void {}"),
        (
            "class A { var $a; function f() {} function g() {} }",
            "class A { function g() {} public $a; public function f() {} }",
        ),
        ("class A {}", r"#[\AllowDynamicProperties] class A {}"),
    ] {
        assert_eq!(digest(one), digest(other), "{other}");
    }
}

#[test]
fn whatever_could_change_a_page_counts() {
    for (one, other) in [
        ("echo 'a b';", "echo 'a  b';"),
        ("echo '$a';", "echo \"$a\";"),
        ("echo \"{$a[\"/* a */\"]}\";", "echo \"{$a[\"\"]}\";"),
        ("echo <<<A\n// a\nA;", "echo <<<A\n// b\nA;"),
        ("- -$a;", "--$a;"),
        ("// a\nf();", "// a f();"),
        ("f(); ?>\n", "f(); ?>\n\n"),
        ("function f($a) {}", "function f(int $a) {}"),
        ("function f(A $a) {}", "function f(?A $a) {}"),
        ("function f() { if ($a) { g(); } if ($b) { h(); } }", "function f() { if ($b) { h(); } if ($a) { g(); } }"),
        ("class A { function f() { a(); } function g() {} }", "class A { function f() {} function g() { a(); } }"),
        ("class A { function f() {} }", "class A { protected function f() {} }"),
    ] {
        assert_ne!(digest(one), digest(other), "{other}");
    }
}

/// Operators keep digests in their settings.
#[test]
fn a_digest_never_changes() {
    assert_eq!(
        digest("class A { var $a = array('b'); function f(?B $b = NULL) { return (integer) $b; } }"),
        0xb32b5df893af83ae
    );
}

#[test]
fn any_bytes_have_a_digest() {
    let code = b"<?php class A { #[B] function f() { \"{$a['\\'\"]}`\" <<<'A'\n a\nA; /* */ } } ?>\r\n<?= )]}";
    let digests: std::collections::HashSet<_> = (0..code.len()).map(|end| of_code(&code[..end])).collect();
    assert!(digests.len() > code.len() / 2);
}

#[test]
fn each_file_of_each_release_passes_the_quick_test() {
    for file in Layout::ALL.into_iter().flat_map(|layout| Table::of(layout).files) {
        let name = file.0.rsplit('/').next().unwrap();
        assert!(may_have_name(name.as_bytes()) && may_have_name(format!("/app/{name}").as_bytes()), "{name}");
        assert!(has_name(name.as_bytes()) && has_name(format!("/app/{name}").as_bytes()), "{name}");
    }
}

#[test]
fn no_stub_counts_as_internal() {
    for entry in walkdir::WalkDir::new("../../php-stubs").into_iter().map(Result::unwrap) {
        let source = std::fs::read_to_string(entry.path()).unwrap_or_default();
        let after = |word| source.lines().find_map(|line| line.trim_start_matches("abstract ").strip_prefix(word));
        let namespace = after("namespace ").map_or(String::new(), |name| name.replace(';', "\\"));
        let class = after("class ").or(after("interface ")).and_then(|rest| rest.split(' ').next()).unwrap_or_default();
        assert!(!is_internal(format!("{namespace}{class}").as_bytes()) || class.is_empty(), "{class}");
    }
}
