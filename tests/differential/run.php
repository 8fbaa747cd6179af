<?php

/**
 * Renders each file in cases/ on the extension, and compares output, warnings and exception class with what each of
 * upstream's references gave when it was recorded, and with what a copy gives now.
 *
 * Usage: php run.php EXTENSION [Smarty.class.php]
 * A case sees the variables of data.php and the files in partials/. Smarty 2 gets those in cases/smarty2.
 * To add a test, add a file and run record.php.
 */

declare(strict_types=1);

require __DIR__ . '/outcomes.php';

/**
 * @param array<string, array<string, mixed>> $expected
 * @param array<string, array<string, mixed>> $actual
 */
function agree(string $reference, array $expected, array $actual): bool
{
    $different = differing($actual, $expected) + array_diff_key($expected, $actual);
    foreach (array_keys($different) as $case) {
        $show = fn (array $it) => json_encode($it[$case] ?? 'none', JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE);
        echo "$case\n  upstream:  ", $show($expected), "\n  extension: ", $show($actual), "\n";
    }
    printf("%d of %d renderings agree with %s.\n", count($actual) - count($different), count($actual), $reference);
    return !$different && $actual;
}

$extension = $argv[1] ?? throw new InvalidArgumentException('Usage: php run.php EXTENSION [Smarty.class.php]');
$native = ['-d', "extension=$extension"];
$results = [];
// Only a copy of Smarty 3.1 brings out that dialect.
foreach ([5 => '', 4 => '', 3 => '/usr/share/php/smarty3/Smarty.class.php', 2 => ''] as $major => $entry) {
    ['version' => $version, 'php' => $byPhp] = recording($major);
    $expected = ($byPhp[PHP_RELEASE] ?? throw new RuntimeException('Record this PHP first')) + $byPhp[OLDEST_PHP];
    $actual = render([...$native, '-d', "smarty_native.standalone=$major"], $entry)['outcomes'];
    $results[] = agree("the recording of Smarty $version", $expected, $actual);
}
$entry = $argv[2] ?? '/usr/share/php/smarty4/Smarty.class.php';
['version' => $version, 'outcomes' => $expected] = render(UPSTREAM, $entry);
$results[] = agree("Smarty $version", $expected, render($native, $entry)['outcomes']);
exit(in_array(false, $results, true) ? 1 : 0);
