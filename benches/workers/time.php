<?php

/** For each count that it reads, answers with the seconds that the task took. */

declare(strict_types=1);

namespace SmartyNative\Benches;

require __DIR__ . '/../autoload.php';

$job = Job::read($argv[1]);
$workload = Workload::named($job->workload);
$page = $job->page($workload, ($workload->data)($job->scale));
$page->render();
$job->checkProcess();

while (($line = fgets(STDIN)) !== false) {
    $times = (int) $line;
    $start = hrtime(true);
    $times > 0 && $page->repeat($times);
    // A count of 0 asks for the page.
    echo json_encode($times === 0 ? $page->render() : (hrtime(true) - $start) / 1e9), "\n";
}
