<?php

/**
 * The output cache between processes: locking on files and on Redis, and two PHP-FPM pools that share one Redis.
 *
 * Usage: php run.php EXTENSION
 */

declare(strict_types=1);

namespace SmartyNative\Tests;

require __DIR__ . '/../support/autoload.php';

if (!extension_loaded('redis')) {
    exit("Skipped: Debian has no phpredis for this PHP.\n");
}

const CROWD = 8;
const ROUNDS = 5;

/** @param array<string, string> $site The variables that page.php reads. */
function ask(Fpm $pool, array $site, string $action = 'show'): FastCgi
{
    $variables = $site + ['ACTION' => $action, 'COMPILED' => "$pool->folder/compiled"];
    return $pool->connect()->send(__DIR__ . '/page.php', $variables);
}

/** Makes the stored page an hour old. */
function expire(array $site, RedisServer $redis): void
{
    [$then, $connection] = [time() - 3600, $redis->connect()];
    array_map(fn ($file) => touch($file, $then), glob("{$site['FOLDER']}/cache/*.php"));
    array_map(fn ($key) => $connection->setRange($key, 0, "$then"), $connection->keys('smarty:page:*'));
}

function check_locking(Fpm $pool, array $site, RedisServer $redis): void
{
    for ($round = 0; $round < ROUNDS; $round++) {
        $old = ask($pool, $site)->receiveBody();
        expire($site, $redis);
        file_put_contents("{$site['FOLDER']}/renders", '');
        $requests = array_map(fn () => ask($pool, $site), range(1, CROWD));
        $pages = array_unique(array_map(fn (FastCgi $request) => $request->receiveBody(), $requests));
        $requests = [];
        $renders = strlen(file_get_contents("{$site['FOLDER']}/renders"));
        expect($renders === 1 && count($pages) === 1 && $pages[0] !== $old, 'one new page', "$renders renders");
    }
}

function check_sharing(Fpm $one, Fpm $other, array $site, RedisServer $redis): void
{
    $show = fn (Fpm $pool) => ask($pool, $site)->receiveBody();
    expect(($first = $show($one)) === $show($other), 'one pool to serve what the other has cached');
    ask($other, $site, 'clear')->receive();
    expect(($second = $show($one)) !== $first && $second === $show($other), 'a clear to reach both pools');
    expect($one->errors() === [] && $other->errors() === [], 'empty logs', implode("\n", $one->errors()));

    $redis->stop();
    $pages = [$second, $show($one), $show($one)];
    expect(count(array_unique(preg_grep('/^<\w{16}>$/', $pages))) === 3, 'uncached pages', implode("\n", $pages));
    expect(count(preg_grep('/Redis has failed/', $one->errors())) === 2, 'a line in the log for each request');
}

if ($argc !== 2 || !is_file($argv[1])) {
    fwrite(STDERR, "Usage: php run.php EXTENSION\n");
    exit(2);
}

run_in_folder(function (string $root) use ($argv): void {
    foreach (['5', '4'] as $dialect) {
        mkdir($folder = "$root/$dialect");
        file_put_contents("$folder/page.tpl", '<{work}>');
        touch("$folder/page.tpl", time() - 7200);
        $redis = new RedisServer();
        $settings = ['extension' => realpath($argv[1])];
        [$one, $other] = [new Fpm($folder, $settings, CROWD), new Fpm($folder, $settings)];
        foreach (['files' => '', 'Redis' => $redis->address] as $store => $address) {
            $site = ['DIALECT' => $dialect, 'FOLDER' => $folder, 'REDIS' => $address];
            check_locking($one, $site, $redis);
            echo "ok    Smarty $dialect, $store: ", CROWD, " processes render an expired page once\n";
        }
        check_sharing($one, $other, $site, $redis);
        echo "ok    Smarty $dialect: two pools share pages and clears, and render uncached with Redis down\n";
        Daemon::stopAll();
    }
});
