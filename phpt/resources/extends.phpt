--TEST--
extends: joins templates into a chain of inheritance
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect(), ['base.tpl' => '<{block a}a{/block}{block b}b{/block}>', 'child.tpl' => '{block a}A{/block}']);
show(fn () => $smarty->fetch('extends:base.tpl|child.tpl|string:{block b}B{/block}'));
show(fn () => $smarty->fetch('extends:base.tpl|absent.tpl'));
?>
--EXPECT--
Smarty 5:
<AB>
Thrown: Unable to load 'extends:base.tpl|absent.tpl'
Smarty 4:
<AB>
Thrown: Unable to load template 'extends:base.tpl|absent.tpl'
