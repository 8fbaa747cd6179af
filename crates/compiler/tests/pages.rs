//! Nocache tags, and the cached pages that they end up in.

mod support;

use smarty_compiler::{Limits, Options, PagePart, compile, compile_page};
use support::{Application, options, texts};

fn deferred(source: &str) -> Vec<Vec<u8>> {
    compile(source.as_bytes(), &Options { caching: true, ..options() }, &mut Application::default()).unwrap().deferred
}

#[test]
fn a_nocache_condition_defers_every_tag_up_to_its_end() {
    assert_eq!(deferred("{$a}{if $live}{$a}{/if}{$a}").len(), 3);
}

#[test]
fn a_page_is_text_and_deferred_tags() {
    let [open, close] = deferred("{if $live}{/if}").try_into().unwrap();
    let parts = vec![
        PagePart::Text(b"{$a}"),
        PagePart::Deferred(open.into()),
        PagePart::Text(b"\n<?php b"),
        PagePart::Deferred(close.into()),
    ];
    assert_eq!(texts(&compile_page(parts, &Limits::default()).unwrap()), "{$a}·<?php b");
}

#[test]
fn half_a_pair_is_an_error() {
    assert!(
        compile_page(vec![PagePart::Deferred(deferred("{if $live}{/if}").remove(0).into())], &Limits::default())
            .is_err()
    );
}

#[test]
fn a_tag_with_any_byte_cleared_does_not_panic() {
    let tags = deferred("{foreach $live as $item}{break}{/foreach}");
    let page_with = |tags: Vec<Vec<u8>>| {
        compile_page(tags.into_iter().map(|tag| PagePart::Deferred(tag.into())), &Limits::default())
    };
    let mut refused = 0;
    for (tag, position) in (0..tags.len()).flat_map(|tag| (0..tags[tag].len()).map(move |position| (tag, position))) {
        let mut damaged = tags.clone();
        damaged[tag][position] = 0;
        refused += usize::from(page_with(damaged).is_err());
    }
    assert!(refused > 0 && page_with(tags).is_ok());
}
