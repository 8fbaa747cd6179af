<?php

/**
 * Renders each file in cases/ on upstream and on the extension, and compares output, warnings and exception class.
 *
 * Usage: php run.php EXTENSION [Smarty.class.php]
 * A case sees the variables of data.php and the files in partials/. To add a test, add a file.
 */

/**
 * @param list<string> $options PHP's own.
 * @return array<string, array> What became of each case.
 */
function render(array $options, string $entry, string $engine): array
{
    $command = implode(' ', array_map('escapeshellarg', [PHP_BINARY, ...$options, __DIR__ . '/render.php', $entry]));
    exec($command, $lines, $status);
    $report = $status === 0 ? @unserialize(base64_decode(implode($lines))) : false;
    if (!$report || $report['engine'] !== $engine) {
        fwrite(STDERR, "The cases did not run on $engine (exit status $status).\n");
        fwrite(STDERR, $report ? '' : implode("\n", $lines) . "\n");
        exit(1);
    }
    return $report['outcomes'];
}

$extension = $argv[1] ?? throw new InvalidArgumentException('Usage: php run.php EXTENSION [Smarty.class.php]');
$entry = $argv[2] ?? '/usr/share/php/smarty4/Smarty.class.php';
$expected = render(['-d', 'smarty_native.enabled=0'], $entry, 'upstream');
$actual = render(['-d', "extension=$extension"], $entry, 'the extension');

$different = array_filter($expected, fn ($outcome, $case) => $outcome !== $actual[$case], ARRAY_FILTER_USE_BOTH);
foreach ($different as $case => $outcome) {
    $flags = JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_INVALID_UTF8_SUBSTITUTE;
    echo "$case\n  upstream:  ", json_encode($outcome, $flags), "\n";
    echo '  extension: ', json_encode($actual[$case], $flags), "\n";
}
printf("%d of %d renderings agree.\n", count($expected) - count($different), count($expected));
exit($different || !$expected ? 1 : 0);
