//! The parser, in every grammar.

use smarty_syntax::{ColumnUnit, Context, Grammar, Kind, LineIndex, Node, Options, Reader, Tree, parse};

use crate::Switches;

/// The usual ones, and some that can be mistaken for white space, words and operators.
const DELIMITERS: [(&str, &str); 8] =
    [("{", "}"), ("<{", "}>"), ("{{", "}}"), ("<!-- ", " -->"), ("[", "]"), ("<%", "=>"), ("%%", "%%"), ("$x", "e")];

struct Defaults;

impl Context for Defaults {}

/// Any bytes give a well-formed tree that prints back as those bytes, whether it is read whole or piece by piece.
pub fn check(input: &[u8]) {
    let Some((mut switches, source)) = Switches::split(input) else { return };
    let grammar = switches.choose([Grammar::Smarty5, Grammar::Smarty2, Grammar::Smarty3, Grammar::Smarty4]);
    let (left, right) = switches.choose(DELIMITERS);
    let literals = Vec::from_iter(switches.flag().then(|| b"{{".into()));
    let options = Options {
        left_delimiter: left.as_bytes(),
        right_delimiter: right.as_bytes(),
        literals: &literals,
        auto_literal: !switches.flag(),
        accepts_older_forms: switches.flag(),
        max_depth: switches.choose([2000, 40]),
        ..Options::new(grammar)
    };
    let tree = parse(source, &options);
    assert!(tree.print() == source, "the tree prints as {}", tree.print().escape_ascii());
    check_structure(&tree);
    check_views(&tree);

    let shape = |node: Node| (node.kind(), node.span());
    let (mut reader, mut pieces) = (Reader::new(source, options), Vec::new());
    while let Some(piece) = reader.next_piece(&mut Defaults) {
        pieces.extend(piece.root().descendants().skip(1).map(shape));
    }
    assert!(tree.root().descendants().skip(1).map(shape).eq(pieces));
}

/// The children of each node cover it without a gap, and each error has its leaf and a place in the source.
fn check_structure(tree: &Tree) {
    for node in tree.root().descendants().filter(|node| !node.is_leaf()) {
        let end = node.children().fold(node.span().start, |start, child| {
            assert!(child.span().start == start && child.parent() == Some(node), "{child:?} in {node:?}");
            assert!(!child.is_leaf() || !child.span().is_empty() || child.kind() == Kind::Error, "{child:?}");
            child.span().end
        });
        assert_eq!(end, node.span().end);
    }
    assert!(tree.root().leaves().filter_map(Node::error).eq(tree.errors()));
    let (source, lines) = (tree.source(), LineIndex::new(tree.source()));
    for error in tree.errors() {
        assert!(source.get(error.span.clone()).is_some() && error.reported_at <= source.len(), "{error:?}");
        let position = lines.position(source, error.span.start, ColumnUnit::Utf16);
        assert!(lines.offset(source, position, ColumnUnit::Utf16) <= error.span.start);
    }
}

/// What a tool finds through the views lies where it should.
fn check_views(tree: &Tree) {
    for leaf in tree.root().leaves().filter(|leaf| !leaf.span().is_empty()) {
        assert_eq!(tree.leaf_at(leaf.span().start), Some(leaf));
    }
    for node in tree.root().descendants() {
        assert!(node.literal_text().is_none_or(|text| text.len() <= node.text().len()));
    }
    for tag in tree.root().tags() {
        assert!(tag.span().start < tag.inside().start && tag.inside().start <= tag.inside().end, "{tag:?}");
    }
    let pairs = tree.pairs();
    for pair in pairs.all() {
        assert!(pair.tags().is_sorted_by_key(|tag| tag.span().start));
        assert!(pair.tags().all(|tag| pairs.of_tag(tag).is_some_and(|own| own.opening == pair.opening)));
    }
}

/// Each line of `seeds/templates.txt`, in each grammar.
pub fn seeds() -> Vec<Vec<u8>> {
    let lines = include_str!("../seeds/templates.txt").lines();
    lines.flat_map(|line| (0..4).map(move |bits| Switches(bits).before(line.as_bytes()))).collect()
}
