--TEST--
A render that has outlasted its lock does not release the next holder's, in Redis or on file
--EXTENSIONS--
redis
--FILE--
<?php
require __DIR__ . '/redis.inc';

$dialect = each_dialect();
$server = start_redis();
$redis = $server->connect();
smarty($dialect, ['page.tpl' => '{slow}']);
$locks = fn () => [...$redis->keys('smarty:lock:*'), ...glob(scratch('cache/*.lock'))];
foreach ([false, true] as $isTakenOver) {
    foreach ([visit_redis($dialect, $server->address), smarty($dialect)] as $place => $smarty) {
        $smarty->caching = 1;
        $smarty->cache_locking = true;
        $smarty->registerPlugin('function', 'slow', function () use ($isTakenOver, $place, $redis, $locks) {
            $isTakenOver && ($place === 0 ? $redis->set($locks()[0], 'next') : file_put_contents($locks()[1], 'next'));
        });
        $smarty->fetch('page.tpl', "$place-$isTakenOver");
        echo count($locks());
    }
}
?>
--EXPECT--
0012
