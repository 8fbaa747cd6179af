<?php

/** How soon the language server is ready for a folder of templates, and how fast it answers. See README.md. */

declare(strict_types=1);

namespace SmartyNative\Benches;

use FilesystemIterator;
use RecursiveDirectoryIterator;
use RecursiveIteratorIterator;

require __DIR__ . '/autoload.php';

const USAGE = "Usage: php editor.php --command SMARTY-NATIVE [--ending .tpl] [--findings] FOLDER\n";
const STARTS = 5;

/** @return list<string> The paths of the templates, the largest first. */
function templates(string $folder, string $ending): array
{
    $sizes = [];
    $entries = new RecursiveDirectoryIterator($folder, FilesystemIterator::SKIP_DOTS);
    foreach (new RecursiveIteratorIterator($entries) as $path => $entry) {
        if (str_ends_with($path, $ending) && $entry->isFile()) {
            $sizes[$path] = $entry->getSize();
        }
    }
    arsort($sizes);
    return array_keys($sizes);
}

/** The milliseconds that some work takes. */
function timed(callable $work): float
{
    $start = hrtime(true);
    $work();
    return (hrtime(true) - $start) / 1e6;
}

$options = getopt('', ['command:', 'ending:', 'findings'], $rest);
$folder = isset($argv[$rest]) ? realpath($argv[$rest]) : false;
$templates = $folder && is_dir($folder) ? templates($folder, $options['ending'] ?? '.tpl') : [];
if (!isset($options['command']) || !$templates) {
    fwrite(STDERR, ($folder && !$templates ? "There are no templates in $folder.\n" : '') . USAGE);
    exit(2);
}

$times = [];
for ($start = 0; $start < STARTS; $start++) {
    $server = null;
    $times['Ready'][] = timed(function () use (&$server, $options, $folder, $templates): void {
        $server = new LanguageServer($options['command'], $folder);
        $server->open($templates[0]);
        $server->ask('references', $templates[0], 0, 0);
    });
    $server->close($templates[0]);
}

$counts = [1 => 0, 2 => 0];
foreach ($templates as $path) {
    $times['Opening'][] = timed(function () use ($server, $path, &$findings): void {
        $findings = $server->open($path);
    });
    foreach ($findings as $finding) {
        $counts[$finding['severity']]++;
        if (isset($options['findings'])) {
            echo $path, ':', $finding['range']['start']['line'] + 1, ": $finding[message]\n";
        }
    }
    // A variable's tag is typed at the top, so the first two edits leave a half-typed tag.
    [$left, $right] = $server->delimiters();
    $column = 0;
    foreach ([$left, '$', 'a', $right] as $key) {
        $times['An edit'][] = timed(fn () => $server->type($path, $column, $key));
        $column += strlen($key);
        if ($key === '$') {
            $times['Completion'][] = timed(fn () => $server->ask('completion', $path, 0, $column));
        }
    }
    $times['References'][] = timed(fn () => $server->ask('references', $path, 0, 0));
    $server->close($path);
}

echo $server->summary, "\n", count($templates), " templates opened, with $counts[1] errors and $counts[2] warnings\n\n";
printf("%-12s %8s %8s %8s %8s\n", 'Milliseconds', 'Count', 'Median', '99%', 'Longest');
foreach ($times as $name => $list) {
    sort($list);
    $at = fn (float $share): float => $list[(int) ceil($share * count($list)) - 1];
    printf("%-12s %8d %8.2f %8.2f %8.2f\n", $name, count($list), $at(0.5), $at(0.99), $at(1));
}
