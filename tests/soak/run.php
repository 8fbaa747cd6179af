<?php

/**
 * One PHP-FPM pool serves mixed requests in three dialects, faults among them, while a template is edited and caches
 * are cleared. No worker may crash, no page may be wrong, and no worker may grow.
 *
 * Usage: php run.php EXTENSION [REQUESTS]
 */

declare(strict_types=1);

namespace Soak;

use SmartyNative\Tests\Fpm;
use SmartyNative\Tests\RedisServer;

use function SmartyNative\Tests\expect;
use function SmartyNative\Tests\run_in_folder;

require __DIR__ . '/../support/autoload.php';
require __DIR__ . '/src/Traffic.php';

const WORKERS = 4;
const WARM_UP = 10_000;
const EDIT_EVERY = 200;
const MOST_GROWTH_IN_KB = 5 * 1024;
const PLANNED_FAULTS = '/^PHP Fatal error: +(Cannot (re)?declare|Allowed memory|Maximum execution)/';

/** @return array<int, int> The resident memory of each worker that has answered, in KB, by its process. */
function serve(Fpm $pool, Traffic $traffic, int $count): array
{
    $connections = array_map(fn () => $pool->connect(), range(1, WORKERS));
    $workers = $requests = [];
    for ($number = 0; $number < $count + WORKERS; $number++) {
        $connection = $connections[$turn = $number % WORKERS];
        if (isset($requests[$turn])) {
            [$headers, $page] = explode("\r\n\r\n", $connection->receive(), 2);
            $request = $requests[$turn];
            expect($traffic->isRight($request, $page), 'another page for ' . json_encode($request), $page);
            $workers[(int) explode('Worker: ', $headers)[1]] = 0;
        }
        if ($number < $count) {
            $request = $requests[$turn] = $traffic->next();
            $connection->send($request['SCRIPT_FILENAME'], $request);
        }
        $number % EDIT_EVERY === 0 && $traffic->edit();
    }
    foreach (array_keys($workers) as $process) {
        $workers[$process] = (int) explode('VmRSS:', file_get_contents("/proc/$process/status"))[1];
    }
    return $workers;
}

if (!in_array($argc, [2, 3]) || !is_file($argv[1])) {
    fwrite(STDERR, "Usage: php run.php EXTENSION [REQUESTS]\n");
    exit(2);
}

run_in_folder(function (string $folder) use ($argv): void {
    $count = (int) ($argv[2] ?? 200_000);
    $traffic = new Traffic($folder, (new RedisServer())->address);
    $settings = ['memory_limit' => '64M', 'error_reporting' => (string) (E_ALL & ~E_DEPRECATED)];
    $pool = new Fpm($folder, ['extension' => realpath($argv[1])] + $settings, WORKERS);

    $warm = serve($pool, $traffic, WARM_UP);
    $last = serve($pool, $traffic, $count);
    expect(count($warm + $last) === WORKERS && !str_contains($pool->log(), 'exited'), 'no crash', $pool->log());
    $growth = max(array_map(fn (int $process) => $last[$process] - $warm[$process], array_keys($warm)));
    expect($growth <= MOST_GROWTH_IN_KB, 'no worker to grow', json_encode([$warm, $last]));
    $unplanned = preg_grep(PLANNED_FAULTS, $pool->errors(), PREG_GREP_INVERT);
    expect($unplanned === [], 'only the planned faults in the log', implode("\n", array_slice($unplanned, 0, 5)));

    sleep(2);
    $traffic->edit();
    $request = $traffic->next('edited');
    $page = $pool->connect()->send($request['SCRIPT_FILENAME'], $request)->receiveBody();
    expect($traffic->isLatestEdition($page), 'the last edit to show', $page);
    echo "$count requests: no crash, no wrong page; workers of ", max($warm), " KB grew by at most $growth KB\n";
});
