--TEST--
Smarty 2's other tags, which complain through the Smarty object
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty(2);
$smarty->assign(['list' => [1, 2, 3], 'text' => "aa  bé cc\n\n0", 'nothing' => null]);

render_lines($smarty, <<<'TEMPLATES'
{counter start=5 skip=2}{counter}{counter assign=count}[{$count}]
{cycle values='a,b'}{cycle}{cycle}{cycle name=other}
{textformat wrap=6 indent=1 other=1}{$text}{/textformat}
{html_table loop=$list cols='x,y'}{html_table}
{mailto address='me@example.com' text='<b>me</b>' subject='a b' cc='a@b,c@d'}
{mailto address='a@b' encode=javascript}
{mailto address='a@b' encode=javascript_charcode}
{mailto address='a@b' encode=hex}{mailto address='a@b' encode=hex subject=x}{mailto address='a@b' encode=other}{mailto}
{popup text="it's\n" caption="o'c" sticky=true left=false width=3 fgcolor=red other=1}
{popup function=f trigger=onclick}{popup}
{popup_init src='overlib.js'}{popup_init}
{assign_debug_info}{$_debug_keys|@json_encode} {$_debug_config_keys|@json_encode}
TEMPLATES);
?>
--EXPECT--
