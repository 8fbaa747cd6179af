<?php

/**
 * Writes the extension's classes as PHP sees them: once under the paths that reflection names, and once as stubs for
 * IDEs. Equal files are links to the first.
 *
 * Usage: php -d extension=LIBRARY write-classes.php SHARE_FOLDER
 */

declare(strict_types=1);

$written = [];
foreach (SmartyNative\class_files() as $name => $source) {
    // IDEs need one copy of the core classes, and not one for each release.
    $stub = str_contains($name, '/core-') ? [] : [preg_replace('~/classes/\w+/~', '/php-stubs/', $name)];
    foreach ([$name, ...$stub] as $file) {
        $path = $argv[1] . $file;
        is_dir(dirname($path)) || mkdir(dirname($path), 0755, true);
        $first = $written[$source] ??= $path;
        ($first === $path ? file_put_contents($path, $source) : link($first, $path)) || exit(1);
    }
}
