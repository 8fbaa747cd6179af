--TEST--
With every limit lifted, the end of the stack is an exception, however small the stack
--FILE--
<?php
require __DIR__ . '/limits.inc';

$dialect = each_dialect([5, 4, 2]);
foreach (['expression_depth', 'render_depth'] as $limit) {
    ini_set("smarty_native.max_$limit", '-1');
}
$templates = [
    'plugin.tpl' => '{again}',
    'brackets.tpl' => '{if ' . str_repeat('(', 50_000) . '1' . str_repeat(')', 50_000) . '}{/if}',
    'modifiers.tpl' => '{"a"' . str_repeat('|upper', 50_000) . '}',
    'filter.tpl' => 'recurse',
];
$smarty = any_smarty($dialect, $templates, ['again' => function () use (&$smarty) {
    return $smarty->fetch('plugin.tpl');
}]);
// An output filter runs outside any render.
$filter = fn ($text) => $text === 'recurse' ? $smarty->fetch('filter.tpl') : $text;
$dialect === 2 ? $smarty->register_outputfilter($filter) : $smarty->registerFilter('output', $filter);
$render = function () use ($smarty, $templates) {
    ob_start();
    array_map(fn ($name) => show_limit($smarty, $name), array_keys($templates));
    return ob_get_clean();
};
echo $outside = $render();
foreach (['192K', '2M'] as $size) {
    ini_set('fiber.stack_size', $size);
    ($fiber = new Fiber($render))->start();
    show(fn () => $fiber->getReturn() === $outside);
}
?>
--EXPECT--
plugin.tpl: fiber.stack_size, or ulimit -s
brackets.tpl: fiber.stack_size, or ulimit -s
modifiers.tpl: fiber.stack_size, or ulimit -s
filter.tpl: fiber.stack_size, or ulimit -s
true
true
