--TEST--
Each limit follows its setting
--FILE--
<?php
require __DIR__ . '/limits.inc';

$dialect = each_dialect([5, 4, 2]);
$smarty = any_smarty($dialect, [
    'template_size' => 'twelve bytes',
    'tag_depth' => '{if 1}{if 1}{if 1}a{/if}{/if}{/if}',
    'expression_depth' => '{if 1 + 2 + 3 + 4}a{/if}',
    'include_depth' => '{include file="one"}',
    'call_depth' => '{include file="one"}',
    'render_depth' => '{render name="inner"}',
    'one' => '{include file="two"}',
    'two' => '{include file="include_depth, call_depth, render_depth"}',
    'inner' => '{render name="include_depth, call_depth, render_depth"}',
    'include_depth, call_depth, render_depth' => 'a',
], ['render' => function ($parameters) use (&$smarty) {
    return $smarty->fetch($parameters['name']);
}]);
$limits = ['template_size', 'tag_depth', 'expression_depth', 'include_depth', 'call_depth', 'render_depth'];
foreach ($limits as $limit) {
    foreach (['2', '-1'] as $value) {
        ini_set("smarty_native.max_$limit", $value);
        show_limit($smarty, $limit);
    }
}
show(fn () => @ini_set('smarty_native.max_tag_depth', '0'));
?>
--EXPECT--
template_size: smarty_native.max_template_size
template_size: 12
tag_depth: smarty_native.max_tag_depth
tag_depth: 1
expression_depth: smarty_native.max_expression_depth
expression_depth: 1
include_depth: smarty_native.max_include_depth
include_depth: 1
call_depth: smarty_native.max_call_depth
call_depth: 1
render_depth: smarty_native.max_render_depth
render_depth: 1
false
