--TEST--
Long input that does not nest is rendered, while it fits the memory limit
--FILE--
<?php
require __DIR__ . '/limits.inc';

$smarty = smarty(each_dialect(), [
    'list.tpl' => '{[1' . str_repeat(',1', 200_000) . ']|count}',
    'tags.tpl' => str_repeat('{$a}', 100_000),
    'branches.tpl' => '{if 0}' . str_repeat('{elseif 0}', 50_000) . '{else}a{/if}',
    'string.tpl' => '{"' . str_repeat('$a ', 50_000) . '"}',
    'arguments.tpl' => '{$a|cat' . str_repeat(':$a', 50_000) . '}',
    'too-many.tpl' => str_repeat('{$a}', 600_000),
]);
ini_set('memory_limit', '128M');
$smarty->assign('a', 'a');
foreach (['list', 'tags', 'branches', 'string', 'arguments', 'too-many'] as $name) {
    show_limit($smarty, "$name.tpl");
}
?>
--EXPECT--
list.tpl: 6
tags.tpl: 100000
branches.tpl: 1
string.tpl: 100000
arguments.tpl: smarty_native.max_expression_depth
too-many.tpl: memory_limit
