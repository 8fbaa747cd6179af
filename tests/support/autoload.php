<?php

/** What several tests and benchmarks share. */

declare(strict_types=1);

namespace SmartyNative\Tests;

use RuntimeException;

spl_autoload_register(function (string $class): void {
    if (str_starts_with($class, __NAMESPACE__ . '\\')) {
        require __DIR__ . '/src/' . substr($class, strlen(__NAMESPACE__) + 1) . '.php';
    }
});

function expect(bool $holds, string $expectation, string $evidence = ''): void
{
    if (!$holds) {
        throw new RuntimeException(rtrim("Expected $expectation.\n$evidence"));
    }
}

/**
 * Runs a test with a folder of its own, which is removed afterwards, and exits with its status.
 *
 * @param callable(string): void $test
 */
function run_in_folder(callable $test): never
{
    mkdir($folder = realpath(sys_get_temp_dir()) . '/smarty-native-' . bin2hex(random_bytes(8)));
    try {
        $test($folder);
    } catch (RuntimeException $failure) {
        echo "FAIL  {$failure->getMessage()}\n";
    } finally {
        Daemon::stopAll();
        exec('rm -rf ' . escapeshellarg($folder));
    }
    exit(isset($failure) ? 1 : 0);
}
