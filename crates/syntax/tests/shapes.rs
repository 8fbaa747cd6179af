//! The trees of well-formed and of faulty templates, in both grammars.

use smarty_syntax::Grammar::{self, Smarty2, Smarty3, Smarty4, Smarty5};
use smarty_syntax::{ErrorKind, Options, parse};

fn assert_shapes(grammar: Grammar, cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        let tree = parse(source.as_bytes(), &Options::new(grammar));
        assert_eq!(Vec::from_iter(tree.root().parts().map(|part| part.dump())).join(" "), *expected, "{source}");
        assert_eq!(tree.print(), source.as_bytes());
    }
}

#[test]
fn tags_of_each_form() {
    assert_shapes(
        Smarty5,
        &[
            ("a { b }{* c *}\nd", "a { b } {* c *} d"),
            ("{a nocache}{/a}", "Tag(Simple)[{ a Attribute[nocache] }] Tag(SimpleClosing)[{ / a }]"),
            ("{a->b|c d = 1 e}", "Tag(Named)[{ a -> b Modifier[| c] Attribute[d = 1] Attribute[e] }]"),
            ("{$a[] = 1}", "Tag(Value)[{ Assignment[Target[$a Index[[ ]]] = 1] }]"),
            ("{else if $a}", "Tag(ElseIf)[{ else if Variable[$a] }]"),
            (
                "{foreach $a as $k => $v}",
                "Tag(Foreach)[{ foreach Attribute[Variable[$a]] as Target[$k] => Target[$v] }]",
            ),
            ("{for $i=1 to 3}", "Tag(For)[{ for Assignment[Target[$i] = 1] to 3 }]"),
            ("{$smarty.block.child}", "Tag(BlockRelative)[{ Variable[$smarty Key[. block] Key[. child]] }]"),
            (
                "{literal}{$a}{/literal}",
                "LiteralBlock[Tag(Simple)[{ literal }] {$a} Tag(SimpleClosing)[{ / literal }]]",
            ),
        ],
    );
    assert_shapes(Smarty3, &[("{php}{a}{/php}", "PhpBlock[Tag(Simple)[{ php }] {a} Tag(SimpleClosing)[{ / php }]]")]);
}

#[test]
fn values_of_each_kind() {
    assert_shapes(
        Smarty4,
        &[
            ("{1 + 2|a:-3 > b}", "Tag(Value)[{ Logical[Arithmetic[1 + Modified[2 Modifier[| a : Unary[- 3]]]] > b] }]"),
            (
                "{(1) ? [a => 2] : #b#}",
                "Tag(Value)[{ Conditional[Group[( 1 )] ? Array[[ Element[a => 2] ]] : ConfigVariable[# b #]] }]",
            ),
            ("{$a[s.last]->b(1)}", "Tag(Value)[{ Variable[$a Index[[ s . last ]] Member[-> b] Arguments[( 1 )]] }]"),
            ("{A::$b.c}", "Tag(Value)[{ ClassAccess[A StaticMember[:: $b] Key[. c]] }]"),
            (
                "{\"a$b`$c`{d}\"}",
                "Tag(Value)[{ DoubleQuoted[\" a Variable[$b] Backticks[` Variable[$c] `] Tag(Simple)[{ d }] \"] }]",
            ),
        ],
    );
}

#[test]
fn smarty_2_has_the_same_kinds() {
    assert_shapes(
        Smarty2,
        &[
            (
                "{ $a+1|@b:c ignored }",
                "Tag(Value)[{ Modified[Arithmetic[Variable[$a] + 1] Modifier[| @ b : c]] Skipped[ignored] }]",
            ),
            ("{if count($a) gt 1}", "Tag(Named)[{ if Condition[count ( Variable[$a] ) gt 1] }]"),
            (
                "{a b=c/$d e=\"$f[0].g\"}",
                "Tag(Named)[{ a Attribute[b = Unquoted[c/ Variable[$d]]] Attribute[e = DoubleQuoted[\" Variable[$f Index[[ 0 ]]] .g \"]] }]",
            ),
            ("{a b=$c->d(1, 2)}", "Tag(Named)[{ a Attribute[b = Variable[$c Member[-> d] Arguments[( 1 , 2 )]]] }]"),
            (
                "{a b=\\' c=\\' d=\"e\"}",
                "Tag(Named)[{ a Attribute[b = \\] Skipped['] Attribute[c = \\] Skipped['] Attribute[d = DoubleQuoted[\" e \"]] }]",
            ),
            ("{include a.tpl}", "Tag(Named)[{ include Attribute[a.tpl] }]"),
            ("{ * a * }{$a {* b *}", "{ * a * } Tag(Value)[{ Variable[$a] {* b *}]"),
            ("{a b}{c:d}", "Tag(Named)[{ a Attribute[b !] }] Tag(Named)[{ c ! Skipped[:d] }]"),
        ],
    );
}

