<?php

/** Requests a second through PHP-FPM on loopback, with every worker kept busy. See README.md. */

declare(strict_types=1);

namespace SmartyNative\Benches;

use SmartyNative\Tests\Daemon;
use SmartyNative\Tests\Fpm;

use function SmartyNative\Tests\expect;

require __DIR__ . '/autoload.php';
require __DIR__ . '/../tests/support/autoload.php';

const WORKERS = 4;
const REQUESTS_IN_A_TURN = 400;

/** Returns the seconds that a turn has taken. Every page must be the same. */
function load(Fpm $pool, Job $job, Outputs $outputs): float
{
    // On a connection that stays open, the end of a long page waits 40 ms for an acknowledgement.
    $send = fn () => $pool->connect()->send(__DIR__ . '/workers/request.php', ['JOB' => $job->file()], isLast: true);
    [$start, $first] = [hrtime(true), null];
    $pending = array_map($send, range(1, WORKERS));
    for ($number = 0; $number < REQUESTS_IN_A_TURN; $number++) {
        $page = array_shift($pending)->receiveBody();
        expect($page === ($first ??= $page) && $page !== '', 'the same page throughout', $page);
        $number + WORKERS < REQUESTS_IN_A_TURN && $pending[] = $send();
    }
    $seconds = (hrtime(true) - $start) / 1e9;
    $outputs->check($job, $first);
    return $seconds;
}

/**
 * @param list<Engine> $engines
 * @return list<float> The requests a second of each, in its best turn.
 */
function race(array $engines, string $workload, int $turns): array
{
    $jobs = array_map(fn (Engine $engine) => new Job($engine, $workload), $engines);
    $pools = array_map(fn (Job $job) => new Fpm($job->folder, $job->engine->settings(), WORKERS), $jobs);
    [$outputs, $best] = [new Outputs(), array_fill(0, count($jobs), 0.0)];
    while ($turns-- > 0) {
        foreach ($jobs as $position => $job) {
            $best[$position] = max($best[$position], REQUESTS_IN_A_TURN / load($pools[$position], $job, $outputs));
        }
    }
    Daemon::stopAll();
    return $best;
}

register_shutdown_function(Daemon::stopAll(...));
Options::run(function (Options $options): void {
    $table = new Table(['Workload' => -14, 'Against' => -14, 'Its requests/s' => 14, 'Extension' => 10, 'Ratio' => 6]);
    $ratios = [];
    foreach ($options->workloads(['forum', 'timetable', 'notice', 'cached']) as $workload) {
        foreach ($options->upstreamsFor($workload) as $upstream) {
            $engines = [$upstream, $upstream->withJit(), $upstream->replacedBy($options->extension)];
            [$plain, $withJit, $ours] = race($engines, $workload->name, $options->turns ?? 5);
            $theirs = max($plain, $withJit);
            $ratio = $ratios[$workload->name][$upstream->name] = $ours / $theirs;
            $cells = [number_format($theirs), number_format($ours), number_format($ratio, 2)];
            $table->row($workload->name, $upstream->name, ...$cells);
        }
    }
    $options->saveRatios('Times as many requests', $ratios);
});
