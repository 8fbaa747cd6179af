//! Runs `smarty-native lint` on files that each test writes.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The exit code, and what was printed.
fn lint(files: &[(&str, &[u8])], arguments: &[&str]) -> (i32, String) {
    static FOLDERS: AtomicUsize = AtomicUsize::new(0);
    let name = format!("lint-{}-{}", std::process::id(), FOLDERS.fetch_add(1, Ordering::Relaxed));
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    for (name, content) in files {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), content).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_smarty-native"));
    let output = command.current_dir(&folder).arg("lint").args(arguments).output().unwrap();
    fs::remove_dir_all(folder).unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// The first line of each finding, without the file's name.
fn findings(source: &str, arguments: &[&str]) -> Vec<String> {
    let known: &[u8] = b"money, url # a comment\r\nblock.translate\r\n";
    let (_, output) = lint(&[("a.tpl", source.as_bytes()), ("known", known)], &[arguments, &["a.tpl"]].concat());
    output.lines().filter_map(|line| line.strip_prefix("a.tpl:")).map(Into::into).collect()
}

#[test]
fn an_error_has_its_place_its_line_and_a_caret() {
    let (code, output) = lint(&[("pages/a.tpl", "\u{feff}one\r\n\t日本{$a|}\r\n".as_bytes())], &["pages"]);
    let expected = "pages/a.tpl:2:8: error: unexpected \"}\"\n        日本{$a|}\n                ^\n";
    assert_eq!((code, output), (1, format!("{expected}1 template, 1 error, 0 warnings\n")));
}

#[test]
fn unknown_names_are_taken_for_plugins() {
    let source = b"{url to=$a|money}{box}{VERSION}{/box}{shop->list}{/shop->list}";
    for dialect in ["5", "4", "2"] {
        let outcome = lint(&[("a.tpl", source), ("b.txt", b"{if"), (".git/c.tpl", b"{if")], &["-d", dialect, "."]);
        assert_eq!(outcome, (0, "1 template, 0 errors, 0 warnings\n".into()));
    }
}

#[test]
fn each_mistake_is_one_error() {
    let source = "{if $a ==}\n{foreach from=$a}\n{foreachelse}\n{/foreach}\n{else}\n{box a=}{/box}\n{/if}\n\
                  {/section}\n{if 1}{foreach from=$a item=b}\n{else}{/if}\n{box}";
    for dialect in ["5", "4", "2"] {
        let found = findings(source, &["--dialect", dialect]);
        let lines: Vec<_> = found.iter().map(|finding| finding.split(':').next().unwrap()).collect();
        assert_eq!(lines, ["1", "2", "6", "8", "9", "11"], "{found:#?}");
        assert_eq!(found[3], "8:1: error: {/section} has no opening {section}");
        assert_eq!(found[4..], ["9:7: error: unclosed {foreach} tag", "11:1: error: unclosed {box} tag"]);
    }
}

#[test]
fn an_unfinished_tag_does_not_hide_the_next() {
    assert_eq!(findings("{if $a <b>{/if}\n{$b.}\n{* open", &[]).len(), 3);
}

#[test]
fn errors_are_capped() {
    let found = findings(&"{$a|}\n".repeat(5000), &[]);
    assert_eq!((found.len(), found[50].contains("too many errors")), (51, true));
}

