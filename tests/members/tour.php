<?php

/**
 * Runs the tour, and prints its result or its error as JSON. See phpt/helpers.inc for running it on upstream.
 *
 * Usage: php tour.php VERSION state                     What the properties hold afterwards.
 *        php tour.php VERSION calls [CLASS::METHOD,...] Which overrides are called, if all but these methods have one.
 */

require __DIR__ . '/autoload.php';
require __DIR__ . '/../../phpt/helpers.inc';

use Members\State;
use Members\Tour;
use Members\Tracer;

set_error_handler(fn () => true);
try {
    $tracer = $argv[2] === 'calls' ? new Tracer((int) $argv[1], explode(',', $argv[3] ?? '')) : null;
    $tour = new Tour((int) $argv[1], $tracer);
    $tour->run();
    ksort(Tracer::$called);
    $result = $argv[2] === 'calls' ? array_keys(Tracer::$called) : State::of($tour->objects, (int) $argv[1]);
} catch (Throwable $error) {
    $result = ['error' => $error->getMessage()];
}
while (ob_get_level()) {
    ob_end_clean();
}
echo json_encode($result);
