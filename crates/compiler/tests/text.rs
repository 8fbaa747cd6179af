//! What becomes of the text between tags.

mod support;

use smarty_compiler::{Options, compile};
use support::{Application, compiled, options, texts};

#[test]
fn control_tags_swallow_one_newline_and_prints_none() {
    assert_eq!(texts(&compiled("{if $a}\n\nx{/if}\n{$a}\ny")), "·\nx·\ny");
}

#[test]
fn the_first_newline_is_dropped() {
    assert_eq!(texts(&compiled("\n\na")), "\na");
}

#[test]
fn line_ends_are_normalised_and_a_byte_order_mark_dropped() {
    assert_eq!(texts(&compiled("\u{feff}a\r\nb\rc")), "a\nb\nc");
}

#[test]
fn comments_literals_and_spaced_delimiters_are_not_tags() {
    assert_eq!(
        texts(&compiled("a{* {$b} *}\n{literal}{$c}{literal}{/literal}{/literal}{ d }{}")),
        "a{$c}{literal}{/literal}{ d }{}"
    );
}

#[test]
fn strip_joins_lines_and_spares_preformatted_elements() {
    assert_eq!(
        texts(&compiled("{strip}<p>\n  <b  class=a>x</b>   <pre>\n y</pre>\n{/strip}")),
        "<p><b class=a>x</b> <pre>\n y</pre>"
    );
}

#[test]
fn other_delimiters_leave_braces_alone() {
    let options = Options { left_delimiter: b"<!--{", right_delimiter: b"}-->", ..options() };
    assert_eq!(texts(&compile(b"{$a}<!--{$a}-->b", &options, &mut Application::default()).unwrap()), "{$a}·b");
}

#[test]
fn a_post_filter_edits_text_and_keeps_tags() {
    let options = Options { has_post_filters: true, ..options() };
    assert_eq!(texts(&compile(b"old{if $a}<?old{/if}", &options, &mut Application::default()).unwrap()), "new·<?new");
}
