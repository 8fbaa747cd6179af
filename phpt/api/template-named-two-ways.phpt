--TEST--
A template is the same whether or not its name states the default resource type, and keeps the name that it was first given
--INI--
smarty_native.standalone=5
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(5, ['first.tpl' => '{$smarty.template}', 'second.tpl' => '{$smarty.template}']);
$smarty->assign(['first' => 'first.tpl', 'second' => 'second.tpl']);
echo $smarty->fetch('string:{include $first} {include "first.tpl"} {include "file:first.tpl"}'), "\n";
echo $smarty->fetch('string:{include "second.tpl"} {include $second}'), ' ', $smarty->fetch('second.tpl'), "\n";
?>
--EXPECT--
first.tpl first.tpl first.tpl
file:second.tpl file:second.tpl file:second.tpl
