<?php

/**
 * Writes the files that reflection names for the extension's classes. Equal ones are links to the first.
 *
 * Usage: php -d extension=LIBRARY write-classes.php SHARE_FOLDER
 */

declare(strict_types=1);

$written = [];
foreach (SmartyNative\class_files() as $name => $source) {
    $path = $argv[1] . $name;
    is_dir(dirname($path)) || mkdir(dirname($path), 0755, true);
    $first = $written[$source] ??= $path;
    ($first === $path ? file_put_contents($path, $source) : link($first, $path)) || exit(1);
}
