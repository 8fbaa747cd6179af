<?php

/** Draws a results file as an SVG bar chart: `php benches/chart.php results.json > chart.svg` */

declare(strict_types=1);

namespace SmartyNative\Benches;

use RuntimeException;

require __DIR__ . '/autoload.php';

try {
    $file = $argv[1] ?? throw new RuntimeException('Usage: php benches/chart.php RESULTS > chart.svg');
    $results = is_file($file) ? json_decode(file_get_contents($file), true) : null;
    if (!is_array($results['ratios'] ?? null) || !is_string($results['title'] ?? null)) {
        throw new RuntimeException("$file must be JSON with a \"title\" and \"ratios\"");
    }
    echo (new Chart($results['title'], $results['ratios']))->svg();
} catch (RuntimeException $failure) {
    fwrite(STDERR, "{$failure->getMessage()}\n");
    exit(1);
}
