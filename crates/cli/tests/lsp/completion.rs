//! Completion and hover.

use serde_json::json;

use crate::editor::{Editor, Folder, lock, range};

const SITE: [(&str, &str); 7] = [
    ("templates/layout.tpl", "{$fromParent = 1}{block title}{/block}{function menu depth=0}{/function}"),
    ("templates/parts/list.tpl", "{foreach from=$rows item=row}{include file='a.tpl' passed=1}{/foreach}{link to=1}"),
    ("templates/top.tpl", "{capture assign=fromTop}{/capture}{include file='parts/list.tpl'}"),
    ("templates/unrelated.tpl", "{assign var=unrelated value=1}{block other}{/block}"),
    ("configs/site.conf", "colour = ```<b>[a](b)"),
    ("plugins/modifier.money.php", "<?php function smarty_modifier_money() {}"),
    ("plugins/block.box.php", "<?php function smarty_block_box() {}"),
];
const PAGE: &str = "templates/a.tpl";

#[test]
fn what_is_offered_suits_the_place_in_both_grammars() {
    for version in ["v5.4.0", "v2.6.33"] {
        let folder = Folder::with(&SITE);
        folder.write("composer.lock", lock(version));
        let mut editor = Editor::start_in(folder, &[""], json!({}));
        for (text, offered, not_offered) in [
            ("{‸", "foreach", "upper"),
            ("<p>{‸}</p>", "box", "money"),
            ("{fo‸\n{if $a}{/if}", "foreach", "upper"),
            ("{$a|‸}", "money", "foreach"),
            ("{if count($a) and $a|tr‸", "truncate", "box"),
            ("{foreach from=$a ‸}", "item", "from"),
            ("{foreach ‸ from=$a}", "item", "from"),
            ("{link ‸", "to", "from"),
            ("{include file='‸", "parts/list.tpl", "a.tpl"),
            ("{include file=\"parts/‸\"}", "parts/list.tpl", "site.conf"),
            ("{config_load file='‸'}", "site.conf", "top.tpl"),
            ("{#‸", "colour", "if"),
            ("{$smarty.‸}", "now", "colour"),
            ("{$smarty.config.‸}", "colour", "now"),
            ("{link to=\"a $‸\"}", "row", "unrelated"),
            ("{if $a}{box}{strip}{/strip}{/‸", "box", "strip"),
            ("{literal}{/‸", "literal", "if"),
        ] {
            let labels = editor.labels(PAGE, text);
            let has = |label: &str| labels.iter().any(|it| it == label);
            assert!(has(offered) && !has(not_offered), "{version} {text}: {labels:?}");
        }
        assert_eq!(editor.labels(PAGE, "{‸").contains(&"extends".into()), version == "v5.4.0");
        for text in ["te‸xt", "{* {‸ *}", "{$a}‸", "{literal}{$‸}{/literal}", "{$a|cat:'‸'}"] {
            assert!(editor.labels(PAGE, text).is_empty(), "{version} {text}");
        }
    }
}

#[test]
fn names_come_from_parents_and_includers() {
    let mut editor = Editor::start(&SITE);
    let variables = editor.labels(PAGE, "{extends 'layout.tpl'}{for $i=1 to 2}{$user}{$x‸");
    assert_eq!(variables, ["i", "passed", "row", "fromTop", "fromParent", "smarty", "user"]);
    assert_eq!(editor.labels(PAGE, "{extends 'layout.tpl'}{block name=\"‸\"}{/block}"), ["title"]);
    assert_eq!(editor.labels(PAGE, "{extends 'layout.tpl'}{block ‸")[0], "title");
    assert_eq!(editor.labels(PAGE, "{call ‸}")[0], "menu");
    assert_eq!(editor.labels(PAGE, "{menu ‸}"), ["depth", "nocache"]);
    assert_eq!(editor.labels(PAGE, "{include './parts/../‸").len(), 4);
    assert!(editor.labels(PAGE, "{foreach $a as $b}{$b@‸").contains(&"iteration".into()));
}

#[test]
fn an_item_replaces_what_has_been_typed() {
    let mut editor = Editor::start(&SITE);
    for (text, label, start, end, inserted) in [
        ("😀{include 'db:parts/l‸'}", "parts/list.tpl", 15, 22, "parts/list.tpl"),
        ("{include fi‸}", "file", 9, 11, "file="),
        ("{$ro‸}", "row", 2, 4, "row"),
    ] {
        let list = editor.ask("completion", PAGE, text);
        let item = list["items"].as_array().unwrap().iter().find(|item| item["label"] == label).unwrap();
        assert_eq!(item["textEdit"], json!({"range": range((0, start), (0, end)), "newText": inserted}));
    }
}

#[test]
fn hovers_describe_built_ins_and_keep_users_text_as_text() {
    let markdown = json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}});
    let mut editor = Editor::start_in(Folder::with(&SITE), &[""], markdown);
    for (text, part) in [
        ("{$a|trun‸cate}", "$value|truncate[:length=80]"),
        ("{if $a}{/i‸f}", "only when the condition holds"),
        ("{include fi‸le='top.tpl'}", "{include file=…"),
        ("{include 'to‸p.tpl'}", "templates/top.tpl"),
        ("{$smarty.n‸ow}", "timestamp"),
        ("{me‸nu}", "{function menu depth=0}"),
        ("{$a|mon‸ey}", "plugins/modifier.money.php"),
        ("{#col‸our#}", "````text\ncolour = ```<b>[a](b)\n````"),
    ] {
        let hover = editor.ask("hover", PAGE, text);
        assert!(hover["contents"]["value"].as_str().is_some_and(|it| it.contains(part)), "{text}: {hover}");
    }
    assert!(editor.ask("hover", PAGE, "trun‸cate").is_null());
    assert_eq!(Editor::start(&[]).ask("hover", PAGE, "{i‸f $a}")["contents"]["kind"], "plaintext");
}
