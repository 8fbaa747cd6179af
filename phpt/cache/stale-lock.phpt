--TEST--
A lock ends with an exception, and one whose holder has died is taken over
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

$locking = function () use ($dialect) {
    $smarty = visit($dialect, ['page.tpl' => '{10 % ($visit - 1)} {$visit}']);
    $smarty->cache_locking = true;
    return $smarty;
};
show(fn () => $locking()->fetch('page.tpl'));
show(cache_files(...));
show(fn () => $locking()->fetch('page.tpl'));
[$page] = cache_files();
rename($page, substr($page, 0, -3) . 'lock');
age_pages(60);
show(fn () => $locking()->fetch('page.tpl'));
show(fn () => cache_files() === [$page]);
?>
--EXPECT--
Thrown: Modulo by zero
[]
0 2
0 3
true
