<?php

/** What run.php and record.php share. */

declare(strict_types=1);

const PHP_RELEASE = PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;
/** The others are recorded as their differences from this one. */
const OLDEST_PHP = '8.2';
const UPSTREAM = ['-d', 'smarty_native.enabled=0'];

/**
 * @param list<string> $options PHP's own.
 * @param string $entry A file that loads Smarty, or nothing for the standalone classes.
 * @return array{version: string, outcomes: array<string, array<string, mixed>>}
 */
function render(array $options, string $entry): array
{
    $command = implode(' ', array_map('escapeshellarg', [PHP_BINARY, ...$options, __DIR__ . '/render.php', $entry]));
    exec($command, $lines, $status);
    $report = $status === 0 ? json_decode((string) end($lines), true) : null;
    if (!$report || $report['is_native'] === ($options === UPSTREAM)) {
        fwrite(STDERR, "The cases did not run, or not on the right engine: $command\n" . implode("\n", $lines) . "\n");
        exit(1);
    }
    return $report;
}

function recording_file(int $major): string
{
    return __DIR__ . "/recorded/smarty$major.json";
}

/** @return array{version: string, php: array<string, array<string, array<string, mixed>>>} */
function recording(int $major): array
{
    return json_decode(file_get_contents(recording_file($major)), true);
}

/**
 * @param array<string, array<string, mixed>> $outcomes
 * @param array<string, array<string, mixed>> $others
 * @return array<string, array<string, mixed>>
 */
function differing(array $outcomes, array $others): array
{
    return array_filter($outcomes, fn ($it, $case) => $it !== ($others[$case] ?? null), ARRAY_FILTER_USE_BOTH);
}
