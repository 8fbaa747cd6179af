--TEST--
The Smarty object may be a lazy ghost or a lazy proxy
--SKIPIF--
<?php PHP_VERSION_ID >= 80400 || print('skip It needs PHP 8.4'); ?>
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$templates = [
    'page.tpl' => '{config_load file="site.conf"}{$site}:{foreach from=$list item=i}{include file="row.tpl"}{/foreach}',
    'row.tpl' => '{capture name=c}{$x|default:"-"}{/capture}{$smarty.capture.c}{#end#}{hi}',
];
put('configs/site.conf', 'end = .', -60);
$make = function () use ($dialect, $templates) {
    $smarty = any_smarty($dialect, $templates, ['hi' => fn () => 'hi']);
    $smarty->assign(['site' => 'shop', 'list' => [1, 2]]);
    return $smarty;
};
$class = new ReflectionClass($make());
$fill = function (object $ghost) use ($make) {
    foreach ((array) $make() as $name => $value) {
        [$owner, $name] = array_slice(['*', ...explode("\0", $name)], -2);
        (fn () => $this->$name = $value)->bindTo($ghost, $owner === '*' ? $ghost : $owner)();
    }
};
foreach (['ghost' => $class->newLazyGhost($fill), 'proxy' => $class->newLazyProxy($make)] as $kind => $smarty) {
    show(fn () => $smarty->fetch('page.tpl'));
    $smarty->assign('x', 2);
    show(fn () => $smarty->fetch('page.tpl'));
    $smarty->caching = 1;
    show(fn () => $smarty->fetch('page.tpl', $kind) . ' ' . $smarty->fetch('page.tpl', $kind));
}
show(fn () => $class->newLazyProxy(fn () => throw new Exception('no container'))->fetch('page.tpl'));
?>
--EXPECT--
shop:-.hi-.hi
shop:2.hi2.hi
shop:2.hi2.hi shop:2.hi2.hi
shop:-.hi-.hi
shop:2.hi2.hi
shop:2.hi2.hi shop:2.hi2.hi
Thrown: no container
