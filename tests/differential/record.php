<?php

/**
 * Records what checkouts of upstream make of the cases, on this PHP. Run it on the oldest PHP first.
 *
 * Usage: php record.php CHECKOUT...
 */

declare(strict_types=1);

require __DIR__ . '/outcomes.php';

$checkouts = array_slice($argv, 1) ?: throw new InvalidArgumentException('Usage: php record.php CHECKOUT...');
foreach ($checkouts as $checkout) {
    ['version' => $version, 'outcomes' => $outcomes] = render(UPSTREAM, "$checkout/libs/Smarty.class.php");
    $byPhp = is_file(recording_file((int) $version)) ? recording((int) $version)['php'] : [];
    $byPhp[PHP_RELEASE] = PHP_RELEASE === OLDEST_PHP ? $outcomes : differing($outcomes, $byPhp[OLDEST_PHP]);
    $flags = JSON_PRETTY_PRINT | JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE;
    $json = json_encode(['version' => $version, 'php' => $byPhp], $flags);
    file_put_contents(recording_file((int) $version), "$json\n");
    echo 'Recorded ', count($outcomes), " renderings of Smarty $version on PHP ", PHP_RELEASE, ".\n";
}
