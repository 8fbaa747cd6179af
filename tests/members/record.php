<?php

/**
 * Records the names of upstream's classes and their public and protected members, and what it does on the tour.
 *
 * Usage: php record.php FOLDER   (with checkouts named smarty5, smarty4, smarty3 and smarty2)
 *
 * It writes the folder `recorded` for `run.php`, and the list of classes that the extension embeds.
 */

require __DIR__ . '/autoload.php';

use Members\Engine;
use Members\Release;

const CLASS_LIST = __DIR__ . '/../../crates/releases/src/classes.txt';

// The releases declare the same names, so each is read in a process of its own.
if (isset($argv[2])) {
    exit(file_put_contents(Release::recordOf((int) $argv[2]), Release::describe($argv[1], (int) $argv[2])) ? 0 : 1);
}
$lines = [];
foreach (Release::VERSIONS as $version) {
    passthru(implode(' ', array_map('escapeshellarg', [PHP_BINARY, __FILE__, $argv[1], $version])), $status);
    $status === 0 || exit($status);
    $upstream = new Engine($version, "$argv[1]/smarty$version/libs/Smarty.class.php");
    $tour = ['calls' => $upstream->run('tour.php', 'calls'), 'state' => $upstream->run('tour.php', 'state')];
    array_map(fn (array $result) => isset($result['error']) && throw new Exception($result['error']), $tour);
    file_put_contents(Release::tourOf($version), json_encode($tour, JSON_PRETTY_PRINT) . "\n");
    foreach (Release::read($version) as $class => $record) {
        // Smarty 3.1 has Smarty 4's layout.
        $lines[] = ($version === 3 ? 4 : $version) . " $class $record[file]\n";
    }
}
sort($lines);
file_put_contents(CLASS_LIST, array_unique($lines));
