--TEST--
A {block} may stand in another tag's attribute
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect(), [
    'layout.tpl' => '{show v="a{block name="b"}parent {$n}{/block}c{block name="d"}{if $n}d{/if}{/block}"}',
    'page.tpl' => '{extends "layout.tpl"}{block name="b"}child{/block}',
]);
$smarty->registerPlugin('function', 'show', fn ($attributes) => "[$attributes[v]]")->assign('n', 1);
echo $smarty->fetch('page.tpl'), "\n";
?>
--EXPECT--
[aparent 1childcd]
