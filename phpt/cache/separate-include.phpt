--TEST--
An include can have a cache of its own
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['page.tpl' => '{$visit} {include "part.tpl" cache_lifetime=10}', 'part.tpl' => '{$visit}']);
show(fn () => visit($dialect)->fetch('page.tpl'));
show(fn () => visit($dialect)->fetch('page.tpl'));
age_pages(30);
show(fn () => visit($dialect)->fetch('page.tpl'));
?>
--EXPECT--
1 1
1 1
1 3
