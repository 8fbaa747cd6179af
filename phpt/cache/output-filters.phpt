--TEST--
Output filters run before a page is stored, unless it has nocache parts
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['static.tpl' => 'static', 'mixed.tpl' => 'mixed {$visit nocache}']);
foreach (['static.tpl', 'static.tpl', 'mixed.tpl', 'mixed.tpl'] as $number => $name) {
    $smarty = visit($dialect);
    $smarty->registerFilter('output', fn ($text) => "$text, filtered in $number");
    show(fn () => $smarty->fetch($name));
}
?>
--EXPECT--
static, filtered in 0
static, filtered in 0
mixed 3, filtered in 2
mixed 4, filtered in 3
