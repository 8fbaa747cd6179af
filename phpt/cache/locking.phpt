--TEST--
A miss holds a lock until the page is stored
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

$smarty = visit($dialect, ['page.tpl' => '{$visit}']);
$smarty->cache_locking = true;
$extensions = fn () => array_map(fn ($path) => pathinfo($path, PATHINFO_EXTENSION), cache_files());
mkdir(scratch('cache'));
$template = $smarty->createTemplate('page.tpl', $smarty);
show(fn () => $template->isCached());
show($extensions);
show(fn () => $template->fetch());
show($extensions);
?>
--EXPECT--
false
["lock"]
1
["php"]
