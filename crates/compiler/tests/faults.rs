//! Bad input gets an error with its line, however bad it is.

mod support;

use smarty_compiler::bytecode::Program;
use smarty_compiler::compile;
use support::{Application, compiled, fault, options};

#[test]
fn faults_have_upstreams_wording_and_line() {
    let cases = [
        ("a\n{nope x=1}", 2, "unknown tag 'nope'"),
        ("{$a|unknown}", 1, "unknown modifier 'unknown'"),
        ("{include}", 1, "missing 'file' attribute"),
        ("{if $a}\n\n", 3, "unclosed {if} tag"),
        ("{if $a}{/foreach}\n\n", 3, "unclosed '{if}' tag"),
        ("\n{$a\n+ }", 3, " - Unexpected \"}\""),
        ("{break}", 1, "cannot break 1 level(s)"),
        ("{* open", 1, "missing or misspelled comment closing tag '}'"),
    ];
    for (source, line, message) in cases {
        assert_eq!(fault(source), (line, message.into()), "{source}");
    }
}

#[test]
fn a_wide_encoding_is_named() {
    let error = compile(b"\xFF\xFEa\0", &options(), &mut Application::default()).unwrap_err();
    assert!(
        matches!(error, smarty_compiler::Error::Syntax(error) if error.message.starts_with(b"the template is encoded as UTF-16"))
    );
}

#[test]
fn deep_and_long_expressions_are_refused() {
    let long = |start: &str, piece: &str| format!("{{{start}{}}}", piece.repeat(200_000));
    let sources = [
        long("", "("),
        long("", "["),
        long("", "{"),
        long("", "!"),
        long("", "\"{"),
        long("1", "+1"),
        long("1", "||1"),
        long("$a", "|upper"),
        long("$a", "->b()"),
        long("$a", ".b"),
    ];
    for source in sources {
        let (_, message) =
            std::thread::Builder::new().stack_size(16 << 20).spawn(move || fault(&source)).unwrap().join().unwrap();
        assert!(message.starts_with("the expression is deeper than 500 operators"), "{message}");
    }
}

#[test]
fn wide_templates_compile() {
    let list = compiled(&format!("{{$a = [{}]}}", "$b + 1, ".repeat(20_000)));
    assert!(list.bodies[0].code.len() > 20_000);
    let nested = compiled(&["{if $a}".repeat(5000), "{/if}".repeat(5000)].concat());
    assert_eq!(nested.bodies[0].code.len(), 5001);
}

const SAMPLE: &str = r#"{extends "a"}{block b append}{foreach $x as $k => $v}{$v@index}{if $v.a[1]->b(2) is not odd by 2}{break}{/if}
{foreachelse}{wrap a="x{$b|cat:`$c`}{if 1}y{/if}"}{#c#.d}{/wrap}{/foreach}{/block}{function f a=1}{for $i=1 to 3}{A::$b|default:[1=>2]}{/for}{/function}"#;

#[test]
fn no_truncation_or_deletion_of_a_template_panics() {
    let source = SAMPLE.replace('`', "").into_bytes();
    let compiles = |source: &[u8]| compile(source, &options(), &mut Application::default()).is_ok();
    let outcomes = (0..source.len())
        .flat_map(|at| [compiles(&source[..at]), compiles(&[&source[..at], &source[at + 1..]].concat())]);
    assert!(compiles(&source) && outcomes.filter(|compiles| !compiles).count() > 100);
}

#[test]
fn a_program_survives_encoding_and_no_truncation_of_it_loads() {
    let program = compiled(&SAMPLE.replace('`', ""));
    let bytes = program.encode();
    assert_eq!(Program::decode(&bytes), Some(program));
    assert!((0..bytes.len()).all(|length| Program::decode(&bytes[..length]).is_none()));
}
