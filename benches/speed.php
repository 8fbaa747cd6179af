<?php

/** How many times as fast as other engines the extension is. See README.md. */

declare(strict_types=1);

namespace SmartyNative\Benches;

use SmartyNative\Tests\Daemon;

require __DIR__ . '/autoload.php';
require __DIR__ . '/../tests/support/autoload.php';

const RENDERS = ['ledger', 'forum', 'statement', 'survey', 'timetable', 'notice', 'cached'];

/** @return array<string, array{float, float}> For each engine, its best seconds and the extension's. */
function race(Options $options, Workload $workload): array
{
    $upstreams = $options->upstreamsFor($workload);
    $rivals = array_filter([...$upstreams, $workload->hasTwigVersion() ? $options->twig : null]);
    $jobs = [];
    foreach ($rivals as $rival) {
        $jobs[$rival->name] = new Job($rival, $workload->name);
        $jobs["$rival->name JIT"] = new Job($rival->withJit(), $workload->name);
    }
    foreach ($upstreams as $upstream) {
        $jobs["$upstream->name replaced"] = new Job($upstream->replacedBy($options->extension), $workload->name);
    }
    $isWarm = $options->isWarm || $workload->task === Task::Compile;
    $seconds = Race::run($jobs, $options->turns ?? 15, $isWarm ? WarmWorker::class : FreshWorker::class);
    Daemon::stopAll();
    $pairs = [];
    foreach (array_column($rivals, 'name') as $name) {
        $ours = $seconds["$name replaced"] ?? $seconds["{$options->upstreams[0]->name} replaced"];
        $pairs[$name] = [min($seconds[$name], $seconds["$name JIT"]), $ours];
    }
    return $pairs;
}

register_shutdown_function(Daemon::stopAll(...));
Options::run(function (Options $options): void {
    $table = new Table(['Workload' => -14, 'Against' => -14, 'Its us' => 10, 'Extension us' => 12, 'Ratio' => 6]);
    $ratios = [];
    foreach ($options->workloads([...RENDERS, 'compile']) as $workload) {
        foreach (race($options, $workload) as $name => [$theirs, $ours]) {
            $ratio = $ratios[$workload->name][$name] = $theirs / $ours;
            $cells = array_map(fn (float $it): string => number_format($it, 2), [1e6 * $theirs, 1e6 * $ours, $ratio]);
            $table->row($workload->name, $name, ...$cells);
        }
    }
    $renders = array_intersect_key($ratios, array_flip(RENDERS));
    foreach (count($renders) > 1 ? array_column($options->upstreams, 'name') : [] as $name) {
        $mean = array_product($own = array_column($renders, $name)) ** (1 / count($own));
        $ratios['geometric mean'][$name] = $mean;
        $table->row('geometric mean', $name, '', '', number_format($mean, 2));
    }
    $options->saveRatios('Times as fast' . ($options->isWarm ? ', repeated' : ', in a fresh request'), $ratios);
});
