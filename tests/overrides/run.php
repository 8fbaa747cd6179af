<?php

/**
 * Checks that each method which upstream calls on an application's subclass is called by the extension too, or that
 * overriding it gets an error that names it.
 *
 * Usage: php run.php EXTENSION
 *        php run.php --record FOLDER   (with checkouts named smarty5, smarty4, smarty3 and smarty2)
 */

const RECORD = __DIR__ . '/called-by-upstream.json';

/** @return list<string> What trace.php prints. */
function traced(string $environment, array $options, int $version, array $spared = []): array
{
    $arguments = [PHP_BINARY, '-d', 'display_errors=1', '-d', 'log_errors=0', ...$options, __DIR__ . '/trace.php'];
    array_push($arguments, $version === 3 ? 4 : $version, implode(',', $spared));
    exec($environment . ' ' . implode(' ', array_map('escapeshellarg', $arguments)), $lines);
    return $lines;
}

if ($argv[1] === '--record') {
    foreach ([5, 4, 3, 2] as $version) {
        $entry = escapeshellarg("$argv[2]/smarty$version/libs/Smarty.class.php");
        $record[$version] = traced('SMARTY_' . ($version === 3 ? 4 : $version) . "_ENTRY=$entry", [], $version);
    }
    exit(file_put_contents(RECORD, json_encode($record, JSON_PRETTY_PRINT) . "\n") ? 0 : 1);
}

$failed = false;
foreach (json_decode(file_get_contents(RECORD), true) as $version => $expected) {
    $options = ['-d', "extension=$argv[1]", '-d', 'smarty_native.standalone=' . ($version === 2 ? 2 : 'auto')];
    $environment = $version === 3 ? 'SMARTY_4_ENTRY=/usr/share/php/smarty3/Smarty.class.php' : '';
    $refused = [];
    do {
        $called = traced($environment, $options, $version, $refused);
        $isRefused = preg_match('/Traced(\w+) overrides (\w+)\(\)/', implode($called), $found);
        array_push($refused, ...$isRefused ? ["$found[1]::$found[2]"] : []);
    } while ($isRefused && count($refused) < 100);
    $ignored = array_diff($expected, $called, $refused);
    $counts = array_map(fn (array $it) => count(array_intersect($expected, $it)), [$expected, $called, $refused]);
    vprintf("Smarty $version: of %d methods, %d are called and %d refused.\n", $counts);
    if ($ignored || !$expected) {
        echo '  Ignored: ', implode(', ', $ignored), "\n";
        $failed = true;
    }
}
exit($failed ? 1 : 0);
