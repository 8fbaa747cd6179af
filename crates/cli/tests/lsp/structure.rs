//! The outline, folding and matching tags.

use serde_json::{Value, json};

use crate::editor::{Editor, Folder, range};

const TEXT: &str =
    "{block 'body'}\n{if $a}\n{include 'a.tpl'}\n{el‸se}\n{if $b}b{/if}\n{/if}\n{/block}\n{*\n*}{function menu}";

fn each(list: &Value, describe: impl Fn(&Value) -> Value) -> Value {
    list.as_array().unwrap().iter().map(describe).collect()
}

#[test]
fn the_outline_is_nested_if_the_editor_can_show_that() {
    let nesting = json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let outline = Editor::start_in(Folder::with(&[]), &[""], nesting).ask("documentSymbol", "b.tpl", TEXT);
    let names = each(&outline, |it| json!([it["name"], each(&it["children"], |child| child["name"].clone())]));
    assert_eq!(names, json!([["body", ["a.tpl"]], ["menu", []]]));
    assert_eq!(
        (&outline[0]["range"], &outline[0]["selectionRange"]),
        (&range((0, 0), (6, 8)), &range((0, 8), (0, 12)))
    );

    let mut editor = Editor::start(&[]);
    assert_eq!(
        each(&editor.ask("documentSymbol", "b.tpl", TEXT), |it| it["name"].clone()),
        json!(["body", "a.tpl", "menu"])
    );
    assert_eq!(
        each(&editor.request("workspace/symbol", json!({"query": "ME"})), |it| it["name"].clone()),
        json!(["menu"])
    );
}

#[test]
fn branches_and_comments_fold() {
    let folds = Editor::start(&[]).ask("foldingRange", "b.tpl", TEXT);
    assert_eq!(each(&folds, |it| json!([it["startLine"], it["endLine"]])), json!([[0, 5], [1, 2], [3, 4], [7, 8]]));
}

#[test]
fn the_tags_of_a_pair_are_highlighted() {
    let marks = Editor::start(&[]).ask("documentHighlight", "b.tpl", TEXT);
    assert_eq!(
        each(&marks, |it| it["range"].clone()),
        json!([range((1, 1), (1, 3)), range((3, 1), (3, 5)), range((5, 2), (5, 4))])
    );
}
