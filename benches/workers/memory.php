<?php

/** Answers with the page and the memory that it takes. It needs heap.c preloaded, and `USE_ZEND_ALLOC=0`. */

declare(strict_types=1);

namespace SmartyNative\Benches;

require __DIR__ . '/../autoload.php';

/** Enough renders to tell a leak from a buffer that has grown once. */
const REPEATS = 20;

$heap = \FFI::cdef('long heap_in_use(void); long heap_take_peak(void);');
$inOpcache = function (): int {
    $status = opcache_get_status(false);
    return $status['memory_usage']['used_memory'] + $status['interned_strings_usage']['used_memory'];
};

$job = Job::read($argv[1]);
$workload = Workload::named($job->workload);
$data = ($workload->data)($job->scale);
class_exists(SmartyPage::class);
[$opcacheAtStart, $atStart] = [$inOpcache(), $heap->heap_in_use()];

$page = $job->page($workload, $data);
$page->render();
$page->repeat(1);
gc_collect_cycles();
$before = $heap->heap_in_use();
$heap->heap_take_peak();
$page->repeat(1);
$peak = $heap->heap_take_peak();

gc_collect_cycles();
$settled = $heap->heap_in_use();
$page->repeat(REPEATS);
gc_collect_cycles();
$kept = intdiv($heap->heap_in_use() - $settled, REPEATS);
$job->checkProcess();
echo json_encode([
    'render' => $peak - $before,
    'total' => $peak - $atStart + $inOpcache() - $opcacheAtStart,
    'kept' => $kept,
    'output' => $page->render(),
]), "\n";
