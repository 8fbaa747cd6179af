<?php

/**
 * Runs Debian's PostfixAdmin, unmodified, under PHP-FPM with OPcache: without the extension, with it, and without it
 * again, over the same compile folder. Every visit must give the same pages and log nothing new.
 *
 * Usage: php run.php EXTENSION
 */

declare(strict_types=1);

namespace PostfixAdmin\Tests;

use function SmartyNative\Tests\expect;
use function SmartyNative\Tests\run_in_folder;

require __DIR__ . '/../support/autoload.php';
spl_autoload_register(fn (string $class) => require __DIR__ . '/src/' . basename(strtr($class, '\\', '/')) . '.php');

/**
 * Runs a program that must succeed, and returns what it printed.
 *
 * @param list<string> $command
 */
function run(array $command, ?string $folder = null): string
{
    $streams = [['pipe', 'r'], ['pipe', 'w'], ['redirect', 1]];
    $process = proc_open($command, $streams, $pipes, $folder);
    expect($process !== false, "$command[0] to start");
    fclose($pipes[0]);
    $output = stream_get_contents($pipes[1]);
    expect(proc_close($process) === 0, '`' . implode(' ', $command) . '` to succeed', $output);
    return $output;
}

/** @return array{Visit, Visit} A visit to a server that has just started, and one after that. */
function visitTwice(Installation $installation, ?string $extension): array
{
    $site = new Site($installation, $extension);
    $visits = [new Visit($site), new Visit($site)];
    $site->pool->stop();
    return $visits;
}

function check(Installation $installation, string $extension): void
{
    [$upstream] = visitTwice($installation, null);
    $upstream->requireUpstreamEngine();
    foreach (array_keys($upstream->pages) as $name) {
        echo "ok    off: $name\n";
    }

    foreach (array_combine(['cold', 'warm'], visitTwice($installation, $extension)) as $state => $visit) {
        $visit->requireSameAs($upstream);
        $visit->requireNoUpstreamEngine();
        echo "ok    on, $state: the same pages, nothing new in the log, none of upstream's engine\n";
    }

    visitTwice($installation, null)[0]->requireSameAs($upstream);
    echo "ok    off again: the same pages, nothing new in the log\n";
    echo count($upstream->pages), " pages of PostfixAdmin {$installation->version()} agree\n";
}

if ($argc !== 2 || !is_file($argv[1])) {
    fwrite(STDERR, "Usage: php run.php EXTENSION\n");
    exit(2);
}

run_in_folder(function (string $folder) use ($argv): void {
    $installation = new Installation($folder);
    $installation->setUp();
    check($installation, realpath($argv[1]));
});
