--TEST--
Where Smarty 2's built-ins hang or let markup through, these do not
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();
$loop = new stdClass();
$loop->self = $loop;
$nested = [];
$nested[0] = &$nested;
$smarty->assign(['loop' => $loop, 'keys' => ['<b>' => 1], 'nested' => $nested]);

render_lines($smarty, <<<'TEMPLATES'
{'<a>'|htmlesc}
{$loop|@debug_print_var} {$keys|@debug_print_var}
{capture}{html_select_time display_hours=false display_seconds=false minute_interval=0}{/capture}{$smarty.capture.default|substr_count:'<option'}
{html_options options=$nested}
TEMPLATES);
// PHP would not free the cycle.
$nested = null;
?>
--EXPECT--
{'<a>'|htmlesc}
  &lt;a&gt;.
{$loop|@debug_print_var} {$keys|@debug_print_var}
  <b>stdClass Object (1)</b><br><b> -&gt;self</b> = <b>stdClass Object</b> called recursive <b>Array (1)</b><br><b>&lt;b&gt;</b> =&gt; 1.
{capture}{html_select_time display_hours=false display_seconds=false minute_interval=0}{/capture}{$smarty.capture.default|substr_count:'<option'}
  60.
{html_options options=$nested}
  Thrown: html_options: options are nested more than 128 deep
