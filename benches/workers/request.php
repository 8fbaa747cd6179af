<?php

/** One whole request under PHP-FPM: it makes the data, loads the engine, and renders the page once. */

declare(strict_types=1);

namespace SmartyNative\Benches;

require __DIR__ . '/../autoload.php';

$job = Job::read($_SERVER['JOB']);
$workload = Workload::named($job->workload);
echo $job->page($workload, ($workload->data)($job->scale))->render();
