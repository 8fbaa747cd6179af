--TEST--
Smarty 2's other tags, which complain through the Smarty object
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();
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
{counter start=5 skip=2}{counter}{counter assign=count}[{$count}]
  57[9].
{cycle values='a,b'}{cycle}{cycle}{cycle name=other}
  aba[512: Smarty error: cycle: missing &#039;values&#039; parameter].
{textformat wrap=6 indent=1 other=1}{$text}{/textformat}
  [512: Smarty error: textformat: unknown attribute &#039;other&#039;] aa\n bé\n cc\n\n 0.
{html_table loop=$list cols='x,y'}{html_table}
  <table border="1">\n<thead><tr>\n<th>x</th>\n<th>y</th>\n</tr></thead>\n<tbody>\n<tr>\n<td>1</td>\n<td>2</td>\n</tr>\n<tr>\n<td>3</td>\n<td>&nbsp;</td>\n</tr>\n</tbody>\n</table>\n[512: Smarty error: html_table: missing &#039;loop&#039; parameter].
{mailto address='me@example.com' text='<b>me</b>' subject='a b' cc='a@b,c@d'}
  <a href="mailto:me@example.com?subject=a%20b&cc=a@b,c@d" ><b>me</b></a>.
{mailto address='a@b' encode=javascript}
  <script type="text/javascript">eval(unescape('%64%6f%63%75%6d%65%6e%74%2e%77%72%69%74%65%28%27%3c%61%20%68%72%65%66%3d%22%6d%61%69%6c%74%6f%3a%61%40%62%22%20%3e%61%40%62%3c%2f%61%3e%27%29%3b'))</script>.
{mailto address='a@b' encode=javascript_charcode}
  <script type="text/javascript" language="javascript">\n<!--\n{document.write(String.fromCharCode(60,97,32,104,114,101,102,61,34,109,97,105,108,116,111,58,97,64,98,34,32,62,97,64,98,60,47,97,62))}\n//-->\n</script>\n.
{mailto address='a@b' encode=hex}{mailto address='a@b' encode=hex subject=x}{mailto address='a@b' encode=other}{mailto}
  <a href="&#109;&#97;&#105;&#108;&#116;&#111;&#58;%61@%62" >&#x61;&#x40;&#x62;</a>[512: Smarty error: mailto: hex encoding does not work with extra attributes. Try javascript.][512: Smarty error: mailto: &#039;encode&#039; parameter must be none, javascript or hex][512: Smarty error: mailto: missing &#039;address&#039; parameter].
{popup text="it's\n" caption="o'c" sticky=true left=false width=3 fgcolor=red other=1}
  [512: Smarty error: [popup] unknown parameter other]onmouseover="return overlib('it\'s\r',CAPTION,'o\'c',STICKY,WIDTH,3,FGCOLOR,'red');" onmouseout="nd();".
{popup function=f trigger=onclick}{popup}
  [2: Undefined variable $text][8192: preg_replace(): Passing null to parameter #3 ($subject) of type array|string is deprecated]onclick="return overlib('',FUNCTION,'f');"[512: Smarty error: overlib: attribute &#039;text&#039; or &#039;inarray&#039; or &#039;function&#039; required].
{popup_init src='overlib.js'}{popup_init}
  <div id="overDiv" style="position:absolute; visibility:hidden; z-index:1000;"></div>\n<script type="text/javascript" language="JavaScript" src="overlib.js"></script>\n[512: Smarty error: popup_init: missing src parameter].
{assign_debug_info}{$_debug_keys|@json_encode} {$_debug_config_keys|@json_encode}
  ["SCRIPT_NAME","count","list","nothing","text"] ["files","vars"].
