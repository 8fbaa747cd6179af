--TEST--
No cache id or compile id leads out of the cache folder
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

$smarty = visit($dialect, ['page.tpl' => 'text']);
$smarty->setUseSubDirs(true);
$smarty->fetch('page.tpl', "../..|/etc/\0|..", '../up');
foreach (cache_files() as $path) {
    echo preg_replace('~(\w\w/){3}\w{40}.~', 'HASH ', str_replace(scratch(), '', $path)), "\n";
}
?>
--EXPECT--
cache/_/_etc_/_/_up/HASH page.tpl.php
