//! The table of built-ins says of the language's own tags what the compiler does.

mod support;

use smarty_builtins::{Builtin, Category, Property, all, find};
use smarty_compiler::{Dialect, Options, compile};

const DIALECTS: [(u8, &Dialect); 3] = [(3, &Dialect::SMARTY_3), (4, &Dialect::SMARTY_4), (5, &Dialect::SMARTY_5)];

fn language_tags(version: u8) -> impl Iterator<Item = &'static Builtin> {
    all(version).filter(|builtin| builtin.category == Category::Language)
}

fn value_for(attribute: &str) -> String {
    match attribute {
        "scope" => "'parent'".into(),
        "levels" | "max" => "1".into(),
        "properties" => "['index']".into(),
        name => format!("'{name}_value'"),
    }
}

fn required(tag: &Builtin, version: u8) -> Vec<String> {
    let required = tag.parameters_in(version).filter(|attribute| attribute.is_required());
    required.map(|attribute| format!("{}={}", attribute.name, value_for(attribute.name))).collect()
}

/// Compiles the tag with these attributes, in a place where it may stand.
fn compiles(tag: &Builtin, attributes: &[String], dialect: &'static Dialect) -> bool {
    let head = match tag.name {
        "if" | "elseif" | "while" | "make_nocache" => " $a",
        "for" => " $i = 1 to 2",
        "setfilter" if dialect.version == 5 => " upper",
        _ => "",
    };
    let (before, after) = match tag.name {
        "else" | "elseif" => ("{if $a}", "{/if}"),
        "forelse" => ("{for $i = 1 to 2}", "{/for}"),
        "foreachelse" | "break" | "continue" => ("{foreach $a as $b}", "{/foreach}"),
        "sectionelse" => ("{section name=a loop=2}", "{/section}"),
        "child" | "parent" | "block_child" | "block_parent" => ("{block a}", "{/block}"),
        _ => ("", ""),
    };
    let attributes: String = attributes.iter().map(|attribute| format!(" {attribute}")).collect();
    let end = if tag.summary.has(Property::Paired) { format!("{{/{}}}", tag.name) } else { String::new() };
    let source = format!("{before}{{{}{head}{attributes}}}{end}{after}", tag.name);
    compile(source.as_bytes(), &Options::new(dialect), &mut support::Application::default()).is_ok()
}

#[test]
fn the_table_agrees_with_the_compiler() {
    let mut mismatches = Vec::new();
    for (version, dialect) in DIALECTS {
        // Whether these two compile depends on the application's class and variable filters.
        let is_testable =
            |tag: &&Builtin| !matches!((tag.name, version), ("php" | "include_php", 3) | ("setfilter", 3 | 4));
        let lacked =
            (2..=5).flat_map(language_tags).filter(|tag| find(Category::Language, tag.name, version).is_none());
        let mut expect = |tag: &Builtin, attributes: &[String], expected: bool| {
            if compiles(tag, attributes, dialect) != expected {
                mismatches.push(format!("Smarty {version}: {} {attributes:?} should compile: {expected}", tag.name));
            }
        };
        lacked.for_each(|tag| expect(tag, &required(tag, tag.summary.versions.last), false));
        for tag in language_tags(version).filter(is_testable) {
            let required = required(tag, version);
            expect(tag, &required, true);
            for left_out in 0..required.len() {
                expect(tag, &[&required[..left_out], &required[left_out + 1..]].concat(), false);
            }
            let optional = tag.parameters_in(version).filter(|attribute| !attribute.is_required());
            let optional = optional.map(|attribute| format!("{}={}", attribute.name, value_for(attribute.name)));
            for added in optional.chain(tag.flags.iter().map(|flag| flag.to_string())) {
                expect(tag, &[&required[..], &[added]].concat(), true);
            }
            if tag.shorthands > 0 {
                let values = tag.parameters_in(version).take(tag.shorthands).map(|attribute| value_for(attribute.name));
                expect(tag, &values.collect::<Vec<_>>(), true);
                expect(tag, &[&required[..], &["other=1".into()]].concat(), tag.summary.has(Property::AnyAttributes));
            }
        }
    }
    assert_eq!(mismatches, [""; 0]);
}
