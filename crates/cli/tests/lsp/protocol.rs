//! The life cycle, and input that must not end the server.

use serde_json::{Value, json};

use crate::editor::{CURSOR, Editor, Folder, lock};

#[test]
fn the_life_cycle_is_kept() {
    let mut editor = Editor::launch(Folder::with(&[]));
    assert_eq!(editor.exchange("shutdown", Value::Null)["error"]["code"], -32002);
    let result = editor.request("initialize", json!({"rootUri": null, "capabilities": {"general": 5}}));
    assert_eq!(result["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(editor.exchange("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(editor.exchange("textDocument/rename", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.exchange("textDocument/hover", json!({}))["error"]["code"], -32602);
    assert_eq!(editor.request("shutdown", Value::Null), Value::Null);
    assert_eq!(editor.exchange("workspace/symbol", json!({"query": ""}))["error"]["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.exit_code(), 0);

    assert_eq!(Editor::start(&[]).exit_code(), 1, "the input ends");
}

#[test]
fn bad_messages_are_answered_or_passed_over() {
    let mut editor = Editor::start(&[]);
    let deep = "[".repeat(100_000);
    for body in [&b"{"[..], b"", b"\xff\xfe", deep.as_bytes(), b"[]", br#"{"id": 1.5, "method": "a"}"#] {
        editor.send_body(body);
    }
    for header in ["Content-Length: many", "Content-Length: 99999999999999999", "Content-Length: -1", "Nonsense"] {
        editor.send_bytes(format!("{header}\r\n\r\n{{}}").as_bytes());
        editor.wait();
    }
    editor.send_bytes(b"content-length:2\nContent-Type: text\n\n{}");
    editor.notify("textDocument/didOpen", json!({"textDocument": 7}));
    editor.change("never opened.tpl", json!([{"text": "a"}]));
    assert_eq!(editor.check("a.tpl", "{$a|}").len(), 1);
    let codes = Vec::from_iter(editor.received.iter().filter_map(|it| it["error"]["code"].as_i64()));
    assert_eq!(codes, [-32700, -32700, -32700, -32700, -32600, -32600, -32600]);
}

#[test]
fn a_text_that_is_not_unicode_is_still_checked() {
    let mut editor = Editor::start(&[]);
    let document =
        json!({"uri": editor.folder.uri("a.tpl"), "languageId": "smarty", "version": 1, "text": "TEXT{$a|}"});
    let message = json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": document}});
    let message = message.to_string();
    let (before, after) = message.split_once("TEXT").unwrap();
    editor.send_body(&[before.as_bytes(), b"\xe9\\ud800\\\\ud800", after.as_bytes()].concat());
    assert_eq!(editor.diagnostics("a.tpl")[0]["range"]["start"]["character"], 12);
}

#[test]
fn every_request_is_answered_at_each_keystroke() {
    let text = "{block name='é'}{foreach $a as $b}\r\n{include \"x/$c.tpl\" d=#e#}{$b@key|f:`}{*😀*}{literal}{/literal}{/block}";
    for version in ["v5.0.0", "v2.6.33"] {
        let mut editor = Editor::start(&[("composer.lock", &lock(version))]);
        for (end, _) in text.char_indices() {
            let typed = format!("{}{CURSOR}", &text[..end]);
            let within = format!("{typed}{}", &text[end..]);
            for method in ["completion", "hover", "definition", "references", "documentHighlight", "documentSymbol"] {
                assert!(method == "hover" || !editor.ask(method, "a.tpl", &typed).is_null());
                editor.ask(method, "a.tpl", &within);
            }
        }
    }
}

#[test]
fn a_huge_file_gets_bounded_answers() {
    let mut editor = Editor::start(&[]);
    assert_eq!(editor.check("errors.tpl", &"é{$a|uppr}".repeat(3000)).len(), 1000);
    let nesting = json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let mut editor = Editor::start_in(Folder::with(&[]), &[""], nesting);
    let deep = format!("{CURSOR}{}{}", "{block a}".repeat(2000), "{/block}".repeat(2000));
    assert_eq!(editor.ask("documentSymbol", "deep.tpl", &deep).as_array().unwrap().len(), 1);
}
