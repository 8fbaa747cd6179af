//! The rules of `smarty-native lint --upgrade-to 5`. Each fixed form gives on Smarty 5.8 what its source gave on its own version.

use std::fs;
use std::path::Path;
use std::process::Command;

/// A template, and for each finding in it the rule.
type Checked = (String, Vec<String>);

fn run(folder: &Path, count: usize, arguments: &[&str]) -> Vec<Checked> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_smarty-native"));
    command.current_dir(folder).args(["lint", "--no-config", "--upgrade-to", "5", "-f", "json", "."]).args(arguments);
    let output = command.output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let findings: Vec<serde_json::Value> = serde_json::from_slice(&output.stdout).unwrap();
    let checked = |number| {
        let file = format!("./{number}.tpl");
        let rules = findings.iter().filter(|it| it["file"] == *file).map(|it| it["rule"].as_str().unwrap().into());
        (fs::read_to_string(folder.join(&file)).unwrap(), rules.collect())
    };
    (0..count).map(checked).collect()
}

/// Each source after `--fix`, with what is left in it. A second run must change nothing, and say the same.
fn fixed(sources: &[&str], arguments: &[&str]) -> Vec<Checked> {
    let folder = tempfile::tempdir().unwrap();
    for (number, source) in sources.iter().enumerate() {
        fs::write(folder.path().join(format!("{number}.tpl")), source).unwrap();
    }
    let [first, second] = [(); 2].map(|()| run(folder.path(), sources.len(), &[arguments, &["--fix"]].concat()));
    first.iter().zip(second).for_each(|(first, second)| assert_eq!(*first, second));
    first
}

fn assert_fixes(arguments: &[&str], cases: &[(&str, &str)]) {
    let results = fixed(&Vec::from_iter(cases.iter().map(|case| case.0)), arguments);
    for ((source, expected), result) in cases.iter().zip(results) {
        assert_eq!(result, (expected.to_string(), Vec::new()), "{source}");
    }
}

/// Each source stays as it is, and has one finding of the rule that is named, or none.
fn assert_left(arguments: &[&str], cases: &[(&str, &str)]) {
    let results = fixed(&Vec::from_iter(cases.iter().map(|case| case.0)), arguments);
    for ((source, rule), result) in cases.iter().zip(results) {
        assert_eq!(result, (source.to_string(), Vec::from_iter(rule.split_whitespace().map(String::from))));
    }
}

#[test]
fn smarty_2s_syntax_is_rewritten() {
    let cases = [
        ("{ $a }{ if $a }b{ /if }{\n$a|m\n}{$a\t}", "{$a}{if $a}b{/if}{$a|m\n}{$a}"),
        ("{ * c * }{literal }{ a }{/literal }", "{* c *}{literal}{ a }{/literal}"),
        ("{*}a{*}", "{* }a{*}"),
        ("{$a+$b|m}{$a|m:$a*2:-1}{-3|m}", "{($a+$b)|m}{$a|m:($a*2):-1}{(-3)|m}"),
        ("{x v=$a+$b|m w=yes}{ if $a-1|m:1 eq\"b\" }{/if}", "{x v=($a+$b)|m w=true}{if ($a-1)|m:1 eq \"b\"}{/if}"),
        ("{x a=\"n$l[0]-$l[1]\" b=\"$l[0]\"}", "{x a=\"n`$l[0]`-`$l[1]`\" b=$l[0]}"),
        ("{x a=\"$l\" b=\"`$a+1`\" c=\"`$a+1`\"|m}", "{x a=$l b=$a+1 c=($a+1)|m}"),
        ("{if \"`$a+1`\" * 2 == 8}y{/if}", "{if ($a+1) * 2 == 8}y{/if}"),
        ("{x a=on b=off c=KON d=TRUE}{$a|m:KON}", "{x a=true b=false c='KON' d='TRUE'}{$a|m:'KON'}"),
        (
            "{x a=b.tpl b=100% c=a/$l[0].x d=`$a+1` e=a\\b}",
            "{x a='b.tpl' b='100%' c=\"a/`$l[0]`.x\" d=$a+1 e='a\\\\b'}",
        ),
        ("{x a=\"b[c]}{x a=1'b=2}", "{x a='b[c]'}{x a=1 b=2}"),
        ("{x a=\"a{b\"}", "{x a='a{b'}"),
        ("{if ($a)and not($z) or @$q}y{else b}n{/if $a}", "{if ($a) and not ($z) or $q}y{else}n{/if}"),
        ("{foreach from=$l item=i sort=1}{$i}{/foreach}", "{foreach from=$l item=i}{$i}{/foreach}"),
        (
            "{section name=s show=$a}{%s.index%}{/section}",
            "{section loop=1 name=s show=$a}{$smarty.section.s.index}{/section}",
        ),
        ("{$a|smarty:nodefaults|m:$a+1}{x a=$a|smarty:nodefaults}", "{$a|m:($a+1) nofilter}{x a=$a}"),
        ("{$a|smarty:nodefaults|smarty:nodefaults}", "{$a nofilter}"),
        ("{\"$l[0]$l[1]\"|m:$a+1}", "{\"`$l[0]``$l[1]`\"|m:($a+1)}"),
        ("{html_radios options=$l}", "{html_radios escape=false options=$l}"),
        ("{include file=./i.tpl}", "{include file='i.tpl'}"),
        ("{\",\"|implode:$l}{ ','|implode:$l|m }", "{$l|@join:\",\"}{$l|@join:','|m}"),
        ("{if Count($l) and implode(',', $l)}y{/if}", "{if count($l) and join($l, ',')}y{/if}"),
        ("{x a=$SCRIPT_NAME?b}", "{x a=\"`$smarty.server.SCRIPT_NAME`?b\"}"),
    ];
    assert_fixes(&["-d", "2"], &cases);
}

