//! Finding a project's settings.

use serde_json::json;

use crate::editor::{Editor, Folder, lock};

const MANIFEST: &str = "smarty-native.toml";

#[test]
fn the_version_comes_from_a_copy_or_from_composer() {
    let three = "<?php class Smarty extends Smarty_Internal_TemplateBase { const SMARTY_VERSION = '3.1.48'; }";
    let five = "<?php class Smarty extends TemplateBase { const SMARTY_VERSION = '5.4.0'; }";
    let required = r#"{"require": {"smarty/smarty": "^3.1 || ^4.3"}}"#;
    let vendor = [("vendor/autoload.php", ""), ("vendor/composer/a.php", ""), ("vendor/a/b/c.tpl", "")];
    for (file, content, found) in [
        ("composer.lock", &*lock("v4.3.4"), "Smarty 4 (from composer.lock)"),
        ("composer.json", required, "Smarty 4 (from composer.json)"),
        ("lib/Smarty.class.php", three, "Smarty 3 (from lib/Smarty.class.php)"),
        ("lib/Smarty.class.php", "<?php class Smarty { var $_version = '2.6.33'; }", "Smarty 2 "),
        ("vendor/smarty/smarty/src/Smarty.php", five, "Smarty 5 (from vendor/"),
        ("composer.lock", "{smarty", "Smarty 5 (assumed)"),
    ] {
        let log = Editor::start(&[&vendor[..], &[(file, content)]].concat()).log();
        assert!(log.contains(found) && log.contains(" 0 templates"), "{log}");
    }
    let theme = Folder::with(&[("composer.lock", &lock("v2.6.33")), ("themes/a/a.tpl", "")]);
    assert!(Editor::start_in(theme, &["themes/a"], json!({})).log().contains("Smarty 2 "));
}

#[test]
fn with_nothing_else_to_go_by_several_templates_tell_the_version() {
    for (text, count, found) in [
        ("{icon 'a.png'}", 3, "Smarty 4 (from the templates)"),
        ("{assign var=a value=`$b`}", 3, "Smarty 2 (from the templates)"),
        ("{assign var=a value=`$b`}", 2, "Smarty 5 (assumed)"),
        ("{/if}", 3, "Smarty 5 (assumed)"),
    ] {
        let log = Editor::start(&["a.tpl", "b.tpl", "c.tpl"].map(|name| (name, text))[..count]).log();
        assert!(log.contains(found), "{text}: {log}");
    }
}

#[test]
fn delimiters_and_folders_come_from_the_templates_and_the_code() {
    let page = ("skin/pages/a.html", "a {b} <{if $a}><{include file='parts/b.html'}><{/if}>");
    let mut editor = Editor::start(&[page, ("skin/parts/b.html", "<{$b}>"), ("docs/index.html", "{$not} a template")]);
    assert!(editor.log().ends_with("delimiters <{ }>, 0 plugins, 1 templates in: skin"), "{}", editor.log());
    assert!(editor.check("skin/c.html", "f({a:1}); <{$c}>").is_empty());

    let code = "<?php $s->setLeftDelimiter('(('); $s->right_delimiter = '))'; $s->setTemplateDir(ROOT . '/skin/');";
    let log = Editor::start(&[("boot.php", code), ("skin/pages/a.tpl", "(($a))")]).log();
    assert!(log.ends_with("delimiters (( )), 0 plugins, 1 templates in: skin"), "{log}");

    // A template may be named like PHP code, and may have other delimiters than the rest.
    let (plain, code) = ("{if $a}{$b}{/if}{$c}", "<?php echo '{/if}';");
    let mut editor = Editor::start(&[
        ("a.php", plain),
        ("b.php", code),
        ("c.php", "<?php $s->left_delimiter = '{{'; $s->right_delimiter = '}}';"),
    ]);
    assert!(editor.log().contains("delimiters { }, 0 plugins, 1 templates"));
    assert!(editor.check("d.tpl", "{{if $a}}{ldelim}{{/if}}").is_empty());

    // Elements in JavaScript's arrays are no delimiters.
    assert!(Editor::start(&[("a.tpl", "[{$a}] [{$b}] {if $c}{/if}")]).log().contains("delimiters { }"));
}

#[test]
fn the_manifest_overrides_and_is_followed_as_it_changes() {
    let files = [("composer.lock", &*lock("v2.6.33")), ("one/b.tpl", ""), ("two/b.tpl", ""), ("a.tpl", "")];
    let mut editor = Editor::start(&files);
    assert_eq!(editor.check("a.tpl", "{/if}[[$a ?: 1]]").len(), 1);
    let save = |editor: &mut Editor, content: &str| {
        editor.folder.write(MANIFEST, content);
        editor.notify("textDocument/didSave", json!({"textDocument": editor.document(MANIFEST)}));
    };
    save(&mut editor, "version = 4\ndelimiters = ['[[', ']]']\ntemplates = ['two', 'one']");
    assert!(editor.diagnostics("a.tpl").is_empty());
    assert_eq!(editor.places("definition", "c.tpl", "[[include '‸b.tpl']]"), ["two/b.tpl:0:0"]);

    save(&mut editor, "\nversion = 9");
    assert_eq!(editor.diagnostics(MANIFEST)[0]["range"]["start"], json!({"line": 1, "character": 10}));
    assert!(editor.log().contains("smarty-native.toml:2: `version` is") && editor.diagnostics("a.tpl").len() == 1);
    save(&mut editor, "");
    assert!(editor.diagnostics(MANIFEST).is_empty());
}

#[test]
fn each_workspace_folder_has_its_own_settings() {
    let (old, new) = (lock("v2.6.33"), lock("v5.0.0"));
    let files =
        [("old/composer.lock", &*old), ("new/composer.lock", &*new), ("new/x/smarty-native.toml", "version = 2")];
    let mut editor = Editor::start_in(Folder::with(&files), &["old", "new"], json!({}));
    let text = "{if $a ?: 1}{/if}";
    assert_eq!(
        ["old/a.tpl", "new/a.tpl", "new/x/a.tpl"].map(|name| editor.check(name, text).is_empty()),
        [false, true, false]
    );

    editor.folder.write("third/a.tpl", "{function menu}{/function}");
    let third = json!([{"uri": editor.folder.uri("third"), "name": "third"}]);
    for (added, removed, count) in [(&third, &json!([]), 1), (&json!([]), &third, 0)] {
        editor.notify("workspace/didChangeWorkspaceFolders", json!({"event": {"added": added, "removed": removed}}));
        assert_eq!(editor.request("workspace/symbol", json!({"query": "menu"})).as_array().unwrap().len(), count);
    }
}

#[test]
fn without_a_workspace_folder_the_project_is_found_from_the_file() {
    let folder = Folder::with(&[("composer.lock", &lock("v4.0.0")), ("skin/parts/b.tpl", "")]);
    let mut editor = Editor::start_in(folder, &[], json!({}));
    assert_eq!(editor.places("definition", "skin/pages/a.tpl", "{include '‸parts/b.tpl'}"), ["skin/parts/b.tpl:0:0"]);

    let document = json!({"uri": "untitled:Untitled-1", "languageId": "smarty", "version": 1, "text": "{block a}"});
    editor.notify("textDocument/didOpen", json!({"textDocument": document}));
    let outline = editor.request("textDocument/documentSymbol", json!({"textDocument": document}));
    assert_eq!(outline[0]["location"]["uri"], "untitled:Untitled-1");
}
