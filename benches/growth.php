<?php

/** Memory beside upstream's, and how time and memory grow with ten times the work. See README.md. */

declare(strict_types=1);

namespace SmartyNative\Benches;

use RuntimeException;

require __DIR__ . '/autoload.php';

const SCALE = 10;
/** Arrays and buffers grow by doubling, and a larger page fits the processor's caches less well. */
const STILL_LINEAR = 2 * SCALE;

function buildHeapCounter(): string
{
    $library = Scratch::folder() . '/heap.so';
    $source = __DIR__ . '/workers/heap.c';
    passthru('cc -O2 -shared -fPIC -o ' . escapeshellarg($library) . ' ' . escapeshellarg($source), $status);
    return $status === 0 ? $library : throw new RuntimeException("Cannot compile $source");
}

/** @return array{render: int, total: int, kept: int} */
function memory(Job $job, string $heapCounter, Outputs $outputs): array
{
    // The compiled files are left by an earlier process, so that upstream's compiler is not loaded and counted.
    (new WarmWorker($job))->output();
    $answer = (new Process('memory', $job, ['LD_PRELOAD' => $heapCounter, 'USE_ZEND_ALLOC' => '0']))->answer();
    $outputs->check($job, $answer['output']);
    return $answer;
}

Options::run(function (Options $options): void {
    $heapCounter = buildHeapCounter();
    $table = new Table([
        'Workload' => -9, 'As' => -13, 'Size' => 4, 'Render KiB' => 10, "Upstream's" => 10, 'Total KiB' => 9,
        "Upstream's " => 11, 'Time grows' => 10, 'Memory grows' => 12, 'Remarks' => -22,
    ]);
    $ratios = [];
    foreach ($options->workloads(Workload::names()) as $workload) {
        foreach ($options->upstreamsFor($workload) as $upstream) {
            $jobs = $ours = [];
            $outputs = new Outputs();
            foreach ($workload->scales ? [1, SCALE] : [1] as $scale) {
                $jobs[$scale] = new Job($upstream->replacedBy($options->extension), $workload->name, $scale);
            }
            $seconds = Race::run($jobs, $options->turns ?? 8);
            foreach ($jobs as $scale => $job) {
                $ours[$scale] = memory($job, $heapCounter, $outputs);
                $theirs = memory(new Job($upstream, $workload->name, $scale), $heapCounter, $outputs);
                $grows = fn (string $figure): float => $ours[$scale][$figure] / max(1, $ours[1][$figure]);
                $growth = [$seconds[$scale] / $seconds[1], max($grows('render'), $grows('total'))];
                $remarks = array_filter([
                    'render above' => $ours[$scale]['render'] > $theirs['render'],
                    'total above' => $ours[$scale]['total'] > $theirs['total'],
                    'leaks' => $ours[$scale]['kept'] > max(0, $theirs['kept']),
                    'not linear' => max($growth) > STILL_LINEAR,
                ]);
                $bytes = [$ours[$scale]['render'], $theirs['render'], $ours[$scale]['total'], $theirs['total']];
                $table->row(...[
                    $workload->name,
                    $upstream->name,
                    (string) $scale,
                    ...array_map(fn (int $it): string => number_format($it / 1024, 1), $bytes),
                    ...array_map(fn (float $it): string => $scale === 1 ? '' : number_format($it, 1), $growth),
                    implode(', ', array_keys($remarks)),
                ]);
                $ratios[$workload->name][$upstream->name] ??= $theirs['total'] / $ours[$scale]['total'];
            }
        }
    }
    $options->saveRatios("Upstream's peak memory over the extension's", $ratios);
});
