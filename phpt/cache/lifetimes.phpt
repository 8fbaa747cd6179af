--TEST--
A page expires by the current lifetime, or by the one that it was saved with
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['page.tpl' => '{$visit}']);
$fetch = function (int $mode, int $lifetime) use ($dialect) {
    $smarty = visit($dialect);
    $smarty->setCaching($mode);
    $smarty->setCacheLifetime($lifetime);
    echo "mode $mode, lifetime $lifetime: ", $smarty->fetch('page.tpl'), "\n";
};
$fetch(1, 100);
age_pages(30);
$fetch(1, 100);
$fetch(1, -1);
$fetch(2, 10);
$fetch(1, 10);
age_pages(30);
$fetch(2, 100);
?>
--EXPECT--
mode 1, lifetime 100: 1
mode 1, lifetime 100: 1
mode 1, lifetime -1: 1
mode 2, lifetime 10: 1
mode 1, lifetime 10: 5
mode 2, lifetime 100: 6
