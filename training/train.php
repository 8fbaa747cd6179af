<?php

/**
 * Typical work for an instrumented build, which tells the compiler what to optimise. The site's pages are served as
 * fresh requests on loopback. They share nothing with the benchmarks, and use no copy of upstream.
 *
 * Usage: php train.php PHP_OPTION...
 */

declare(strict_types=1);

/** By the setting `smarty_native.escaping`. Most sites leave that as it is. */
const ROUNDS = ['upstream' => 60, 'guard' => 20];
const PAGES = ['members', 'profile', 'events', 'boats', 'digest'];
/** These use what Smarty 2 lacks. */
const NEWER_PAGES = ['wiki', 'cases'];

/** @param list<string> $options */
function train(array $options, string $dialect, int $rounds, string $folder): void
{
    $command = [PHP_BINARY, ...$options, '-d', "smarty_native.standalone=$dialect", '-q', '-S', '127.0.0.1:0'];
    $server = proc_open([...$command, '-t', __DIR__ . '/site'], [2 => ['pipe', 'w']], $pipes, $folder);
    try {
        preg_match('~http://[\d.:]+~', (string) fgets($pipes[2]), $address) or throw new Error('PHP serves nothing');
        foreach (range(1, $rounds) as $round) {
            foreach ([...PAGES, ...($dialect === '2' ? [] : NEWER_PAGES)] as $page) {
                $query = http_build_query(compact('page', 'round', 'folder'));
                $body = (string) file_get_contents("$address[0]/?$query");
                str_ends_with(rtrim($body), '</html>') or throw new Error("$page fails as Smarty $dialect: $body");
            }
        }
    } finally {
        // On SIGINT the server ends in order, and so writes the profile.
        proc_terminate($server, 2);
        proc_close($server);
    }
}

$scratch = sys_get_temp_dir() . '/smarty-training-' . bin2hex(random_bytes(6));
register_shutdown_function(fn () => exec('rm -rf ' . escapeshellarg($scratch)));
foreach (['5', '4', '2'] as $dialect) {
    foreach (ROUNDS as $escaping => $rounds) {
        mkdir($folder = "$scratch/$dialect-$escaping", recursive: true);
        $options = [...array_slice($argv, 1), '-d', "smarty_native.escaping=$escaping", '-d', 'error_log=/dev/null'];
        train($options, $dialect, $rounds, $folder);
    }
}