#[test]
fn smarty_2s_white_space_is_kept() {
    let cases = [
        ("a\n", "a{* no newline *}\n"),
        ("a\n\n", "a\n{''}{* no newline *}\n"),
        ("{$a}\n{* c *}\n", "{$a}{* no newline *}\n{* c *}\n"),
        ("a\n{* c *}\n\n", "a\n{* c *}\n{''}{* no newline *}\n"),
        ("{if $a}b{/if}\n\n", "{if $a}b{/if}\n{* no newline *}\n"),
        ("{* c *}\n\na", "{* c *}\n{''}\na"),
        ("{if $a}{literal}\nb{/literal}{/if}", "{if $a}{''}{literal}\nb{/literal}{/if}"),
        (
            "{strip}{if $a}b{/if}\n{/strip}\nc{eval var=$a}\nd",
            "{strip}{if $a}b{/if}\n{/strip}{''}\nc{eval var=$a}{''}\nd",
        ),
        ("{g->b}\na{/g->b}\nb{g->m assign=q}\n", "{g->b}\na{/g->b}{''}\nb{g->m assign=q}{''}{* no newline *}\n"),
        ("{strip} a {/strip}.", "{strip}a{/strip}."),
        ("{strip}<a>  <b\n e>{/strip}", "{strip}<a>{''}  <b{''}\n e>{/strip}"),
        ("{strip}a {* c *}\n  b{/strip}", "{strip}a {* c *}{''}\n  b{/strip}"),
    ];
    assert_fixes(&["-d", "2"], &cases);
    assert_left(&["-d", "2", "--ignore", "final-newline"], &[("a\n", "")]);
    assert_left(&["-d", "2", "--ignore", "unquoted-value"], &[("{x a=b.c d=$a+1|m}", "arithmetic-modifier")]);
}

#[test]
fn smarty_4s_forms_are_rewritten() {
    let cases = [
        ("{', '|implode:$l|upper}{$l|implode:'-'}{implode('', $l)}", "{$l|join:', '|upper}{$l|join:'-'}{join($l, '')}"),
        ("{','|implode:(','|explode:$t:2)}", "{($t|split:',':2)|join:','}"),
        ("{$SCRIPT_NAME|m}{\"$SCRIPT_NAME?a\"}", "{$smarty.server.SCRIPT_NAME|m}{\"`$smarty.server.SCRIPT_NAME`?a\"}"),
        ("{$t|Upper}{IsSet($a)}{Counter}", "{$t|upper}{isset($a)}{counter}"),
        ("{strip_tags($t)}", "{strip_tags($t, false)}"),
        ("{foreach from=$l item=$i}{$i}{/foreach}", "{foreach from=$l item='i'}{$i}{/foreach}"),
        ("{block a}{block_parent}{child}{/block}", "{block a}{$smarty.block.parent}{$smarty.block.child}{/block}"),
        ("{config_load file='c.conf' scope=local}", "{config_load file='c.conf'}"),
        ("{Smarty::SMARTY_VERSION}", "{\\Smarty\\Smarty::SMARTY_VERSION}"),
        ("{* c *}\r\n\r\n{$t|truncate}", "{* c *}\r\n{''}\r\n{$t|truncate}"),
    ];
    assert_fixes(&["-d", "4"], &cases);
    assert_fixes(&["-d", "3"], &cases);
}

#[test]
fn text_strings_and_comments_are_not_read_as_tags() {
    let cases = [
        "{* { $a } {$SCRIPT_NAME} *}{literal}{ $a+$b|m }{/literal} $SCRIPT_NAME a=yes",
        "{x a='$SCRIPT_NAME \"$l[0]\" b=yes' b=\"end(c)|implode:d\" c=word d=$l[0] e=1.5}",
        "{$a|m:yes}{$a+$b}{$l|@count}{\"$a\"}{if $a}{include file=\"$a\"}{/if}\n",
        "{assign var=SCRIPT_name value=1}{strip}\n<a>\n  <b>\n{/strip}",
    ];
    assert_left(&["-d", "2"], &cases.map(|source| (source, "")));
    let cases = ["{ $a }\n", "\n{$a|escape}", "{$SCRIPT_NAME = 1}{$SCRIPT_NAME}", "{$a+$b|m}{x a=yes}{$o->a.b++}"];
    assert_left(&["-d", "4"], &cases.map(|source| (source, "")));
    assert_left(&["-d", "2", "--no-auto-literal"], &[("{ $a }", "")]);
}