#[test]
fn any_mixture_of_tags_comes_to_an_end() {
    let pieces = [
        "{if",
        "{if 1}",
        "{/if}",
        "{else}",
        "{/if x}",
        "{box",
        "{box}",
        "{/box}",
        "{a->b}",
        "{/a->b}",
        "}",
        "\"",
        "\n",
        "{capture}",
        "{/capture}",
        "{block}",
        "{/block}",
        "{function}",
        "{/function}",
        "{/literal}",
        "{IF 1}",
        "{/IF}",
        "{$a|",
        "{foreachelse}",
        "{/}",
        "{x a={if 1}}",
        "{x a={/if}}",
        "{strip}",
        "{/strip}",
        "{for}",
        "{/for}",
        "é",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut source = || (0..12).map(|_| pieces[random.usize(..pieces.len())]).collect::<String>();
    let sources: Vec<_> = (0..1000).map(|number| (format!("{number}.tpl"), source())).collect();
    let files: Vec<_> = sources.iter().map(|(name, source)| (name.as_str(), source.as_bytes())).collect();
    for arguments in [&["-d", "5"][..], &["--upgrade-to", "5"], &["-d", "2", "--upgrade-to", "5", "--plugins", "."]] {
        let (code, output) = lint(&files, &[arguments, &["."]].concat());
        assert!(code == 1 && !output.contains("too many errors"), "{arguments:?}");
    }
}

#[test]
fn delimiters_can_be_chosen() {
    assert_eq!(findings("{if} <{$a}> <{if 1}>", &["--delimiters", "<{ }>"]), ["1:13: error: unclosed <{if}> tag"]);
    assert_eq!((findings("{ if 1}", &[]).len(), findings("{ if 1}", &["--no-auto-literal"]).len()), (0, 1));
}

#[test]
fn with_known_names_the_nearest_is_suggested() {
    let source =
        "{$mony|mony}\n{ulr}\n{function name=menu}{/function}{menu}\n{$a|truncat|money}\n{zzz}x{/zzz}\n{translate}";
    let expected = [
        "1:8: error: unknown modifier 'mony'; did you mean 'money'?",
        "2:2: error: unknown tag 'ulr'; did you mean 'url'?",
        "4:5: error: unknown modifier 'truncat'; did you mean 'truncate'?",
        "5:2: error: unknown tag 'zzz'",
        "6:1: error: unclosed {translate} tag",
    ];
    assert_eq!(findings(source, &["--known", "known"]), expected);
}

#[test]
fn known_names_come_from_plugin_folders_and_other_templates() {
    let files: [(_, &[u8]); 3] = [
        ("a.tpl", b"{$a|money|trim}{menu}"),
        ("b.tpl", b"{function level=0 name='menu'}{/function}"),
        ("plugins/modifier.money.php", b""),
    ];
    assert_eq!(lint(&files, &["-d", "4", "--plugins", "plugins", "."]).0, 0);
    assert!(lint(&files, &["--plugins", "plugins", "."]).1.contains("'trim' has to be registered"));
}

#[test]
fn a_compiler_plugin_reads_its_own_attributes() {
    let files: [(_, &[u8]); 2] = [("a.tpl", b"{switch $a}{/switch}"), ("plugins/compiler.switch.php", b"")];
    let codes = ["2", "4", "5"].map(|dialect| lint(&files, &["-d", dialect, "--plugins", "plugins", "."]).0);
    assert_eq!(codes, [0, 0, 1]);
}

#[test]
fn a_name_in_capitals_is_a_constant_only_if_nothing_else_has_it() {
    let files: [(_, &[u8]); 3] = [
        ("a.tpl", b"{function name=MENU level=0}{MENU level=1}{/function}{function ROW}{/function}{call ROW}"),
        ("b.tpl", b"{ROW a=1}{VERSION}{VERSION|upper}{foreach from=$a item=FIELD}{/foreach}{IF 1}{ELSE}{/IF}"),
        ("known", b""),
    ];
    for arguments in [&["-d", "5"][..], &["-d", "4"], &["--known", "known"], &["--upgrade-to", "5"]] {
        assert_eq!(lint(&files, &[arguments, &["."]].concat()), (0, "2 templates, 0 errors, 0 warnings\n".into()));
    }
}

#[test]
fn an_upgrade_reports_what_breaks_and_what_changes() {
    let source = "{insert name=a}\n{if is_file($a) && count($a)}{/if}\n{$a|trim}{$a|money}\n{$a.b++}\n{$a|}";
    let expected = [
        "1:2: error: in Smarty 5, there is no tag 'insert': use a function plugin that is not cacheable",
        "2:5: error: in Smarty 5, the function 'is_file' has to be registered as a modifier",
        "3:5: error: in Smarty 5, the function 'trim' has to be registered as a modifier",
        "4:6: warning: in Smarty 5, this no longer changes the array's element",
        "5:5: error: unexpected \"}\"",
    ];
    assert_eq!(findings(source, &["--upgrade-to", "5"]), expected);
}

#[test]
fn an_upgrade_from_smarty_2_reports_more() {
    let source = "{ $a }\n{$a+$b|string_format:'%d'}\n{x a=\"$b[0]\"}\n{x a=yes}\n{x a=\"`$b[0]`px\" c=$d[1]}\n{section name=a}{/section}";
    let found = findings(source, &["--dialect", "2", "--upgrade-to", "5"]);
    let starts: Vec<_> = found.iter().map(|finding| finding.split(": in").next().unwrap()).collect();
    assert_eq!(starts, ["1:1: error", "2:7: warning", "3:9: warning", "4:6: warning", "6:1: error"]);
}

#[test]
fn warnings_fail_only_a_strict_run() {
    let files: [(_, &[u8]); 1] = [("a.tpl", b"{$SCRIPT_NAME}")];
    let codes = [&["--upgrade-to=5", "."][..], &["--upgrade-to=5", "--strict", "."]].map(|it| lint(&files, it).0);
    assert_eq!(codes, [0, 1]);
}

#[test]
fn other_formats_keep_text_as_text() {
    let files: [(_, &[u8]); 1] = [("a,b.tpl", b"{$a '%\n::x\x1b'\xff}")];
    let (_, json) = lint(&files, &["--format", "json", "a,b.tpl"]);
    let found: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!((&found[0]["file"], &found[0]["line"]), (&"a,b.tpl".into(), &2.into()));
    let (_, annotations) = lint(&files, &["--format", "github", "."]);
    assert!(annotations.starts_with("::error file=a%2Cb.tpl,line=2,col=6::") && annotations.lines().count() == 1);
    assert!(!lint(&files, &["."]).1.contains('\x1b'));
}

#[test]
fn a_wide_encoding_is_named() {
    assert!(lint(&[("a.tpl", b"\xff\xfe{\0")], &["."]).1.contains("encoded as UTF-16"));
}

#[test]
fn what_cannot_be_checked_is_trouble() {
    for arguments in [&["missing"][..], &["."], &[], &["-d", "6", "a"], &["--known", "missing", "a"], &["-f", "x", "a"]]
    {
        assert_eq!(lint(&[("a", b"")], arguments).0, 2, "{arguments:?}");
    }
}

#[test]
fn escaping_is_checked_for_its_place() {
    let source = r#"{$a}{$a|escape}{$a|escape|nl2br}{$a|count}{$b = $a}{* <script> *}
<a href="{$a|escape}" id={$a|escape} title="{$a|escape}" {if $a}onclick="{else}lang="{$a|escape}{/if}">
<script>{literal}{ '{/literal}{$a|escape:'javascript'}', '{$a|escape}', {$a|json_encode} {rdelim}</script>
<a onclick="f('{$a|escape:'javascript'}', '{$a|escape:'javascript'|escape}')" href="?a={$a|escape:'url'}">"#;
    let expected = [
        "1:1: warning: this value is not escaped for HTML text: it needs |escape",
        r"2:10: warning: this value is escaped wrongly for a URL in a quoted attribute: it needs |regex_replace:'/^(?!(https?|mailto|tel):)(?=[^\/?#]*:)/i':'./'|escape",
        "2:26: warning: this value is escaped wrongly for an unquoted attribute: it needs |escape, and quotes around the attribute's value",
        "3:59: warning: this value is escaped wrongly for a JavaScript string: it needs |escape:'javascript'",
        "4:16: warning: this value is escaped wrongly for a JavaScript string in a quoted attribute: it needs |escape:'javascript'|escape",
    ];
    assert_eq!(findings(source, &["--escaping"]), expected);
    assert_eq!(findings(source, &[]), [""; 0]);
    assert_eq!(findings("<p>{$a}{$a nofilter}", &["--escaping", "--escape-html"]).len(), 1);
    assert_eq!(findings("<p>{$a}{$a|escape}", &["--escaping", "--dialect", "2"]).len(), 1);
}

#[test]
fn escaping_reads_the_parts_of_a_print() {
    let source = "<p>{$a|default:'|escape'}{$a|cat:' nofilter'|escape}{$a|string_format:'%d: %s'}\r\n\
                  {$smarty.server['PHP_SELF']}{$row@index}{$a assign=b}{$a == 'b' ? $a : $a|escape}";
    let found = findings(source, &["--escaping=all"]);
    let places = Vec::from_iter(found.iter().map(|finding| finding.split(": ").next().unwrap()));
    assert_eq!((places, found[2].contains("harmless")), (vec!["1:4", "1:53", "2:1"], false));
}

#[test]
fn warnings_of_escaping_are_ranked() {
    let source = r#"<a href="{$link}" id="row{$row.id}" title="{$lang.edit}">{$menu}{$row.title}
<input value="{$row.title}">{$comment}<a href="?page={$smarty.get.page}">"#;
    let places = |arguments: &[&str], baseline: &str| {
        let files = [("pages/a.tpl", source.as_bytes()), ("baseline.txt", baseline.as_bytes())];
        let (_, output) = lint(&files, &[arguments, &["pages"]].concat());
        let place = |line: &str| Some(line.strip_prefix("pages/a.tpl:")?.split_once(": ")?.0.to_owned());
        output.lines().filter_map(place).collect::<Vec<_>>()
    };
    assert_eq!(places(&["--escaping"], ""), ["2:15", "2:29", "2:54"]);
    assert_eq!(places(&["--escaping=all"], "").len(), 8);
    let baseline = "inert pages/a.tpl {$row.title}\nactive pages/a.tpl {$comment}\ninert pages/a.tpl {$row.id}";
    assert_eq!(places(&["--escaping", "--baseline", "baseline.txt"], baseline), ["1:65", "2:15", "2:54"]);
    assert_eq!(lint(&[("a.tpl", b"")], &["--baseline", "a.tpl", "a.tpl"]).0, 2);
}

#[test]
fn a_print_with_its_remedy_is_not_warned_of_again() {
    for place in [
        "<a href=\"@\">",
        "<a href=\"javascript:f('@')\">",
        "<a onclick=\"f(@)\">",
        "<script>box.innerHTML = '<b>@</b>'</script>",
        "<script>f(`@`, 1)</script>",
        "<script>/@/</script>",
        "<p style=\"b: url(@)\">",
        "<p @=\"a\">",
    ] {
        for options in [&["-d", "2"][..], &["-d", "4"], &["-d", "4", "--escape-html"], &["-d", "5", "--escape-html"]] {
            let arguments = [options, &["--escaping=all"]].concat();
            let raw = if options.len() > 2 { "{$x nofilter}" } else { "{$x}" };
            let [warning] = &findings(&place.replace('@', raw), &arguments)[..] else {
                panic!("no warning in {place}")
            };
            let remedy = warning.split_once("it needs ").unwrap().1.split(", or ").next().unwrap();
            assert_eq!(findings(&place.replace('@', &format!("{{$x{remedy}}}")), &arguments), [""; 0], "{options:?}");
        }
    }
}
