--TEST--
Functions, parents and blocks that never end are refused with the setting and the template
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), [
    'function.tpl' => '{function f}{f}{/function}{f}',
    'extends.tpl' => '{extends "extends.tpl"}',
    'blocks.tpl' => '{extends "layout.tpl"}' . str_repeat('{block a}{/block}', 3000),
    'layout.tpl' => '{block a}{/block}',
    'countdown.tpl' => '{function f}{if $n}{f n=$n - 1}{else}done{/if}{/function}{f n=9000}',
]);
foreach (['function', 'extends', 'blocks', 'countdown'] as $name) {
    show(fn () => $smarty->fetch("$name.tpl"));
}
?>
--EXPECT--
Thrown: Functions, blocks and includes are nested more than 10000 deep in 'function.tpl' (smarty_native.max_call_depth)
Thrown: Includes and parent templates are nested more than 2000 deep in 'extends.tpl' (smarty_native.max_include_depth)
Thrown: Definitions of one block are nested more than 2000 deep in 'layout.tpl' (smarty_native.max_include_depth)
done
