--TEST--
Smarty 2's escape takes text for ISO-8859-1
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty(2);
$smarty->assign(['text' => "<a b='é'>\\'\"&amp;</a>\n~", 'broken' => "\xff<", 'number' => 7]);

render_lines($smarty, <<<'TEMPLATES'
{$text|escape} {$text|escape:'html':'UTF-8'}
{$broken|escape|escape:'url'} [{$broken|escape:'html':'UTF-8'}]
{$text|escape:'htmlall'} {$text|escape:'htmlall':'UTF-8'}
{$text|escape:'url'} {$text|escape:'urlpathinfo'}
{$text|escape:'quotes'} {$text|escape:'javascript'}
{'aé'|escape:'hex'} {'aé'|escape:'hexentity'} {'aé'|escape:'decentity'} {'a~é'|escape:'nonstd'}
{'a@b.c'|escape:'mail'} {'<'|escape:'other'} {$number|escape}
{$number|escape:'hex'}
TEMPLATES);
?>
--EXPECT--
