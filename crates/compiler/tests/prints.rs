//! What a program records about the tags that print a value.

mod support;

use smarty_compiler::bytecode::{Op, PrintKind};

/// For each recorded tag: its source, its kind, and its own texts joined by spaces.
fn prints(source: &str) -> Vec<(String, PrintKind, String)> {
    let program = support::compiled(source);
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    for site in program.prints.all() {
        let op = &program.bodies[site.body as usize].code[site.position as usize].op;
        assert!(matches!(op, Op::Print(_) | Op::PrintEscaped(_)), "{op:?} prints nothing");
        assert_eq!(program.print_at(site.body, site.position), Some(&site.tag));
    }
    let tags = program.prints.all().iter().map(|site| &site.tag);
    tags.map(|tag| (text(&tag.source), tag.kind, text(&tag.own_texts.join(&b' ')))).collect()
}

#[test]
fn tags_are_recorded_with_their_source_and_kind() {
    for (source, kind, own_texts) in [
        ("$a.b|upper nofilter", PrintKind::Data, ""),
        ("$a|default:'null'", PrintKind::Data, "null"),
        ("$a|json_encode", PrintKind::Json, ""),
        ("$a|join:\"','\"", PrintKind::List, "','"),
        ("($a) ? 'true' : \"false\"", PrintKind::Constant, "true false"),
        ("$smarty.ldelim", PrintKind::Constant, ""),
    ] {
        let in_function = format!("a{{function f}}b{{{source}}}{{/function}}");
        assert_eq!(prints(&in_function), [(source.into(), kind, own_texts.into())]);
    }
}

#[test]
fn a_tag_within_a_tag_is_an_operand() {
    for source in ["{$a|upper}|lower", "\"x{$a|upper}\""] {
        let expected =
            [(String::new(), PrintKind::Operand, String::new()), (source.into(), PrintKind::Data, String::new())];
        assert_eq!(prints(&format!("{{{source}}}")), expected);
    }
}

#[test]
fn the_output_of_plugins_is_not_recorded() {
    assert_eq!(prints("{tag}{tag|upper}{wrap}a{/wrap}{'text'}"), []);
}
