--TEST--
Endless recursion and deep nesting end in an exception, in a Fiber too
--FILE--
<?php
require __DIR__ . '/limits.inc';

$dialect = each_dialect([5, 4, 2]);
$templates = [
    'self.tpl' => '{include file="self.tpl"}',
    'plugin.tpl' => '{again}',
    'brackets.tpl' => '{if ' . str_repeat('(', 50_000) . '1' . str_repeat(')', 50_000) . '}{/if}',
    'tags.tpl' => str_repeat('{if 1}', 50_000) . str_repeat('{/if}', 50_000),
    'operands.tpl' => '{if 1' . str_repeat(' + 1', 200_000) . '}{/if}',
    'modifiers.tpl' => '{"a"' . str_repeat('|upper', 200_000) . '}',
    'large.tpl' => str_repeat('a', 17 << 20),
];
$smarty = any_smarty($dialect, $templates, ['again' => function () use (&$smarty) {
    return $smarty->fetch('plugin.tpl');
}]);
// So that the settings are reached first in a build without optimisation too.
ini_set('fiber.stack_size', '16M');
(new Fiber(fn () => array_map(fn ($name) => show_limit($smarty, $name), array_keys($templates))))->start();
?>
--EXPECT--
self.tpl: smarty_native.max_include_depth
plugin.tpl: smarty_native.max_render_depth
brackets.tpl: smarty_native.max_expression_depth
tags.tpl: smarty_native.max_tag_depth
operands.tpl: smarty_native.max_expression_depth
modifiers.tpl: smarty_native.max_expression_depth
large.tpl: smarty_native.max_template_size