#[test]
fn what_needs_a_person_is_listed_and_left() {
    let cases = [
        ("{$l|count}", "array-modifier"),
        ("{$h.n.k|m}{$h.n|m}{$h.n|@m}", "array-modifier"),
        ("{foreach from=$l|escape item=i}{/foreach}", "array-modifier"),
        ("{x a=$a-word}", "bare-word"),
        ("{assign var=no value=1}", "bare-word"),
        ("{if 1 + $b is div by 5}{/if}", "condition-syntax"),
        ("{if !$a|cat:$b}{/if}", "condition-syntax"),
        ("{$a|date_format:'Y'}", "date-format"),
        ("{html_options options=$l}", "form-markup"),
        ("{$a + 1}", "ignored-text"),
        ("a\r\n", "line-ends"),
        ("{$smarty.foreach.outer.first}{$l[outer]}", "loop-property"),
        ("{foreach from=$l item=a}{/foreach}{$a}", "loop-variable"),
        ("{include file=$a}{if $b}{include file=$b}{/if}", "missing-include"),
        ("{$t|upper}", "multibyte"),
        ("{$h.07}", "numeric-key"),
        ("{php}if ($a) {$b->c($d, [);}{/php}", "removed-tag"),
        ("{if $a+1|m:1 << 4}{/if}", "arithmetic-modifier smarty5-syntax"),
        ("{if $a | 4}{/if}", "smarty5-syntax"),
        ("{$t|regex_replace:'/(a)/':\"$1\"}", "string-syntax"),
        ("{strip}{strip}{/strip}{/strip}", "strip-space"),
        ("{x a=!$b c=$a+1|m}", "unquoted-value arithmetic-modifier"),
        ("{ $a }{/if}", "delimiter-space syntax"),
    ];
    assert_left(&["-d", "2"], &cases);
    let cases = [
        ("{$l|array_pop}", "by-reference unregistered-function"),
        ("{wordwrap($t)}", "changed-function"),
        ("{$h.k++}", "element-increment"),
        ("{$t|upper|explode:$a}", "explode-order"),
        ("{assign a 1 scope=global}", "global-scope"),
        ("{$a|implode:$l}", "implode-order"),
        ("{include 'php:a.php'}", "php-template"),
        ("{config_load 'c.conf' scope=global}", "removed-attribute"),
        ("{make_nocache $a}", "removed-tag"),
        ("{$h.$SCRIPT_NAME}", "script-name"),
        ("{$smarty.template}", "template-name"),
        ("{setfilter a}{/setfilter}", "setfilter"),
        ("{$smarty.const.SMARTY_DIR}", "smarty-constant"),
        ("{url 'a'}", "smarty5-syntax"),
    ];
    assert_left(&["-d", "4"], &cases);
}

#[test]
fn unsafe_fixes_have_to_be_asked_for() {
    let cases = [("{$a + 1}", "{$a}"), ("{x a=!$b c=$a+1|m}", "{x a=\"!$b\" c=($a+1)|m}")];
    assert_fixes(&["-d", "2", "--unsafe-fixes"], &cases);
}

#[test]
fn fixes_use_the_applications_delimiters() {
    let cases = [("{ a }<!--{ $a+1|m }-->\n", "{ a }<!--{($a+1)|m}--><!--{* no newline *}-->\n")];
    assert_fixes(&["-d", "2", "--delimiters", "<!--{ }-->"], &cases);
}

#[test]
fn fixing_any_mixture_of_tags_comes_to_rest() {
    let pieces = "{ $a }~{$a+1|m}~{x a=~yes~a/$l[0]~\"$l[0]\"~\"`$a+1`\"~|m:$b*2~|implode:$l~|smarty:nodefaults~ b=~}~}~}~{$a~{$SCRIPT_NAME}~{','|implode:$l}~{','~\
                  {strip}~{/strip}~{* c *}~\n~\n~ ~<a>~{if $a}~{/if}~{literal}~{/literal}~$SCRIPT_NAME~é";
    let (pieces, mut random) = (Vec::from_iter(pieces.split('~')), fastrand::Rng::with_seed(1));
    let mut source = || String::from_iter((0..random.usize(1..8)).map(|_| pieces[random.usize(..pieces.len())]));
    let sources = Vec::from_iter((0..300).map(|_| source()));
    let sources = Vec::from_iter(sources.iter().map(String::as_str));
    for arguments in [&["-d", "2"][..], &["-d", "2", "--unsafe-fixes"], &["-d", "4"]] {
        assert!(fixed(&sources, arguments).iter().zip(&sources).any(|((fixed, _), source)| fixed != source));
    }
}

#[test]
fn the_manual_describes_every_rule() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_smarty-native"));
    let message = String::from_utf8(command.args(["lint", "--ignore", "?", "."]).output().unwrap().stderr).unwrap();
    let manual = [include_str!("../../../docs/upgrading.md"), include_str!("../../../docs/tools.md")].concat();
    for rule in message.trim().split_once("These are: ").unwrap().1.split(", ") {
        assert!(manual.contains(&format!("| `{rule}` |")), "{rule}");
    }
}
