--TEST--
A page in Redis has its lifetime and its nocache parts, whatever the connection's own options
--EXTENSIONS--
redis
--FILE--
<?php
require __DIR__ . '/redis.inc';

$dialect = each_dialect();
$redis = start_redis()->connect();
$redis->setOption(Redis::OPT_SERIALIZER, Redis::SERIALIZER_PHP);
$redis->setOption(Redis::OPT_PREFIX, 'application:');
smarty($dialect, ['page.tpl' => '{$visit} {$visit nocache}']);
$fetch = function (int $lifetime) use ($dialect, $redis) {
    $smarty = visit_redis($dialect, $redis);
    $smarty->cache_lifetime = $lifetime;
    return $smarty->fetch('page.tpl');
};
echo $fetch(100), ', ', $fetch(100), "\n";
[$key] = $redis->rawCommand('KEYS', '*');
show(fn () => $redis->rawCommand('TTL', $key) > 50 && $redis->rawCommand('TTL', $key) <= 101);

$age = fn (int $seconds) => $redis->rawCommand('SETRANGE', $key, 0, time() - $seconds);
$age(30);
echo $fetch(100), ', ', $fetch(-1), ', ', $fetch(20), "\n";
$redis->rawCommand('APPEND', $key, 'damage');
echo $fetch(-1), ' ', $redis->rawCommand('TTL', $key), "\n";
show(fn () => visit_redis($dialect, $redis)->clearAllCache());
?>
--EXPECT--
1 1, 1 2
true
1 3, 1 4, 5 5
6 6 -1
1
