//! What tools ask of a tree: views, positions and pairs.

use smarty_syntax::Grammar::{Smarty2, Smarty5};
use smarty_syntax::{ColumnUnit, Kind, LineIndex, Node, Options, Position, parse};

fn text(node: Node<'_>) -> &str {
    str::from_utf8(node.text()).unwrap()
}

#[test]
fn views_read_both_grammars_alike() {
    let source = br#"{if count($a.b)}{include file="x.tpl" n=$c|@join:', '}{/if}"#;
    for grammar in [Smarty2, Smarty5] {
        let tree = parse(source, &Options::new(grammar));
        let (root, tags) = (tree.root(), Vec::from_iter(tree.root().tags()));
        assert_eq!(text(tags[0].condition().unwrap()), "count($a.b)");
        assert_eq!(tags[1].argument("file", 0).unwrap().literal_text().unwrap(), b"x.tpl");
        assert!(tags[2].is("if") && tags[2].is_closing());
        assert_eq!(Vec::from_iter(root.calls().map(|call| text(call.name()))), ["count"]);
        assert_eq!(Vec::from_iter(root.variables().map(|variable| variable.name().unwrap())), [b"a", b"c"]);
        let join = root.modifiers().next().unwrap();
        assert_eq!(Vec::from_iter(join.subject().into_iter().chain(join.arguments()).map(text)), ["$c", "', '"]);
        assert!(join.at_sign().is_some());
    }
}

#[test]
fn white_space_at_the_delimiters_has_spans() {
    for options in [Options::new(Smarty2), Options { auto_literal: false, ..Options::new(Smarty5) }] {
        let tree = parse(b"{  $a }{ /b\n}", &options);
        let spans = |tag: smarty_syntax::Tag| [tag.leading_space(), tag.trailing_space()].map(|it| it.unwrap().span());
        assert_eq!(Vec::from_iter(tree.root().tags().map(spans)), [[1..3, 5..6], [8..9, 11..12]]);
    }
}

#[test]
fn targets_are_the_variables_that_a_tag_writes() {
    let tree = parse(b"{$a.k = $b}{foreach $c as $d => $e}{for $f = 1 to $g}{if ($h = 1)}", &Options::new(Smarty5));
    let names = tree.root().tags().flat_map(|tag| tag.targets()).map(|target| target.name().unwrap());
    assert_eq!(Vec::from_iter(names).concat(), b"adefh");
}

#[test]
fn each_offset_has_a_leaf_with_a_way_up() {
    let tree = parse(b"a{b c=\"{$d|}\" e}", &Options::new(Smarty5)).into_owned();
    for offset in 0..tree.source().len() {
        let leaf = tree.leaf_at(offset).unwrap();
        assert!(leaf.is_leaf() && leaf.span().contains(&offset) && leaf.ancestors().last() == Some(tree.root()));
    }
    let pipe = tree.leaf_before(11).unwrap();
    assert_eq!(pipe.next_part().unwrap().kind(), Kind::Error);
    assert_eq!(text(pipe.parent().unwrap().previous_part().unwrap()), "$d");
    assert!(tree.leaf_at(16).is_none() && tree.leaf_before(0).is_none());
}

#[test]
fn pairs_survive_unbalanced_and_overlapping_tags() {
    let source = b"{IF $a}{capture}{foreach $b as $c}{x}{else if $d}{/if}{/capture}{/x}{o->m}{/o->m}{block e}";
    let tree = parse(source, &Options::new(Smarty5));
    let pairs = tree.pairs();
    let shown = pairs.all().iter().map(|pair| String::from_iter(pair.tags().map(|tag| text(tag.node()))));
    let expected =
        ["{IF $a}{else if $d}{/if}", "{capture}{/capture}", "{foreach $b as $c}", "{o->m}{/o->m}", "{block e}"];
    assert_eq!(Vec::from_iter(shown), expected);
    assert_eq!(pairs.all()[2].span, 16..37);
    assert!(tree.root().tags().filter(|tag| tag.is("x")).all(|tag| pairs.of_tag(tag).is_none()));
    assert!(pairs.around(source.len()).next().unwrap().opening.is("block"));
}

#[test]
fn positions_count_in_each_unit() {
    let source = ["a\rb\r\né😀".as_bytes(), b"\xFFc\n"].concat();
    let lines = LineIndex::new(&source);
    assert_eq!((lines.line_count(), lines.line_span(1)), (4, Some(2..3)));
    for (unit, column) in [(ColumnUnit::Byte, 7), (ColumnUnit::Utf16, 4), (ColumnUnit::Char, 3)] {
        assert_eq!(lines.position(&source, 12, unit), Position { line: 2, column });
        assert_eq!(lines.offset(&source, Position { line: 2, column }, unit), 12);
        assert_eq!(lines.offset(&source, Position { line: 0, column: 99 }, unit), 1);
        assert_eq!(lines.position(&source, 99, unit), Position { line: 3, column: 0 });
    }
    assert_eq!(lines.position(&source, 9, ColumnUnit::Utf16).column, 1);
}
