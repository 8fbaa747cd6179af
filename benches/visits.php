<?php

/** What one page costs on a busy site, on a quiet one, in a new worker, and on the command line. See README.md. */

declare(strict_types=1);

namespace SmartyNative\Benches;

use SmartyNative\Tests\Daemon;
use SmartyNative\Tests\Fpm;

use function SmartyNative\Tests\expect;

require __DIR__ . '/autoload.php';
require __DIR__ . '/../tests/support/autoload.php';

const SCRIPT = __DIR__ . '/workers/request.php';

/** For each kind of visit: the microseconds between requests, their number, and how many a worker serves (0 for all). */
const VISITS = [
    'busy site' => [0, 300, 0],
    'quiet site' => [3_100_000, 13, 0],
    'new worker' => [150_000, 41, 1],
    'command line' => [0, 41, null],
];

/** @return callable(string): string Makes one request, and returns the kind of answer that it is asked for. */
function visitor(Job $job, ?int $requestsOfWorker): callable
{
    if ($requestsOfWorker !== null) {
        $server = new Fpm($job->folder, $job->engine->settings(), 1, ['test' => "pm.max_requests = $requestsOfWorker"]);
        return fn (string $answer): string => $server->connect()
            ->send(SCRIPT, ['JOB' => $job->file(), 'ANSWER' => $answer], isLast: true)->receiveBody();
    }
    $command = [PHP_BINARY];
    foreach (['opcache.enable_cli' => '0'] + $job->engine->settings() as $name => $value) {
        array_push($command, '-d', "$name=$value");
    }
    return function (string $answer) use ($command, $job): string {
        $variables = ['JOB' => $job->file(), 'ANSWER' => $answer === 'time' ? 'time' : 'page'] + getenv();
        $process = proc_open([...$command, SCRIPT], [1 => ['pipe', 'w']], $pipes, env_vars: $variables);
        $output = stream_get_contents($pipes[1]);
        expect(proc_close($process) === 0, 'PHP to succeed', $output);
        return $output;
    };
}

/** @param non-empty-list<float> $times */
function lower_quartile(array $times): float
{
    sort($times);
    return $times[intdiv(count($times), 4)];
}

/**
 * @param list<Engine> $engines
 * @return list<array{float, float}> For each, the seconds of the engine, and those of the whole round trip.
 */
function race(array $engines, string $workload, string $visit, ?int $turns): array
{
    [[$pause, $count, $requestsOfWorker], $outputs, $visitors, $times] = [VISITS[$visit], new Outputs(), [], []];
    foreach ($engines as $engine) {
        $visitors[] = $visitor = visitor($job = new Job($engine, $workload), $requestsOfWorker);
        array_map(fn () => $outputs->check($job, $visitor('checked page')), range(1, 5));
    }
    for ($turn = 0; $turn < ($turns ?? $count); $turn++) {
        usleep($pause);
        foreach ($turn % 2 ? $visitors : array_reverse($visitors, true) as $position => $visitor) {
            $start = hrtime(true);
            $answer = $visitor('time');
            $times[$position][] = [(float) $answer, (hrtime(true) - $start) / 1e9];
            expect(is_numeric($answer), 'a time', $answer);
            // A worker that ends must not take the processor from the next request.
            usleep(min($pause, 50_000));
        }
    }
    Daemon::stopAll();
    ksort($times);
    $quartiles = fn (array $all) => [lower_quartile(array_column($all, 0)), lower_quartile(array_column($all, 1))];
    return array_map($quartiles, $times);
}

register_shutdown_function(Daemon::stopAll(...));
Options::run(function (Options $options): void {
    $columns = ['Workload' => -10, 'Visit' => -13, 'Against' => -14, 'Its µs' => 8, 'Extension' => 10];
    $table = new Table($columns + ['Ratio' => 6, 'Round trip' => 11]);
    $ratios = [];
    foreach ($options->workloads(['forum']) as $workload) {
        $upstreams = array_values($options->upstreamsFor($workload));
        $pairs = array_map(fn (Engine $it) => [$it, $it->replacedBy($options->extension)], $upstreams);
        foreach (array_keys(VISITS) as $visit) {
            $results = array_chunk(race(array_merge(...$pairs), $workload->name, $visit, $options->turns), 2);
            foreach ($results as $position => [[$theirs, $theirTrip], [$ours, $ourTrip]]) {
                $name = $upstreams[$position]->name;
                $ratio = $ratios["$workload->name, $visit"][$name] = $theirs / $ours;
                $times = array_map(fn (float $seconds) => number_format($seconds * 1e6), [$theirs, $ours]);
                $factors = array_map(fn (float $factor) => number_format($factor, 2), [$ratio, $theirTrip / $ourTrip]);
                $table->row($workload->name, $visit, $name, ...$times, ...$factors);
            }
        }
    }
    $options->saveRatios('Times as fast', $ratios);
});
