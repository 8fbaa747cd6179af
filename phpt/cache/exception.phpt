--TEST--
A page whose rendering fails is not stored
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['page.tpl' => '{$visit nocache} {check} {$visit}']);
foreach ([fn () => throw new Exception('no data'), fn () => 'fine', fn () => 'unused'] as $check) {
    $smarty = visit($dialect);
    $smarty->registerPlugin('function', 'check', $check);
    show(fn () => $smarty->fetch('page.tpl'));
}
?>
--EXPECT--
Thrown: no data
2 fine 2
3 fine 2
