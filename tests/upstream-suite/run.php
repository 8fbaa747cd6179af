<?php

/**
 * Runs the PHPUnit suite of a checkout of Smarty 5, 4 or 3.1 on upstream and on the extension. Each test that passes on
 * the first must pass on the second.
 *
 * Usage: php run.php EXTENSION CHECKOUT...
 */

declare(strict_types=1);

namespace SmartyNative\Tests;

require __DIR__ . '/../support/autoload.php';
require __DIR__ . '/Suite.php';

run_in_folder(function (string $folder) use ($argv): void {
    $failures = 0;
    expect(count($argv) > 2, "the path of upstream's checkout");
    foreach (array_slice($argv, 2) as $number => $checkout) {
        $upstream = new Suite($checkout, "$folder/upstream$number", 'smarty_native.enabled=0');
        $native = new Suite($checkout, "$folder/native$number", 'extension=' . realpath($argv[1]));
        expect($native->isNative(), "the extension to replace $checkout");
        $passed = $counted = $all = 0;
        foreach ($upstream->files() as $file) {
            array_map(fn (Suite $suite) => $suite->start($file), [$upstream, $native]);
            [$expected, $actual] = [$upstream->problems(), $native->problems()];
            $all += count($expected);
            foreach (array_keys($expected, '', true) as $test) {
                $counted++;
                $problem = $actual[$test] ?? 'PHP ended before it reported';
                $problem === '' ? $passed++ : print("FAIL  $file $test\n      " . substr($problem, 0, 300) . "\n");
            }
        }
        echo "$checkout: $passed of $counted passed. Upstream itself fails or skips ", $all - $counted, " more.\n";
        $failures += $counted === 0 ? 1 : $counted - $passed;
    }
    expect($failures === 0, 'every test to pass');
});
