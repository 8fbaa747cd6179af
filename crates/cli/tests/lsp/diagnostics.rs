//! Findings, their positions, and their fixes.

use serde_json::{Value, json};

use crate::editor::{Editor, Folder, range};

#[test]
fn findings_follow_the_edits() {
    let mut editor = Editor::start(&[]);
    editor.open("a.tpl", "one\r\ntwo\r😀é{$a|}\n{$b +}");
    let starts = |found: Vec<Value>| Vec::from_iter(found.iter().map(|it| it["range"]["start"].clone()));
    let at = |line: u32, character: u32| json!({"line": line, "character": character});
    assert_eq!(starts(editor.diagnostics("a.tpl")), [at(2, 7), at(3, 5)]);

    let changes =
        json!([{"range": range((2, 7), (2, 7)), "text": "upper"}, {"range": range((0, 99), (2, 0)), "text": ""}]);
    editor.change("a.tpl", changes);
    assert_eq!(starts(editor.diagnostics("a.tpl")), [at(1, 5)]);
    editor.change("a.tpl", json!([{"text": "fine"}, {"range": range((9, 9), (0, 4)), "text": "{$c|}"}]));
    assert_eq!(starts(editor.diagnostics("a.tpl")), [at(0, 8)]);
    editor.close("a.tpl");
    assert!(editor.diagnostics("a.tpl").is_empty());
}

#[test]
fn findings_are_published_without_a_request() {
    let mut editor = Editor::start(&[]);
    editor.wait();
    editor.open("a.tpl", "{$a|}");
    let params = editor.read()["params"].take();
    assert_eq!((&params["version"], &params["diagnostics"][0]["code"]), (&json!(1), &json!("syntax")));
}

#[test]
fn columns_count_bytes_if_the_editor_offers_that() {
    for (encodings, column) in [(json!(["utf-16"]), 904), (json!(["utf-16", "utf-8"]), 1804)] {
        let mut editor =
            Editor::start_in(Folder::with(&[]), &[""], json!({"general": {"positionEncodings": encodings}}));
        editor.open("a.tpl", &format!("é\n{}{{$a|}}", "😀é".repeat(300)));
        assert_eq!(editor.diagnostics("a.tpl")[0]["range"]["start"], json!({"line": 1, "character": column}));
        editor.change("a.tpl", json!([{"range": range((1, column), (1, column)), "text": "upper"}]));
        assert!(editor.diagnostics("a.tpl").is_empty());
    }
}

#[test]
fn fixes_are_code_actions() {
    let mut editor = Editor::start(&[("smarty-native.toml", "version = 2\nupgrade-to = 5")]);
    editor.open("a.tpl", "é{ $a}.\n{ $b}.");
    let mut actions = |range: Value, only: Value| {
        let params = json!({"textDocument": editor.document("a.tpl"), "range": range, "context": {"diagnostics": [], "only": only}});
        let actions = editor.request("textDocument/codeAction", params);
        let edits = |action: &Value| action["edit"]["changes"][editor.folder.uri("a.tpl")].clone();
        Vec::from_iter(actions.as_array().unwrap().iter().map(edits))
    };
    let removal = |line, column| json!({"range": range((line, column), (line, column + 1)), "newText": ""});
    let both = json!([removal(0, 2), removal(1, 1)]);
    assert_eq!(actions(range((0, 0), (0, 7)), Value::Null), [json!([removal(0, 2)]), both.clone()]);
    assert_eq!(actions(range((1, 0), (1, 6)), json!(["quickfix"])), [json!([removal(1, 1)])]);
    assert_eq!(actions(range((0, 0), (0, 0)), json!(["source.fixAll"])), [both]);
    assert!(actions(range((0, 0), (0, 7)), json!(["refactor"])).is_empty());
}

#[test]
fn an_unknown_name_is_doubted_only_with_reason() {
    let plugin = ("plugins/modifier.money.php", "<?php function smarty_modifier_money($a) {}");
    let mut editor = Editor::start(&[plugin, ("other.tpl", "{$a|money}")]);
    let found = editor.check("a.tpl", "{$a|mony}{widget}{$a|money|ucfirst}{VERSION}");
    assert_eq!(found, ["unknown modifier 'mony'; did you mean 'money'?", "unknown tag 'widget'"]);
    editor.open("b.tpl", "{function widget}{/function}");
    assert_eq!(editor.diagnostics("a.tpl").len(), 1);

    // This project registers plugins in a way that cannot be seen.
    let mut editor = Editor::start(&[plugin, ("other.tpl", "{gadget}{$a|mony}")]);
    assert!(editor.check("a.tpl", "{$a|mony}{widget}").is_empty());
}
