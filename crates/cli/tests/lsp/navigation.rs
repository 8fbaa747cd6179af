//! Definitions and references.

use std::fs;
use std::os::unix::fs::symlink;

use serde_json::json;

use crate::editor::{Editor, Folder};

const SITE: [(&str, &str); 9] = [
    ("templates/layout.tpl", "{config_load 'site.conf' section=shop}\n{block title}{/block}{block body}{/block}"),
    ("templates/wide.tpl", "{extends 'layout.tpl'}\n{block body}{/block}"),
    ("templates/other.tpl", "{block body}{/block}{function menu}{menu}{/function}"),
    ("templates/head.tpl", "{function menu}{/function}"),
    ("templates/shop/head.tpl", ""),
    ("admin/templates/head.tpl", ""),
    ("configs/site.conf", "# name = 0\nname = A\ntext = \"\"\"\nname = B\n\"\"\"\n[shop]\n name = C\n[blog]\nname = D"),
    ("lib/function.price.php", "<?php\n/* é */ function smarty_function_price() {}"),
    ("lib/boot.php", "<?php\n$smarty->registerPlugin('modifier', 'money', 'f');"),
];
const PAGE: &str = "templates/shop/page.tpl";

#[test]
fn each_sort_of_name_leads_to_its_definition() {
    let mut editor = Editor::start(&SITE);
    for (text, place) in [
        ("{include file='he‸ad.tpl'}", "templates/head.tpl:0:0"),
        ("{include './he‸ad.tpl'}", "templates/shop/head.tpl:0:0"),
        ("{include 'file:[main]sho‸p/head.tpl'}", "templates/shop/head.tpl:0:0"),
        ("{include \"$theme/wi‸de.tpl\"}", "templates/wide.tpl:0:0"),
        ("{include 'db:wi‸de.tpl'}", "templates/wide.tpl:0:0"),
        ("{include 'wi‸de.tpl'|path:$module}", "templates/wide.tpl:0:0"),
        ("{include 'extends:layout.tpl|wi‸de.tpl'}", "templates/wide.tpl:0:0"),
        ("{extends '../wi‸de.tpl'}", "templates/wide.tpl:0:0"),
        ("{extends 'wide.tpl'}{block 'bo‸dy'}{/block}", "templates/wide.tpl:1:7"),
        ("{extends 'wide.tpl'}{block name=ti‸tle}{/block}", "templates/layout.tpl:1:7"),
        ("{extends 'wide.tpl'}{block title}{$smarty.block.pa‸rent}{/block}", "templates/layout.tpl:1:7"),
        ("{include 'head.tpl'}{me‸nu}", "templates/head.tpl:0:10"),
        ("{include 'head.tpl'}{call name='me‸nu'}", "templates/head.tpl:0:10"),
        ("{extends 'wide.tpl'}{#na‸me#}", "configs/site.conf:6:1"),
        ("{config_load file='site.conf'}{$smarty.config.na‸me}", "configs/site.conf:1:0"),
        ("{config_load file='si‸te.conf'}", "configs/site.conf:0:0"),
        ("{#te‸xt#}", "configs/site.conf:2:0"),
        ("{pri‸ce}", "lib/function.price.php:1:17"),
        ("{$a|mo‸ney}", "lib/boot.php:1:37"),
        ("{$a = 1}{$a = 2}{$‸a}", "templates/shop/page.tpl:0:10"),
    ] {
        assert_eq!(editor.places("definition", PAGE, text), [place], "{text}");
    }
    assert_eq!(
        editor.places("definition", "admin/templates/a.tpl", "{include 'h‸ead.tpl'}"),
        ["admin/templates/head.tpl:0:0"]
    );
    for text in ["{include 'no‸ne.tpl'}", "{include 'string:he‸ad.tpl'}", "{* {include 'he‸ad.tpl'} *}"] {
        assert!(editor.places("definition", PAGE, text).is_empty(), "{text}");
    }
}

