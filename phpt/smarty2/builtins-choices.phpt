--TEST--
Smarty 2's html_options, html_checkboxes and html_radios
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty(2);
$smarty->assign([
    'options' => ['07' => "R&D's &amp; <", 'group' => [1 => 'one']],
    'values' => ['', 'a b'],
    'labels' => ['<b>none</b>'],
]);

render_lines($smarty, <<<'TEMPLATES'
{html_options options=$options selected=7}
{html_options name=pick values=$values output=$labels selected=$values class='a&b' bad=$values}
[{html_options name=pick}]
{html_checkboxes name=pick values=$values output=$labels checked='a b' separator='<br>'}
{html_checkboxes checkboxes=$labels labels=false assign=boxes}{$boxes.0}
{html_radios values=$values label_ids=true}
{html_radios options=$labels selected=$values}
TEMPLATES);
?>
--EXPECT--
