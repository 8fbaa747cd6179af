--TEST--
When Redis is paused, killed or restarted in mid-command, nobody gets another's answer
--EXTENSIONS--
redis
--FILE--
<?php
require __DIR__ . '/redis.inc';

$dialect = each_dialect([5, 4, 2]);
$server = start_redis();
ini_set('error_log', scratch('log'));
any_smarty($dialect, ['page.tpl' => '{$user}']);
$pages = function (Redis $redis, string ...$users) use ($dialect): string {
    return implode(' ', array_map(function (string $user) use ($dialect, $redis): string {
        $smarty = visit_redis($dialect, $redis);
        $smarty->assign('user', $user);
        return $smarty->fetch('page.tpl', $user);
    }, $users));
};
$connect = function (int $database) use ($server, $pages): Redis {
    $redis = $server->connect();
    $redis->select($database);
    $redis->setOption(Redis::OPT_READ_TIMEOUT, 0.3);
    $redis->set('own', "mine in $database");
    $pages($redis, 'ann', 'bob');
    return $redis;
};

foreach ([0, 3] as $database) {
    $redis = $connect($database);
    $server->signal('STOP');
    echo 'Paused: ', $pages($redis, 'ann');
    $server->signal('CONT');
    echo ', ', $redis->get('own'), ', ', $pages($redis, 'bob', 'ann'), "\n";
}

$redis = $connect(0);
$server->signal('STOP');
try {
    $redis->rawCommand('GET', 'own');
} catch (RedisException) {
    $server->signal('CONT');
    echo "After the application's own time-out: ", $pages($redis, 'bob', 'ann', 'bob'), "\n";
}

$redis->multi()->get('own');
echo 'In a transaction: ', $pages($redis, 'ann'), ' ', json_encode($redis->exec()), "\n";

$server->signal('STOP');
$server->signal('KILL', after: 0.1);
echo 'Killed: ', $pages($redis, 'ann'), "\n";
$server->restart();
echo 'Restarted: ', $pages($redis, 'bob', 'ann'), ', ', $pages($connect(0), 'bob'), "\n";

$redis = $connect(0);
[$ann, $bob] = array_map(fn (string $user) => $redis->keys("smarty:page:$user*")[0], ['ann', 'bob']);
$redis->set($bob, $redis->get($ann));
echo 'Under another key: ', $pages($redis, 'bob'), "\n";
$redis->set($bob, str_replace("$ann ", '', $redis->get($ann)));
echo 'With no key: ', $pages($redis, 'bob'), "\n";
?>
--EXPECT--
Paused: ann, mine in 0, bob ann
Paused: ann, mine in 3, bob ann
After the application's own time-out: bob ann bob
In a transaction: ann ["mine in 0"]
Killed: ann
Restarted: bob ann, bob
Under another key: bob
With no key: bob
