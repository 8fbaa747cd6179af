--TEST--
When Redis fails, pages render uncached and the failure is logged; a wrong set-up throws
--EXTENSIONS--
redis
--FILE--
<?php
require __DIR__ . '/redis.inc';

$dialect = each_dialect([5, 4, 2]);
$server = start_redis('--requirepass', 'p@ss');
any_smarty($dialect, ['page.tpl' => '{$visit}']);
$twice = function (string $address) use ($dialect): void {
    ini_set('error_log', $log = tempnam(scratch(), 'log'));
    foreach ([1, 2] as $ignored) {
        $smarty = visit_redis($dialect, $address);
        $dialect === 2 || $smarty->cache_locking = true;
        echo $smarty->fetch('page.tpl'), ' ';
    }
    $logged = file_get_contents($log);
    echo substr_count($logged, 'smarty_native: Redis has failed'), " logged\n", strstr($logged, 'p@ss');
};
$withPassword = str_replace('//', '//:p%40ss@', $server->address);
$twice("$withPassword/3");
$twice($server->address);
$twice("$withPassword/99");

$redis = $server->connect();
$redis->auth('p@ss');
$redis->config('SET', 'maxmemory', '1');
$twice($withPassword);
$server->stop();
$twice($withPassword);
show(fn () => new SmartyNative\RedisCache('http://user:p%40ss@127.0.0.1'));
?>
--EXPECT--
1 1 0 logged
3 4 2 logged
5 6 2 logged
7 8 2 logged
9 10 2 logged
Thrown: The address of a Redis server must be redis://[[user]:password@]host[:port][/database], the same with rediss://, or a socket's path
