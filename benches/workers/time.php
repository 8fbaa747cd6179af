<?php

/** Answers with the page; then, for each count that it reads, with the seconds that the task took. */

declare(strict_types=1);

namespace SmartyNative\Benches;

require __DIR__ . '/../autoload.php';

$job = Job::read($argv[1]);
$workload = Workload::named($job->workload);
$page = $job->page($workload, ($workload->data)($job->scale));
echo json_encode($page->render()), "\n";
$job->checkProcess();

while (($line = fgets(STDIN)) !== false) {
    $times = (int) $line;
    $start = hrtime(true);
    $page->repeat($times);
    // A count of 0 asks for the page again.
    echo json_encode($times === 0 ? $page->render() : (hrtime(true) - $start) / 1e9), "\n";
}
