<?php

/**
 * Records the names of upstream's classes, and of their public and protected members.
 *
 * Usage: php record.php FOLDER   (with checkouts named smarty5, smarty4, smarty3 and smarty2)
 *
 * It writes `recorded/smartyN.txt` for the test beside it, and the list of classes that the extension embeds.
 */

require __DIR__ . '/autoload.php';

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
    foreach (Release::read($version) as $class => $record) {
        // Smarty 3.1 has Smarty 4's layout.
        $lines[] = ($version === 3 ? 4 : $version) . " $class $record[file]\n";
    }
}
sort($lines);
file_put_contents(CLASS_LIST, array_unique($lines));
