<?php

/** One whole request under PHP-FPM: it makes the data, loads the engine, and renders the page once. */

declare(strict_types=1);

namespace SmartyNative\Benches;

require __DIR__ . '/../autoload.php';

$job = Job::read($_SERVER['JOB']);
$workload = Workload::named($job->workload);
$data = ($workload->data)($job->scale);
class_exists(SmartyPage::class) && class_exists(TwigPage::class);
$start = hrtime(true);
$page = $job->page($workload, $data)->render();
$seconds = (hrtime(true) - $start) / 1e9;
$answer = $_SERVER['ANSWER'] ?? 'page';
$answer === 'checked page' && $job->checkProcess();
echo $answer === 'time' ? $seconds : $page;
