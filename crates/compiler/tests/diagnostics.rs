//! `diagnose` gives every error of a template, one for each mistake, with the text to mark.

mod support;

use smarty_compiler::{Diagnostic, DiagnosticKind, Limits, Options, diagnose};
use support::{Application, options};

fn diagnosed(source: &str, options: &Options) -> Vec<Diagnostic> {
    diagnose(&smarty_syntax::parse(source.as_bytes(), &options.syntax()), options, &mut Application::default())
}

#[track_caller]
fn assert_errors(source: &str, expected: &[(&str, &str)]) {
    support::assert_marks(source, &diagnosed(source, &options()), expected);
}

#[test]
fn each_error_marks_its_own_text() {
    assert_errors("{if $a}\r\n{wrap}{$b|upper}{/wrap}{/if}", &[]);
    assert_errors(
        "{nope a=1}\r\n{$a + }{include}{capture size=1}{/capture}{$a|unknown|cat:unknown(1) +}{1 == 2 == 3}",
        &[
            ("nope", "unknown tag 'nope'"),
            ("}", " - Unexpected \"}\""),
            ("{include}", "missing 'file' attribute"),
            ("size", "unexpected 'size' attribute"),
            ("unknown", "unknown modifier 'unknown'"),
            ("unknown", "unknown modifier 'unknown'"),
            ("}", " - Unexpected \"}\""),
            ("{1 == 2 == 3}", "syntax error, comparisons cannot be chained without parentheses"),
        ],
    );
}

#[test]
fn a_faulty_tag_still_opens_its_pair() {
    assert_errors(
        "{if $a ==}{elseif $b|unknown}{else}{/if}",
        &[("}", " - Unexpected \"}\""), ("unknown", "unknown modifier 'unknown'")],
    );
    assert_errors("{foreach $a}{break}{foreachelse}{/foreach}", &[("{foreach $a}", "missing 'item' attribute")]);
    assert_errors("{block}{$smarty.block.child}{/block}", &[("{block}", "missing 'name' attribute")]);
    assert_errors("{nope}{/nope}", &[("nope", "unknown tag 'nope'")]);
    // The half-typed tag takes the `{if}` for its value.
    assert_errors("{tag a={if $b}text{/if}", &[("text", " - Unexpected \"text\", expected one of: \"}\"")]);
}

#[test]
fn an_unbalanced_pair_is_one_error() {
    assert_errors("{if $a}{foreach $b as $c}{else}{/if}", &[("{foreach $b as $c}", "unclosed {foreach} tag")]);
    assert_errors("{wrap}{if $a}", &[("{wrap}", "unclosed {wrap} tag"), ("{if $a}", "unclosed {if} tag")]);
    assert_errors(
        "{if $a}{/while}{/if}{else}",
        &[("{/while}", "{/while} has no opening {while}"), ("{else}", "{else} has no opening {if}")],
    );
    assert_errors("{if $a}{* {/if}", &[("{*", "missing or misspelled comment closing tag '}'")]);
}

#[test]
fn a_limit_is_reported_once() {
    let options = Options { limits: Limits { tag_depth: 2, template_size: 9999, ..Limits::default() }, ..options() };
    for source in ["{if 1}".repeat(9), format!("{{{}}}", "(".repeat(999)), " ".repeat(10_000)] {
        let kinds = Vec::from_iter(diagnosed(&source, &options).iter().map(|diagnostic| diagnostic.kind));
        assert_eq!(kinds, [DiagnosticKind::Limit]);
    }
}