#[test]
fn a_half_typed_tag_keeps_its_structure_and_spares_the_next() {
    assert_shapes(
        Smarty5,
        &[
            ("{$a|}{b}", "Tag(Value)[{ Modified[Variable[$a] Modifier[| !]] }] Tag(Simple)[{ b }]"),
            ("{a b=\n<p>{/c}", "Tag(Named)[{ a Attribute[b = !] Skipped[<p>]] Tag(SimpleClosing)[{ / c }]"),
            ("{$a + * '}'}b", "Tag(Value)[{ Arithmetic[Variable[$a] + !] Skipped[* '}'] }] b"),
            ("{a b=\"c", "Tag(Named)[{ a Attribute[b = DoubleQuoted[\" c !]]]"),
        ],
    );
}

#[test]
fn every_error_is_returned_with_its_span() {
    let source = "{$a + }\r\n{if $b ==== 1}{/literal}{$c[1}{* d";
    let tree = parse(source.as_bytes(), &Options::new(Smarty5));
    let errors = Vec::from_iter(tree.errors().iter().map(|error| (&source[error.span.clone()], error.description())));
    let expected = [
        ("}", "Unexpected \"}\""),
        ("=", "Unexpected \"= \""),
        ("{/literal}", "Unexpected \"{/literal}\""),
        ("}", "Unexpected \"}\", expected one of: \"]\""),
        ("{*", "missing or misspelled comment closing tag '}'"),
    ];
    assert_eq!(errors, expected.map(|(text, message)| (text, message.to_owned())));
}

#[test]
fn what_cannot_be_parsed_still_prints_back() {
    let small = Options { max_size: 3, ..Options::new(Smarty5) };
    let no_delimiter = Options { left_delimiter: b"", ..Options::new(Smarty2) };
    let cases = [
        (&b"{$a}"[..], small, ErrorKind::TooLarge),
        (b"{$a}", no_delimiter, ErrorKind::Unreadable),
        (b"\xFF\xFEa\0", Options::new(Smarty4), ErrorKind::Unreadable),
    ];
    for (source, options, kind) in cases {
        let tree = parse(source, &options);
        assert_eq!((tree.errors()[0].kind, tree.print()), (kind, source.to_vec()));
    }
}

#[test]
fn endless_nesting_is_an_error_on_a_small_stack() {
    let test = || {
        for piece in ["(", "[", "{", "!", "\"{", "#", "$a[", "f(", "1?", "$a.{", "1+", "$a|b:!"] {
            let source = format!("{{$a={}}}", piece.repeat(3000));
            let tree = parse(source.as_bytes(), &Options::new(Smarty5));
            assert!(tree.errors()[0].kind == ErrorKind::TooDeep && tree.print() == source.as_bytes(), "{piece}");
        }
        for [start, link] in [["if 1", " + 1"], ["$a", "+1"], ["a b=$c", ".d"], ["a", "|b"], ["\"$a", "[1]"]] {
            let source = format!("{{{start}{}\"}}{{$a}}", link.repeat(3000));
            let tree = parse(source.as_bytes(), &Options::new(Smarty2));
            assert!(tree.errors()[0].kind == ErrorKind::TooDeep && tree.root().descendants().count() < 20, "{link}");
        }
        let calls = format!("{{{}1{}}}", "$a->b(".repeat(3000), ")".repeat(3000));
        assert_eq!(parse(calls.as_bytes(), &Options::new(Smarty2)).errors().len(), 1);
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}