#[test]
fn a_template_that_a_theme_lacks_may_be_the_base_or_another_themes() {
    let mut editor = Editor::start(&[("templates/b.tpl", ""), ("themes/two/templates/b.tpl", "")]);
    let found = editor.places("definition", "themes/one/templates/a.tpl", "{include '‸b.tpl'}");
    assert_eq!(found, ["templates/b.tpl:0:0", "themes/two/templates/b.tpl:0:0"]);
}

#[test]
fn references_stay_within_a_family() {
    let mut editor = Editor::start(&SITE);
    let blocks = editor.places("references", PAGE, "{extends 'layout.tpl'}{block bo‸dy}{/block}");
    assert_eq!(blocks, ["templates/layout.tpl:1:28", "templates/shop/page.tpl:0:29", "templates/wide.tpl:1:7"]);
    let calls = editor.places("references", PAGE, "{include 'head.tpl'}{me‸nu}{call menu}");
    assert_eq!(calls, ["templates/head.tpl:0:10", "templates/shop/page.tpl:0:21", "templates/shop/page.tpl:0:32"]);
}

#[test]
fn references_see_buffers_and_files_as_they_are_now() {
    let mut editor = Editor::start(&[("a.tpl", "{include 'part.tpl'}"), ("part.tpl", "")]);
    let users = |editor: &mut Editor| editor.places("references", "part.tpl", "te‸xt");
    assert_eq!(users(&mut editor), ["a.tpl:0:10"]);
    editor.open("a.tpl", "\n{include 'part.tpl'}");
    editor.open("unsaved.tpl", "{extends 'part.tpl'}");
    assert_eq!(users(&mut editor), ["a.tpl:1:10", "unsaved.tpl:0:10"]);
    editor.close("a.tpl");
    editor.close("unsaved.tpl");
    assert_eq!(users(&mut editor), ["a.tpl:0:10"]);

    editor.folder.write("new/latin1.tpl", b"\xe9\xe9{include 'part.tpl'}");
    editor.folder.write("a.tpl", "\u{feff}😀{include 'part.tpl'}");
    assert_eq!(users(&mut editor), ["a.tpl:0:12", "new/latin1.tpl:0:12"]);
    fs::remove_dir_all(editor.folder.0.join("new")).unwrap();
    assert_eq!(users(&mut editor), ["a.tpl:0:12"]);
}

#[test]
fn an_editor_that_can_watch_files_is_asked_to() {
    let capabilities = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let mut editor = Editor::start_in(Folder::with(&[]), &[""], capabilities);
    assert!(editor.places("definition", "a.tpl", "{me‸nu}").is_empty());
    assert!(editor.received.iter().any(|it| it["method"] == "client/registerCapability"));
    editor.folder.write("b.tpl", "{function menu}{/function}");
    editor.notify(
        "workspace/didChangeWatchedFiles",
        json!({"changes": [{"uri": editor.folder.uri("b.tpl"), "type": 1}]}),
    );
    assert_eq!(editor.places("definition", "a.tpl", "{me‸nu}"), ["b.tpl:0:10"]);
}

#[test]
fn cycles_of_templates_and_of_links_end() {
    let cycle = "{extends 'a.tpl'}{include 'a.tpl'}{include 'b.tpl'}{block x}{$fromB = 1}{/block}";
    let folder = Folder::with(&[("site/b.tpl", cycle), ("shared/c.tpl", "")]);
    for (target, link) in [(".", "site/self"), ("loop", "site/loop"), ("../shared", "site/parts"), ("site", "link")] {
        symlink(target, folder.0.join(link)).unwrap();
    }
    let mut editor = Editor::start_in(folder, &["link"], json!({}));
    let start = "{extends 'b.tpl'}{include 'b.tpl'}";
    assert_eq!(editor.places("references", "link/a.tpl", &format!("{start}{{block ‸x}}{{/block}}")).len(), 2);
    assert_eq!(editor.labels("link/a.tpl", &format!("{start}{{$‸}}")), ["fromB", "smarty"]);
    assert_eq!(editor.places("definition", "link/a.tpl", "{include '‸b.tpl'}"), ["link/b.tpl:0:0"]);
    assert_eq!(editor.places("definition", "link/a.tpl", "{include '‸parts/c.tpl'}").len(), 1);
}
