--TEST--
cache_modified_check leaves out a page that the client has
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['page.tpl' => 'text']);
$_SERVER['SMARTY_PHPUNIT_DISABLE_HEADERS'] = true;
foreach ([-100, 100] as $offset) {
    $_SERVER['HTTP_IF_MODIFIED_SINCE'] = gmdate('D, d M Y H:i:s', time() + $offset) . ' GMT; length=4';
    $smarty = visit($dialect);
    $smarty->cache_modified_check = true;
    $smarty->display('page.tpl');
    echo ' / ', strtok(array_pop($_SERVER['SMARTY_PHPUNIT_HEADERS']), ':'), "\n";
}
?>
--EXPECT--
text / Last-Modified
 / 304 Not Modified
