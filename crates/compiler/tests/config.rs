//! Config files.

use smarty_compiler::bytecode::Constant;
use smarty_compiler::config::{Options, parse};

const DEFAULTS: Options = Options { overwrite: true, booleanize: true, read_hidden: false };

fn value(source: &str, options: Options) -> Constant {
    parse(source.as_bytes(), options).unwrap().variables.remove(0).1
}

#[test]
fn values_have_types() {
    let text = |text: &str| Constant::Text(text.into());
    let cases = [
        ("a = 007 # seven", Constant::Int(7)),
        ("a = 1.50", Constant::Float(1.5)),
        ("a = Off", Constant::Bool(false)),
        ("a = two words # kept ", text("two words # kept")),
        (r#"a = "x\ty""#, text("x\ty")),
        (r"a = 'x\ty\''", text(r"x\ty'")),
        ("a = \"\"\"x\r\ny\"\"\"", text("x\ny")),
        ("a =", text("")),
    ];
    for (source, expected) in cases {
        assert_eq!(value(source, DEFAULTS), expected, "{source}");
    }
}

#[test]
fn without_overwrite_repeats_make_a_list() {
    let list = Constant::Array(vec![(Constant::Int(0), Constant::Int(1)), (Constant::Int(1), Constant::Int(2))]);
    assert_eq!(value("a = 1\na = 2", Options { overwrite: false, ..DEFAULTS }), list);
}

#[test]
fn hidden_sections_are_skipped_unless_asked_for() {
    let count =
        |read_hidden| parse(b"[a]\nx=1\n[.b]\nx=2", Options { read_hidden, ..DEFAULTS }).unwrap().sections.len();
    assert_eq!((count(false), count(true)), (1, 2));
}

#[test]
fn a_fault_has_its_line() {
    assert_eq!(parse(b"a = 1\n\nb c", DEFAULTS).unwrap_err().line, 3);
}
